"""Naksa at national size, over HTTP on loopback: docs/speed.md.

Run from the checkout: .venv/bin/python benchmarks/national.py [PART ...]
The parts are sizes, register, crowd and assessment.
"""

import os
import platform
import re
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from typing import Any

import crowd
from installation import Installation, Visitor, Web, installation

SIZES = (10_000, 100_000)
PARTS = ("sizes", "register", "crowd", "assessment")
MOST_GROWTH, MOST_BASELINES = 1.5, 5
# Who asks, and for what.
PAGES = {
    "Queue": ("engineer", "/queue/"),
    "Queue, the officer's": ("officer", "/queue/"),
    "Queue, with others": ("engineer", "/queue/?stage=waiting"),
    "Queue, overdue": ("engineer", "/queue/?stage=all&overdue=on"),
    "Queue, all, page 20": ("engineer", "/queue/?stage=all&page=20"),
    "Queue, approved": ("engineer", "/queue/?state=approved"),
    "Queue, completed": ("engineer", "/queue/?stage=completed"),
    "Queue, one ward": ("engineer", "/queue/?stage=all&ward=7"),
    "Queue, mine and a verdict": (
        "engineer",
        "/queue/?stage=all&assignee=mine&verdict=engineered_design",
    ),
    "Queue, a filter that nothing meets": (
        "engineer",
        "/queue/?stage=all&verdict=engineered_foundation",
    ),
    "Search, a name in 15% of files": ("engineer", "/queue/?q=shrestha"),
    "Search, a name in 1%": ("engineer", "/queue/?q=gurung"),
    "Search, a name in one file": ("engineer", "/queue/?q=yonjan"),
    "Search, two common names": ("engineer", "/queue/?q=ram+thapa"),
    "Search, two that never meet": ("engineer", "/queue/?q=shrestha+thapa"),
    "Search, a common name in one ward": ("engineer", "/queue/?q=shrestha&ward=7"),
    "Search, two letters": ("engineer", "/queue/?q=ke"),
    "Search, reference": ("engineer", "/queue/?q={reference}"),
    "Search, plot or serial": ("engineer", "/queue/?q=1234"),
    "Search, phone": ("engineer", "/queue/?q=9841000000"),
    "Review": ("engineer", "/queue/{file}/"),
    "Dashboard, the office's": ("engineer", "/dashboard/"),
    "Dashboard, all offices": ("administrator", "/dashboard/"),
    "Dashboard, office by office": ("administrator", "/dashboard/offices/"),
    "Dashboard, most overdue offices": ("administrator", "/dashboard/offices/?order=overdue"),
}


def medians(rounds: int, *turns: tuple[Visitor, Callable[[Visitor], object]]) -> list[float]:
    """In milliseconds. They take turns, and the first fifth only warms up."""
    for _round in range(rounds):
        for visitor, ask in turns:
            ask(visitor)
    return [1000 * statistics.median(visitor.seconds[rounds // 5 :]) for visitor, _ask in turns]


def sizes(webs: list[Web], casts: list[dict[str, Any]]) -> bool:
    print(
        f"\n| Page | Rows | {SIZES[0]:,} (ms) | {SIZES[1]:,} (ms) | Ratio |\n|---|---|---|---|---|"
    )
    ratios = []
    for name, (role, path) in PAGES.items():
        turns = [
            (
                Visitor(web, cast["engineers"][0] if role == "engineer" else cast[role]),
                partial(Visitor.get, path=path.format(**cast)),
            )
            for web, cast in zip(webs, casts, strict=True)
        ]
        rows = [len(re.findall(r'<a href="/queue/\w{8}-', ask(who))) for who, ask in turns]
        small, large = medians(30, *turns)
        ratios.append(large / small)
        shown = "{}, {}".format(*rows) if name.startswith(("Queue", "Search")) else ""
        print(f"| {name} | {shown} | {small:.1f} | {large:.1f} | {ratios[-1]:.2f} |", flush=True)
    return max(ratios) <= MOST_GROWTH


def register(web: Web, cast: dict[str, Any]) -> None:
    print()
    for ending in ("csv", "xlsx"):
        visitor = Visitor(web, cast["administrator"])
        visitor.request(f"/register.{ending}?state=revoked")
        before = peak = web.memory_mb()
        with ThreadPoolExecutor(1) as pool:
            download = pool.submit(visitor.request, f"/register.{ending}")
            while not download.done():
                peak = max(peak, web.memory_mb())
                time.sleep(0.05)
        size, took = len(download.result()) / 2**20, visitor.seconds[-1]
        print(f"Register, {ending}: {size:.0f} MB in {took:.0f} s; memory +{peak - before:.0f} MB")


def assessment(web: Web) -> bool:
    """Waiting for a busy core lengthens the short request most, so the fastest are shown too."""
    print("\n| Answer | Of | One query (ms) | Assessment (ms) | Ratio |\n|---|---|---|---|---|")
    ratios = []
    for answer, compressed in (("Plain", False), ("Gzipped", True)):
        one, other = Visitor(web, compressed=compressed), Visitor(web, compressed=compressed)
        middle = medians(
            500,
            (one, partial(Visitor.get, path="/one-query/")),
            (other, partial(Visitor.assess, document=crowd.HOUSE)),
        )
        fastest = [1000 * statistics.quantiles(each.seconds, n=10)[0] for each in (one, other)]
        for name, (plain, full) in (("Medians", middle), ("First deciles", fastest)):
            ratios.append(full / plain)
            print(f"| {answer} | {name} | {plain:.1f} | {full:.1f} | {ratios[-1]:.2f} |")
    return max(ratios) <= MOST_BASELINES


def filled(naksa: Installation, size: int) -> dict[str, Any]:
    naksa.naksa("setup")
    return naksa.evaluate("from benchmarks.nation import fill", f"fill({size})")


def main(parts: list[str]) -> bool:
    print(f"{platform.machine()}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    # An assessment reads no application.
    wanted = (1,) if parts == ["assessment"] else SIZES if "sizes" in parts else SIZES[1:]
    with ExitStack() as stack, ThreadPoolExecutor() as pool:
        naksas = [stack.enter_context(installation()) for _size in wanted]
        casts = list(pool.map(filled, naksas, wanted))
        webs = [stack.enter_context(naksa.served()) for naksa in naksas]
        runs = {
            "sizes": lambda: sizes(webs, casts),
            "register": lambda: register(webs[-1], casts[-1]),
            "crowd": lambda: crowd.run(naksas[-1], webs[-1], casts[-1]),
            "assessment": lambda: assessment(webs[-1]),
        }
        return False not in [runs[part]() for part in parts]


if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[1:] or list(PARTS)) else "A goal was missed.")
