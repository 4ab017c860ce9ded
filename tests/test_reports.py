"""Each file in ../shared/reports gives the value that the folder's index calls right."""

import csv
import re
import subprocess

import pytest
from driver import BINARY, SHARED

FOLDER = SHARED / "reports"
INDEX = FOLDER / "INDEX.tsv"
ROWS = list(csv.DictReader(INDEX.read_text().splitlines(), delimiter="\t")) if INDEX.exists() else []

# For the rows whose right value is no "n=..., m=...": a script, and what it must print.
SCRIPTS = {
    "yed-node-labels.graphml": (
        "G = read_graph(path); print(G.vertices(), G.notes, read_graph(path, labels='label').vertices())",
        r"""\['n0', 'n1'\] .*labels="label".* \['Pump', 'Valve'\]""",
    ),
    "results-thousands-points.csv": ("print(read_csv(path)['n'])", r"\[1200, 310\]"),
    "results-total-row.csv": ("read_csv(path)", r'"Total".* row of totals'),
    "results-one-word-cell.csv": (
        "plot(read_csv(path), x='n', y='seconds')",
        r'(?s)"timeout" on line 3.*Error: [^\n]*timeout',
    ),
}


def output(*arguments):
    command = [BINARY, *arguments]
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False).stdout


@pytest.mark.skipif(not ROWS, reason="../shared/reports is absent")
@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_right_value(row):
    path = FOLDER / row["file"]
    if size := re.fullmatch(r"size (\d+)", row["right"]):
        assert re.search(rf"^s vc \d+ {size[1]}$", output("solve", path), re.MULTILINE)
        return
    if counts := re.fullmatch(r"(n=\d+, m=\d+)(?: for (.*))?", row["right"]):
        script, pattern = f"G = read_graph(path, {counts[2] or ''}); print(f'n={{G.n}}, m={{G.m}}')", f"^{counts[1]}$"
    else:
        script, pattern = SCRIPTS[row["file"]]
    assert re.search(pattern, output("run", "-c", f"path = {str(path)!r}\n{script}"))
