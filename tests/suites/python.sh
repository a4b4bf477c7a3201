#!/usr/bin/env bash
# The Python client, the Python examples in the documentation, and the lints on all Python.
source "$(dirname "$0")/lib.sh"
need_daemon
need_python
need_singular

ruff check .
ruff format --check .
mypy --strict clients/python/matroidd $(find benches -name '*.py')

export PYTHONPATH=$root/clients/python
pytest -q clients/python/tests --ignore clients/python/tests/test_sage.py
pytest -q tests/clients -k python
