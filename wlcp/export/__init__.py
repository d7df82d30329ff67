"""Runs as files: stills, the offline handout and tables."""
