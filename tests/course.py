"""Reads the course's notebooks, and runs one as a script, which is quicker than through Jupyter."""

import ast
import os
import re
import shutil
import subprocess

import nbformat
from driver import BINARY, ROOT, TIMEOUT

FOLDER = ROOT / "notebooks"
INDEX = FOLDER / "00-index.ipynb"
COURSE = sorted(set(FOLDER.glob("*.ipynb")) - {INDEX})
DATA = [FOLDER / name for name in ("real-networks.csv", "real_networks.py", "network-traits.csv", "network_traits.py")]
SOLUTIONS = sorted(FOLDER.glob("solutions/*.ipynb"))

# Asking for a figure's notes lays it out, and evaluates its curves, without the cost of painting it.
PRELUDE = """
def _show(value):
    if isinstance(value, Figure):
        value.notes
    elif value is not None:
        print(value)
"""


def read(path):
    return nbformat.read(path, as_version=4)


def cells(notebook, kind):
    return [cell for cell in notebook.cells if cell.cell_type == kind]


def links(notebook):
    """The files that its text links to, in order."""
    text = "\n".join(cell.source for cell in cells(notebook, "markdown"))
    return [FOLDER / name for name in re.findall(r"\]\(([\w.-]+\.(?:ipynb|csv|py))\)", text)]


def parameters_cell(notebook):
    (tagged,) = [cell for cell in cells(notebook, "code") if "parameters" in cell.metadata.get("tags", [])]
    return tagged


def parameter_names(notebook):
    return [statement.targets[0].id for statement in ast.parse(parameters_cell(notebook).source).body]


def as_script(notebook, parameters):
    """The code cells in a row, each showing its last value, with other values for some parameters."""
    parts = [PRELUDE]
    for cell in cells(notebook, "code"):
        last, lines = ast.parse(cell.source).body[-1], cell.source.splitlines()
        if isinstance(last, ast.Expr):
            lines = [*lines[: last.lineno - 1], "_show((", *lines[last.lineno - 1 :], "))"]
        parts += lines
        if "parameters" in cell.metadata.get("tags", []):
            parts += [f"{name} = {value!r}" for name, value in parameters.items()]
    return "\n".join(parts) + "\n"


def run_as_script(notebook, folder, **parameters):
    """Runs it in a folder, beside the course's tables, and with no real network at hand."""
    for path in DATA:
        shutil.copy(path, folder)
    script = folder / "notebook_as_script.py"
    script.write_text(as_script(notebook, parameters), encoding="utf-8")
    env = {name: value for name, value in os.environ.items() if name != "HYPERCOVER_DATA"}
    env |= dict.fromkeys(["HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"], str(folder))  # where downloads are cached
    command = [BINARY, "run", script]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, encoding="utf-8", timeout=5 * TIMEOUT)
