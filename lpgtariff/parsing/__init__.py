"""Parsers for numbers, dates, formulas and encodings, as people type and save them."""
