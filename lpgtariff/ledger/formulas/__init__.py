"""Deciding which formulas' saved results are billed, and which formulas go on to next month.

The formulas themselves are never calculated.
"""
