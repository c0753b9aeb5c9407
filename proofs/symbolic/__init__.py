"""Laws of the reference's own functions, executed on symbols along every path with CrossHair."""

from functools import partial

from exacthull.proofs.claims import GAMBY, MORTENSEN, OURS, THESIS, Claim, Method
from exacthull.proofs.symbolic import laws
from exacthull.proofs.symbolic.engine import Law, prove

_FOR_ALL_INPUTS: dict[Law, str] = {
    laws.orientation_is_the_sign_of_the_area: f"{THESIS} §2.3",
    laws.orientation_is_symmetric: OURS,
    laws.orientation_has_an_inside: OURS,
    laws.better_hull_point_is_right_or_farther: f"{THESIS} Algorithm 1",
    laws.better_hull_point_is_an_order: OURS,
    laws.slab_index_is_in_range_and_monotone: f"{GAMBY} §2",
}
_FOR_A_SIZE: dict[Law, str] = {
    laws.line_program_is_solved: f"{MORTENSEN} §3.3.3",
    laws.scan_finds_the_lower_hull: "Andrew",
    laws.merge_finds_the_hull: f"{THESIS} Algorithm 2",
}


def _statement(law: Law) -> str:
    return str(law.__doc__).splitlines()[0].removesuffix(".")


CLAIMS = [
    Claim(_statement(law), source, method, partial(prove, law))
    for method, group in ((Method.PROVED, _FOR_ALL_INPUTS), (Method.PROVED_TO_SIZE, _FOR_A_SIZE))
    for law, source in group.items()
]
