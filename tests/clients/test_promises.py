"""No client lacks a part of the protocol, and none loses a public name."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = {"python": "clients/python/matroidd/*.py", "julia": "clients/julia/src/*.jl", "gap": "clients/gap/gap/*.gi"}
# Each prints its client's public names, one to a line. Python's come with their parameters.
LIST_NAMES = {
    "python": [
        sys.executable,
        "-c",
        """
import inspect, matroidd, matroidd.dask
def show(name, value):
    print(name)
    value = value.__init__ if inspect.isclass(value) else value
    if inspect.isroutine(value) and getattr(value, "__module__", "").startswith("matroidd"):
        for parameter in inspect.signature(value).parameters.keys() - {"self"}:
            print(f"{name}({parameter})")
for module in (matroidd, matroidd.dask):
    for name in module.__all__:
        value = getattr(module, name)
        show(f"{module.__name__}.{name}", value)
        if inspect.isclass(value) and matroidd.Matroid not in value.__mro__[1:]:
            ours = [base for base in value.__mro__ if base.__module__.startswith("matroidd")]
            for member in {m for base in ours for m in vars(base) if not m.startswith("_")}:
                show(f"matroidd.{name}.{member}", getattr(value, member))
""",
    ],
    "julia": [
        "julia",
        "--compile=min",
        "-e",
        """
using Matroidd
for name in names(Matroidd; all=true)
    occursin(r"^[_#]|^(eval|include|Matroidd)$", string(name)) || println(name)
end
""",
    ],
    "gap": [
        "gap",
        "-q",
        "--quitonbreak",
        "-c",
        """
LoadPackage("matroidd");;
for name in Filtered(NamesGVars(), name -> IsBoundGlobal(name)) do
  if StartsWith(name, "Matroidd") or StartsWith(name, "IsMatroidd") then Print(name, "\\n"); fi;
od;
QuitGap();
""",
    ],
}


@pytest.fixture(scope="module")
def openrpc():
    command = [os.environ["MATROIDD"], "call", "rpc.discover"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def source(language):
    return "".join(file.read_text() for file in ROOT.glob(SOURCES[language]))


def test_every_method_is_wrapped(language, openrpc):
    methods = {method["name"] for method in openrpc["methods"]}
    assert len(methods) > 40
    assert methods - set(re.findall(r'"([\w./]+)"', source(language))) == set()


def choices(schema, openrpc):
    """The strings that a schema allows, if it is an enumeration."""
    if "$ref" in schema:
        return choices(openrpc["components"]["schemas"][schema["$ref"].split("/")[-1]], openrpc)
    nested = [c for key in ("allOf", "anyOf", "oneOf") for one in schema.get(key, ()) for c in choices(one, openrpc)]
    return nested + schema.get("enum", []) + ([schema["const"]] if "const" in schema else [])


@pytest.mark.parametrize(
    ("method", "parameter"),
    [
        ("matroid/test", "property"),
        ("matroid/sets", "family"),
        ("matroid/polynomial", "kind"),
        ("matroid/extend", "kind"),
        ("poset/describe", "poset"),
    ],
)
def test_every_choice_is_wrapped(language, openrpc, method, parameter):
    (params,) = (entry["params"] for entry in openrpc["methods"] if entry["name"] == method)
    (schema,) = (param["schema"] for param in params if param["name"] == parameter)
    allowed = {choice.lower() for choice in choices(schema, openrpc)}
    assert allowed
    assert allowed - set(re.findall(r'[":](\w+)', source(language).lower())) == set()


def test_public_names_are_kept(language):
    listing = subprocess.run(LIST_NAMES[language], capture_output=True, text=True, check=True)
    names = set(listing.stdout.split())
    frozen = ROOT / "tests" / "frozen" / f"{language}-names.txt"
    kept = set(frozen.read_text().split())
    assert kept - names == set(), "a public name is kept for good"
    assert names - kept == set(), f"add the new names to {frozen}, or make them private"
