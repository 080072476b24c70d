"""From a Sheet to typeset lines, drawings, HTML and PDF."""
