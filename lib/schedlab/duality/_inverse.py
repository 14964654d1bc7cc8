"""Algorithm 4: the inverse problem."""

import numpy as np

from schedlab.duality._jobs import NEVER
from schedlab.model import Instance, Schedule, evaluate, require_one_machine


def max_min_lateness(instance: Instance) -> Schedule:
    """The schedule whose least lateness is greatest, with every job started as early as it can.

    That value, `.lateness.min()`, is a lower bound on the optimal maximum lateness. The schedule
    is one of the n that Algorithm 4 builds: a job k, then the others by due date less length.
    Some optimal one has no idle time after its first job, so all n are valued as if they had
    none, from running minima, in O(n log n) time.
    """
    require_one_machine(instance, "max_min_lateness")
    order = np.argsort(instance.ticks.due - instance.ticks.processing, kind="stable")
    r, p, d = (column[order] for column in instance.ticks[:3])
    lateness = np.cumsum(p) - d
    before = np.minimum.accumulate(np.append(NEVER, lateness[:-1]))
    after = np.minimum.accumulate(np.append(NEVER, lateness[:0:-1]))[::-1]
    first = int((r + np.minimum.reduce([p - d, before + p, after])).argmax())
    return evaluate(instance, np.append(order[first], np.delete(order, first)))
