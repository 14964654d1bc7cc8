"""Experiments and claims of the paper on the dual and inverse problems."""
