"""The pages about a tariff folder."""
