"""Verdicts on what the paper's Sections 2 and 3 state."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from schedlab.experiments.claims import Claim, checked_claim, verdict
from schedlab.experiments.weights._counterexamples import holds_point, touches_every_face

_ENOUGH_CASES = 30  # to meet, most likely, an exception that is not rare

_STATEMENTS = {
    "zero weight": ("remark-1", "Remark 1", "A job of weight zero can run last"),
    "lateness": ("remark-2", "Remark 2", "Total weighted lateness has the same optimal orders"),
    "smith": ("smith", "Formula (3)", "With equal release dates, rising p/w is optimal"),
    "ties": ("remark-3", "Remark 3", "Jobs with equal p/w can run in any order"),
    "neighbours": (
        "initial-system",
        "Formulas (1) and (4), Definition 3",
        "With equal release dates, N(n - 1) inequalities say as much as all N(n! - 1)",
    ),
    "lemma 1": ("lemma-1", "Lemma 1, Remark 4", "The initial and efficient systems are equivalent"),
    "cone": ("lemma-2", "Lemma 2", "The solutions form a convex cone"),
    "section": ("corollary-1", "Corollary 1", "A plane section of the solutions is convex"),
    "reciprocal": (
        "reciprocal",
        "Formula (11), Remark 5",
        "X(i, j) = 1 / Y(j, i), with 0 and infinity for an empty set",
    ),
    "closure": ("closure", "Procedure (12)", "Strengthening the bounds keeps the same solutions"),
    "one at a time": (
        "tight-bounds",
        "Section 3.2, formula (13)",
        "Each value between the strengthened bounds belongs to some solution",
    ),
    "theorem 1": ("theorem-1", "Theorem 1", "A finite midpoint is a solution, for any anchor"),
    "same cost": (
        "algorithm",
        "Sections 3.3 and 5",
        "Under the weights found, each given schedule costs the same as an optimal one",
    ),
    "two passes": (
        "two-passes",
        "Section 4.3.3",
        "Procedure (12) is needed at most twice a pair (here by rising, then falling, min(i, j))",
    ),
}
_NEW = {
    "sparse": ("sparse", "Shortest paths over neighbouring jobs give the paper's closed bounds"),
    "exact": ("exact-solver", "The solver for release dates finds the best of all orders"),
}


def statement_claims(checks: pd.DataFrame) -> list[Claim]:
    """`checks` is the table of `check_statements`."""

    def cases(statement: str) -> pd.Series:
        return checks.holds[checks.statement == statement]

    def mended(name: str, source: str, claim: str, as_printed: str, as_mended: str) -> Claim:
        printed, repaired = cases(as_printed), cases(as_mended)
        return Claim(
            f"weights-{name}",
            source,
            claim,
            printed="stated without a condition",
            measured=f"as printed, {_failures(printed)}; mended, {_failures(repaired)}",
            criterion="no violation as printed, or else none once mended",
            verdict=verdict(
                repaired.all(),
                yes="reproduced" if printed.all() else "corrected",
                no="refuted",
                decidable=len(printed) >= _ENOUGH_CASES or not printed.all(),
            ),
        )

    def as_stated(statement: str, name: str, source: str, text: str) -> Claim:
        claim = checked_claim(f"weights-{name}", source, text, cases(statement))
        is_remark = source.startswith(("Remark", "Section 4"))
        return replace(claim, printed="stated") if is_remark else claim

    interior = cases("interior")
    return [
        *(as_stated(statement, *row) for statement, row in _STATEMENTS.items()),
        mended(
            "definition-of-x",
            "Section 3.1, before (6)",
            "X(i, j) is a lower bound. In the text we have it first ranges over K(i, j); "
            "K(j, i) is meant, as in Definition 4",
            "as first printed",
            "definition 4",
        ),
        mended(
            "finite-midpoint",
            "Theorem 1, Remark 5",
            "The midpoint gives weights. It does provided that every upper bound is finite",
            "finite",
            "theorem 1",
        ),
        mended(
            "any-value",
            "After Theorem 1",
            "Any value in its interval can be taken as a weight. This holds one weight at a time",
            "all at once",
            "one at a time",
        ),
        Claim(
            "weights-interior",
            "Before Theorem 1",
            "The midpoint is an interior point of the solutions",
            printed="derived from Lemma 3",
            measured=f"on the boundary in {(~interior).sum():,} of {len(interior):,} cases",
            criterion="every inequality holds strictly",
            verdict=verdict(
                interior.all(),
                no="refuted",
                decidable=len(interior) >= _ENOUGH_CASES or not interior.all(),
            ),
        ),
        *(
            checked_claim(f"weights-{name}", "Beyond the paper", claim, cases(statement), yes="new")
            for statement, (name, claim) in _NEW.items()
        ),
    ]


def counterexample_claims(corners: ArrayLike, needed: pd.DataFrame) -> list[Claim]:
    """`corners` span a set in the unit cube, and `needed` comes from `indispensable_orders`."""
    touches = touches_every_face(corners)
    has_centre = holds_point(corners, np.full(np.shape(corners)[1], 0.5))
    doubles = (needed.indispensable == 2 ** (needed.n - 3)).all()
    counts = ", ".join(map(str, needed.indispensable))
    return [
        Claim(
            "weights-lemma-3",
            "Lemma 3, Figure 1",
            "A convex set that touches every face of a box holds the box's centre",
            printed="proved",
            measured=f"a convex set that {'touches' if touches else 'does not touch'} every face "
            f"{'holds' if has_centre else 'misses'} the centre",
            criterion="no counterexample",
            verdict="refuted" if touches and not has_centre else "skipped",
        ),
        Claim(
            "weights-proposition-1",
            "Proposition 1",
            "With release dates too, polynomially many of the inequalities (2) imply the rest",
            printed="posed as an open question",
            measured=f"one family needs at least {counts} of them for n = 3 to {needed.n.max()}",
            criterion="refuted if the family needs the 2^(n - 3) that its construction promises",
            verdict="refuted" if doubles and len(needed) >= 4 else "skipped",
        ),
    ]


def _failures(holds: pd.Series) -> str:
    return f"{(~holds).sum():,} violations in {len(holds):,} cases"
