"""Checks the iterates that someone else's program printed against ours. It reads numbers only."""
