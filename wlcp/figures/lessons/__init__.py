"""Boards that show one idea each, for the lessons."""
