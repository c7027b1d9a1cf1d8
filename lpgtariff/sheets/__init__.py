"""Reads CSV files and workbooks as rows under a header. Nothing here is specific to gas."""
