"""Links and saved files: exact and versioned."""
