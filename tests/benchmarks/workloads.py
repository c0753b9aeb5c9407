"""Inputs that are unkind to a sieve: ordered, thin, clustered, degenerate or oddly stored."""

import numpy as np

from exacthull import generate
from tests.benchmarks.page import power


def awkward(n):
    """Pairs of a name and about n points."""
    rng, disk, time = np.random.default_rng(1), generate("disk", n), np.arange(n, dtype=float)
    blob, unit, side = rng.normal(size=(n, 2)), rng.random((n, 2)), round(n**0.5)

    def centres(count, spread):
        return rng.uniform(0, spread, (count, 2))

    def in_turn(count):
        return np.arange(n) * count // n

    yield "sorted by x", disk[disk[:, 0].argsort()]
    yield "random walk", blob.cumsum(axis=0) + 6e6
    yield "sine wave", np.column_stack([time, np.sin(time / 100)])
    yield "Lissajous curve", np.sin(np.outer(time, (0.01, 0.01618)))
    yield "1,000 points, repeated", np.resize(disk[:1000], (n, 2))
    yield "thin diagonal strip", unit @ [[1, 1], [0, 1e-6]]
    yield "triangle", np.where(unit.sum(axis=1, keepdims=True) > 1, 1 - unit, unit)
    yield "20 clusters in turn", blob + centres(20, 1e3)[in_turn(20)]
    yield "3 far clusters in turn", blob + centres(3, 1e6)[in_turn(3)]
    yield "raster", np.column_stack(np.divmod(time, side))
    yield "one far outlier", np.vstack([disk[1:], (1e9, 1e9)])
    yield "column-major", np.asfortranarray(disk)
    yield "float32", disk.astype(np.float32)
    yield "int32", (disk * 2**20).astype(np.int32)
    yield "int64", (disk * 2**40).astype(np.int64)
    yield "5 % at a far origin", np.where(unit[:, :1] < 0.05, 0, disk + 5e6)
    yield "10 x 10 lattice", np.floor(10 * unit)
    yield "8 far clusters, shuffled", blob + centres(8, 1e6)[rng.integers(8, size=n)]


def spatial(n):
    """The same in space. Where all points are on the surface, there are a tenth as many."""
    yield "box", generate("box", n)
    yield "ball", generate("ball", n)
    rng = np.random.default_rng(1)
    voxels, turn = rng.integers(64, size=(n, 3)), np.linalg.qr(rng.normal(size=(3, 3)))[0]
    yield "voxels", voxels.astype(float)
    yield "voxels, rotated", voxels @ turn
    cube = generate("box", n // 10) - generate("box", n // 10).mean(axis=0)
    yield "a cube's surface, rotated", cube / abs(cube).max(axis=1, keepdims=True) @ turn
    yield "sphere", generate("sphere", n // 10)
    yield "paraboloid", generate("paraboloid", n // 10)


def higher(n):
    """Above three dimensions, where the size must fall as the facets multiply."""
    rng = np.random.default_rng(1)
    for d, size in (4, 100), (4, n), (5, 10**4), (6, 3000), (8, 60), (12, 24):
        yield f"{d}D, {size if size < 10**4 else power(size)} points", rng.normal(size=(size, d))
    yield f"4D, {power(n)} points in a cube", rng.random((n, 4))
    yield "5D, a lattice of 10⁵ points", np.indices((10,) * 5).reshape(5, -1).T.astype(float)
