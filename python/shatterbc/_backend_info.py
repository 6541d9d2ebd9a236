"""What networkx's documentation says of the backend. Every `import networkx` runs this."""

from typing import Any

TIES = "Lengths tie as decimals do, so 0.1 + 0.2 ties with 0.3."
NOTES = {
    "betweenness_centrality": TIES,
    "edge_betweenness_centrality": TIES,
    "betweenness_centrality_subset": TIES,
    "edge_betweenness_centrality_subset": f"{TIES} Each of a pair's shortest paths carries an equal share.",
    "group_betweenness_centrality": TIES,
    "closeness_centrality": "With `u`, it runs only when it is asked for by name.",
    "harmonic_centrality": "With `nbunch`, it runs only when it is asked for by name.",
}


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "shatterbc",
        "project": "shatterbc",
        "package": "shatterbc",
        "short_summary": "Fast exact betweenness, closeness and harmonic centrality.",
        "functions": {name: {"additional_docs": note} for name, note in NOTES.items()},
    }
