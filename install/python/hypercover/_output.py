"""Shows notes, pictures and progress, in a notebook or a terminal."""

from __future__ import annotations

import os
import sys
import warnings
from binascii import b2a_base64
from typing import Any


class HypercoverWarning(UserWarning):
    """A note on what was dropped or assumed."""

    __module__ = "hypercover"


def warn(note: str) -> None:
    """Attributes the note to the nearest line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(note, HypercoverWarning, stacklevel=level)


def notebook() -> Any:
    """IPython's display module, if this is a Jupyter kernel."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return sys.modules.get("IPython.display") if hasattr(shell, "kernel") else None


def mime_bundle(forms: dict[str, Any]) -> tuple[dict[str, str], dict[str, Any]]:
    data = {mime: b2a_base64(form).decode() if isinstance(form, bytes) else form for mime, form in forms.items()}
    return data, {"image/png": {"alt": data.pop("alt")}} if "alt" in data else {}


def display(forms: dict[str, Any]) -> None:
    if ipython := notebook():
        data, metadata = mime_bundle(forms)
        ipython.display(data, metadata=metadata, raw=True)
    else:
        print(forms["text/plain"])
        warn('a terminal cannot show pictures; figure.save("name.png") writes one to a file.')


class Progress:
    """One line that replaces the one before it. The empty line removes it."""

    line, output = "", None

    def show(self, line: str) -> None:
        if line == self.line:
            return
        before, self.line = self.line, line
        data = {"text/plain": line} if line else {}
        if self.output:
            self.output.update(data, raw=True)
        elif ipython := notebook():
            self.output = ipython.display(data, raw=True, display_id=True)
        elif sys.stderr and sys.stderr.isatty():
            from shutil import get_terminal_size

            print(line.ljust(len(before))[: get_terminal_size().columns - 1], end="\r", file=sys.stderr, flush=True)
