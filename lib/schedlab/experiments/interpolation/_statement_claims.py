"""The claims that the paper proves, each with the verdict that its checks earn."""

from typing import NamedTuple

import pandas as pd

from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.interpolation._statements import AS_PRINTED


class _Statement(NamedTuple):
    source: str
    claim: str
    mend: str = ""


_STATEMENTS = {
    "continuity": _Statement("Abstract, Definition 2", "Lmax(alpha) is continuous"),
    "algorithm-1": _Statement(
        "Algorithm 1, formulas (4), (5), (31)",
        "Nodes on a straight piece of the curve that reaches alpha = 1 give the optimum",
        "the weights are products of (1 - alpha_i) / (alpha_k - alpha_i)",
    ),
    "lemma-1": _Statement(
        "Lemma 1", "With highly different r, every job in release order starts at its release"
    ),
    "theorem-1": _Statement(
        "Theorem 1", "With highly different r, all of them distinct, release order is optimal"
    ),
    "equal-releases": _Statement(
        "Definition 3, Theorem 1",
        "Release order stays optimal when some release dates are equal",
        "jobs released together form one batch, in due-date order",
    ),
    "remark-1": _Statement("Remark 1", "Conditions (10) and (11) define the same class"),
    "lemma-2": _Statement(
        "Lemma 2",
        "With slightly different r, every job but the first is released before its turn",
        "a job may also be released just as its turn comes, so > becomes >=",
    ),
    "lemma-3": _Statement(
        "Lemma 3", "With slightly different r, a job ends at the first release plus the work so far"
    ),
    "corollary-1": _Statement(
        "Corollary 1", "With slightly different r, the machine never idles after the first job"
    ),
    "theorem-2": _Statement("Theorem 2", "Algorithm 2 is optimal with slightly different r"),
    "algorithm-2": _Statement("Algorithm 2", "Its O(n log n) form in the library is optimal too"),
    "theorem-3": _Statement(
        "Theorem 3, Definition 5", "A_alpha has highly different r exactly from alpha^* on"
    ),
    "corollary-2": _Statement(
        "Corollary 2", "With distinct release dates, alpha^* exists and is given by (18)"
    ),
    "theorem-4": _Statement("Theorem 4", "If alpha^* <= 1, the instance has highly different r"),
    "theorem-5": _Statement(
        "Theorem 5, Definition 6", "A_alpha has slightly different r exactly up to alpha_*"
    ),
    "corollary-3": _Statement(
        "Corollary 3",
        "With distinct release dates, alpha_* exists and is given by (27)",
        "the text we have repeats Corollary 2, with 'highly' for 'slightly'",
    ),
    "theorem-6": _Statement(
        "Theorem 6",
        "If alpha_* >= 1, the instance has slightly different r",
        "the text we have says 'highly' for 'slightly'",
    ),
    "remark-2": _Statement(
        "Remark 2",
        "Inequality (30) gives the alphas at which A_alpha is in Lazarev's class",
        "for a pair with r_j < r_i the inequality turns round",
    ),
    "algorithm-3": _Statement(
        "Algorithm 3",
        "Followed step by step, it gives the library's estimate",
        "in step 3 the high nodes start at alpha^* and rise by Delta",
    ),
    "remark-3": _Statement("Remark 3", "Each node, solved on its own, has the value that is used"),
}


def statement_claims(counts: pd.DataFrame) -> list[Claim]:
    """One claim for each statement, from the table of `check_statements`."""
    return [_claim(name, statement, counts) for name, statement in _STATEMENTS.items()]


def _claim(name: str, statement: _Statement, counts: pd.DataFrame) -> Claim:
    cases, violations = counts.reindex([name], fill_value=0).loc[name, ["cases", "violations"]]
    measured = f"{violations:,} violations in {cases:,} cases"
    if name + AS_PRINTED in counts.index:
        unmended = counts.loc[name + AS_PRINTED]
        measured += f"; without the mend, {unmended['violations']:,} in {unmended['cases']:,}"
    return Claim(
        f"interpolation-{name}",
        statement.source,
        statement.claim + (f". Mended: {statement.mend}" if statement.mend else ""),
        printed="stated",
        measured=measured,
        criterion="no violation",
        verdict=verdict(
            violations == 0,
            yes="corrected" if statement.mend else "reproduced",
            no="refuted",
            decidable=cases,
        ),
    )
