"""Making next month's file."""
