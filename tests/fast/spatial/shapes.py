"""Point sets of about n rows that are hard in different ways."""

import numpy as np


def _turned(rng, points):
    return points @ np.linalg.qr(rng.standard_normal((3, 3)))[0]


def _ring(n, z):
    angle = np.arange(n) * (2 * np.pi / n)
    return np.column_stack([np.cos(angle), np.sin(angle), np.broadcast_to(z, n)])


def _block(*sides):
    return np.indices([round(side) for side in sides], float).reshape(len(sides), -1).T


def _sphere(rng, n):
    points = rng.standard_normal((n, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def _ball(rng, n):
    return _sphere(rng, n) * np.cbrt(rng.random((n, 1)))


def _paraboloid(rng, n):
    grid = _block(n**0.5, n**0.5)
    return np.column_stack([grid, (grid**2).sum(axis=1)])


def _cube_surface(rng, n):
    points = rng.uniform(-1, 1, (n, 3))
    return points / abs(points).max(axis=1, keepdims=True)


def _skew_arcs(rng, n):
    t = np.linspace(-1, 1, n // 2)
    return np.vstack(
        [np.column_stack([t, 0 * t, t * t - 9]), np.column_stack([0 * t, t, 9 - t * t])]
    )


SHAPES = {
    "box": lambda rng, n: rng.random((n, 3)),
    "ball": _ball,
    "sphere": _sphere,
    "tetrahedron": lambda rng, n: rng.dirichlet([1] * 4, n)[:, :3],
    "sorted ball": lambda rng, n: np.array(sorted(_ball(rng, n).tolist())),
    "ball three times": lambda rng, n: np.tile(_ball(rng, n // 3), (3, 1)),
    "heavy tails": lambda rng, n: rng.standard_cauchy((n, 3)),
    "voxels": lambda rng, n: rng.integers(0, round(n ** (1 / 3)), (n, 3)).astype(float),
    "voxel block": lambda rng, n: _block(*[n ** (1 / 3)] * 3),
    "turned voxel block": lambda rng, n: _turned(rng, _block(*[n ** (1 / 3)] * 3)),
    "sheared voxel block": lambda rng, n: _block(*[n ** (1 / 3)] * 3) @ (1 + 5 * np.eye(3)),
    "cube surface": _cube_surface,
    "turned cube surface": lambda rng, n: _turned(rng, _cube_surface(rng, n)),
    "paraboloid": _paraboloid,
    "cylinder": lambda rng, n: np.vstack([_ring(n // 2, 0.0), _ring(n // 2, 1.0)]),
    "turned cylinder": lambda rng, n: _turned(rng, SHAPES["cylinder"](rng, n)),
    "cone": lambda rng, n: np.vstack([_ring(n, 0.0), [0, 0, 1]]),
    "flat double cone": lambda rng, n: np.vstack([_ring(n, 0.0), [0, 0, 1e-9], [0, 0, -1e-9]]),
    "helix": lambda rng, n: _ring(n, np.arange(n) / n),
    "moment curve": lambda rng, n: np.linspace(0, 1, n)[:, None] ** [1, 2, 3],
    "skew arcs": _skew_arcs,
    "flat": lambda rng, n: rng.random((n, 3)) * [1, 0, 1],
    "nearly flat": lambda rng, n: _turned(rng, rng.random((n, 3)) * [1, 0, 1]),
    "nearly straight": lambda rng, n: _turned(rng, rng.random((n, 3)) * [1, 0, 0]) + 3,
    "tilted plane": lambda rng, n: rng.integers(0, 10**5, (n, 2)) @ [[1.0, 0, 2], [0, 1, 3]],
    "thin slab": lambda rng, n: _turned(rng, rng.random((n, 3)) * [1, 1e-5, 1]),
    "far away": lambda rng, n: _ball(rng, n) + np.array([1e14, -6e6, 0]),
    "uneven axes": lambda rng, n: _ball(rng, n) * [1e-200, 1, 1e200],
    "subnormal": lambda rng, n: _ball(rng, n) * 1e-322,
    "overflowing": lambda rng, n: _ball(rng, n) * 1.7e308,
    "outliers to one side": lambda rng, n: _ball(rng, n) + 1e6 * (rng.random((n, 3)) < 0.01),
    "two far clusters": lambda rng, n: _ball(rng, n) + [1e5, 0, 0] * rng.integers(0, 2, (n, 1)),
    "far clusters": lambda rng, n: _ball(rng, n) + 1e4 * _sphere(rng, 7)[rng.integers(7, size=n)],
    "few turned voxels": lambda rng, n: _turned(rng, rng.integers(0, 6, (n, 3))),
    "huge sphere with specks": lambda rng, n: np.vstack(
        [_sphere(rng, n) * 1e200, np.full((1, 3), 1e-300), [1e-300, 0, 2e200]]
    ),
    "one outlier": lambda rng, n: np.vstack([_ball(rng, n), [1e12, 1e12, 1e12]]),
}


def shape(name, n):
    return np.ascontiguousarray(SHAPES[name](np.random.default_rng(n), n))


def _rings(n, *levels):
    angles = np.arange(n // len(levels)) * (2 * np.pi / (n // len(levels)))
    return np.vstack(
        [
            np.column_stack([r * np.cos(angles), r * np.sin(angles), 0 * angles + z])
            for r, z in levels
        ]
    )


def _shallow_skew_arcs(n):
    t = np.linspace(-1, 1, n // 2)
    return np.vstack(
        [np.column_stack([t, 0 * t, t * t / 9]), np.column_stack([0 * t, t, 3 - t * t / 9])]
    )


_TIP = np.cos(np.pi / 2)  # A modeller's tip is a ring of this radius.

# Inputs on which one insertion has a wide cone and many orphans, or Quickhull's order is bad.
HARD_TO_GROW = {
    "cone": lambda n: _rings(n, (1, 0), (_TIP, 1)),
    "spindle": lambda n: _rings(n, (_TIP, -1), (1, 0), (_TIP, 1)),
    "cylinder": lambda n: _rings(n, (1, 0), (1, 1)),
    "cylinder and a far point": lambda n: np.vstack([_rings(n, (1, 0), (1, 1)), (1e3, 0, 0.5)]),
    "skew arcs": _shallow_skew_arcs,
    "moment curve": lambda n: np.linspace(0, 1, n)[:, None] ** [1, 2, 3],
}
