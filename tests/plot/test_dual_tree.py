import pytest

import schedlab as sl
from schedlab.duality import branching_steps
from schedlab.plot._style import panels
from schedlab.plot.dual import search_tree

JOBS = sl.Instance(processing=[1, 1, 1], due=[0, 3, 3], names=["$a^$", "b", "c"])


def texts(ax):
    ax.figure.canvas.draw()
    return {(text.get_position(), text.get_text()) for text in ax.texts}


def test_every_node_and_edge_is_labelled_on_the_given_axes():
    steps, ax = list(branching_steps(JOBS)), panels()[1][0]
    assert search_tree(JOBS, steps, ax=ax) is ax
    assert len(texts(ax)) == 1 + 2 * sum(len(step.children) for step in steps)
    assert "not $a^$" in {text for _, text in texts(ax)}


def test_nodes_stay_put_as_the_tree_grows():
    steps = list(branching_steps(JOBS))
    root, some, whole = (texts(search_tree(JOBS, steps, upto)) for upto in (0, 2, None))
    assert len(root) == 1
    assert root < some < whole


@pytest.mark.parametrize("upto", [0, 3, 200])
def test_the_start_of_an_endless_search(upto):
    instance = sl.Instance(processing=[1] * 30, due=[0] + [30] * 29)
    ax = search_tree(instance, branching_steps(instance), upto)
    assert f"after step {upto};" in ax.get_title()


def test_no_steps():
    with pytest.raises(sl.InputError, match="empty"):
        search_tree(JOBS, [])
