import io

import pytest

import schedlab as sl
from schedlab.interpolation import METHODS, estimate, true_curve
from schedlab.plot.interpolation import interpolant
from tests.interpolation.references import NEITHER_CLASS, optimum_at

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")


def marks(ax):
    ax.figure.savefig(io.BytesIO(), format="png", dpi=30)
    return {line.get_label().split()[0]: line for line in ax.lines}


@pytest.mark.parametrize("method", METHODS)
def test_marks_stand_at_the_nodes_the_estimate_and_the_optimum(method):
    found = estimate(NEITHER_CLASS, k=2, method=method)
    drawn = marks(interpolant(found, true_curve(NEITHER_CLASS)))
    assert drawn["nodes"].get_xydata().tolist() == [
        [float(alpha), float(optimum_at(NEITHER_CLASS, alpha))]
        for alpha in found.interpolant.alphas
    ]
    assert drawn["estimate"].get_xydata().tolist() == [[1, found.value]]
    assert drawn["optimum"].get_xydata().tolist() == [[1, optimum_at(NEITHER_CLASS, 1)]]


def test_an_estimate_off_the_chart_is_an_arrow_at_the_edge():
    kinked = sl.Instance(release=[0, 10**16, 1], processing=[9, 1, 9], due=[5, 1, 30])
    ax = interpolant(estimate(kinked, k=40, k_high=0))
    arrow = marks(ax)["estimate"]
    assert arrow.get_marker() in "^v"
    assert arrow.get_ydata()[0] in ax.get_ylim()


@pytest.mark.parametrize("release", [[4], [3, 3], [0, 1], [-90, 0]])
def test_instances_in_a_class_are_drawn(release):
    jobs = sl.Instance(release=release, processing=[50, 0][: len(release)], due=release)
    drawn = marks(interpolant(estimate(jobs), true_curve(jobs)))
    assert drawn["estimate"].get_ydata() == drawn["optimum"].get_ydata()


def test_up_to_cuts_the_axis_but_keeps_the_estimate_in_view():
    found = estimate(NEITHER_CLASS)
    assert interpolant(found, up_to=2).get_xlim() == (0, 2)
    with pytest.raises(sl.InputError, match="greater than 1"):
        interpolant(found, up_to=0.5)
