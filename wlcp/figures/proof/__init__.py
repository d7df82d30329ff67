"""The figures of Sections 4 and 5."""
