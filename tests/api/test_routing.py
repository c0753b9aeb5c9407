"""When compiled code is bought. No clock is read, so each choice is certain."""

import numpy as np
import pytest

from exacthull import convex_hull, generate, grouped_hulls, warm_up
from exacthull._routing import choice, kits, prices


class Bought(BaseException):
    """Ends a call at the moment at which it would load or compile."""


@pytest.fixture
def disk(monkeypatch):
    """Set `disk.is_full` to say whether the kernels are there."""

    def acquire(kit):
        raise Bought(kit.name)

    def read(name):
        return b"" if read.is_full else None

    read.is_full = False
    monkeypatch.setattr(choice, "acquire", acquire)
    monkeypatch.setattr(choice.store, "read", read)
    with choice.fresh_ledger():
        yield read


def calls_before_buying(points, most):
    for call in range(most):
        try:
            convex_hull(points)
        except Bought:
            return call
    return None


@pytest.mark.parametrize("is_full", [False, True])
@pytest.mark.parametrize(
    ("name", "size", "calls"),
    [("disk", 50, 200), ("box", 50, 200), ("disk", 10**6, 1), ("box", 10**6, 1)],
)
def test_a_short_script_never_loads_numba(name, size, calls, is_full, disk):
    disk.is_full = is_full
    assert calls_before_buying(generate(name, size), calls) is None


@pytest.mark.parametrize("name", ["disk", "box"])
def test_many_small_calls_buy_when_their_rent_reaches_the_price(name, disk, monkeypatch):
    points = generate(name, 50)
    rent, compiling = (
        prices.hull(*points.shape),
        sum(p.seconds for p in kits.for_hull(points).parts),
    )
    monkeypatch.setattr(prices, "hull", lambda *job: 100 * rent)
    for disk.is_full, price in (True, prices.LOADING), (False, compiling):
        with choice.fresh_ledger():
            assert calls_before_buying(points, 2000) == int(price / (100 * rent))


@pytest.mark.parametrize(
    ("name", "size", "is_full"),
    [
        ("sphere", 20_000, True),
        ("sphere", 300_000, False),
        ("circle", 200_000, True),
        ("ball", 10**6, True),
    ],
)
def test_a_long_job_is_foreseen(name, size, is_full, disk):
    disk.is_full = is_full
    assert calls_before_buying(generate(name, size), 1) == 0


def test_many_groups_are_one_job(disk):
    disk.is_full = True
    with pytest.raises(Bought, match="groups"):
        grouped_hulls(generate("disk", 200_000).reshape(-1, 10, 2))


def test_the_setting_overrules_the_price(disk, monkeypatch):
    disk.is_full = True
    monkeypatch.setattr(prices, "LOADING", 0)
    for setting, calls in ("never", None), ("always", 0), ("", 0):
        monkeypatch.setenv("EXACTHULL_COMPILE", setting)
        assert calls_before_buying(np.eye(2), 3) == calls
    monkeypatch.setenv("EXACTHULL_COMPILE", "no")
    with pytest.raises(ValueError, match="auto, always or never; got 'no'"):
        convex_hull(np.eye(2))


@pytest.mark.parametrize(
    "arguments", [{"dimensions": (2, 1)}, {"dtypes": ["object"]}, {"dtypes": "complex64"}]
)
def test_warm_up_refuses_what_has_no_kernels(arguments):
    with pytest.raises(ValueError, match="got"):
        warm_up(**arguments)
