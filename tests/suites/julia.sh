#!/usr/bin/env bash
# The Julia package, installed with Pkg.add from a git URL, and the Julia examples in the documentation.
source "$(dirname "$0")/lib.sh"
need_daemon
need_python

if ! command -v julia >/dev/null; then
  if [ ! -x "$test_home/julia/bin/julia" ]; then
    echo "unpacking Debian's Julia into $test_home/julia" >&2
    apt_get update || true
  fi
  julia=$(tests/suites/debian-julia "$test_home/julia") || skip "this needs julia on PATH"
  PATH=$(dirname "$julia"):$PATH
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A repository with the working tree's package, so that uncommitted changes are tested too.
mkdir -p "$scratch/repository/clients"
cp -R clients/julia "$scratch/repository/clients"
git -C "$scratch/repository" init -q -b master
git -C "$scratch/repository" add .
git -C "$scratch/repository" -c user.name=test -c user.email=test@localhost commit -q -m package

# A depot of its own with an empty registry, which keeps Pkg off the network.
export JULIA_DEPOT_PATH=$scratch/depot: JULIA_PKG_SERVER=""
mkdir -p "$scratch/depot/registries/Empty"
printf 'name = "Empty"\nuuid = "00000000-0000-4000-8000-000000000000"\nrepo = ""\n[packages]\n' \
  >"$scratch/depot/registries/Empty/Registry.toml"

julia -e 'using Pkg; Pkg.add(url=ARGS[1], subdir="clients/julia"); Pkg.test("Matroidd"; julia_args=["-O0"]); using Matroidd' \
  "file://$scratch/repository"
pytest -q tests/clients -k julia
