"""The networkx backend. Each function has the name, the arguments and the scaling of networkx's own."""

import functools
import inspect
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import networkx as nx
import numpy as np

from ._input import numbered, weight_column
from ._native import Question
from ._networkx import Converted
from ._question import Answer, Reals, ask
from ._reading import Reading

VERSION = tuple(map(int, re.findall(r"\d+", nx.__version__)[:2]))


def convert_from_nx(graph: Any, **_: Any) -> Any:
    """Each call reads the graph afresh, so no copy can go stale."""
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def argument(args: Sequence[Any], kwargs: dict[str, Any], name: str) -> Any:
    """The one after the graph."""
    return args[1] if len(args) > 1 else kwargs.get(name)


def can_run(name: str, args: Sequence[Any], kwargs: dict[str, Any]) -> bool | str:
    if name == "betweenness_centrality" and VERSION < (3, 5) and argument(args, kwargs, "k") is not None:
        return "networkx before 3.5 scales a sample in another way"
    return True


def should_run(name: str, args: Sequence[Any], kwargs: dict[str, Any]) -> bool | str:
    few = {"closeness_centrality": "u", "harmonic_centrality": "nbunch"}.get(name)
    if few and argument(args, kwargs, few) is not None:
        return f"with `{few}`, networkx searches from a few vertices, and shatterbc from all"
    return True


def on_start_tests(items: Iterable[Any]) -> None:
    """networkx calls this with its own tests, when they are run on this backend."""
    import pytest

    reason = "networkx expects two fifths on an edge that three of five shortest paths take"
    for item in items:
        if item.nodeid.endswith("TestEdgeSubsetBetweennessCentrality::test_diamond_multi_path"):
            item.add_marker(pytest.mark.xfail(reason=reason))


@functools.cache
def signature_in_networkx(name: str) -> inspect.Signature:
    return inspect.signature(getattr(nx, name))


def declining_unknown_arguments(function: Callable[..., Any]) -> Callable[..., Any]:
    """networkx passes every argument that its own version has, and each version may add some."""
    known = inspect.signature(function).parameters

    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        theirs = signature_in_networkx(function.__name__)
        given = theirs.bind(*args, **kwargs).arguments
        # networkx would warn of a cached copy on the next call, though there is none.
        (getattr(given["G"], "__networkx_cache__", None) or {}).get("backends", {}).pop("shatterbc", None)
        for name, value in given.items():
            if name not in known and value is not theirs.parameters[name].default:
                raise NotImplementedError(f"shatterbc has no argument like {name}={value!r:.40}")
        return function(**{name: value for name, value in given.items() if name in known})

    return call


class Run(Converted):
    """What shatterbc refuses is declined, so that networkx can fall back."""

    def __init__(self, graph: Any, weight: Any) -> None:
        try:
            super().__init__(graph, weight)
            self.check_lengths()
        except ValueError as error:
            raise NotImplementedError(str(error)) from error
        self.graph, self.weight, self.has_hidden_edges = graph, weight, not self.is_shown.all()
        lengths = None if self.lengths is None else weight_column("weight", self.lengths, len(self.lengths))
        self.native = numbered(len(self.nodes), self.shown_ends(), Reading(), lengths)
        self.refusal: type[Exception] = NotImplementedError

    def by_node(self, scores: Reals) -> dict[Any, float]:
        return dict(zip(self.nodes, scores.tolist(), strict=True))

    def listed(self, nodes: Iterable[Any]) -> list[Any]:
        """Once an iterator is used up, networkx cannot take over."""
        if isinstance(nodes, Iterator):
            self.refusal = ValueError
        return list(nodes)

    def summed(
        self, sources: Iterable[Any], scores: Callable[[list[Any]], dict[Any, float]]
    ) -> dict[Any, float]:
        """A source counts as often as it is given."""
        times = Counter(self.listed(sources))
        total = scores(list(times))
        for repeat in range(1, max(times.values(), default=0)):
            for key, score in scores([node for node in times if times[node] > repeat]).items():
                total[key] += score
        return total

    def ordered(self, measure: str, sources: Any = None, targets: Any = None, **choices: Any) -> Answer:
        """Sums over ordered pairs. A source that is no node is a KeyError, as in networkx."""
        subsets = [
            None if own is None else [self.numbers[node] for node in own] for own in (sources, targets)
        ]
        if self.has_hidden_edges and "betweenness" in measure and not callable(self.weight):
            raise self.refusal("a weight is None")
        if [] in subsets:
            return Answer(np.zeros(self.is_shown.sum() if measure == "edge_betweenness" else len(self.nodes)))
        for name, own in zip(("sources", "targets"), subsets, strict=True):
            choices[name] = None if own is None else np.array(own, np.int64).tobytes()
        question = Question(measure, self.graph.is_directed(), self.weight is not None, "ordered", **choices)
        try:
            return ask(self.native, question)[0]
        except ValueError as error:
            raise self.refusal(str(error)) from error

    def factor(self, ends: int, sources: int | None, normalized: bool) -> float:
        """What scales a sum from `sources` of the `ends` vertices at which a path may start."""
        sources = ends if sources is None else sources
        if ends < 2 or sources == 0:
            return 1.0 if ends < 2 else math.nan
        return (
            1 / (sources * (ends - 1))
            if normalized
            else ends / sources / (1 if self.graph.is_directed() else 2)
        )

    def scaled_edges(self, answer: Answer, sources: int | None, normalized: bool) -> dict[Any, float]:
        scores = answer.scores * self.factor(len(self.nodes), sources, normalized)
        return self.by_edge(Answer(scores))


