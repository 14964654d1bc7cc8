"""The experiments and claims of the paper on the interpolation method."""

from schedlab.experiments.interpolation._claims import (
    illustration_claims,
    sweep_claims,
    timing_claims,
)
from schedlab.experiments.interpolation._errors import (
    best_k,
    census,
    estimates,
    relative_errors,
)
from schedlab.experiments.interpolation._findings import findings
from schedlab.experiments.interpolation._methods import absolute_errors, all_methods, intervals
from schedlab.experiments.interpolation._samples import Sample, printed
from schedlab.experiments.interpolation._statement_claims import statement_claims
from schedlab.experiments.interpolation._statements import check_statements
from schedlab.experiments.interpolation._timing import exponents, operation_counts, running_times

__all__ = [
    "Sample",
    "absolute_errors",
    "all_methods",
    "best_k",
    "census",
    "check_statements",
    "estimates",
    "exponents",
    "findings",
    "illustration_claims",
    "intervals",
    "operation_counts",
    "printed",
    "relative_errors",
    "running_times",
    "statement_claims",
    "sweep_claims",
    "timing_claims",
]
