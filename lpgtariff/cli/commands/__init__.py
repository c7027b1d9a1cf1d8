"""One module for each command of `lpg`.

Each has `run`, whose parameters are the command's options, and `EXAMPLES` for its help. It may
also have `help_section`, which adds to that help, and `FORMATS`, if it writes only some formats.
"""
