"""The YAML folder: reading it into the model, finding an estate, and adding files."""
