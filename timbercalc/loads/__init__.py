"""From characteristic actions, or the forces of an analysis, to the load cases that can govern a check."""
