"""The pages about a supplier's prices."""
