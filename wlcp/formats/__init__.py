"""Text, files and links, to and from a scenario. Everything is parsed and nothing is evaluated."""
