"""Experiments and claims of the paper on the dual and inverse problems."""

from schedlab.experiments.dual._count import count_points
from schedlab.experiments.dual._experiment_claims import hardness_claims, table_claims
from schedlab.experiments.dual._figure_claims import figure_claims
from schedlab.experiments.dual._hardness import (
    bound_gaps,
    bound_summary,
    factorial_growth,
    one_urgent_job,
    points_by_gap,
)
from schedlab.experiments.dual._histograms import (
    beside_printed,
    branching_histograms,
    histogram_summary,
    printed_histograms,
)
from schedlab.experiments.dual._statement_claims import statement_claims
from schedlab.experiments.dual._statements import check_statements, counts_by_convention
from schedlab.experiments.dual._table import (
    as_table_1,
    outcomes,
    printed_runs,
    table_runs,
    where_it_runs_out,
)
from schedlab.experiments.dual._timing import running_times, timing_claims, within_a_second

__all__ = [
    "as_table_1",
    "beside_printed",
    "bound_gaps",
    "bound_summary",
    "branching_histograms",
    "check_statements",
    "count_points",
    "counts_by_convention",
    "factorial_growth",
    "figure_claims",
    "hardness_claims",
    "histogram_summary",
    "one_urgent_job",
    "outcomes",
    "points_by_gap",
    "printed_histograms",
    "printed_runs",
    "running_times",
    "statement_claims",
    "table_claims",
    "table_runs",
    "timing_claims",
    "where_it_runs_out",
    "within_a_second",
]
