"""What each column of a file of readings means."""
