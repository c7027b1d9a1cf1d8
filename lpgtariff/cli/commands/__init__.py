"""Each module has `run`, whose parameters are its options, and `EXAMPLES` for its help.

A `help_section` function adds to that help. `FORMATS` lists its formats, if it lacks any.
"""
