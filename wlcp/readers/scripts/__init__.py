"""Scripts that build M and q. The text is parsed and worked out by our own interpreter, and is never executed."""
