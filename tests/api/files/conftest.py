import pytest

from exacthull._routing.choice import fresh_ledger


@pytest.fixture(autouse=True)
def as_a_new_process(compiled_unless_a_test_says_otherwise):
    """A short file is then parsed by numpy. The compiled parser has tests of its own."""
    with fresh_ledger():
        yield
