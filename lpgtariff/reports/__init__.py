"""Builds the content of each result as pages, sheets or records, which `writers` then formats."""
