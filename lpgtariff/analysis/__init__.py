"""Questions answered by running the calculation many times: checks, audits, comparisons."""
