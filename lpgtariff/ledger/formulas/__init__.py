"""What is done with a clerk's formulas. They are never calculated."""
