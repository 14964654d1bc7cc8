"""The statements that need no schedule: the norm, the distance and program (2)."""

import numpy as np
import pandas as pd

from schedlab import metric
from schedlab.experiments._tally import AS_PRINTED, Findings, at_most, run_checks, tally
from schedlab.experiments.metric import _formulas
from schedlab.experiments.metric._formulas import Inequalities, phi, rho_h, rho_l
from schedlab.experiments.metric._instances import varied
from schedlab.model import Array, Instance, Number, require_integer

_LP_TOLERANCE = 1e-6


def check_norm(count: int, *, jobs: int, seed: int) -> pd.DataFrame:
    """The properties (5), and the forms of the distance."""
    return run_checks(_norm, count=count, seed=seed, jobs=require_integer("jobs", jobs, minimum=2))


def check_programs(count: int, *, jobs: int, seed: int) -> pd.DataFrame:
    """Program (2) against the closed forms for the classes (3) and (4)."""
    jobs = require_integer("jobs", jobs, minimum=2)
    return run_checks(_programs, count=count, seed=seed, jobs=jobs)


def _norm(rng: np.random.Generator, count: int, jobs: int) -> pd.DataFrame:
    return tally(_norm_findings(rng, n) for n in rng.integers(2, jobs + 1, count).tolist())


def _programs(rng: np.random.Generator, count: int, jobs: int) -> pd.DataFrame:
    return tally(_program_findings(varied(rng, n)) for n in rng.integers(2, jobs + 1, count))


def _norm_findings(rng: np.random.Generator, n: int) -> Findings:
    """Values are tiny, so that instances of norm 0 occur."""
    x, y = rng.integers(0, rng.integers(2, 6), (2, 3, n))
    a, b = (Instance(release=r, processing=p, due=d) for r, p, d in (x, y))
    size, factor = metric.norm(a), int(rng.integers(-3, 4))
    ours, theirs = rng.integers(0, 9, (2, n, 3))
    change = ours - theirs
    first_form = change.clip(min=0).max(axis=1) + (-change).clip(min=0).max(axis=1)
    second_form = change.max(axis=1).clip(min=0) - change.min(axis=1).clip(max=0)
    parts = metric.distance_parts(a.replace(processing=ours), a.replace(processing=theirs))
    is_shift_of_zero = not (x - [[x[0, 0]], [0], [x[2, 0]]]).any()
    return {
        "two-forms": first_form.sum() == second_form.sum() == parts.processing,
        "norm-zero": size == phi(*x) and (size == 0) == is_shift_of_zero,
        "norm-scaling": phi(*factor * x) == abs(factor) * size,
        "norm-scaling" + AS_PRINTED: phi(*factor * x) == factor * size,
        "norm-triangle": at_most(phi(*x + y), size + metric.norm(b)),
        "norm-distance": metric.distance(a, b) == phi(*x - y) == metric.distance(b, a),
    }


def _program_findings(a: Instance) -> Findings:
    n = len(a)
    by_end = _formulas.lazarev_numbered(np.argsort(a.release + a.processing, kind="stable"))
    by_due = _formulas.lazarev_numbered(np.lexsort((-_formulas.slack(a), a.due)))
    pairs = _formulas.hoogeveen_by_pairs(n)
    value, shape = _program_2(a, by_due)
    to_due_numbering = _distance_to(a, by_due)
    return {
        "program-2": _is_close(value, to_due_numbering),
        "program-2-size": shape == (7 * n + len(by_due["due"]), 3 * n + 4 + n),
        "class-3": _is_close(_distance_to(a, by_end), rho_l(a)),
        "numbering": to_due_numbering > rho_l(a) - _LP_TOLERANCE,
        "class-4": _is_close(_distance_to(a, pairs), max(rho_h(a), 0)),
    }


def _is_close(first: Number, second: Number) -> bool:
    return abs(first - second) < _LP_TOLERANCE


def _distance_to(a: Instance, rows: Inequalities) -> Number:
    return metric.distance(a, metric.nearest(a, metric.LinearClass(**rows, vary_processing=True)))


def _program_2(a: Instance, rows: Inequalities) -> tuple[float, tuple[int, ...]]:
    """The value and the size of the program, written row for row as it is printed."""
    from scipy.optimize import linprog

    n = len(a)
    variables = np.eye(4 * n + 4)
    r, p, d, x_p = variables[: 4 * n].reshape(4, n, -1)
    x_d, y_d, x_r, y_r = variables[4 * n :]
    in_class = rows["release"] @ r + rows["processing"] @ p + rows["due"] @ d
    system: list[tuple[Array, Array]] = [
        (y_d + d, a.due),
        (-d - x_d, -a.due),
        (y_r + r, a.release),
        (-r - x_r, -a.release),
        (p - x_p, a.processing),
        (-p - x_p, -a.processing),
        (-x_p, np.zeros(n)),
        (in_class, np.zeros(len(in_class))),
    ]
    left, right = (np.concatenate(side) for side in zip(*system, strict=True))
    bounds = [(0 if is_length else None, None) for is_length in p.sum(axis=0)]
    cost = x_d - y_d + x_r - y_r + x_p.sum(axis=0)
    return linprog(cost, left, right, bounds=bounds).fun, left.shape
