"""EN 1995-1-1, a module per subject."""
