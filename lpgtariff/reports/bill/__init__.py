"""The pages about one bill."""
