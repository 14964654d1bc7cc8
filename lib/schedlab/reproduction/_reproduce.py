"""One run of some or all of the notebooks."""

import time
from collections import deque
from collections.abc import Generator, Iterable, Mapping
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from schedlab.reproduction._kernel import execute
from schedlab.reproduction._notebooks import OUTPUT_PARAMETER, Notebook, check_names, find_notebooks
from schedlab.reproduction._progress import NotebookProgress
from schedlab.reproduction._report import Outcome, Report
from schedlab.sweep import Settings, check_cluster

Run = Generator[None, None, None]

_POLL_SECONDS = 0.1
_MOST_AT_ONCE = 4  # each kernel holds about 350 MB


def reproduce(
    notebooks: Iterable[str | Path] = (),
    *,
    out: str | Path = "reproduction",
    parameters: Mapping[str, object] | None = None,
    quick: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
) -> list[Outcome]:
    """Run notebooks (all, if none is named) and write their results and a report under `out`.

    Everything is checked before anything runs. A parameter goes to each notebook that has it.
    A notebook that fails does not stop the others: its `Outcome` holds the error.
    """
    out, parameters = Path(out).resolve(), parameters or {}
    chosen = find_notebooks([notebooks] if isinstance(notebooks, str | Path) else notebooks)
    check_names(chosen, parameters)
    outcomes = [_planned(notebook, parameters, quick) for notebook in chosen]
    settings = Settings(workers, scheduler, out / "chunks", resume)
    if scheduler:
        check_cluster(scheduler)
    report = Report(out, outcomes, quick=quick)
    runs = [
        _run(notebook, outcome, out, settings, f"[{number}/{len(chosen)}] {notebook.name}")
        for number, (notebook, outcome) in enumerate(zip(chosen, outcomes, strict=True), 1)
    ]
    # A smoke run is mostly start-up, on one core. A full run has timings that company would spoil.
    at_once = min(settings.threads, _MOST_AT_ONCE) if quick else 1
    try:
        with closing(_each_finish(runs, at_once)) as finishes:
            for _ in finishes:
                report.write("running")
    except BaseException:
        report.write("interrupted")
        raise
    report.write("failed" if any(outcome.error for outcome in outcomes) else "complete")
    return outcomes


def _each_finish(runs: list[Run], at_once: int) -> Generator[None, None, None]:
    """Keep `at_once` of the runs going, and yield whenever one ends."""
    waiting = deque(runs)
    going: list[Run] = []
    with ExitStack() as stack:
        while waiting or going:
            while waiting and len(going) < at_once:
                going.append(stack.enter_context(closing(waiting.popleft())))
            time.sleep(_POLL_SECONDS)
            for run in [run for run in going if next(run, "ended") == "ended"]:
                going.remove(run)
                yield


def _planned(notebook: Notebook, overrides: Mapping[str, object], quick: bool) -> Outcome:
    values = notebook.values(overrides, quick=quick)
    changed = [name for name, value in values.items() if value != notebook.parameters[name].default]
    return Outcome(notebook.name, notebook.title, values, changed)


def _run(notebook: Notebook, outcome: Outcome, out: Path, settings: Settings, label: str) -> Run:
    injected = {name: outcome.parameters[name] for name in outcome.changed}
    if notebook.is_recorded:
        injected[OUTPUT_PARAMETER] = str(out)
    sweep_file = out / f".progress-{notebook.name}.json"
    sweep_file.unlink(missing_ok=True)
    progress = NotebookProgress(label, sweep_file)
    target = out / "notebooks" / notebook.path.name
    outcome.status = "interrupted"  # until it is known to have ended otherwise
    try:
        environment = replace(settings, progress_file=sweep_file).as_environment()
        outcome.error = yield from execute(
            notebook.path, target, injected, environment, progress.update
        )
        outcome.status = "failed" if outcome.error else "complete"
    finally:
        outcome.seconds, outcome.chunks = round(progress.seconds, 1), progress.sweeps()["chunks"]
        sweep_file.unlink(missing_ok=True)
        summary = f"{outcome.status} after {outcome.seconds:.0f} s"
        if settings.resume:
            reused, computed = (outcome.chunks.get(how, 0) for how in ("reused", "computed"))
            summary += f" ({reused} chunks reused, {computed} computed)"
        progress.finish(summary)
