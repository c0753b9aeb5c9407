"""Running CrossHair on a law: a function of integers that says whether the law holds for them."""

from collections.abc import Callable
from typing import TypeAlias

from crosshair.core_and_libs import analyze_function, run_checkables
from crosshair.options import AnalysisKind, AnalysisOptionSet
from crosshair.statespace import MessageType

from exacthull.proofs.claims import Refuted, Undecided, require

Law: TypeAlias = Callable[..., bool]

# The slowest law needs a few seconds. CrossHair counts them in CPU time, whatever the load.
CPU_SECONDS = 120.0
# The solver's own limit, half of this, is by the clock. A loaded machine must not reach it.
_SECONDS_A_PATH = 1200.0

_UNDECIDED = MessageType.CANNOT_CONFIRM, MessageType.PRE_UNSAT


def prove(law: Law, seconds: float = CPU_SECONDS) -> str:
    """Only "confirmed over all paths" counts. The law's docstring must hold `post: __return__`."""
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        per_condition_timeout=seconds,
        per_path_timeout=_SECONDS_A_PATH,
        max_uninteresting_iterations=0,
        report_all=True,
    )
    messages = run_checkables(analyze_function(law, options))
    require(messages, f"{law.__name__} has no postcondition")
    for message in messages:
        if message.state in _UNDECIDED:
            raise Undecided(f"timed out, or the solver gave up: {message.message}")
        if message.state != MessageType.CONFIRMED:
            raise Refuted(message.message)
    return "confirmed over all paths"
