"""The command line: one thin module for each command, and the code that the commands share."""
