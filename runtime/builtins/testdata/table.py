from fractions import Fraction

t = table([{"k": "b", "v": 1}, {"k": "a", "v": 2.5, "w": [1, (2,)]}, {"k": "b", "v": 4}, {"k": "c"}])
assert t.columns == ["k", "v", "w"] and len(t) == 4 and "v" in t and t[0] in t
assert t["v"] == [1, 2.5, 4, None] and t[-3] == {"k": "a", "v": 2.5, "w": [1, (2,)]}
assert t[::-2]["k"] == ["c", "a"] and t[["v", "k"]].columns == ["v", "k"]
assert table(list(t)) == t == table({name: t[name] for name in t.columns}) != t[:3]
assert table([(1, 2)], columns=["a", "b"])[0] == {"a": 1, "b": 2} and table([], columns=["a"]).columns == ["a"]
assert t[:1] + t[1:] == t and not table()

# A table holds copies, and gives out copies.
t["w"][1].append(0)
assert t["w"][1] == [1, (2,)]
loop = []
loop += [loop, loop]
odd = table([{"x": Fraction(1, 3), "f": hrg, "loop": loop, "big": 10**30}])
assert odd["x"] == [Fraction(1, 3)] and odd["f"] == [hrg] and odd["big"] == [10**30] and odd == odd.where(f=hrg)

assert t.sort("v", reverse=True)["v"] == [4, 2.5, 1, None]
assert t.sort(key=lambda row: (row["k"] != "b", row["k"]))["v"] == [1, 4, 2.5, None]
assert t.sort()["k"] == t.sort(["k"])["k"] == ["a", "b", "b", "c"]
assert t.where(k="b", v=lambda v: v > 1)["v"] == [4] and t.where(lambda row: row["v"] > 1, k="b")["v"] == [4]
assert (
    t.where(v=range(2, 9))["v"] == [4] and t.where(k=["a", "c"])["k"] == ["a", "c"] and len(t.where(w=[1, (2,)])) == 1
)
assert list(t.group("k", v=sum, middle=("v", "median"), spread=("v", "se"), rows=len)) == [
    {"k": "b", "v": 5, "middle": 2.5, "spread": 1.5, "rows": 2},
    {"k": "a", "v": 2.5, "middle": 2.5, "spread": None, "rows": 1},
    {"k": "c", "v": None, "middle": None, "spread": None, "rows": 1},
]
assert t.group(v="mean")[0] == {"v": 2.5} and t.group(by=["k"])["k"] == ["b", "a", "c"]
assert t.assign(v=0, i=range(4), twice=lambda row: 2 * row["i"]).select("v", "twice")[3] == {"v": 0, "twice": 6}

formulas = table({"text": ["=1+1", "-x", "'=2", "007"], "number": [-1, 0.1, 1e-9, True]})
for name, read in [("t.csv", read_csv), ("t.tsv", read_csv), ("t.jsonl", read_jsonl)]:
    formulas.write(name)
    assert repr(list(read(name))) == repr(list(formulas))
table({"x": [3.14159]}).write("t.txt", format="md", digits=2)
assert "3.1 |" in open("t.txt").read()

raises(KeyError, "no column 'width': the table has 'k', 'v', 'w'", lambda: t["width"])
raises(KeyError, "no column 'z'", lambda: t.group("k", z="mean"))
raises(IndexError, "row 4 is out of range", lambda: t[4])
raises(TypeError, "must be a dict", lambda: table([1, 2]))
raises(TypeError, "name must be a str", lambda: table([{1: 2}]))
raises(ValueError, "has 1 values, but the table has 2 rows", lambda: table({"a": [1, 2], "b": [1]}))
raises(ValueError, "two columns are named 'v'", lambda: t.rename(k="v"))
raises(ValueError, "unknown summary 'average'", lambda: t.group("k", v="average"))
raises(ValueError, ".csv, .tsv", lambda: t.write("t.xlsx"))
raises(FileNotFoundError, "absent.csv", lambda: read_csv("absent.csv"))
raises(ValueError, "how is 'cross'", lambda: t.join(t, how="cross"))
raises(ValueError, "no column to join on", lambda: t.join(table({"z": [1]})))
raises(KeyError, "no column 'v'", lambda: t.join(table({"k": ["a"]}), on="v"))

# None and NaN are both missing, for every kind of summary.
nan = float("nan")
gaps = table({"x": [10, nan, 20, 30, nan, None]})
assert gaps.group(x="median", mean=("x", "mean"), sd=("x", "sd"), most=("x", max), known=("x", len), rows=len)[0] == {
    "x": 20,
    "mean": 20,
    "sd": 10,
    "most": 30,
    "known": 3,
    "rows": 6,
}
assert table({"x": [nan]}).group(x="mean", least=("x", min))[0] == {"x": None, "least": None}
# Student's quantile for 2 degrees of freedom is 4.302653.
assert abs(gaps.group(x="ci")["x"][0] - 4.302653 * 10 / 3**0.5) < 1e-5
