"""python -m hypercover runs the binary, for when its folder is not on PATH."""

import os
import signal
import subprocess
import sys

from ._engine import EngineError, find_binary


def main() -> None:
    try:
        command = [find_binary(), *sys.argv[1:]]
    except EngineError as error:
        sys.exit(str(error))
    if os.name == "posix":
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the binary's to handle.
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
