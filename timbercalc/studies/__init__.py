"""Work on many sheets or formulas: product choice, sweeps, the explorer and the printed tables."""
