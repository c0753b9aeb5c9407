"""Lines of numbers that are no points: summaries, counts and titles."""

import pytest

from exacthull import InputError
from tests.api.cli.running import run
from tests.api.files.reading import lost_rows, points_in, read

TABLE = "name,x,y\na,101,201\nb,103,201\nc,102,204\n"
POINTS = [[101, 201], [103, 201], [102, 204]]
DECIMALS = "0.5 1.5\n2.5 0.5\n1.5 7.5\n"


@pytest.mark.parametrize(
    "block",
    [
        "Min,101,201\nMax,103,204\n",
        "N,3,3\nMean,102,202\n",
        "count,3,3\nmean,102,202\nstd,1,2\nmin,1,1\n25%,1,1\n50%,1,1\nmax,3,3\n",
        "Mittelwert,102,202\nStreuung,1,1.7\n",
        "\nAverage,9,9\nSpread,1,2\n",
        "Std. Dev.,1,2\nSource: the office\n",
        "TOTAL (n=3),1,2\n",
        "Total area,306,606\n",
        ",306,606\n",
    ],
)
def test_a_closing_block_is_invalid_as_a_whole(block):
    with pytest.raises(InputError, match=r"line [56]: this is a total or other summary"):
        read(TABLE + block)
    assert points_in(TABLE + block, skip_invalid=True) == POINTS


def test_a_row_called_total_above_a_point_is_a_point():
    assert points_in("brand,x,y\nTotal,1,2\nShell,3,4\n") == [[1, 2], [3, 4]]


def test_several_closing_totals():
    table, chunk = read("n,x,y\na,1,2\nTotal,4,6\n\nMean,2,3\n", skip_invalid=True)
    assert (chunk.points.tolist(), lost_rows(table, chunk)) == ([[1, 2]], [1, 2])


def test_subtotals_go_with_the_total():
    text = "name,x,y\na,1,2\na Total,1,2\nb,3,4\nb Total,3,4\nGrand Total,4,6\n"
    assert points_in(text, skip_invalid=True) == [[1, 2], [3, 4]]


def test_a_summary_closes_a_table_of_many_blocks(monkeypatch):
    monkeypatch.setattr("exacthull._files.text.lines.BLOCK_CHARACTERS", 128)
    text = TABLE + "d,102,202\n" * 99 + "Sum,9,9\nCount,102,102\n"
    assert len(points_in(text, skip_invalid=True)) == 102


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (TABLE + "Max,50,60\n", "line 5 is read as a point, though 'max'"),
        (TABLE + "Kaikki,306,606\n", "line 5 holds the sums"),
        (TABLE + "Subtotal,9,9\nd,1,1\n", "line 5 is read as a point, though 'subtotal'"),
        ("Survey 12 2024\nA 1 2\nB 4 2\n", "line 1 is read as a point; if it is a title"),
        ("12 7\n" + DECIMALS, "line 1 is read as a point; if it is a title"),
        ("4,2\n0,0\n1,0\n0,1\n1,1\n", "could be the count"),
        ("dog,x,y\nMax,1,2\nRex,3,4\nMax,5,9\n", None),
        ("x,y\n0,0\n1,0\n0,1\n1,1\n", None),
        ("0 0\n" + DECIMALS, None),
    ],
)
def test_a_row_that_may_be_a_point_is_one(text, warning):
    status, _, err = run("hull", "-", stdin=text)
    assert (status, err.count("warning")) == (0, warning is not None)
    assert (warning or "") in err
    assert len(points_in(text)) == sum(line[-1].isdigit() for line in text.splitlines())


@pytest.mark.parametrize("first", ["2 {}", "{} 2", "# made up\n2\t{}"])
@pytest.mark.parametrize("copies", [1, 100])
def test_a_count_beside_the_dimension(first, copies):
    text = first.format(3 * copies) + "\n" + DECIMALS * copies
    table, chunk = read(text)
    assert chunk.points.tolist() == points_in(DECIMALS * copies)
    assert "--header 0" in table.notes[1]
    assert len(points_in(text, header=0)) == 3 * copies + 1


def test_a_count_beside_the_dimension_is_checked():
    assert points_in("3 2\n0 0 0\n1 1 1\n") == [[0, 0, 0], [1, 1, 1]]
    with pytest.raises(InputError, match="promises 5 points, but 2 follow"):
        read("3 5\n0 0 0\n1 1 1\n")
    with pytest.raises(InputError, match=r"promises 999 points, but 300 follow; .* --header 0"):
        read("2 999\n" + DECIMALS * 100)


def test_a_title_with_numbers_above_the_header():
    assert points_in("Plot,12,2024\n" + TABLE, skip_invalid=True) == POINTS
    assert points_in(TABLE + TABLE, skip_invalid=True) == POINTS * 2
