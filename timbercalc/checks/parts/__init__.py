"""Pieces of working that several kinds of check share."""
