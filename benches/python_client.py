"""Times the Python client against its two goals.

    MATROIDD=target/release/matroidd PYTHONPATH=clients/python python3 benches/python_client.py

Exits 1 if a goal is missed.
"""

import compileall
import statistics
import subprocess
import sys
import time

import matroidd

SECTION_8 = [[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]
FIRST_ANSWER = f"""
import time
start = time.perf_counter()
import matroidd
assert matroidd.ToricArithmeticMatroid({SECTION_8}).num_representations() == 13
print(time.perf_counter() - start)
"""


def cheap_call(runs: int = 20_000) -> list[float]:
    """The seconds that each rank query on a stored matroid takes."""
    matroid = matroidd.ToricArithmeticMatroid(SECTION_8)
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        matroid.rank([0, 1])
        seconds.append(time.perf_counter() - start)
    return seconds


def first_answer(runs: int = 21) -> list[float]:
    """The seconds from `import matroidd` to the first answer, each in a new interpreter."""
    compileall.compile_dir(matroidd.__path__[0], quiet=1)  # As pip does when it installs.
    command = [sys.executable, "-c", FIRST_ANSWER]
    return [float(subprocess.check_output(command)) for _ in range(runs)]


def main() -> int:
    rows = [
        ("a cheap call", cheap_call(), 150e-6, 1e6, "µs"),
        ("import to first answer", first_answer(), 100e-3, 1e3, "ms"),
    ]
    print("| Work | Median | Goal |\n| --- | --- | --- |")
    missed = False
    for work, seconds, goal, scale, unit in rows:
        median = statistics.median(seconds)
        missed |= median > goal
        print(f"| {work} | {median * scale:.0f} {unit} | {goal * scale:.0f} {unit} |")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
