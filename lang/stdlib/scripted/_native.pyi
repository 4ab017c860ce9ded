def unsupported(what: str) -> Exception:
    """The error that says that this Python leaves something out."""

def caller() -> tuple[str, int, str]:
    """The file, line and function from which the library was called."""

def process_id() -> int: ...
def terminal_width() -> int:
    """The number of columns, or 0 without a terminal."""
