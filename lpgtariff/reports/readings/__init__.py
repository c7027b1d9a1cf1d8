"""The pages about a file of readings."""
