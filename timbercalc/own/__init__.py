"""The language of the user's own calculations. Its lines are parsed and interpreted, and never executed."""
