"""Where problems come from, and what to do about one that breaks an assumption."""
