"""Lessons: plain files of text and scenarios, and the facts that they are checked against."""
