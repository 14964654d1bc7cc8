"""A result of `solve`, for people and for programs."""

from typing import Any

import numpy as np

from schedlab.cli._terminal import counted, named, say, show_table
from schedlab.io._write import plain_values
from schedlab.model import Instance, Number, Result
from schedlab.model._tables import schedule_columns

_SHOWN = ("job", "machine", "release", "start", "completion", "due", "lateness")


def as_json(name: str, result: Result) -> dict[str, Any]:
    schedule = result.schedule
    instance = schedule.instance
    objective, lower_bound = plain_values([result.objective, result.lower_bound])
    content = {
        "name": name,
        "objective": objective,
        "lower_bound": lower_bound,
        "is_optimal": bool(result.is_optimal),
        "order": [instance.names[job] for job in schedule.order.tolist()],
    }
    if instance.machines > 1:
        content["machines"] = [instance.machine_names[m] for m in schedule.machine[schedule.order]]
    if instance.calendar:
        content["unit"] = instance.calendar.unit
    if result.stopped_by:
        content["stopped_by"] = result.stopped_by
    return content


def show_result(name: str, result: Result) -> None:
    schedule = result.schedule
    instance = schedule.instance
    say(f"{name}: {counted(len(instance), 'job')} on {counted(instance.machines, 'machine')}")
    say(_verdict(result))
    if reason := _reason(result):
        say(reason)
    if instance.calendar:
        say("Time runs without breaks: shifts and weekends are not modelled.")
    every = schedule_columns(schedule)
    unit = f" ({instance.calendar.unit})" if instance.calendar else ""
    headers = [header + unit * (header == "lateness") for header in _SHOWN]
    if instance.machines == 1:
        headers.remove("machine")
    latest = np.flatnonzero(schedule.lateness[schedule.order] == schedule.lateness.max())
    marks = dict.fromkeys(latest[:3].tolist(), "<- latest")
    show_table({header: every[header] for header in headers}, marks)


def _verdict(result: Result) -> str:
    instance = result.schedule.instance
    text = f"Maximum lateness {_length(instance, result.objective)}, "
    if result.is_optimal:
        text += "proved optimal."
    else:
        cause = "Ctrl-C" if result.stopped_by == "interrupt" else f"the {result.stopped_by}"
        bound = _length(instance, result.lower_bound)
        text += f"not proved optimal (stopped by {cause}). No schedule does better than {bound}."
    late = int(np.count_nonzero(result.schedule.lateness > 0))
    if not late:
        return f"{text} Every job is on time."
    return f"{text} {counted(late, 'job')} {'is' if late == 1 else 'are'} late in this schedule."


def _reason(result: Result) -> str | None:
    """Which jobs force the bound, in terms that a reader can check by hand."""
    instance, neck = result.schedule.instance, result.bottleneck
    if neck is None:
        return None
    names = [instance.names[job] for job in neck.jobs.tolist()]
    jobs = f"job{'s' * (len(names) > 1)} {named(names)}"
    if len(names) == len(instance) > 2:
        jobs = "all jobs together"
    text = (
        f"{'Forced' if result.is_optimal else 'The bound is forced'} by {jobs}: "
        f"work of {_length(instance, neck.work)} that cannot start before "
        f"{_moment(instance, neck.start)} and is due by {_moment(instance, neck.end)}"
        f"{', allowing for precedence' * bool(instance.precedence)}."
    )
    ticks = instance.ticks
    alone = ticks.number(round((neck.start + neck.work - neck.end) * ticks.scale))
    if ticks.is_exact and alone < result.lower_bound:
        text += (
            f" That alone gives {_length(instance, alone)}; a search proved the rest unavoidable."
        )
    return text


def _length(instance: Instance, value: Number) -> str:
    number = str(value) if isinstance(value, int) else f"{value:.10g}"
    return f"{number} {instance.calendar.unit}" if instance.calendar else number


def _moment(instance: Instance, time: Number) -> str:
    calendar = instance.calendar
    return plain_values(calendar.dates([time]))[0] if calendar else _length(instance, time)
