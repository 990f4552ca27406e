"""Our frame analysis beside OpenSeesPy, and the cost of the largest frame.

Run from the checkout, after `pip install '.[benchmark]'`: .venv/bin/python benchmarks/analysis.py
"""

import json
import resource
from functools import partial
from typing import Any

import numpy as np
from harness import CASES, best_of, throwaway_naksa

ROUNDS = 15
FRAMES = {
    "kathmandu-three-storey": 10,
    "frames/three-storey-square": 10,
    "frames/three-storey-stair-cover": 10,
    "frames/eight-storey-school": 40,
}
# OpenSees is timed with whichever of these suits the frame best.
SOLVERS = [("BandSPD", "RCM"), ("ProfileSPD", "RCM"), ("BandGeneral", "RCM"), ("UmfPack", "Plain")]


def case(name: str) -> dict[str, Any]:
    return json.loads((CASES / f"{name}.json").read_text())


def compare(name: str, goal: int) -> None:
    """Both build the frame, find three periods, and solve x and y with ± the eccentricity."""
    from opensees_frame import OpenSeesFrame

    from apps.analysis.engine import analyse, frame_of
    from apps.analysis.model import Masses, Model
    from apps.analysis.weights import Weights
    from apps.assessments.service import assess
    from apps.core.reading import build_document

    document = build_document(case(name))
    assessment = assess(document)
    found, site, frame = assessment.analysis, assessment.site, frame_of(document, assessment)
    given = document.structure and document.structure.level_weights_kn
    masses = Masses.spread(frame, given) if given else Weights(frame).masses()
    loads = np.zeros((2, 2, len(found.levels), 3))
    for axis, each in enumerate((found.x, found.y)):
        offsets = found.basis.eccentricity * np.diff(frame.bounds[:, 1 - axis :: 2]).ravel()
        loads[axis, :, :, axis] = each.level_forces_kn
        loads[axis, :, :, 2] = np.outer([1, -1], offsets * each.level_forces_kn)

    def ours() -> tuple[Any, ...]:
        model = Model(frame_of(document, assessment), masses)
        drifts = model.drifts(loads)
        moved = [model.at_centres(drifts[axis].cumsum(axis=1), axis) for axis in (0, 1)]
        worst = [np.abs(model.at_edges(drifts[axis], axis)).max(axis=2) for axis in (0, 1)]
        return model.modes.periods[:3], moved, worst

    def theirs(solver: tuple[str, str]) -> tuple[Any, ...]:
        model = OpenSeesFrame(frame, masses)
        model.prepare(*solver)
        runs = [
            [model.push(axis, run[:, axis].tolist(), run[:, 2].tolist()) for run in loads[axis]]
            for axis in (0, 1)
        ]
        moved, worst = np.moveaxis(np.array(runs) / 1000, 2, 0)
        return model.periods(), moved, worst

    trials = best_of(1, *(partial(theirs, solver) for solver in SOLVERS))
    solver = SOLVERS[trials.index(min(trials))]
    apart = max(
        np.abs(np.divide(a, b) - 1).max() for a, b in zip(ours(), theirs(solver), strict=True)
    )
    whole = partial(analyse, document, site.zoning_factor, site.site_type, assessment)
    opensees, same, everything = best_of(ROUNDS, partial(theirs, solver), ours, whole)
    print(f"{name} (goal: {goal} times as fast); results differ by {apart:.0e} at most")
    print(f"  OpenSees, {solver[0]}: {1000 * opensees:.1f} ms")
    for label, seconds in (("the same work", same), ("our whole analysis", everything)):
        print(f"  {label}: {1000 * seconds:.2f} ms, {opensees / seconds:.0f} times as fast")


def largest() -> None:
    from apps.analysis.limits import MOST_STOREYS
    from apps.assessments.service import assess
    from apps.core.reading import build_document

    for bays, storeys in ((12, MOST_STOREYS), (25, 40)):
        data = case("frames/eight-storey-school")
        data["building"] |= {"bays_x_m": [4] * bays, "bays_y_m": [4] * bays}
        data["building"] |= {"storey_heights_m": [3] * storeys, "stair_cover_height_m": 2.4}
        data["structure"] |= {"edition": "2025", "level_weights_kn": None}
        work = partial(assess, build_document(data))
        (seconds,), state = best_of(1, work), work().no_analysis or "analysed"
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{bays} × {bays} bays, {storeys} storeys: {state}, {1000 * seconds:.0f} ms")
        print(f"  peak memory of the whole process: {peak:.0f} MB (goal: under 500)")


if __name__ == "__main__":
    with throwaway_naksa():
        # First, so that the peak memory is not OpenSees's.
        largest()
        for frame_name, times in FRAMES.items():
            compare(frame_name, times)
