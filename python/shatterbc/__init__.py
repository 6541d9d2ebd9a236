"""Fast exact betweenness centrality.

>>> import shatterbc
>>> shatterbc.betweenness([(0, 1), (1, 2), (2, 3)])
array([0., 2., 2., 0.])

With networkx, `nx.betweenness_centrality(G, backend="shatterbc")` does the same.
"""

import importlib
from typing import TYPE_CHECKING

__all__ = ["betweenness", "closeness", "degree", "edge_betweenness", "explore", "harmonic", "top"]

if TYPE_CHECKING:
    from ._explore import explore
    from ._measures import betweenness, closeness, degree, edge_betweenness, harmonic
    from ._top import top
else:
    # Every `import networkx` imports this package, and so does the command. Neither should wait for numpy.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = f"._{name}" if name in ("explore", "top") else "._measures"
        return getattr(importlib.import_module(module, __name__), name)

    def __dir__() -> list[str]:
        return __all__