def sample(graph: Any, k: int | None, seed: Any) -> list[Any] | None:
    if k == 0 and len(graph):
        raise NotImplementedError("a sample of no sources has no scale")
    return None if k is None else list(nx.utils.create_py_random_state(seed).sample(list(graph), k))


def turned(graph: Any, distance: Any) -> Any:
    """Where networkx searches the reversed graph, a function gets each arc's ends the other way round."""
    return (
        (lambda u, v, data: distance(v, u, data)) if callable(distance) and graph.is_directed() else distance
    )


@declining_unknown_arguments
def betweenness_centrality(
    G: Any,
    k: int | None = None,
    normalized: bool = True,
    weight: Any = None,
    endpoints: bool = False,
    seed: Any = None,
) -> dict[Any, float]:
    k = None if k == len(G) else k
    run, sources, ends = Run(G, weight), sample(G, k, seed), len(G) - (not endpoints)
    factors = np.full(len(G), run.factor(ends, k, normalized))
    if k and sources and not endpoints:
        # A source is inside only the other sources' paths.
        factors[[run.numbers[node] for node in sources]] = run.factor(ends, k - 1, normalized)
    return run.by_node(run.ordered("betweenness", sources, endpoints=bool(endpoints)).scores * factors)


@declining_unknown_arguments
def edge_betweenness_centrality(
    G: Any, k: int | None = None, normalized: bool = True, weight: Any = None, seed: Any = None
) -> dict[Any, float]:
    run = Run(G, weight)
    answer = run.ordered("edge_betweenness", sample(G, k, seed))
    # networkx before 3.6 does not scale a sample up.
    return run.scaled_edges(answer, k if VERSION >= (3, 6) else None, normalized)


@declining_unknown_arguments
def betweenness_centrality_subset(
    G: Any, sources: Iterable[Any], targets: Iterable[Any], normalized: bool = False, weight: Any = None
) -> dict[Any, float]:
    run = Run(G, weight)
    targets = list(filter(G.__contains__, run.listed(targets)))
    factor = run.factor(len(G) - 1, None, normalized)
    return run.summed(
        sources, lambda some: run.by_node(run.ordered("betweenness", some, targets).scores * factor)
    )


@declining_unknown_arguments
def edge_betweenness_centrality_subset(
    G: Any, sources: Iterable[Any], targets: Iterable[Any], normalized: bool = False, weight: Any = None
) -> dict[Any, float]:
    run = Run(G, weight)
    targets = list(filter(G.__contains__, run.listed(targets)))
    return run.summed(
        sources,
        lambda some: run.scaled_edges(run.ordered("edge_betweenness", some, targets), None, normalized),
    )


@declining_unknown_arguments
def group_betweenness_centrality(
    G: Any, C: Any, normalized: bool = True, weight: Any = None, endpoints: bool = False
) -> float | list[float]:
    run = Run(G, weight)
    C = run.listed(C)
    is_one = any(member in G for member in C)
    groups = [set(group) for group in ([C] if is_one else C)]
    if strangers := set().union(*groups).difference(G):
        raise nx.NodeNotFound(f"{strangers} are not in the graph")

    def score(group: set[Any]) -> float:
        members = [run.numbers[node] for node in group]
        # Before 3.7, networkx divides by the pairs of outsiders even where members are ends too.
        ends = len(G) if endpoints and VERSION >= (3, 7) else len(G) - len(group)
        pairs = run.ordered("betweenness", group=members, endpoints=bool(endpoints)).scores[0] if group else 0
        return float(pairs) / (ends * (ends - 1) if normalized else 1 if G.is_directed() else 2)

    return score(groups[0]) if is_one else list(map(score, groups))


@declining_unknown_arguments
def closeness_centrality(G: Any, u: Any = None, distance: Any = None, wf_improved: bool = True) -> Any:
    if u is not None and u not in G:
        raise nx.NodeNotFound(f"{u} is not in the graph")
    run = Run(G, turned(G, distance))
    scores = run.ordered("closeness").scores
    if not wf_improved:
        scores *= (len(G) - 1) / np.maximum(reached_from(run), 1)
    return run.by_node(scores) if u is None else float(scores[run.numbers[u]])


def reached_from(run: Run) -> Reals:
    """How many other vertices reach each one."""
    shown = nx.empty_graph(len(run.nodes), nx.DiGraph)
    shown.add_edges_from(zip(*(ends.tolist() for ends in run.shown_ends()), strict=True))
    parts = nx.condensation(shown if run.graph.is_directed() else shown.to_undirected().to_directed())
    counts, taken = np.zeros(len(run.nodes)), 0
    # For each part that is still to come, a bit for each vertex that is known to reach it.
    reaching: dict[int, int] = {}
    for part in nx.topological_sort(parts):
        members = list(parts.nodes[part]["members"])
        bits, taken = reaching.pop(part, 0) | ((1 << len(members)) - 1) << taken, taken + len(members)
        counts[members] = bits.bit_count() - 1
        for later in parts[part]:
            reaching[later] = reaching.get(later, 0) | bits
    return counts


@declining_unknown_arguments
def harmonic_centrality(
    G: Any, nbunch: Any = None, distance: Any = None, sources: Any = None
) -> dict[Any, float]:
    run = Run(G, distance)
    wanted, sources = (
        set(G.nbunch_iter(run.listed(own) if isinstance(own, Iterator) else own)) for own in (nbunch, sources)
    )
    if callable(distance) and len(wanted) < len(sources):
        run = Run(G, turned(G, distance))
    scores = run.by_node(run.ordered("harmonic", None if len(sources) == len(G) else sources).scores)
    return scores if nbunch is None else {node: scores[node] for node in wanted}
