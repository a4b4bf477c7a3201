#!/usr/bin/env bash
# `cargo install`, as a new user runs it: from the packaged crate and from a git URL, outside the
# checkout. It compiles the crate twice, unoptimised.
source "$(dirname "$0")/lib.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}

# try NAME SOURCE...: installs from there, and runs the main job.
try() {
  (cd "$scratch" && cargo install --quiet --locked --debug --root "$1" "${@:2}")
  report=$(echo '[[1,1,1,-3],[0,5,0,-5],[0,0,5,-5]]' | "$scratch/$1/bin/matroidd" report - --part-timeout 60)
  grep -q '13 essential representations' <<<"$report"
  echo "$1: the crate installs and runs the main job"
}

cargo package --quiet --locked --allow-dirty --no-verify
mkdir "$scratch/unpacked"
tar -xzf "$(ls -t "$CARGO_TARGET_DIR"/package/matroidd-*.crate | head -1)" -C "$scratch/unpacked" --strip-components 1
try package --path unpacked
try url --git "file://$root" --rev "$(git rev-parse HEAD)" matroidd
