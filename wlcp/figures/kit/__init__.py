"""What the figures of every page are made from."""
