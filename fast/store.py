"""Where compiled code is kept. It needs no numba, so the price of a job is known beforehand.

    <cache folder>/exacthull/<installation>/origin       where that installation is
                                           /<build>/     its kernels

A build is a hash of all the source in `fast/`, and of the versions of Python, numba and numpy. An
installation keeps its latest build only. A store that cannot be read or written is empty.
"""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np

_PACKAGE = Path(__file__).parent
_SEAL_BYTES = 32


def read(name: str) -> bytes | None:
    """What was written under a name, by this build. Damaged machine code would crash when run."""
    try:
        stored = (folder() / name).read_bytes()
    except OSError:
        return None
    content = stored[_SEAL_BYTES:]
    return content if stored[:_SEAL_BYTES] == hashlib.sha256(content).digest() else None


def write(name: str, content: bytes) -> None:
    """Store a file whole or not at all, as other processes may be reading."""
    partial = folder() / f"{os.urandom(8).hex()}.tmp"
    with suppress(OSError):
        try:
            folder().mkdir(parents=True, exist_ok=True)
            _remove_older_builds()
            partial.write_bytes(hashlib.sha256(content).digest() + content)
            os.replace(partial, folder() / name)
        finally:
            partial.unlink(missing_ok=True)


@cache
def folder() -> Path:
    """This build's folder. It may not exist yet."""
    from importlib import metadata

    try:
        numba = metadata.version("numba")
    except metadata.PackageNotFoundError:
        numba = ""
    build = digest(fingerprint(_PACKAGE), sys.version, numba, np.__version__)
    return _cache_folder() / "exacthull" / digest(_PACKAGE, sys.prefix) / build


def receipt(name: str) -> str:
    """The name of the file that says that a set of kernels is here, for this processor."""
    return f"{name}-{_target()}.kit"


@cache
def _target() -> str:
    """Machines that share a folder may differ. The kernels' own names go by LLVM's account."""
    features = ""
    with suppress(OSError), open("/proc/cpuinfo") as lines:
        features = next((line for line in lines if line.startswith(("flags", "Features"))), "")
    settings = (os.environ.get(f"NUMBA_{name}", "0") for name in ("BOUNDSCHECK", "CPU_NAME"))
    return digest(features, *settings)


def fingerprint(source: Path) -> str:
    """A hash of the Python source in a folder and below it."""
    return digest(
        *(hashlib.sha256(path.read_bytes()).digest() for path in sorted(source.rglob("*.py")))
    )


def digest(*parts: object) -> str:
    """A short hash, for a file's name."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _cache_folder() -> Path:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return Path(chosen).absolute()
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or home / "AppData/Local")
    usual = home / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    # With no home, "~" stays as it is, and would be a folder in the working one.
    return Path(os.environ.get("XDG_CACHE_HOME") or (usual if usual.is_absolute() else os.devnull))


@cache
def _remove_older_builds() -> None:
    """Those of this installation, of any that is gone, and those kept beside the source."""
    import shutil

    ours = folder().parent
    (ours / "origin").write_bytes(os.fsencode(f"{_PACKAGE}\n{sys.prefix}"))
    stale = [path for path in ours.iterdir() if path.is_dir() and path != folder()]
    for origin in ours.parent.glob("*/origin"):
        with suppress(OSError):
            if not all(map(os.path.exists, origin.read_bytes().splitlines())):
                stale.append(origin.parent)
    for path in stale:
        shutil.rmtree(path, ignore_errors=True)
    for path in _PACKAGE.rglob("__pycache__/*.nbc"):
        with suppress(OSError):
            path.unlink()
