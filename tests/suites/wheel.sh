#!/usr/bin/env bash
# The wheel, as a new user gets it: built from clients/python and from a git URL, and run outside
# the checkout with no other daemon in reach. It compiles the crate twice, unoptimised.
source "$(dirname "$0")/lib.sh"
need_python

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target} MATURIN_PEP517_ARGS="--profile dev"
unset MATROIDD PYTHONPATH

# try NAME REQUIREMENT: installs it into a new virtual environment, and runs the main job there.
try() {
  pip wheel --quiet --no-build-isolation --no-deps --no-cache-dir --wheel-dir "$scratch/$1-wheel" "$2"
  python -m venv --without-pip "$scratch/$1"
  pip --python "$scratch/$1/bin/python" install --quiet --no-index "$scratch/$1-wheel"/*.whl
  (cd "$scratch" && PATH=/nowhere "$scratch/$1/bin/python" - <<'PYTHON'
import importlib.metadata, importlib.resources, matroidd
M = matroidd.ToricArithmeticMatroid([[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]])
assert len(list(M.all_representations())) == 13
assert importlib.resources.files("matroidd").joinpath("py.typed").is_file()
assert all("extra ==" in need for need in importlib.metadata.requires("matroidd"))
assert importlib.metadata.version("matroidd") == matroidd.server_info()["version"]
PYTHON
  )
  echo "$1: the wheel installs and finds its own daemon"
}

try folder ./clients/python
try url "git+file://$root@$(git rev-parse HEAD)"
