"""Inputs with known answers, shared by the batteries."""

import json
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parent.parent


def hard_inputs(width):
    """Inputs from public bug reports on other libraries, with their exact answers."""
    lines = (ROOT / "tests/data/hard_inputs.jsonl").read_text().splitlines()
    return [
        pytest.param(case, id=case["source"].removeprefix("https://github.com/"))
        for case in map(json.loads, lines)
        if len(case["points"][0]) == width
    ]


# The degenerate inputs that every planar algorithm must climb: name -> (points, rows).
LADDER = {
    "empty": ([], []),
    "one point": ([(3, 4)], [0]),
    "copies of one point": ([(3, 4)] * 5, [0]),
    "two points": ([(1, 0), (0, 5)], [1, 0]),
    "copies of two points": ([(1, 1), (0, 0), (1, 1), (0, 0)], [1, 0]),
    "three on a line": ([(1, 1), (2, 2), (0, 0)], [2, 1]),
    "horizontal": ([(2, 7), (0, 7), (3, 7), (1, 7)], [1, 2]),
    "vertical": ([(7, 2), (7, 3), (7, 0), (7, 1)], [2, 1]),
    "falling line": ([(2, -2), (3, -3), (0, 0), (1, -1), (3, -3)], [2, 1]),
    "clockwise triangle": ([(0, 0), (0, 1), (1, 0)], [0, 2, 1]),
    "signed zeros": ([(0.0, -0.0), (1.0, 0.0), (-0.0, 0.0), (-0.0, 1.0), (0.0, 1.0)], [0, 1, 3]),
    "full grid": ([(x, y) for x in range(3) for y in range(3)], [0, 6, 8, 2]),
    "full grid twice": ([(x, y) for y in range(3) for x in range(3)] * 2, [0, 2, 8, 6]),
    "three equally far": ([(0, 0), (6, 0), (3, 2), (2, 2), (4, 2)], [0, 1, 4, 3]),
}


class Tensor:
    """What matters of a torch tensor that has a gradient: numpy cannot read it as it is."""

    def __init__(self, values, is_detached=False):
        self.values, self.is_detached = np.array(values), is_detached
        self.shape, self.ndim, self.dtype = self.values.shape, self.values.ndim, self.values.dtype

    def __iter__(self):
        return map(Tensor, self.values)

    def __array__(self, dtype=None, copy=None):
        assert self.is_detached
        return self.values

    def detach(self):
        return Tensor(self.values, is_detached=True)

    def cpu(self):
        return self
