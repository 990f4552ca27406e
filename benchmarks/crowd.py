"""Fifty people at work at once, none of whom pauses."""

import re
import statistics
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from queue import Queue
from typing import Any

from harness import CASES
from installation import Installation, Visitor, Web

ROUNDS, VISITORS = 3, 10
HOUSE = (CASES / "kathmandu-three-storey.json").read_bytes()


def apply(person: Visitor, answers: dict[str, Any], submitted: "Queue[str]") -> None:
    key = uuid.uuid4()
    person.post("/applications/new/", key=key)
    for step in ("owner", "site", "layout", "declarations"):
        person.post(f"/applications/{key}/form/{step}/", **answers)
    fingerprint = re.findall(
        r'"fingerprint" value="(\w+)"', person.get(f"/applications/{key}/submit/")
    )
    person.post(f"/applications/{key}/submit/", fingerprint=fingerprint, confirm="on")
    submitted.put(str(key))
    person.get(f"/applications/{key}/")


def decide(person: Visitor, kind: str, submitted: "Queue[str]") -> None:
    for path in ("/queue/", "/queue/?q=shrestha", "/dashboard/"):
        person.get(path)
    review = f"/queue/{submitted.get(timeout=120)}/"
    advice = re.findall(r'name="acknowledged" value="(\w+)"', person.get(review))
    person.post(review, revision=1, kind=kind, comments="Made up", acknowledged=advice)


def oversee(person: Visitor, paths: list[str]) -> None:
    for path in paths:
        person.get(path)


def browse(person: Visitor) -> None:
    oversee(person, ["/", "/check/"])
    person.assess(HOUSE)


def run(naksa: Installation, web: Web, cast: dict[str, Any]) -> bool:
    answers = naksa.evaluate("from tests.houses import ANSWERS", "ANSWERS")
    submitted: Queue[str] = Queue()
    register = f"/register.csv?year={cast['year']}&ward=1"
    parts = [
        *((session, apply, answers, submitted) for session in cast["applicants"]),
        *(
            (session, decide, ("approve", "return", "reject")[number % 3], submitted)
            for number, session in enumerate(cast["engineers"])
        ),
        (cast["officer"], oversee, ["/queue/", "/dashboard/", register]),
        (cast["administrator"], oversee, ["/dashboard/", "/dashboard/offices/"]),
        *[("", browse)] * VISITORS,
    ]
    seconds: list[float] = []

    def play(session: str, work: Any, *arguments: Any) -> None:
        person = Visitor(web, session)
        for _round in range(ROUNDS):
            work(person, *arguments)
        seconds.extend(person.seconds)

    start = time.perf_counter()
    with (
        naksa.running("manage", "serve", "--only", "worker"),
        ThreadPoolExecutor(len(parts)) as pool,
    ):
        plays = [pool.submit(play, *part) for part in parts]
        errors = [error for each in plays if (error := each.exception())]
        took = time.perf_counter() - start
    wrong = naksa.evaluate("from apps.submissions import tallies", "tallies.rebuild()")
    print(f"\n{len(parts)} users, {len(seconds)} requests in {took:.0f} s, errors: {errors or 0}")
    median, slowest = statistics.median(seconds), max(seconds)
    print(f"Median {median:.2f} s, slowest {slowest:.2f} s. Totals unlike a recount: {wrong}")
    return not (errors or wrong)
