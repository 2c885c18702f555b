"""Answers the benchmark's questions with igraph: one JSON line in, one out.

The argument is the directory of a graph's edges. A request either names the nodes that may be
`results` from now on, or asks for the `top` best of them (0: time only; -1: every score).
"""

import heapq
import json
import sys
import time
from array import array
from pathlib import Path
from typing import Any

import igraph


def column(path: Path, code: str) -> array:
    values = array(code, path.read_bytes())
    if sys.byteorder == "little":
        values.byteswap()
    return values


def load(directory: Path) -> igraph.Graph:
    edges = zip(column(directory / "first", "i"), column(directory / "second", "i"))
    graph = igraph.Graph(edges=edges)
    if (directory / "weights").exists():
        graph.es["weight"] = column(directory / "weights", "d").tolist()
    return graph


def answer(graph: igraph.Graph, results: list[int], request: dict[str, Any]) -> dict[str, Any]:
    start = time.perf_counter()
    reset = [0.0] * graph.vcount()
    for node, weight in request["sources"]:
        reset[node] += weight
    scores = graph.personalized_pagerank(
        directed=False,
        damping=request["damping"],
        reset=reset,
        weights="weight" if graph.is_weighted() else None,
    )
    nodes: list[int] = []
    if request["top"] > 0:
        exclude = set(request["exclude"])
        eligible = [node for node in results if node not in exclude] if exclude else results
        nodes = heapq.nlargest(request["top"], eligible, key=scores.__getitem__)
    millis = 1000 * (time.perf_counter() - start)
    if request["top"] < 0:
        nodes = list(range(graph.vcount()))
    return {"millis": millis, "nodes": nodes, "scores": [scores[node] for node in nodes]}


def main() -> None:
    graph = load(Path(sys.argv[1]))
    results: list[int] = []
    for line in sys.stdin:
        request = json.loads(line)
        if "results" in request:
            results = request["results"]
            print("{}", flush=True)
        else:
            print(json.dumps(answer(graph, results, request)), flush=True)


main()
