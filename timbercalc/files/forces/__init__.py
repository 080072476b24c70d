"""The internal forces of an analysis, from a SAF workbook or a mapped table to the demands on a joint."""
