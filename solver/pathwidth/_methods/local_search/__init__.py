"""Layouts of large graphs: from coarse to fine, through minimum cuts, and window by window."""
