"""What the benchmarks share: a throwaway Naksa, and timing that a busy machine cannot skew."""

import os
import platform
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import django

CASES = Path(__file__).parents[1] / "tests" / "cases"


@contextmanager
def throwaway_naksa() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(NAKSA_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="config.settings")
        django.setup()
        from apps.registry.setup import ensure_ready

        ensure_ready()
        print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
        yield


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def best_of(rounds: int, *works: Callable[[], object], runs: int = 3) -> list[float]:
    """Each one's least CPU time. They take turns, a few runs at a time."""
    times = [[min(cpu_seconds(w) for _run in range(runs)) for w in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]
