"""Questioning the rows, alone and together."""
