"""Materials and catalogues, and a module per ETA for its own rules. The figures are in data/."""
