"""docs/names.md has every method, and only names that the clients have."""

import json
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
# GAP's own operations. The package installs methods for them, so they are not among its names.
GAP_OPERATIONS = {"AutomorphismGroup", "Rank"}


def quoted(cell):
    return re.findall(r"`([^`]+)`", cell)


def recorded_names(client):
    snapshots = (ROOT / "tests" / "frozen").glob(f"*/{client}-names.txt")
    return {name.removeprefix("matroidd.") for snapshot in snapshots for name in snapshot.read_text().split()}


def test_the_table_has_every_method_and_real_names_in_python_and_the_other_clients():
    lines = (ROOT / "docs" / "names.md").read_text(encoding="utf-8").split("## Operations")[1].splitlines()
    wire, *columns = zip(*(line.split("|")[1:-1] for line in lines if line.startswith("| `")), strict=True)

    methods = json.loads((ROOT / "protocol" / "openrpc.json").read_text(encoding="utf-8"))["methods"]
    assert {quoted(cell)[0] for cell in wire} == {method["name"] for method in methods}

    for client, column in zip(["python", "julia", "gap"], columns, strict=True):
        known = recorded_names(client) | (GAP_OPERATIONS if client == "gap" else set())
        unknown = {name for cell in column for name in quoted(cell)} - known
        assert not unknown, f"no {client}-names.txt in tests/frozen has {sorted(unknown)}"
