"""Exact solvers for maximum lateness. docs/solver.md explains how they work."""

from schedlab.exact._solve import ensure_compiled, preemptive_bound, schrage, solve

__all__ = ["ensure_compiled", "preemptive_bound", "schrage", "solve"]
