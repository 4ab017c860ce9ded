"""Each way to install, into a fresh environment outside the checkout, ends with a solved graph."""

import json
import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest
from driver import BINARY, ROOT, run
from packaging_tools import OFFLINE, PIP, pip

STANDARD_LIBRARY_ONLY = """
import hypercover as hc, pickle
S = pickle.loads(pickle.dumps(hc.solve(hc.cycle_graph(9), weights=lambda v: 1)))
print(len(S.vertices), S.optimal)
"""


@pytest.fixture
def environment(tmp_path, monkeypatch):
    """An empty virtual environment, not on PATH, where Jupyter looks first."""
    folder = tmp_path / "my env"
    venv.create(folder, symlinks=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JUPYTER_PATH", str(folder / "share" / "jupyter"))
    return folder


def assert_solves(start_kernel, spec_dir):
    kernel = start_kernel(env={"PATH": os.devnull})
    assert kernel.manager.kernel_spec.resource_dir == str(spec_dir)
    assert kernel.run("S = solve(graph([(v, (v + 1) % 9) for v in range(9)]))\nS.size, S.optimal").value == "(5, True)"
    assert sorted(path.name for path in spec_dir.glob("logo-*")) == ["logo-32x32.png", "logo-64x64.png", "logo-svg.svg"]


def spec_in(prefix):
    return prefix / "share" / "jupyter" / "kernels" / "hypercover"


def test_install_command_in_an_environment(environment, start_kernel, tmp_path):
    binary = shutil.copy(BINARY, tmp_path)
    no_python = {"PATH": os.devnull, "VIRTUAL_ENV": str(environment)}
    assert "jupyter lab" in run(binary, "install", "--sys-prefix", env=no_python)
    assert json.loads((spec_in(environment) / "kernel.json").read_text())["argv"][0] == os.path.realpath(binary)
    assert_solves(start_kernel, spec_in(environment))
    assert "Removed" in run(binary, "uninstall", "--prefix", environment, env=no_python)
    assert not spec_in(environment).exists()


@pytest.mark.parametrize("setting", [None, "XDG_DATA_HOME", "JUPYTER_DATA_DIR"])
def test_user_install_goes_where_jupyter_looks(tmp_path, setting):
    env = {"HOME": str(tmp_path)} | ({setting: str(tmp_path / "data")} if setting else {})
    data_dir = run(sys.executable, "-m", "jupyter", "--data-dir", env=env).strip()
    spec = os.path.join(data_dir, "kernels", "hypercover", "kernel.json")
    run(BINARY, "install", env=env)
    assert os.path.exists(spec)
    run(BINARY, "uninstall", "--user", env=env)
    assert not os.path.exists(spec)
    assert "no hypercover kernel" in run(BINARY, "uninstall", env=env)


@pytest.mark.parametrize("flags", [["--user", "--sys-prefix"], ["--prefix", ""], ["--prefix", "file"]])
def test_bad_location_is_refused(tmp_path, flags):
    (tmp_path / "file").touch()
    done = subprocess.run([BINARY, "install", *flags], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("hypercover: ")


def test_pip_installs_a_wheel_without_go(wheel, environment, start_kernel, monkeypatch):
    monkeypatch.setenv("PATH", os.devnull)
    pip(environment, "install", *OFFLINE, wheel)
    assert_solves(start_kernel, spec_in(environment))
    assert wheel.name.split("-")[1] in run(environment / "bin" / "hypercover", "--version")
    assert run(environment / "bin" / "python", "-m", "hypercover", "run", "-c", "print(hrg(100).n)") == "100\n"
    assert run(environment / "bin" / "python", "-c", STANDARD_LIBRARY_ONLY) == "5 True\n"
    (notices,) = environment.glob("lib/*/site-packages/hypercover-*.dist-info/**/THIRD_PARTY_NOTICES.txt")
    assert "gpython" in notices.read_text() == run(environment / "bin" / "hypercover", "licenses")
    pip(environment, "uninstall", "--yes", "hypercover")
    assert not (spec_in(environment) / "kernel.json").exists()


def test_package_finds_its_binary_in_a_target_folder(wheel, tmp_path):
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", tmp_path, wheel)
    assert run(sys.executable, "-c", STANDARD_LIBRARY_ONLY, cwd=tmp_path, env={"PATH": os.devnull}) == "5 True\n"


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_a_clone_has_all_that_the_wheel_is_built_from(wheel):
    """pip can then build the same wheel from a git URL."""
    listing = "{{if .Module.Main}}{{$d := .Dir}}{{range .GoFiles}}{{$d}}/{{.}}\n{{end}}"
    listing += "{{range .EmbedFiles}}{{$d}}/{{.}}\n{{end}}{{end}}"
    listed = run("go", "list", "-deps", "-f", "{{if .Module}}" + listing + "{{end}}", "./cmd/hypercover", cwd=ROOT)
    with zipfile.ZipFile(wheel) as archive:
        package = [ROOT / "install" / "python" / name for name in archive.namelist() if name.startswith("hypercover/")]
    needed = [*filter(None, listed.splitlines()), *package, *(ROOT / "install" / "kernelspec").iterdir()]
    assert {"_api.pyi", "py.typed", "main.go"} <= set(map(os.path.basename, needed))
    ignored = subprocess.run(["git", "check-ignore", *needed], cwd=ROOT, capture_output=True, text=True)
    assert (ignored.stdout, ignored.stderr) == ("", "")
