"""Classifying a file's rows, and turning each customer's row into a request for a bill."""
