"""The pages and sheets about a file of meter readings."""
