"""The claims of "A Scheme of Approximation Solution of Problem 1|r_j|Lmax"."""

from dataclasses import replace

import pandas as pd

from schedlab.experiments._tally import Wording, counted_claims
from schedlab.experiments.claims import Claim, checked_claim, verdict
from schedlab.experiments.metric._growth import growth_claims
from schedlab.experiments.metric._members import CLASSES, LONGEST
from schedlab.experiments.metric._summary import DECISIVE_COUNT, bounds_claim

_PAPER = "metric-one"
_WORDINGS = {
    "metric": Wording(
        "Definition 5",
        "rho is a metric, once instances that differ by a shift of their dates count as one",
        "corrected",
    ),
    "lemma-1": Wording("Lemma 1", "New due dates raise a schedule's Lmax by at most max(dA - dB)"),
    "lemma-2": Wording("Lemma 2", "An order optimal for other due dates loses at most rho_d"),
    "corollary-1": Wording("Corollary 1", "Lemma 2 holds with the two instances exchanged"),
    "lemma-3": Wording("Lemma 3", "The reversed order has the same Lmax on the inverse instance"),
    "corollary-2": Wording("Corollary 2", "An optimal order, reversed, is optimal for the inverse"),
    "lemma-4": Wording("Lemma 4", "An order optimal for other release dates loses at most rho_r"),
    "theorem-1": Wording(
        "Theorem 1",
        "An order optimal for C loses at most rho(A, C) on A. In the text we have, the statement "
        "reads pi^A where its proof has pi^C",
        "corrected",
    ),
    "corollary-3": Wording(
        "Corollary 3", "Keeping an optimal order for new dates costs at most rho"
    ),
    "program-11": Wording(
        "Program (11)",
        "The program finds the nearest instance: for class L numbered by r + p, its value is rho^L",
    ),
    "no-slack": Wording(
        "Section 3",
        "The class d - r - p = 0 has the form (10); its distance is the range of slacks",
    ),
    "program-12": Wording("Program (12)", "The distance to equal due dates is max d - min d"),
    "class-14": Wording(
        "Inequalities (13), (14)", "Fixing beta = 0 leaves the distance to class H unchanged"
    ),
    "membership-l": Wording("Formulas (15) to (17)", "rho^L is 0 exactly on class L"),
    "theorem-2-bound": Wording("Theorem 2", "No member of L is nearer than rho^L"),
    "theorem-2-attained": Wording(
        "Theorem 2", "Formula (26) gives a member of L at distance rho^L"
    ),
    "algorithm-1": Wording("Algorithm 1", "Its loops give the due dates of formulas (24) and (26)"),
    "membership-h": Wording("Formulas (34), (35)", "rho^H is at most 0 exactly on class H"),
    "theorem-3-bound": Wording("Theorem 3", "No member of H is nearer than rho^H"),
    "theorem-3-attained": Wording(
        "Theorem 3",
        "Formula (38) gives a member of H at distance max(0, rho^H). The statement has rho^H, "
        "which can be negative inside the class; its proof takes an instance outside",
        "corrected",
    ),
}


def theorem_claims(counts: pd.DataFrame) -> list[Claim]:
    """From the tables of `check_lemmas`, `check_programs` and `check_nearest`, joined."""
    return counted_claims(_PAPER, _WORDINGS, counts, printed="proved")


def timing_claims(times: pd.DataFrame) -> list[Claim]:
    return growth_claims(_PAPER, ["Theorem 2", "Theorem 3", "Section 3.1", "Section 3.2"], times)


def error_claims(random: pd.DataFrame, near: pd.DataFrame) -> list[Claim]:
    """From the tables of `random_errors` and `near_errors`."""
    errors = pd.concat([random, near], ignore_index=True)
    own = errors[errors.method.isin([*CLASSES, "best"])]
    inside = near[(near.distance == 0) & (near.method == near.kind)]
    return [
        bounds_claim(f"{_PAPER}-scheme", "Section 3", own),
        _cited(
            "class-solvers",
            "Introduction, Section 3",
            "L, H, equal lengths, equal due dates and equal release dates are solved exactly "
            "without a search",
            inside.error == 0,
        ),
        *_rival_claims(errors),
        _tightness_claim(own),
        _schedules_claim(random),
        _guarantee_claim(near),
    ]


def _cited(name: str, source: str, text: str, holds: pd.Series) -> Claim:
    return replace(checked_claim(f"{_PAPER}-{name}", source, text, holds), printed="cited")


def _rival_claims(errors: pd.DataFrame) -> list[Claim]:
    schrage, potts, hall_shmoys = (
        errors[errors.method == name] for name in ("schrage", "potts", "hall_shmoys")
    )
    in_form = "of the optimum, with dates shifted to r >= 0 and d <= 0"
    return [
        _cited(name, "Introduction", text, holds)
        for name, text, holds in [
            (
                "schrage",
                "A polynomial rule (Schrage's) is within p_max",
                schrage.error <= schrage.bound,
            ),
            (
                "potts",
                f"Potts's rule is within 3/2 {in_form}",
                2 * potts.error <= potts.delivery_optimum,
            ),
            (
                "hall-shmoys",
                f"Hall and Shmoys's rule is within 4/3 {in_form}",
                3 * hall_shmoys.error <= hall_shmoys.delivery_optimum,
            ),
        ]
    ]


def _tightness_claim(errors: pd.DataFrame) -> Claim:
    rows = errors[(errors.bound > 0) & (errors.method != "best")]
    tight = int((rows.error == rows.bound).sum())
    return Claim(
        f"{_PAPER}-tight",
        "Theorem 1",
        "The bound cannot be lowered by a constant factor: some errors reach it",
        "not studied",
        f"{tight:,} of {len(rows):,} positive bounds are reached",
        "at least one",
        verdict(True, yes="new", decidable=tight),
    )


def _schedules_claim(random: pd.DataFrame) -> Claim:
    mean = random.groupby("method").error.mean()
    return Claim(
        f"{_PAPER}-loses-on-schedules",
        "Conclusion",
        "On random instances the iterated rules give better schedules than the best of the classes",
        "left to future work",
        f"mean error: best class {mean['best']:.1f}, Schrage {mean['schrage']:.1f}, "
        f"Potts {mean['potts']:.2f}, Hall and Shmoys {mean['hall_shmoys']:.2f}",
        "both iterated rules have a lower mean error",
        verdict(
            max(mean["potts"], mean["hall_shmoys"]) < mean["best"],
            yes="new",
            decidable=random.instance.max() + 1 >= DECISIVE_COUNT and mean["best"] > 0,
        ),
    )


def _guarantee_claim(near: pd.DataFrame) -> Claim:
    limit = LONGEST // 4
    rows = near[near.distance.between(1, limit)]
    own, rival = rows[rows.method == rows.kind].bound, rows[rows.method == "schrage"].bound
    return Claim(
        f"{_PAPER}-wins-on-guarantee",
        "Conclusion",
        "Near a class, the metric guarantee is stronger than the p_max of the classical rules",
        "left to future work",
        f"at distances 1 to {limit}, mean guarantee {own.mean():.1f} against {rival.mean():.1f}"
        if len(rows)
        else f"no distance from 1 to {limit} was run",
        "a lower mean guarantee",
        verdict(own.mean() < rival.mean(), yes="new", decidable=len(own) >= DECISIVE_COUNT),
    )
