"""The claims of "Approximate method for solving scheduling problems with minimax criteria"."""

import pandas as pd

from schedlab.experiments._tally import Wording, counted_claims
from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.metric._growth import growth_claims
from schedlab.experiments.metric._summary import DECISIVE_COUNT, bounds_claim

_PAPER = "metric-parallel"
_WORDINGS = {
    "two-forms": Wording("Definition of rho_p", "The two formulas for rho_p agree"),
    "theorem-1": Wording(
        "Theorem 1",
        "A schedule optimal for B loses at most rho(A, B) on A, on unrelated machines with "
        "precedence",
    ),
    "symmetry": Wording("After Theorem 1", "The same holds with A and B exchanged"),
    "forbidden": Wording(
        "Theorem 1",
        "It holds with forbidden machines, once inf - inf is counted as 0",
        "corrected",
    ),
    "inexact": Wording(
        "Theorem 1", "Any schedule of B loses at most rho(A, B) plus its own error on B", "new"
    ),
    "program-2": Wording("Program (2)", "The program as printed finds the least distance"),
    "program-2-size": Wording("Program (2)", "It has 3n + 4 + n variables and 7n + k inequalities"),
    "class-3": Wording(
        "Class (3)",
        "With the jobs numbered by r + p, as in the cited algorithm, program (2) has that "
        "algorithm's value, rho^L. Changing lengths gains nothing",
    ),
    "numbering": Wording(
        "Class (3)", "Numbering the jobs by due date instead never gives a nearer instance", "new"
    ),
    "class-4": Wording(
        "Class (4)", "Program (2) has the value max(0, rho^H). Changing lengths gains nothing"
    ),
    "norm-zero": Wording("Properties (5)", "phi is 0 exactly on the shifts of the zero instance"),
    "norm-scaling": Wording(
        "Properties (5)",
        "phi(alpha A) = |alpha| phi(A). The text we have lacks the absolute value, which matters "
        "only for a negative alpha",
        "corrected",
    ),
    "norm-triangle": Wording("Properties (5)", "phi(A + B) is at most phi(A) + phi(B)"),
    "norm-distance": Wording("After (5)", "rho(A, B) = phi(A - B), a metric up to shifts"),
    "makespan": Wording("Reduction to Cmax", "A shortest schedule loses at most max d - min d"),
    "median": Wording("Reduction to equal lengths", "The median is the nearest common length"),
    "equal-lengths": Wording(
        "Reduction to equal lengths", "The error is at most the sum of |p - median|"
    ),
    "interval": Wording(
        "Reduction to identical machines",
        "Every length from a job's least to its greatest gives the least distance",
    ),
    "identical": Wording(
        "Reduction to identical machines",
        "The error is at most the sum over jobs of the greatest less the least length",
    ),
    "chained": Wording(
        "Both reductions",
        "Going on from identical machines to equal lengths adds the two bounds, and without "
        "precedence gives a polynomial method",
        "new",
    ),
}
_READINGS = {
    "non-delay": 'The theorem needs "without artificial idle times" to mean that jobs start as '
    "early as their sequence allows. It does not extend to machines that may never wait",
    "list only": "The theorem needs a schedule to be a sequence for each machine, as the paper "
    "defines it. It does not extend to a bare list of jobs",
}


def theorem_claims(counts: pd.DataFrame, readings: pd.DataFrame) -> list[Claim]:
    """From the four checks, joined, and `counterexamples`."""
    claims = counted_claims(_PAPER, _WORDINGS, counts)
    for reading, error, distance, retimed in readings.to_numpy():
        claims.append(
            Claim(
                f"{_PAPER}-{reading.replace(' ', '-')}",
                "Theorem 1",
                _READINGS[reading],
                "a result beyond the paper",
                f"error {error} at distance {distance}; {retimed} if carried over and retimed",
                "an error above the distance under this reading only",
                verdict(retimed <= distance < error, yes="new"),
            )
        )
    return claims


def timing_claims(times: pd.DataFrame) -> list[Claim]:
    return growth_claims(_PAPER, ["Class (3)", "Class (4)"] * 2, times)


def error_claims(errors: pd.DataFrame) -> list[Claim]:
    """From the tables of `reduction_errors`, joined."""
    return [
        bounds_claim(f"{_PAPER}-scheme", "The two-stage scheme", errors),
        _against_greedy(
            "even-machines",
            "On nearly even machines, solving for identical ones beats a greedy rule",
            errors[errors.unevenness.between(1, 10)],
            "unevenness of 1% to 10%",
            winner="identical_machines",
        ),
        _against_greedy(
            "uneven-machines",
            "On very uneven machines, a greedy rule that sees the true lengths does better",
            errors[errors.unevenness >= 100],
            "unevenness of 100% or more",
            winner="greedy",
        ),
    ]


def _against_greedy(name: str, text: str, rows: pd.DataFrame, where: str, winner: str) -> Claim:
    mean = rows.groupby("method").error.mean().reindex(["identical_machines", "greedy"])
    count = (rows.method == winner).sum()
    return Claim(
        f"{_PAPER}-{name}",
        "Reduction to identical machines",
        text,
        "not studied",
        f"mean error {mean.iloc[0]:.1f}, against {mean.iloc[1]:.1f} for the greedy rule"
        if count
        else f"no {where} was run",
        f"a lower mean error at an {where}",
        verdict(mean[winner] < mean.max(), yes="new", decidable=count >= DECISIVE_COUNT),
    )
