"""The experiments and claims of the paper on recovering job weights."""

from schedlab.experiments.weights._accuracy import (
    constants,
    correlations,
    curves,
    midpoint_errors,
    power_law,
    relative_error,
)
from schedlab.experiments.weights._claims import accuracy_claims, printed_figures, timing_claims
from schedlab.experiments.weights._counterexamples import (
    holds_point,
    indispensable_orders,
    touches_every_face,
)
from schedlab.experiments.weights._estimators import (
    error_ratio,
    estimator_errors,
    imperfect_errors,
    release_errors,
)
from schedlab.experiments.weights._findings import law_findings, method_findings
from schedlab.experiments.weights._statement_claims import counterexample_claims, statement_claims
from schedlab.experiments.weights._statements import check_statements
from schedlab.experiments.weights._timing import running_times

__all__ = [
    "accuracy_claims",
    "check_statements",
    "constants",
    "correlations",
    "counterexample_claims",
    "curves",
    "error_ratio",
    "estimator_errors",
    "holds_point",
    "imperfect_errors",
    "indispensable_orders",
    "law_findings",
    "method_findings",
    "midpoint_errors",
    "power_law",
    "printed_figures",
    "relative_error",
    "release_errors",
    "running_times",
    "statement_claims",
    "timing_claims",
    "touches_every_face",
]
