"""Turning a row into a request."""
