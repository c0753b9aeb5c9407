"""Trials in a process of their own, so that a crash or an endless loop is a fault like others."""

import faulthandler
import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from typing import Any, Self

from exacthull.proofs.fuzz import target
from exacthull.proofs.fuzz.checking import check
from exacthull.proofs.fuzz.trial import BadTarget, Fault, Trial

_TICK = 0.05
_SECONDS_TO_REHEARSE = 30
_SECONDS_TO_DIE = 5
_CONTEXT = multiprocessing.get_context("spawn")


class Worker:
    """A process that runs trials. It is started on demand, and again after it has died."""

    def __init__(self, timeout: float, boundscheck: bool = False) -> None:
        self._timeout, self._boundscheck = timeout, boundscheck
        self._process: Any = None
        self._rehearsals: list[Trial] = []
        self.seconds_compiling = 0.0

    def clock(self) -> float:
        """Seconds, which stand still while the process starts, imports or compiles."""
        return time.monotonic() - self.seconds_compiling

    def rehearse(self, trial: Trial) -> Fault | None:
        """Run a trial with time for whatever a function does on its first call.

        If it passes, it is run again whenever the process is started anew.
        """
        fault = self._run(trial, max(self._timeout, _SECONDS_TO_REHEARSE))
        if fault is None:
            self._rehearsals.append(trial)
        return fault

    def run(self, trial: Trial) -> Fault | None:
        """What is wrong, if anything. Raises BadTarget for a function that cannot be tried."""
        for rehearsal in self._rehearsals if self._process is None else ():
            self._run(rehearsal, max(self._timeout, _SECONDS_TO_REHEARSE))
        return self._run(trial, self._timeout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._process is not None:
            self._stop()

    def _run(self, trial: Trial, timeout: float) -> Fault | None:
        if self._process is None:
            self._start()
        try:
            self._pipe.send((trial.subject, trial.points, trial.keywords()))
            if not self._wait(timeout):
                self._stop()
                return Fault("it does not return", f"within {timeout:g} s; see --timeout")
            result: Fault | BadTarget | None = self._pipe.recv()
        except (EOFError, ConnectionError):
            self._process.join(_SECONDS_TO_DIE)
            return Fault("the process died", _cause_of_death(self._stop()))
        if isinstance(result, BadTarget):
            raise result
        return result

    def _start(self) -> None:
        self._excuses = _CONTEXT.RawValue("i", 1)
        self._pipe, theirs = _CONTEXT.Pipe()
        process = _CONTEXT.Process(target=_serve, args=(theirs, self._excuses, self._boundscheck))
        process.start()
        self._process = process
        theirs.close()

    def _wait(self, timeout: float) -> bool:
        waited = 0.0  # In ticks, so that a machine that was asleep raises no alarm.
        while waited < timeout:
            start = time.monotonic()
            if self._pipe.poll(_TICK):
                return True
            if self._excuses.value:
                self.seconds_compiling += time.monotonic() - start
            else:
                waited += _TICK
        return False

    def _stop(self) -> int:
        process, self._process = self._process, None
        process.kill()
        process.join()
        self._pipe.close()
        return int(process.exitcode)


def _cause_of_death(status: int) -> str:
    return f"with status {status}" if status >= 0 else f"of a signal: {signal.strsignal(-status)}"


def _serve(pipe: Any, excuses: Any, boundscheck: bool) -> None:
    """The worker's side. While `excuses` is positive, time does not count."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    warnings.simplefilter("ignore")
    if boundscheck:
        os.environ["NUMBA_BOUNDSCHECK"] = "1"  # Before numba is imported.
    _excuse_compiling(excuses)
    is_loaded = False
    while True:
        try:
            subject, points, settings = pipe.recv()
        except EOFError:
            return
        try:
            if not is_loaded:
                _load(subject)
                is_loaded, excuses.value = True, 0
            check(subject, points, **settings)
        except (Fault, BadTarget) as result:
            pipe.send(result)
        else:
            pipe.send(None)


def _load(subject: str) -> None:
    if target.is_name(subject):
        target.resolved(subject)
    else:
        faulthandler.enable()


def _excuse_compiling(excuses: Any) -> None:
    from numba.core import event

    lock = threading.Lock()

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            with lock:
                excuses.value += 1

        def on_end(self, _: Any) -> None:
            with lock:
                excuses.value -= 1

    event.register("numba:compiler_lock", Listener())
