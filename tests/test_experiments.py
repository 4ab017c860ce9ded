"""Sweeps and pictures through the binary: killed, interrupted, sharded, and shown in a notebook."""

import base64
import os
import re
import signal
import subprocess

import pytest
from driver import BINARY, ROOT, TIMEOUT, run, wait_until

SWEEP = """
import os, time

def measure(n, alpha, seed):
    print("computing", flush=True)
    if os.environ.get("STALL") and (n, seed) == (400, 1):
        open("stalled", "w").close()
        time.sleep(600)
    G = hrg(n, alpha=alpha, seed=seed)
    return {"cover": solve(G).size, "degree": 2 * G.m / n, "ends": (G.degree(0), [None, float("inf")])}

t = sweep(measure, store="store", n=[200, 400], alpha=[0.6, 0.9], seed=range(3))
if not shard():
    print(list(t))
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sweep.py").write_text(SWEEP)
    return tmp_path


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """The rows of a run with no store."""
    return run(BINARY, "run", "-c", SWEEP.replace('store="store", ', "")).splitlines()[-1]


def start(folder, *flags, **environment):
    command, pipe = [BINARY, "run", *flags, "sweep.py"], subprocess.PIPE
    return subprocess.Popen(command, cwd=folder, env=os.environ | environment, stdout=pipe, stderr=pipe, text=True)


def finish(folder):
    """How many points a plain run computes, and its rows."""
    *computed, rows = run(BINARY, "run", "sweep.py", cwd=folder).splitlines()
    return len(computed), rows


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_sweep_resumes(folder, whole, how):
    process = start(folder, STALL="1")
    wait_until((folder / "stalled").exists)
    process.send_signal(how)
    _, errors = process.communicate(timeout=TIMEOUT)
    if how == signal.SIGINT:
        assert process.returncode == 130
        assert "at n=400, alpha=0.6, seed=1" in errors
    assert finish(folder) == (5, whole)
    assert finish(folder) == (0, whole)


def test_shards_at_once_equal_a_whole_run(folder, whole):
    shards = [start(folder, "--shard", f"{i}/5") for i in range(1, 6)]
    assert [shard.communicate(timeout=TIMEOUT)[0].count("computing") for shard in shards] == [3, 3, 2, 2, 2]
    assert finish(folder) == (0, whole)


def test_gathering_fills_in_for_a_lost_shard(folder, whole):
    run(BINARY, "run", "--shard", "2/3", "sweep.py", cwd=folder)
    assert finish(folder) == (8, whole)


def test_an_unstored_sweep_warns_in_a_shard(folder):
    (folder / "sweep.py").write_text("print(shard(), len(sweep(lambda x: {}, x=range(4))))")
    output, errors = start(folder, "--shard", "2/3").communicate(timeout=TIMEOUT)
    assert output == "(2, 3) 4\n"
    assert "every shard computes all points" in errors


def test_a_sweep_inside_a_point_is_not_sharded(folder):
    inner = 'len(sweep(lambda y: {}, store="inner", y=range(4)))'
    code = f'print(sweep(lambda x: {{"rows": {inner}}}, store="outer", x=range(2))["rows"])'
    assert run(BINARY, "run", "--shard", "1/2", "-c", code, cwd=folder) == "[4]\n"


def test_a_store_outlives_comments_but_not_changes(folder, whole):
    finish(folder)
    (folder / "sweep.py").write_text("# A remark.\n" + SWEEP.replace("    G = ", "\n    G  = "))
    assert finish(folder) == (0, whole)
    (folder / "sweep.py").write_text(SWEEP.replace("2 * G.m", "G.m"))
    _, errors = start(folder).communicate(timeout=TIMEOUT)
    assert "made by a different function: its code has changed" in errors


def test_shards_record_the_files_that_they_read(folder):
    (folder / "sweep.py").write_text('sweep(lambda x: int(open(f"{x}.txt").read()), store="store", x=range(2))')
    for x in range(2):
        (folder / f"{x}.txt").write_text("1")
        run(BINARY, "run", "--shard", f"{x + 1}/2", "sweep.py", cwd=folder)
    assert start(folder).communicate(timeout=TIMEOUT) == ("", "Note: sweep reused 2 of 2 rows from 'store'.\n")
    (folder / "1.txt").write_text("2")
    assert "the file '1.txt' has changed" in start(folder).communicate(timeout=TIMEOUT)[1]


def test_both_slurm_jobs_get_the_users_options(tmp_path):
    sbatch = tmp_path / "sbatch"
    sbatch.write_text('#!/bin/sh\necho "$@" >>calls\necho "17;cluster"\n')
    sbatch.chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    options = "--account=lab -p short --array=1-20"
    run(ROOT / "examples" / "slurm" / "submit.sh", *options.split(), cwd=tmp_path, env=environment)
    array, gather = (tmp_path / "calls").read_text().splitlines()
    assert array == f"--parsable {options} array.sbatch"
    assert gather.startswith(f"--parsable {options} --array=1 ") and gather.endswith(" array.sbatch gather")
    assert "--dependency=afterok:17 " in gather


def test_slurms_grant_limits_the_cores():
    environment = {name: value for name, value in os.environ.items() if name != "GOMAXPROCS"}
    code = "import os; print(os.process_cpu_count())"
    assert run(BINARY, "run", "-c", code, env=environment | {"SLURM_CPUS_PER_TASK": "1"}) == "1\n"


def test_the_manuals_example_shows_a_small_picture(kernel):
    example = re.search(r"```python\n(.*?)```", (ROOT / "docs" / "experiments.md").read_text(), re.DOTALL)[1]
    (shown,) = kernel.run(example).contents("execute_result")
    png = base64.b64decode(shown["data"]["image/png"])
    assert png.startswith(b"\x89PNG") and len(png) < 45_500
    assert shown["data"]["text/plain"] == "<Figure: width against n, 2 series>"
    assert shown["metadata"]["image/png"]["width"] == 576
