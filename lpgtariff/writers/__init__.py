"""One writer for each format. None of them knows of tariffs."""
