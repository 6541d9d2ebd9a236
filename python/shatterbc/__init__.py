"""Fast exact betweenness centrality.

>>> import shatterbc
>>> shatterbc.betweenness([(0, 1), (1, 2), (2, 3)])
array([0., 2., 2., 0.])

With networkx, `nx.betweenness_centrality(G, backend="shatterbc")` does the same.
"""

import importlib
from typing import TYPE_CHECKING

__all__ = [
    "Graph",
    "against",
    "angular",
    "betweenness",
    "bottlenecks",
    "closeness",
    "communities",
    "degree",
    "each",
    "edge_betweenness",
    "explore",
    "harmonic",
    "knock_out",
    "route",
    "significance",
    "top",
]

if TYPE_CHECKING:
    from ._against import against, bottlenecks, significance
    from ._each import each
    from ._explore import explore
    from ._graph import Graph
    from ._measures import angular, betweenness, closeness, degree, edge_betweenness, harmonic
    from ._route import route
    from ._series import communities, knock_out
    from ._top import top
else:
    # Every `import networkx` imports this package, and so does the command. Neither should wait for numpy.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        modules = {"Graph": "._graph", "explore": "._explore", "route": "._route", "top": "._top"}
        modules |= {"communities": "._series", "knock_out": "._series", "each": "._each"}
        modules |= dict.fromkeys(("against", "bottlenecks", "significance"), "._against")
        globals()[name] = getattr(importlib.import_module(modules.get(name, "._measures"), __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__
