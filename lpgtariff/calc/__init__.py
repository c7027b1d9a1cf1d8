"""The calculation: exact, pure, and unaware of files and output."""
