"""Writing tables into the performance pages, and a plot beside them."""

import re
from pathlib import Path

PAGES = [Path(__file__).parents[2] / "docs" / name for name in ("performance.md", "races.md")]
FULL_SIZE = 10**8  # Only a run up to this size rewrites the page.
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value):
    """Two significant digits: the noise allows no more."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def power(n):
    return "10" + str(len(str(n)) - 1).translate(_SUPERSCRIPTS)


def markdown(rows):
    header, *body = rows
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, rule, *body))


def page_of(name):
    (page,) = (page for page in PAGES if f"<!-- {name} -->" in page.read_text("utf-8"))
    return page


def with_table(text, name, table):
    """The page's text, with the table that follows the comment <!-- name --> replaced."""
    text, found = re.subn(rf"(<!-- {name} -->\n\n)(\|.*\n)*", lambda match: match[1] + table, text)
    if found != 1:
        raise ValueError(f"the page must have one place for the table {name!r}")
    return text


def plot(curves, own, others, path):
    from matplotlib.figure import Figure

    picture = Figure(figsize=(7.5, 4.2), layout="constrained")
    axes = picture.subplots()
    for name in [*own, *others]:
        times = [time for time, _ in curves[name].values()]
        style, width = "-" if name in own else "--", 3 if name == own[0] else 1.5
        axes.loglog(list(curves[name]), times, style, linewidth=width, label=name)
    axes.set(xlabel="points, uniform in a disk", ylabel="nanoseconds a point, one thread")
    axes.grid(alpha=0.25)
    picture.legend(loc="outside right center", frameon=False)
    picture.savefig(path, dpi=110)
