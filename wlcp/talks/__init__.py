"""A lesson, presented: its slides, its one offline file, and the talk that a lecturer collects."""
