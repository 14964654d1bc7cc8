"""The claims that the paper proves, each with the verdict that its checks earn."""

import pandas as pd

from schedlab.experiments._tally import Wording, counted_claims
from schedlab.experiments.claims import Claim


def _mended(source: str, claim: str, mend: str) -> Wording:
    return Wording(source, f"{claim}. Mended: {mend}", "corrected")


_STATEMENTS = {
    "continuity": Wording("Abstract, Definition 2", "Lmax(alpha) is continuous"),
    "algorithm-1": _mended(
        "Algorithm 1, formulas (4), (5), (31)",
        "Nodes on a straight piece of the curve that reaches alpha = 1 give the optimum",
        "the weights, all 1 in the text we have, are products of (1 - alpha_i) / (alpha_k - "
        "alpha_i)",
    ),
    "lemma-1": Wording(
        "Lemma 1", "With highly different r, every job in release order starts at its release"
    ),
    "theorem-1": Wording(
        "Theorem 1", "With highly different r, all of them distinct, release order is optimal"
    ),
    "equal-releases": Wording(
        "Theorem 1, Corollary 2",
        "The theorem extends to equal release dates, which the paper excludes, if jobs released "
        "together form one batch, in due-date order",
        "new",
    ),
    "remark-1": Wording("Remark 1", "Conditions (10) and (11) define the same class"),
    "lemma-2": _mended(
        "Lemma 2",
        "With slightly different r, every job but the first is released before its turn",
        "a job may also be released just as its turn comes, so > becomes >=",
    ),
    "lemma-3": Wording(
        "Lemma 3", "With slightly different r, a job ends at the first release plus the work so far"
    ),
    "corollary-1": Wording(
        "Corollary 1", "With slightly different r, the machine never idles after the first job"
    ),
    "theorem-2": Wording("Theorem 2", "Algorithm 2 is optimal with slightly different r"),
    "algorithm-2": Wording("Algorithm 2", "Its O(n log n) form in the library is optimal too"),
    "theorem-3": Wording(
        "Theorem 3, Definition 5", "A_alpha has highly different r exactly from alpha^* on"
    ),
    "corollary-2": Wording(
        "Corollary 2", "With distinct release dates, alpha^* exists and is given by (18)"
    ),
    "theorem-4": Wording("Theorem 4", "If alpha^* <= 1, the instance has highly different r"),
    "theorem-5": Wording(
        "Theorem 5, Definition 6", "A_alpha has slightly different r exactly up to alpha_*"
    ),
    "corollary-3": _mended(
        "Corollary 3",
        "With distinct release dates, alpha_* exists and is given by (27)",
        "the text we have repeats Corollary 2, with 'highly' for 'slightly'",
    ),
    "theorem-6": _mended(
        "Theorem 6",
        "If alpha_* >= 1, the instance has slightly different r",
        "the text we have says 'highly' for 'slightly'",
    ),
    "remark-2": _mended(
        "Remark 2",
        "Inequality (30) gives the alphas at which A_alpha is in Lazarev's class",
        "for a pair with r_j < r_i the inequality turns round",
    ),
    "algorithm-3": _mended(
        "Algorithm 3",
        "Followed step by step, it gives the library's estimate",
        "in step 3 the high nodes start at alpha^* and rise by Delta, and (31) sums over all nodes",
    ),
    "remark-3": Wording("Remark 3", "Each node, solved on its own, has the value that is used"),
}


def statement_claims(counts: pd.DataFrame) -> list[Claim]:
    """One claim for each statement, from the table of `check_statements`."""
    return counted_claims("interpolation", _STATEMENTS, counts)
