"""A linear or convex quadratic program: the value, its reduction to an LCP, and its answer."""
