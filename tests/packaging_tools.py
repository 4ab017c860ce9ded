"""Installs the wheel into environments outside the checkout, with no network."""

import os
import subprocess
import sys
import sysconfig
import textwrap
import venv
from dataclasses import dataclass
from pathlib import Path

from driver import TIMEOUT, run

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--no-cache-dir"]
OFFLINE = ["--no-index", "--no-build-isolation"]


def pip(environment, *arguments):
    lent = {**os.environ, "PYTHONPATH": sysconfig.get_path("purelib")}  # It has pip and hatchling.
    return run(environment / "bin" / "python", *PIP[1:], *arguments, env=lent)


@dataclass
class Installed:
    python: Path
    site: Path

    def start(self, folder, code, **options):
        """Starts a script that has `hc`. It is a file, since spawned processes must import it."""
        script = folder / "script.py"
        script.write_text("import hypercover as hc\n" + textwrap.dedent(code))
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([self.python, "-W", "error::ResourceWarning", script], cwd=folder, **pipes, **options)

    def run(self, folder, code):
        """The output of a script that must succeed, and print no warning."""
        with self.start(folder, code) as process:
            try:
                output, errors = process.communicate(timeout=TIMEOUT)
            finally:
                process.kill()
        assert (process.returncode, errors) == (0, ""), output + errors
        return output


def install_wheel(wheel, environment):
    """The environment also sees the test run's own packages, such as networkx."""
    venv.create(environment, symlinks=True)
    pip(environment, "install", *OFFLINE, wheel)
    (site,) = environment.glob("lib/*/site-packages")
    (site / "lent.pth").write_text(sysconfig.get_path("purelib") + "\n")
    return Installed(environment / "bin" / "python", site)
