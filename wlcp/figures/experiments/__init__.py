"""The figures of many runs at once."""
