"""What each result says, in no particular format."""
