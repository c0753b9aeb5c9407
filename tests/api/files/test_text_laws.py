"""On drawn text, the three parsers agree, and the command gives a hull or one message."""

from unittest import mock

from hypothesis import given, settings
from hypothesis import strategies as st

from exacthull import InputError
from exacthull._files.request import Condition
from exacthull._files.text.quick import QuickParser
from exacthull._routing.choice import fresh_ledger
from tests.api.cli.running import run
from tests.api.files.reading import labels_of, lost_rows, read

NUMBERS = ["1", "-2.5", "3,5", "1e3", ".5", "7.", "+4", "9007199254740993", " 6 ", '"8"', "1e999"]
ODDITIES = ["", "nan", "a", "a b", '"a,b"', '"a\nb"', '"', 'a"', ' "a"', "#", "\0", "\xa0", "\f1"]
ODDITIES += ['"a""b"', '"a"b', '"a" ', '\t"a"', '"a  b"', '"#a"', '""', "é"]


@st.composite
def tables(draw):
    delimiter = draw(st.sampled_from([",", ";", "\t", " ", ", "]))
    number, anything = st.sampled_from(NUMBERS), st.sampled_from(NUMBERS + ODDITIES)
    row = st.tuples(anything, number, number, anything) | st.lists(anything, max_size=5)
    rows = [("g", "x", "y", "n"), ("a", "0", "0", "b"), *draw(st.lists(row, max_size=4))]
    return "\n".join(map(delimiter.join, rows))


def outcome(text, **options):
    try:
        table, chunk = read(text, **options)
    except InputError as error:
        return str(error)
    return chunk.points.tolist(), labels_of(table, chunk), lost_rows(table, chunk), table.notes


@settings(max_examples=400)
@given(tables(), st.sampled_from([None, "g", "n"]), st.booleans(), st.booleans())
def test_numpy_reads_what_the_plain_reader_reads(text, group, skip_invalid, quotes):
    options = {"group": group, "skip_invalid": skip_invalid, "quotes": quotes}
    with mock.patch.object(QuickParser, "by_numpy", return_value=None):
        expected = outcome(text, **options)
    assert outcome(text, **options) == expected


@settings(max_examples=400)
@given(
    tables(),
    st.sampled_from([None, ("x", "y"), ("g", "n")]),
    st.sampled_from([None, ","]),
    st.sampled_from([None, "g", "n"]),
    st.sampled_from([(), (Condition("n", "a", is_equal=False),)]),
    st.booleans(),
)
def test_the_kernel_reads_what_the_plain_reader_reads(text, columns, decimal, group, where, quotes):
    options = {"columns": columns, "decimal": decimal, "skip_invalid": True}
    options |= {"group": group, "where": where, "quotes": quotes}
    with mock.patch.object(QuickParser, "by_numpy", return_value=None):
        expected = outcome(text, **options)
        with fresh_ledger("compiled"):
            assert outcome(text, **options) == expected


PIECES = [*NUMBERS, *ODDITIES, *",;\t |\n\n\n\r[]{}()", "x", "y", "\ufeff", "POINT(", "v ", "Total"]


@settings(max_examples=400)
@given(
    st.binary() | tables() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join),
    st.sampled_from(["", "--exact", "--skip-invalid", "--group 1", "--columns 2,1", "--header 2"]),
)
def test_any_input_gives_a_hull_or_one_message(data, options):
    status, out, err = run("hull", "-", *options.split(), stdin=data)
    assert (status, bool(out), err.count("exacthull: error: ")) in [(0, True, 0), (2, False, 1)]
