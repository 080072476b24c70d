"""EN 1993-1-1 and EN 1993-1-8: the steel parts of a timber joint."""
