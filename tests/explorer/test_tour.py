"""The tour's cells on users' files of every shape. They run here, to spare a kernel for each."""

import nbformat
import pytest

import schedlab as sl
from schedlab import explorer
from schedlab._files import bundled

REFUSAL = "This does not apply here"


def tour(**parameters):
    namespace = {}
    for cell in nbformat.read(bundled("notebooks/00_tour.ipynb"), as_version=4).cells:
        if cell.cell_type == "code":
            exec(cell.source, namespace)
            if "parameters" in cell.metadata.get("tags", ()):
                namespace |= parameters
    return namespace


@pytest.fixture(autouse=True)
def pandas_options_restored():
    import pandas as pd

    with pd.option_context("display.max_rows", 60, "display.html.use_mathjax", True):
        yield


@pytest.mark.parametrize(
    ("name", "reason"), [("workshop_week.xlsx", "precedence"), ("machines.csv", "one machine")]
)
def test_methods_that_do_not_apply_say_why(name, reason, capsys):
    assert tour(input_file=str(explorer.example(name)))["best"].is_optimal
    assert any(REFUSAL in line and reason in line for line in capsys.readouterr().out.splitlines())


@pytest.mark.parametrize(
    "rows",
    [
        "only,0,0,0",
        "=1+1,0,2,1\n$x^$,0,2,1\n_a,0,2,1",
        "a,-5.5,0.25,-9\nb,-7,0,3\nc,1000000000,1.5,2",
        "a,2026-03-02 08:00,2h,2026-03-02 12:00\nb,2026-03-02 09:00,30min,2026-03-02 09:45",
    ],
)
def test_odd_but_valid_files_reach_the_end(rows, tmp_path):
    (tmp_path / "jobs.csv").write_text(f"job,release,processing,due\n{rows}\n")
    ran = tour(input_file=str(tmp_path / "jobs.csv"), output_dir=str(tmp_path))
    written = sl.read_instance(tmp_path / "data/00_tour/schedule.csv")
    assert sorted(written.names) == sorted(ran["jobs"].names)
    assert ran["estimate"].lower <= ran["best"].objective <= ran["estimate"].upper


@pytest.mark.parametrize("machines", [0, 4])
def test_thousands_of_jobs(tmp_path, machines):
    sl.generators.carlier(3_000, 0).to_frame().to_csv(tmp_path / "jobs.csv", index=False)
    ran = tour(input_file=str(tmp_path / "jobs.csv"), time_limit=0.2, machines=machines)
    assert len(ran["best"].schedule.order) == 3_000
    assert ran["shop"].machines == (machines or 2)


def test_an_unproved_result_is_not_called_optimal():
    jobs = sl.Instance(processing=[3, 3, 2, 2, 2], due=[0] * 5, machines=2)
    assert explorer.describe(sl.solve(jobs, node_limit=0)) == (
        "Maximum lateness 7, not proved optimal (stopped by the node limit). "
        "No schedule does better than 6. 5 of 5 jobs are late in this schedule."
    )
