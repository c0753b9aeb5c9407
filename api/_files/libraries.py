"""What other libraries raise on a bad file, as an InputError."""

from collections.abc import Iterator
from contextlib import contextmanager

from exacthull._extras import MissingExtra
from exacthull.reference.errors import InputError


@contextmanager
def library_errors(kind: str) -> Iterator[None]:
    """Other libraries meet a damaged file with whatever exception comes to hand."""
    try:
        yield
    except (InputError, MissingExtra, MemoryError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:200] or type(error).__name__
        if isinstance(error, NotImplementedError):
            raise InputError(f"this kind of {kind} file cannot be read: {cause}") from None
        raise InputError(f"the {kind} file is damaged or cut short: {cause}") from None
