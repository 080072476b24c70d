"""Formulas, sheets and input descriptions. Knows nothing of timber or of output."""
