"""The metric approach: solve the nearest easy instance, and bound the error by the distance.

After Lazarev, Sadykov and Sevastyanov, "A Scheme of Approximation Solution of Problem
1|r_j|Lmax", and Lazarev, "Approximate method for solving scheduling problems with minimax
criteria".
"""

from schedlab.metric._approximate import Approximation, approximate, keep_schedule
from schedlab.metric._distance import DistanceParts, distance, distance_parts, inverse, norm
from schedlab.metric._iterated import hall_shmoys, potts
from schedlab.metric._linear import LinearClass
from schedlab.metric._nearest import KINDS, nearest

__all__ = [
    "KINDS",
    "Approximation",
    "DistanceParts",
    "LinearClass",
    "approximate",
    "distance",
    "distance_parts",
    "hall_shmoys",
    "inverse",
    "keep_schedule",
    "nearest",
    "norm",
    "potts",
]
