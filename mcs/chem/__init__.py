"""From molecules to labelled graphs, and from solutions back to chemistry."""
