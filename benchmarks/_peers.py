"""Other exact solvers for one machine, on instances with whole numbers."""

from time import perf_counter
from typing import NamedTuple

from ortools.sat.python import cp_model

import schedlab as sl

WORKERS = 2


class Answer(NamedTuple):
    """`seconds` includes building the model. `objective` is infinite if no schedule was found."""

    objective: float
    is_optimal: bool
    seconds: float


def schedlab(instance: sl.Instance, time_limit: float) -> Answer:
    started = perf_counter()
    result = sl.solve(instance, time_limit=time_limit)
    return Answer(result.objective, result.is_optimal, perf_counter() - started)


def plain_cp_sat(instance: sl.Instance, time_limit: float) -> Answer:
    """An interval for each job, and one constraint that they do not overlap."""
    started = perf_counter()
    r, p, d = (column.tolist() for column in (instance.release, instance.processing, instance.due))
    horizon = max(r) + sum(p)
    model = cp_model.CpModel()
    starts = [model.new_int_var(release, horizon, "") for release in r]
    lateness = model.new_int_var(min(r) - max(d), horizon - min(d), "")
    model.add_no_overlap(list(map(model.new_fixed_size_interval_var, starts, p, [""] * len(p))))
    for start, length, due in zip(starts, p, d, strict=True):
        model.add(start + length - due <= lateness)
    for before, after in instance.precedence:
        model.add(starts[before] + p[before] <= starts[after])
    model.minimize(lateness)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = time_limit, WORKERS
    status = solver.solve(model)
    is_found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    objective = solver.value(lateness) if is_found else float("inf")
    return Answer(objective, status == cp_model.OPTIMAL, perf_counter() - started)


def pyjobshop(instance: sl.Instance, time_limit: float) -> Answer:
    """It minimises tardiness, and takes no negative date, so the dates are shifted to suit."""
    from pyjobshop import Model, SolveStatus

    started = perf_counter()
    r, p, d = instance.release - instance.release.min(), instance.processing, instance.due
    d = d - instance.release.min()
    least = int((r + p - d).max())  # no schedule does better, and each d + least is 0 or more
    model = Model()
    machine = model.add_machine()
    for release, length, due in zip(r.tolist(), p.tolist(), (d + least).tolist(), strict=True):
        job = model.add_job(release_date=release, due_date=due)
        model.add_mode(model.add_task(job), machine, length)
    model.set_objective(weight_max_tardiness=1)
    result = model.solve(time_limit=time_limit, display=False, num_workers=WORKERS)
    is_optimal = result.status == SolveStatus.OPTIMAL
    return Answer(result.objective + least, is_optimal, perf_counter() - started)
