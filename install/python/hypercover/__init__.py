"""Random graph models and exact vertex cover.

    import hypercover as hc, networkx as nx
    hc.solve(nx.les_miserables_graph()).vertices
    hc.hrg(10**6, seed=1).to_scipy()

The work is done by the hypercover binary, which starts as a child process at the first call.
"""

from typing import TYPE_CHECKING

from . import _api
from ._api import *  # noqa: F403
from ._api import __version__ as __version__
from ._engine import EngineError
from ._output import HypercoverWarning

__all__ = ["EngineError", "HypercoverWarning"]
__all__ += _api.__all__

if not TYPE_CHECKING:  # A type checker would accept any name at all.

    def __getattr__(name: str) -> object:
        if name in _api.KERNEL_ONLY:
            advice = "choose the hypercover kernel in Jupyter, or run the script with `hypercover run`"
            raise AttributeError(f"module 'hypercover' has no attribute {name!r} in this Python: {advice}")
        raise AttributeError(f"module 'hypercover' has no attribute {name!r}")
