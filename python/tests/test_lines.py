"""GeoDataFrames of lines, held against networkx on the graph that they draw."""

import subprocess
import sys
import warnings

import geopandas
import networkx as nx
import numpy as np
import osmnx
import pandas as pd
import pytest
import shapely

import shatterbc

A, B, C, D, E, F = (0.0, 0.0), (300.0, 0.0), (700.0, 0.0), (300.0, -400.0), (300.0, 400.0), (1000.0, 400.0)
PARTS = {"high": [(A, B), (B, C)], "cross": [(D, B), (B, E)], "bend": [(E, C)], "spur": [(C, F)]}


@pytest.fixture
def streets():
    shapes = [[A, B, C], [D, B, E], [E, (500, 300), C], [C, F]]
    columns = {"oneway": ["no", "yes", "-1", None], "minutes": [7.0, 2.0, 1.0, 3.0]}
    return geopandas.GeoDataFrame(
        columns, list(PARTS), geometry=list(map(shapely.LineString, shapes)), crs=32631
    )


def drawn(streets, kind=nx.Graph):
    G = kind()
    for name, parts in PARTS.items():
        street = streets.loc[name]
        for u, v in parts:
            length = street.geometry.length if len(parts) == 1 else np.hypot(*np.subtract(u, v))
            minutes = street.minutes * length / street.geometry.length
            arcs = {"yes": [(u, v)], "-1": [(v, u)]}.get(street.oneway, [(u, v), (v, u)])
            G.add_edges_from(arcs, length=length, minutes=minutes, street=name)
    return G


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weight", [None, "length", "minutes"])
def test_a_street_has_its_highest_part_s_score_and_a_junction_goes_by_its_place(streets, weight, directed):
    G = drawn(streets, nx.DiGraph if directed else nx.Graph)
    by_edge = nx.edge_betweenness_centrality(G, normalized=False, weight=weight)
    want = {
        name: max(score for edge, score in by_edge.items() if G.edges[edge]["street"] == name)
        for name in PARTS
    }
    got = shatterbc.edge_betweenness(streets, weight=weight, directed=directed)
    assert got.index.equals(streets.index) and got.to_dict() == pytest.approx(want)
    want = nx.betweenness_centrality(G, normalized=False, weight=weight)
    assert shatterbc.betweenness(streets, weight=weight, directed=directed).to_dict() == pytest.approx(want)


def test_degrees_are_measured_in_metres_and_a_junction_can_be_removed(streets):
    streets = streets.drop(columns="oneway").set_geometry(streets.translate(500_000, 5_600_000))
    scores = [
        shatterbc.edge_betweenness(own, weight=True, radius=750) for own in (streets, streets.to_crs(4326))
    ]
    assert (
        scores[0].tolist() == scores[1].tolist() != shatterbc.edge_betweenness(streets, weight=True).tolist()
    )
    junctions = shatterbc.betweenness(streets)
    assert len(shatterbc.betweenness(streets, remove=[junctions.idxmax()])) == len(junctions) - 1


def test_what_is_no_line_is_told_and_scores_nothing():
    shapes = [shapely.Point(0, 0), None, shapely.LineString([A, C])]
    with pytest.warns(UserWarning, match=r"1 point \(feature 1\) and 1 without geometry"):
        assert shatterbc.edge_betweenness(geopandas.GeoDataFrame(geometry=shapes)).tolist() == [0, 0, 1]
    text = pd.DataFrame({"name": ["Ash", "Elm"], "shape": ["LINESTRING (0 0, 1 0)", "LINESTRING (1 0, 1 1)"]})
    assert shatterbc.betweenness(text)[1.0, 0.0] == 1


def test_named_ends_come_before_the_lines_which_still_give_the_lengths():
    shapes = [shapely.LineString([A, (x, 0)]) for x in (100, 100, 900)]
    pipes = geopandas.GeoDataFrame({"u": list("aba"), "v": list("bcc")}, geometry=shapes, crs=32631)
    for table in (pipes, pipes.to_wkt(), pipes.to_wkb()):
        assert shatterbc.betweenness(table, weight=True).to_dict() == {"a": 0, "b": 1, "c": 0}


def test_a_turned_grid_scores_as_a_straight_one():
    grid = nx.grid_2d_graph(12, 12)
    sin, cos = 3 * np.sin(0.5), 3 * np.cos(0.5)
    place = {
        (x, y): np.round([683_000 + x * cos - y * sin, 5_613_000 + x * sin + y * cos], 7) for x, y in grid
    }
    shapes = [shapely.LineString([place[u], place[v]]) for u, v in grid.edges]
    scores = shatterbc.edge_betweenness(geopandas.GeoDataFrame(geometry=shapes, crs=32631), weight=True)
    assert list(scores) == pytest.approx(
        list(nx.edge_betweenness_centrality(grid, normalized=False).values())
    )


def test_osmnx_loads_its_own_graph_with_scores(tmp_path):
    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_nodes_from((v, {"x": 5.0 + v / 1000, "y": 50.0}) for v in range(3))
    streets.add_edges_from((v, v + 1, {"osmid": 70 + v, "length": 80.5}) for v in range(2))
    osmnx.save_graphml(streets, tmp_path / "in.graphml")
    command = [sys.executable, "-m", "shatterbc", "in.graphml", "--output", "out.graphml"]
    subprocess.run(command, cwd=tmp_path, check=True)
    scored = osmnx.load_graphml(tmp_path / "out.graphml", node_dtypes={"betweenness": float})
    assert dict(scored.nodes(data="betweenness")) == {0: 0, 1: 1, 2: 0}


