"""Posets against nauty, and their pictures against the programs that read them."""

import json
import math
import random
import shutil
import subprocess
from xml.etree import ElementTree

import pynauty
import pytest

LABELS = ['<b>&"$\\_', "&amp; \\N %#~^{}"]
LABELLED = {"type": "toric", "matrix": [[1, 1], [0, 2]], "groundset": LABELS}


def hasse_graph(elements):
    ranks = [{e["id"] for e in elements if e["rank"] == rank} for rank in range(elements[-1]["rank"] + 1)]
    covers = {e["id"]: e["lowerCovers"] for e in elements}
    return pynauty.Graph(len(elements), adjacency_dict=covers, vertex_coloring=ranks)


@pytest.mark.parametrize("poset", ["layers", "independence", "flats"])
def test_groups_and_keys_agree_with_nauty(daemon, poset):
    rng = random.Random(1)
    pairs = set()
    for _ in range(150):
        height, width = rng.randint(2, 3), rng.randint(2, 4)
        matroid = {
            "type": "toric",
            "matrix": [[rng.randint(-2, 2) for _ in range(width)] for _ in range(height)],
        }
        elements = list(daemon.items("poset/elements", matroid=matroid, poset=poset))
        graph = hasse_graph(elements)
        _, mantissa, exponent, _, _ = pynauty.autgrp(graph)
        group = daemon.call("poset/automorphisms", matroid=matroid, poset=poset)
        assert math.isclose(math.log10(int(group["order"])), math.log10(mantissa) + exponent, abs_tol=1e-6)
        covers = {(lower, e["id"]) for e in elements for lower in e["lowerCovers"]}
        for images in group["generators"]:
            assert {(images[lower], images[upper]) for lower, upper in covers} == covers
        form = (tuple(e["rank"] for e in elements), pynauty.certificate(graph))
        pairs.add((form, daemon.call("poset/canonical", matroid=matroid, poset=poset)["key"]))
    assert len(pairs) == len({form for form, _ in pairs}) == len({key for _, key in pairs})


def test_an_xml_parser_reads_the_labels_back(daemon):
    diagram = daemon.call("poset/draw", matroid=LABELLED, poset="layers")
    for picture in [diagram, daemon.call("arrangement/draw", matroid=LABELLED)]:
        texts = ElementTree.fromstring(picture["text"]).iter("{http://www.w3.org/2000/svg}text")
        assert set(LABELS) <= {text.text for text in texts}


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_graphviz_reads_the_labels_back(daemon):
    source = daemon.call("poset/draw", matroid=LABELLED, poset="layers", format="dot")["text"]
    drawn = json.loads(subprocess.run(["dot", "-Tjson"], input=source.encode(), capture_output=True, check=True).stdout)
    texts = {step.get("text") for node in drawn["objects"] for step in node.get("_ldraw_", [])}
    assert set(LABELS) <= texts
    assert len(drawn["edges"]) == 6
