"""Running a function of the reference with one step changed."""

import inspect


def edit(monkeypatch, function, old, new):
    """Replace a piece of a function's source for the rest of a test, wherever it is imported."""
    source = inspect.getsource(function)
    assert source.count(old) == 1, f"{function.__name__} does not hold {old!r} just once"
    namespace = {}
    exec(source.replace(old, new), function.__globals__, namespace)
    monkeypatch.setattr(function, "__code__", namespace[function.__name__].__code__)
