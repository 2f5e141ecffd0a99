"""A trace's figures are those of Python's own formatting, however they are come by."""

import math
from itertools import accumulate
from random import Random

import pytest

from softplc.simulation.decimals import Decimals

AWKWARD = [0.0, -0.0, 0.0, -1e-9, 0.005, 0.015, 0.125, 0.995, 1.005, 9.9999995, 99.95, 1e15, math.inf, math.nan, 0.0]


@pytest.mark.parametrize("decimals", [1, 2, 3, 6])
@pytest.mark.parametrize("start", [0, 9.9, 99_999.9, 1e9])
def test_every_figure_of_a_wandering_value_is_exact(decimals, start):
    random, unit = Random(decimals), 10**-decimals
    wandering = accumulate((random.uniform(-30, 31) * unit for _ in range(2000)), initial=start)
    ties = (start + half / 2 * unit for half in range(-50, 2100))
    values, shown = [*wandering, *ties, *AWKWARD], Decimals(decimals)
    assert ["".join(shown.parts_of(value)) for value in values] == [f"{value:.{decimals}f}" for value in values]
