"""Tests that hold for all three clients. A suite picks its own with `-k python`, `julia` or `gap`.

The suites put `julia` and `gap` on PATH, each able to load its client.
"""

import pytest


@pytest.fixture(params=["python", "julia", "gap"])
def language(request):
    return request.param
