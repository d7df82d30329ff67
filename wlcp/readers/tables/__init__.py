"""M and q as rows of cells."""
