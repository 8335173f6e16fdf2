"""Usage: second_run.py VKVET PATH... [FLAG...]

Times `vkvet check` with an empty cache of passed shaders and then again, and prints the medians of several such pairs.
"""
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

ROUNDS = 7
TROUBLE = 2


class Run(NamedTuple):
    elapsed: float
    processor: float
    output: bytes


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check(cache: str) -> Run:
    start, spent = time.perf_counter(), processor_time()
    process = subprocess.run([sys.argv[1], "check", *sys.argv[2:]], env={**os.environ, "VKVET_CACHE_DIR": cache},
                             capture_output=True)
    if not 0 <= process.returncode < TROUBLE:
        sys.exit(f"vkvet ended with status {process.returncode}: {process.stderr.decode(errors='replace')}")
    return Run(time.perf_counter() - start, processor_time() - spent, process.stdout)


def check_twice() -> tuple[Run, Run]:
    with tempfile.TemporaryDirectory() as cache:
        first, second = check(cache), check(cache)
    if first.output != second.output:
        sys.exit("The second run's output differs from the first's.")
    return first, second


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    pairs = [check_twice() for _ in range(ROUNDS)]
    print("| Time | First run | Second run | Ratio |\n|---|---|---|---|")
    for title, measure in ("Elapsed", "elapsed"), ("Processor", "processor"):
        times = [(getattr(first, measure), getattr(second, measure)) for first, second in pairs]
        cold, warm = (statistics.median(column) for column in zip(*times))
        print(f"| {title} | {cold:.3f} s | {warm:.3f} s | {statistics.median(a / b for a, b in times):.1f} |")


main()
