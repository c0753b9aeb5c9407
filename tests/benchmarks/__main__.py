"""Time every kernel beside scipy, shapely and OpenCV, and rewrite the performance pages."""

import argparse
import os

from tests.benchmarks.page import FULL_SIZE, markdown, page_of, with_table
from tests.benchmarks.sections import SECTIONS

parser = argparse.ArgumentParser(prog="nox -s bench --", description=__doc__)
parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
parser.add_argument("--quick", action="store_true", help="stop at 10^5 points, and only print")
arguments = parser.parse_args()
if unknown := set(arguments.sections) - set(SECTIONS):
    parser.error(f"unknown section {unknown.pop()!r}; choose from {', '.join(SECTIONS)}")

os.environ["EXACTHULL_COMPILE"] = "always"
for name in arguments.sections or SECTIONS:
    table = markdown(list(SECTIONS[name](10**5 if arguments.quick else FULL_SIZE)))
    print(f"{name}\n\n{table}", flush=True)
    if not arguments.quick:
        page = page_of(name)
        page.write_text(with_table(page.read_text("utf-8"), name, table), "utf-8")
