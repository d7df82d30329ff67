"""The figures of Sections 2 and 3."""
