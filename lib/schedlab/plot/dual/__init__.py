"""Figures for the dual and inverse problems."""

from schedlab.plot.dual._tree import search_tree

__all__ = ["search_tree"]
