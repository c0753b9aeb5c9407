"""Make each edit of the kept list in a copy of the package, and see its check fail."""

import argparse
import sys
import tempfile
import time
from itertools import groupby

from tests.mutants.catalogue import mutants
from tests.mutants.runner import Copy


def main(argv=None):
    parser = argparse.ArgumentParser(prog="python -m tests.mutants", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only mutants whose check or file holds one")
    words = parser.parse_args(argv).words or [""]
    chosen = [each for each in mutants() if any(w in each.check or w in each.path for w in words)]
    if not chosen:
        parser.error("no mutant matches")
    start, caught = time.monotonic(), 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Copy(folder)
        for check, group in groupby(chosen, lambda mutant: mutant.check):
            print(check, flush=True)
            if passes_unedited(copy, check):
                caught += sum(is_caught(copy, mutant) for mutant in group)
    print(f"{caught} of {len(chosen)} mutants caught in {time.monotonic() - start:.0f} s")
    return 0 if caught == len(chosen) else 1


def passes_unedited(copy, check):
    try:
        reason = copy.complaint(check)
    except (OSError, RuntimeError) as error:
        reason = error
    if reason is not None:
        print(f"  FAILS WITHOUT ANY EDIT: {reason}", flush=True)
    return reason is None


def is_caught(copy, mutant):
    try:
        reason = copy.complaint_about(mutant)
    except (LookupError, OSError, RuntimeError, SyntaxError) as error:
        print(f"  NO VERDICT on {mutant}: {error}", flush=True)
        return False
    verdict = f"SURVIVED {mutant}" if reason is None else f"caught {mutant}: {reason[:100]}"
    print(f"  {verdict}", flush=True)
    return reason is not None


if __name__ == "__main__":
    sys.exit(main())
