"""Measurements beside other programs. docs/performance.md holds the results and the method."""
