"""Materials and catalogues as plain records, read from data/. They write nothing on a sheet."""
