"""Endings, answers and settings as sentences."""
