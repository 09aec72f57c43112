"""One file of each kind that bug reports of other packages describe, through the command."""

import pytest
from files import HEIGHTS, lines, table

A, B, C = (12, 0.4571612205), (12, 0.4090810161), (11, 0.3629205571)
THIRD = [61, 71, 65, 68, 62, 90, 64, 59, 70, 66, 73, 58]
PROSE = ["Name:  Bolt trial", "", "Notes: lengths of bolts from one batch", "       Rows:  12"]
PROSE += ["       measured by hand, twice over", "", "Data:  y     x"]
CERTIFIED = ["Name:   Bolt lengths", "", "Certified mean:   14.408", "Observations:     12", ""]
DEFAULT_NAMES = lines("0,1,2", *(f"60,{h},{t}" for h, t in zip(HEIGHTS, THIRD, strict=True)))
AVERAGED = table(["id,height"], "{i},{h}", ["Avg,14.408", "Std Dev,3.42"])
SUMMED = table(["id,height"], "{i},{h}", [",172.9"])
NOTED = lines("height", "BDL", *HEIGHTS)
WRAPPED = lines(*(" ".join(HEIGHTS[i : i + 5]) for i in (0, 5, 10)))


@pytest.mark.parametrize(
    ("text", "options", "result"),
    [
        (table(['"height","mass","note"'], '"{i}",{h},{m},'), "--column height", A),
        (table(['"height","mass"'], '"{i}",{h},{m}'), "--column height", A),
        (DEFAULT_NAMES, "--column 3 --header", B),
        (AVERAGED, "--column height --lines 2-13", A),
        (SUMMED, "--column height --lines 2-13", A),
        (NOTED, "--missing BDL", A),
        (lines("height", *HEIGHTS[:5], 9999, *HEIGHTS[5:]), "--missing 9999", A),
        (table(["id,height"], "{i},{h}").replace("13.1", "#NULL!"), "--column height", C),
        (table(["rate"], "{h}%"), "", A),
        (lines(*(f"{float(h):.5E}".replace("E", "D") for h in HEIGHTS)), "", A),
        (table(["sites,height"], "plot,{h}").replace("t,1", "t\0,1", 1), "--column height", A),
        (lines("# sensor 7, gain 2.5", "# rate 100 Hz", *HEIGHTS), "", A),
        (f"[{', '.join(HEIGHTS)}]\n", "", A),
        (table(PROSE, "{h:>9}    {m}"), "--column 1", A),
        (table([*CERTIFIED, "Data: Y", "--------"], "  {h}"), "--column Y", A),
        (WRAPPED, "--pool", A),
    ],
)
def test_the_statistic_is_that_of_the_data(cli, tmp_path, text, options, result):
    (tmp_path / "data").write_text(text)
    answer = cli(f"sample --json --replicates 0 {options}", tmp_path / "data").json
    assert (answer["n"], answer["results"][0]["value"]) == pytest.approx(result, abs=5e-11)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (DEFAULT_NAMES, "--column 3", "--header"),
        (AVERAGED, "--column height", "line 14:"),
        (SUMMED, "--column height", "line 14:"),
        (NOTED, "", "line 2:"),
        (WRAPPED, "", "--pool"),
        (table(["größe,вес"], "{h},{m}"), "", "'größe', 'вес'"),
    ],
)
def test_a_doubt_is_an_error_that_names_its_place_or_its_remedy(
    cli, tmp_path, text, options, cause
):
    (tmp_path / "data").write_bytes(text.encode())
    assert cli(f"sample {options}", tmp_path / "data").refused(cause)
