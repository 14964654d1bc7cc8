"""Algorithm 2 one step at a time, for teaching and for drawing its tree."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from schedlab.duality._jobs import in_release_order
from schedlab.duality._objective import Objective, Penalty
from schedlab.duality._penalty_search import OpenNode, PenaltySearch
from schedlab.model import Instance, Number, Schedule, evaluate, require_one_machine


@dataclass(frozen=True)
class Node:
    """The schedules that begin with `sequence` and go on with a job that is not in `barred`.

    `number` is 0 for the root and larger for each later node. The machine falls free at `time`.
    No schedule of the node is better than `bound`.
    """

    number: int
    sequence: tuple[int, ...]
    barred: tuple[int, ...]
    time: Number
    bound: Number


@dataclass(frozen=True)
class Step:
    """One main step: `node` has the least bound, and is split on whether `job` comes next.

    `children` holds the node with `job` placed and then, if another job is allowed, the node
    with `job` barred. `points` counts the branching points so far, this step included.
    `incumbent` is None until the last step: the first full schedule that turns up is optimal.
    """

    node: Node
    job: int
    children: tuple[Node, ...]
    points: int
    incumbent: Schedule | None


def branching_steps(instance: Instance, penalty: Penalty | None = None) -> Iterator[Step]:
    """The steps that `branch_and_bound` takes, each computed when it is asked for.

    n jobs can need over n! steps, so take large instances through `itertools.islice`.
    """
    require_one_machine(instance, "branching_steps", precedence=True)
    return _steps(PenaltySearch(in_release_order(instance), Objective(instance, penalty)))


def _steps(search: PenaltySearch) -> Iterator[Step]:
    instance = search.objective.instance

    def shown(node: OpenNode, sequence: tuple[int, ...], barred: tuple[int, ...]) -> Node:
        time, bound = instance.ticks.number(node.time), search.objective.number(node.bound)
        return Node(node.number, sequence, barred, time, bound)

    nodes = {0: shown(search.best, (), ())}
    while True:
        node, job = nodes.pop(search.best.number), int(search.jobs.original[search.best.job])
        sequence = (*node.sequence, job)
        if search.best.left == 1:
            best = evaluate(instance, sequence)
            leaf = replace(node, number=2 * search.steps + 1, sequence=sequence, time=best.makespan)
            yield Step(node, job, (leaf,), search.points, best)
            return
        opened = search.children()
        search.replace_best(opened)
        placed = shown(opened[0], sequence, ())
        barred = [shown(other, node.sequence, (*node.barred, job)) for other in opened[1:]]
        nodes.update((child.number, child) for child in (placed, *barred))
        yield Step(node, job, (placed, *barred), search.points, None)
