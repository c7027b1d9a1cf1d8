"""Each module has `run`, whose parameters are its options, and `EXAMPLES` for its help."""