@pytest.mark.parametrize(
    "reading",
    [
        {"weight": True},
        {"weight": "minutes", "directed": True},
        {"weight": True, "where": "minutes>1"},
        {"weight": "minutes", "min_weight": 1, "invert_weights": True},
        {"weight": True, "snap": 2},
    ],
)
def test_a_frame_of_lines_scores_and_warns_as_its_file(streets, reading, tmp_path):
    streets.loc["spur", "geometry"] = shapely.LineString([(C[0] + 0.5, C[1]), F])
    streets.to_file(file := tmp_path / "town.gpkg", layer="streets")
    streets.iloc[:1].to_file(file, layer="rails")
    results = []
    for data, layer in ((streets, None), (file, "streets")):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            scores = dict(shatterbc.betweenness(data, layer=layer, **reading))
        results.append((list(scores.values()), [str(own.message) for own in caught]))
    assert results[0] == results[1]
    assert len(scores) == (6 if "snap" in reading else 7)


def test_osmnx_s_edges_go_by_their_ids_and_keep_their_directions(tmp_path):
    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_nodes_from((v, {"x": 5.0 + v / 1000, "y": 50.0 + v % 2 / 1000}) for v in range(5))
    arcs = [(1, 0), (1, 2), (2, 1), (3, 2), (2, 4), (4, 1)]
    streets.add_edges_from((u, v, {"osmid": u + v, "oneway": (v, u) not in arcs}) for u, v in arcs)
    want = nx.betweenness_centrality(streets, normalized=False)
    for graph in (streets, osmnx.convert.to_undirected(streets)):
        edges = osmnx.graph_to_gdfs(graph, nodes=False)
        assert shatterbc.betweenness(edges, directed=True).to_dict() == want


def test_an_attribute_that_is_named_gives_the_directions(streets):
    want = shatterbc.betweenness(streets, directed=True)
    assert shatterbc.betweenness(streets.rename(columns={"oneway": "flow"}), oneway="flow").equals(want)
    with pytest.raises(ValueError, match="`oneway` does not apply"):
        shatterbc.betweenness([(0, 1)], oneway="flow")


def test_the_two_ends_weigh_apart_on_any_graph():
    scores = shatterbc.betweenness(
        [(0, 1), (1, 2)], directed=True, source_weight=[3, 0, 1], target_weight=[1, 0, 5]
    )
    assert scores.tolist() == [0, 15, 0]


def test_places_in_any_form_and_reference_system_are_snapped_to_the_lines(streets, tmp_path):
    streets = streets.drop(columns="oneway").set_geometry(streets.translate(500_000, 5_600_000))
    table = pd.DataFrame({"x": [500_100, 500_100], "y": [5_600_010, 5_599_980], "people": [30, 10]})
    points = geopandas.points_from_xy(table.x, table.y, crs=32631)
    homes = geopandas.GeoDataFrame(table[["people"]], geometry=points).to_crs(3857)
    homes.to_file(tmp_path / "homes.gpkg")
    station = geopandas.GeoSeries([shapely.Point(500_310, 5_599_700).buffer(5)], crs=32631).to_crs(4326)
    for places in (homes, table, tmp_path / "homes.gpkg", f"{tmp_path}/homes.gpkg:people"):
        scores = shatterbc.edge_betweenness(streets, weight=True, source_weight=places, targets=station)
        assert scores.to_dict() == {"high": 20, "cross": 20, "bend": 0, "spur": 0}
    passed = shatterbc.betweenness(streets, weight=True, sources=homes, targets=station)
    assert len(passed) == 6 and passed[passed > 0].to_dict() == {(500_300, 5_600_000): 1}


def test_angular_measures_go_by_row_or_by_the_ends_in_a_file(tmp_path):
    lines = [[A, B], [B, C], [B, (500, 200), C], [C, (1000, 0)], [C, (800, 100), (800, -100), C]]
    streets = geopandas.GeoDataFrame(
        index=list("abcde"), geometry=list(map(shapely.LineString, lines)), crs=32631
    )
    syntax = shatterbc.angular(streets)
    assert list(syntax) == ["choice", "reach", "depth", "nach", "nain"]
    assert syntax.choice.to_dict() == {"a": 0, "b": 2, "c": 0, "d": 0, "e": 0}
    assert syntax.nach.tolist() == pytest.approx(np.log(2 * syntax.choice + 1) / np.log(syntax.depth + 3))
    assert shatterbc.edge_betweenness(streets, angular=True).equals(syntax.choice.rename(None))
    assert shatterbc.angular(streets, radius=[355, 2000])[355].reach.tolist() == [1, 2, 0, 1, 0]

    streets.reset_index(drop=True).to_file(tmp_path / "town.gpkg")
    choice = shatterbc.angular(tmp_path / "town.gpkg")["choice"]
    assert choice == {("1", "2"): 0, ("2", "3"): 2, ("2", "3", 2): 0, ("3", "4"): 0, ("3", "3"): 0}
    with pytest.raises(ValueError, match="has no geometry"):
        shatterbc.angular([(0, 1)])
