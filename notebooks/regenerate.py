"""Runs the course through the installed kernel, and saves each notebook with its outputs.

usage: regenerate.py [NOTEBOOK...]
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET = "application/vnd.jupyter.widget-view+json"


def regenerate(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:  # cells may write files
        shutil.copytree(path.parent, folder, dirs_exist_ok=True)  # and read those beside the notebook
        NotebookClient(
            notebook,
            record_timing=False,
            coalesce_streams=True,
            store_widget_state=False,
            resources={"metadata": {"path": folder}},
        ).execute()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            for out in cell.outputs:  # A saved slider has no kernel behind it, so only its starting picture stays.
                out.get("data", {}).pop(WIDGET, None)
            # A progress line leaves an empty display behind.
            cell.outputs = [out for out in cell.outputs if "data" not in out or any(out.data.values())]
    nbformat.write(notebook, path)  # type: ignore[no-untyped-call]
    print(f"{path.name}: {time.perf_counter() - start:.1f} s, {path.stat().st_size / 1000:.0f} kB")


if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or sorted(Path(__file__).parent.glob("*.ipynb")):
        regenerate(path)
