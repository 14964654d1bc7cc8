"""What a notebook needs to run on anyone's instance: examples, and outcomes as sentences."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from schedlab._files import bundled
from schedlab.model import InputError, Instance, Number, Result


def example(name: str) -> Path:
    """An example file that comes with schedlab, such as "jobs.csv" or "workshop_week.xlsx"."""
    return bundled("data/examples") / name


def describe(result: Result) -> str:
    """How late the schedule is, whether that is proved to be the least, and how many are late."""
    schedule = result.schedule
    instance = schedule.instance
    proof = "proved optimal"
    if not result.is_optimal:
        bound = amount(instance, result.lower_bound)
        proof = f"not proved optimal ({result.stopped_by}); no schedule does better than {bound}"
    late = int((schedule.lateness > 0).sum())
    return (
        f"Maximum lateness {amount(instance, result.objective)}, {proof}. "
        f"Late jobs: {late:,} of {len(instance):,}."
    )


@contextmanager
def unless_refused() -> Iterator[None]:
    """If a method in the block refuses the instance, print why and carry on after the block."""
    try:
        yield
    except InputError as error:
        print(f"This does not apply here: {error}.")


def amount(instance: Instance, value: Number) -> str:
    number = f"{value:,}" if isinstance(value, int) else f"{value:,.7g}"
    return f"{number} {instance.calendar.unit}" if instance.calendar else number
