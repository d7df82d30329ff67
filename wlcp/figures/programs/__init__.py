"""The figures of a program, and of a problem that was widened: its region in its own variables."""
