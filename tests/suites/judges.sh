#!/usr/bin/env bash
# Compares the daemon with independent programs: Singular, nauty, matroid-database and schema validators.
source "$(dirname "$0")/lib.sh"
need_daemon
need_python
need_singular
cargo test --release --locked --lib -- --ignored singular
python -m pytest -q tests/judges
