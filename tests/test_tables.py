"""Tables' joins and summaries, against pandas and SciPy."""

import json
import math
import random
import subprocess

import pandas as pd
import pytest
from driver import BINARY
from scipy import stats


def run(tmp_path, source):
    script = tmp_path / "script.py"
    script.write_text("import json\nfrom math import nan\n" + source)
    done = subprocess.run([BINARY, "run", script], capture_output=True, text=True, check=True)
    return json.loads(done.stdout), done.stderr


def sorted_rows(rows):
    return sorted([-1 if value is None or math.isnan(value) else value for value in row] for row in rows)


@pytest.mark.parametrize("how", ["inner", "left", "right", "outer"])
def test_join_is_pandas_merge(tmp_path, how):
    rng = random.Random(1)
    left = {name: [rng.randrange(4) for _ in range(30)] for name in ["a", "b", "x", "v"]}
    right = {name: [rng.randrange(1, 5) for _ in range(20)] for name in ["v", "b", "a", "y"]}
    source = f"t = table({left}).join(table({right}), on=['a', 'b'], how={how!r})\n"
    rows, notes = run(tmp_path, source + "print(json.dumps(list(t)))")
    expected = pd.DataFrame(left).merge(pd.DataFrame(right), on=["a", "b"], how=how)
    assert list(rows[0]) == list(expected.columns)
    assert sorted_rows(row.values() for row in rows) == sorted_rows(expected.values.tolist())
    assert "repeated in both tables" in notes and ("no partner" in notes) == (how == "inner")


def test_a_join_of_numbers_with_texts_says_that_nothing_agrees(tmp_path):
    rows, notes = run(tmp_path, "print(len(table({'n': [1, None]}).join({'n': ['1', None]})))")
    assert rows == 0 and "no rows agree" in notes and "'1'" in notes


def test_summaries_skip_nan_as_pandas_does_and_say_so(tmp_path):
    rng = random.Random(2)
    data = {"k": [i % 3 for i in range(40)], "x": [math.nan if i % 4 == 0 else rng.random() for i in range(40)]}
    names = ["mean", "median", "sd", "se", "ci"]
    source = f"t = table({data}).group('k', **{{name: ('x', name) for name in {names}}})\n"
    rows, notes = run(tmp_path, source + "print(json.dumps(list(t)))")
    assert notes.count("left out 10 of 40 values in the column 'x'") == 1
    for row, (_, x) in zip(rows, pd.DataFrame(data).groupby("k")["x"], strict=True):
        reach = stats.t.interval(0.95, x.count() - 1, scale=x.sem())[1]
        assert [row[name] for name in names] == pytest.approx([x.mean(), x.median(), x.std(), x.sem(), reach])
