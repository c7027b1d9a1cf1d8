"""Files and typed text, read into the tariff model."""
