"""Classes of instances that are solved exactly in polynomial time, with no search tree."""

from schedlab.tractable._classes import KINDS, classify, pareto_set, solve

__all__ = ["KINDS", "classify", "pareto_set", "solve"]
