"""A scenario that someone is working on: its history, the changes that edit it, and what its controls show."""
