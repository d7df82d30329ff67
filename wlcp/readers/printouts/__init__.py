"""M and q as labelled blocks of numbers, in a text that is not interpreted."""
