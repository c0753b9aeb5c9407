"""A scratch copy of the package, in which one file at a time is mutated. The clone is only read."""

import compileall
import multiprocessing
import os
import shutil
import sys
import tomllib
from importlib import import_module
from importlib.util import cache_from_source
from pathlib import Path

from tests.mutants.catalogue import ROOT
from tests.mutants.checks import complaint

_PATIENCE = 600  # Seconds. A mutant may loop for ever.
_SLOW_TO_IMPORT = ["numba", "pytest", "sympy", "sympy.combinatorics", "sympy.tensor.tensor"]


class Copy:
    """Each check runs in a process of its own, so that none sees another's edit or caches."""

    def __init__(self, folder):
        self._folder = Path(folder)
        project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
        self._places = {
            source: self._folder.joinpath(*package.split("."))
            for package, source in project["tool"]["setuptools"]["package-dir"].items()
        }
        for source, place in self._places.items():
            shutil.copytree(ROOT / source, place, ignore=shutil.ignore_patterns("__pycache__"))
        compileall.compile_dir(self._folder, quiet=1)
        can_fork = "forkserver" in multiprocessing.get_all_start_methods()
        self._processes = multiprocessing.get_context("forkserver" if can_fork else "spawn")
        self._processes.set_forkserver_preload(_SLOW_TO_IMPORT)

    def complaint(self, check):
        """Why a check fails on the copy as it is, or None."""
        receiver, sender = self._processes.Pipe(duplex=False)
        process = self._processes.Process(target=_run, args=(self._folder, check, sender))
        with receiver:
            with sender:
                process.start()
            try:
                if not receiver.poll(_PATIENCE):
                    raise TimeoutError(f"no verdict in {_PATIENCE} s")
                return receiver.recv()
            except EOFError:
                raise RuntimeError("the check crashed") from None
            finally:
                process.kill()
                process.join()

    def complaint_about(self, mutant):
        """Why a mutant's check fails on it, or None if it survives."""
        source, _, rest = mutant.path.partition("/")
        file = self._places[source] / rest
        original = file.read_bytes()
        file.write_text(mutant.source(), encoding="utf-8")
        # Bytecode is told from its source by size and whole seconds, which an edit may keep.
        Path(cache_from_source(str(file))).unlink(missing_ok=True)
        try:
            return self.complaint(mutant.check)
        finally:
            file.write_bytes(original)
            compileall.compile_file(file, quiet=1, force=True)


def _run(folder, check, sender):
    sys.path.insert(0, str(folder))
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "kernels")
    for name in "exacthull", "exacthull.fast", "exacthull.reference":
        if folder not in Path(import_module(name).__file__).parents:
            raise ImportError(f"{name} is not the copy")
    sender.send(complaint(check))
