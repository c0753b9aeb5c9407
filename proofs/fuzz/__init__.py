"""The differential fuzzer: `python -m exacthull.proofs fuzz`. `check` repeats one of its trials."""

from exacthull.proofs.fuzz.checking import check
from exacthull.proofs.fuzz.trial import Fault

__all__ = ["Fault", "check"]
