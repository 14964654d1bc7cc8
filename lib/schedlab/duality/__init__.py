"""The dual and inverse problems of minimising the maximum penalty on one machine.

After Lazarev, Pravdivets and Werner, "On the Dual and Inverse Problems of Scheduling Jobs to
Minimize the Maximum Penalty", Mathematics 8(7), 1131, 2020.
"""

from schedlab.duality._bound import dual_bound, dual_schedule
from schedlab.duality._branch_and_bound import branch_and_bound
from schedlab.duality._inverse import max_min_lateness
from schedlab.duality._steps import Node, Step, branching_steps

__all__ = [
    "Node",
    "Step",
    "branch_and_bound",
    "branching_steps",
    "dual_bound",
    "dual_schedule",
    "max_min_lateness",
]
