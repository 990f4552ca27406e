"""Our frame, built in OpenSees from its sizes alone: none of our stiffnesses are used."""

import math
from collections.abc import Sequence

import openseespy.opensees as ops

from apps.analysis.frame import Frame
from apps.analysis.model import Masses

G = 9.81


class OpenSeesFrame:
    def __init__(
        self, frame: Frame, masses: Masses, cracked: Sequence[float] = (0.35, 0.70)
    ) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 1, 0, 0)
        ops.geomTransf("Linear", 2, 0, 0, 1)
        self.modulus, self.members = 5e6 * math.sqrt(frame.concrete_mpa), 0
        self.centres: list[int] = []
        self.columns: list[list[tuple[int, int]]] = []
        places, plan = frame.places.T.tolist(), frame.plan
        for point, (x, y) in enumerate(places, 1):
            ops.node(point, x, y, 0)
            ops.fix(point, 1, 1, 1, 1, 1, 1)
        for level, z in enumerate(frame.heights.tolist()):
            first, columns = 1000 * (level + 1) + 1, []
            for point, (along_x, along_y) in enumerate(frame.columns[:, level].T.tolist()):
                if along_x:
                    ops.node(first + point, *places[point], z)
                    columns.append((first + point - 1000, first + point))
                    self._member(*columns[-1], along_y, along_x, cracked[1], 1)
            sections = frame.beams[:, level].T.tolist()
            for i, j, (width, depth) in zip(
                plan.starts.tolist(), plan.ends.tolist(), sections, strict=True
            ):
                if width:
                    self._member(first + i, first + j, width, depth, cracked[0], 2)
            centre, mass = first - 1, float(masses.weights[level]) / G
            ops.node(centre, *masses.centres[level].tolist(), z)
            ops.fix(centre, 0, 0, 1, 1, 1, 0)
            ops.mass(centre, mass, mass, 0, 0, 0, mass * float(masses.radii[level]) ** 2)
            ops.rigidDiaphragm(3, centre, *(top for _bottom, top in columns))
            self.centres.append(centre)
            self.columns.append(columns)

    def _member(
        self, i: int, j: int, width: float, depth: float, cracked: float, axes: int
    ) -> None:
        a, c = max(width, depth), min(width, depth)
        torsion = a * c**3 * (1 / 3 - 0.21 * c / a * (1 - c**4 / (12 * a**4)))
        area, shear_area = width * depth, 0.4 * 2.4 * width * depth
        inertias = (cracked * area * side**2 / 12 for side in (depth, width))
        section = self.modulus, self.modulus / 2.4, area, torsion, *inertias, shear_area, shear_area
        self.members += 1
        ops.element("ElasticTimoshenkoBeam", self.members, i, j, *section, axes)

    def prepare(self, system: str, numberer: str) -> None:
        """One factorisation serves every static case."""
        ops.constraints("Transformation")
        ops.numberer(numberer)
        ops.system(system)
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        ops.timeSeries("Constant", 1)

    def periods(self, count: int = 3) -> list[float]:
        return [2 * math.pi / math.sqrt(value) for value in ops.eigen(count)]

    def push(
        self, axis: int, forces: Sequence[float], torques: Sequence[float]
    ) -> tuple[list[float], list[float]]:
        """In millimetres: the centres' displacements, and each storey's greatest drift."""
        ops.pattern("Plain", 1, 1)
        for centre, force, torque in zip(self.centres, forces, torques, strict=True):
            ops.load(centre, force * (1 - axis), force * axis, 0, 0, 0, torque)
        if ops.analyze(1):
            raise ArithmeticError("OpenSees could not solve the frame")
        ops.remove("loadPattern", 1)

        def moved(node: int) -> float:
            return 1000 * ops.nodeDisp(node, axis + 1)

        drifts = [max(abs(moved(b) - moved(a)) for a, b in storey) for storey in self.columns]
        return [moved(centre) for centre in self.centres], drifts
