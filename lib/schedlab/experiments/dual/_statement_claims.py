"""Claims on what the paper proves or defines."""

import math
from dataclasses import replace

import pandas as pd

from schedlab.experiments.claims import Claim, Verdict, checked_claim, verdict
from schedlab.experiments.dual import plain
from schedlab.experiments.dual._histograms import printed_histograms

# The column of `check_statements`, its place in the paper, what it says, and what it then earns.
_STATEMENTS: list[tuple[str, str, str, Verdict]] = [
    ("lemma 1", "Lemma 1", "The last position gives the dual value: nu* = nu_n", "reproduced"),
    ("algorithm 1", "Algorithm 1", "It finds nu* for any non-decreasing penalty", "reproduced"),
    ("theorem 1", "Theorem 1", "The dual value is a lower bound: mu* >= nu*", "reproduced"),
    ("any penalty", "Section 2", "Algorithm 2 works for any non-decreasing penalty", "reproduced"),
    (
        "algorithm 3",
        "Algorithm 3",
        "With two jobs or more, it finds the best last job when the jobs of B may not come first",
        "reproduced",
    ),
    (
        "stopped",
        "Sections 2 and 5",
        "A stopped search gives a schedule and a bound on its error, once an open node is "
        "completed by a rule: with the bound that fits Figure 1, pi* is empty until the last step",
        "corrected",
    ),
    (
        "precedence bound",
        "Section 2",
        "With precedence, trying each job without successors last finds nu_n, a lower bound",
        "reproduced",
    ),
    (
        "partition",
        "Section 2",
        "On two machines, the least completion of the last job to end decides Partition",
        "reproduced",
    ),
    ("lemma 2", "Lemma 2", "Some inverse optimum is sorted by d - p after job one", "reproduced"),
    ("algorithm 4", "Algorithm 4", "It finds the greatest least lateness lambda*", "reproduced"),
    ("theorem 2", "Theorem 2", "The inverse value is a lower bound: mu* >= lambda*", "reproduced"),
    ("scale", "Section 4", "Scaling an instance leaves its count as it is", "reproduced"),
    ("one job", "Beyond the paper", "lambda* never beats the plain bound max(r + p - d)", "new"),
    ("one schedule", "Beyond the paper", "The first full schedule of the search is optimal", "new"),
    ("counts", "Beyond the paper", "Both fast counts equal the plain version's", "new"),
]


def statement_claims(checks: pd.DataFrame, conventions: pd.DataFrame) -> list[Claim]:
    """From `check_statements` and `counts_by_convention`."""
    claims = []
    for column, source, text, earned in _STATEMENTS:
        name = f"dual-{column.replace(' ', '-')}"
        claim = checked_claim(name, source, text, checks[column], yes=earned)
        is_remark = source.startswith(("Section", "Algorithm 3"))
        claims.append(replace(claim, printed="stated") if is_remark else claim)
    amended = _algorithm_2(checks), _lone_job(), _node_bound(conventions)
    return [*claims, *amended, _precedence(checks["precedence dual"])]


def _algorithm_2(checks: pd.DataFrame) -> Claim:
    stuck = (~checks["printed f"]).sum()
    claim = checked_claim(
        "dual-algorithm-2",
        "Algorithm 2",
        "It finds the least maximum lateness, once f is chosen among the earliest jobs outside B; "
        "in the text we have, the formula for f takes r(N, tau) over B too",
        checks["algorithm 2"],
        yes="corrected" if stuck else "skipped",
    )
    measured = f"as printed, no job to choose in {stuck:,} cases; mended, {claim.measured}"
    return replace(claim, printed="stated", measured=measured)


def _lone_job() -> Claim:
    value = plain.algorithm_3([(0, 2, 1)], [0], 0, ())
    return Claim(
        "dual-lone-job",
        "Algorithm 3",
        "A node with one job left needs that job's own penalty as its bound. In the text we have "
        "it gets infinity, and Algorithm 2 would discard it",
        "C = +infinity if no other job can come first",
        f"{value} as printed, for one job of lateness 1",
        "the printed rule gives the job's lateness",
        verdict(value != math.inf, no="corrected"),
    )


def _precedence(holds: pd.Series) -> Claim:
    claim = checked_claim(
        "dual-precedence-value",
        "Section 2",
        "With precedence, the same procedure solves the dual problem as (2) defines it. That needs "
        "Lemma 1, which fails when an urgent job must precede another. Its value is still a bound",
        holds,
    )
    # Only about one instance in ten is a counterexample, so a few that pass decide nothing.
    is_decided = claim.verdict == "refuted" or len(holds) >= 100
    return replace(claim, printed="stated", verdict=claim.verdict if is_decided else "skipped")


def _node_bound(conventions: pd.DataFrame) -> Claim:
    printed = printed_histograms().groupby("n").largest.max()[4]
    alone, with_placed = conventions.max()
    return Claim(
        "dual-node-bound",
        "Algorithm 2, Figure 1",
        "A node's bound must take in the lateness of the jobs already placed to fit Figure 1",
        f"at most {printed} points for 4 jobs",
        f"at most {alone} with Algorithm 3 alone and {with_placed} with the placed jobs, "
        f"in {len(conventions):,} instances",
        "only the second reading stays within the printed maximum",
        verdict(
            alone > printed >= with_placed, yes="corrected", decidable=len(conventions) >= 1000
        ),
    )
