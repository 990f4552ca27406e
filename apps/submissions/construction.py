"""How far an approved house has come through its inspections."""

from dataclasses import dataclass
from functools import cached_property

from apps.rud.inspection.items import Visit
from apps.submissions.models import Application, Inspection, Stage
from apps.submissions.models.inspections import concluded_for


@dataclass(frozen=True)
class Construction:
    application: Application

    @cached_property
    def inspections(self) -> list[Inspection]:
        return list(self.application.inspections.select_related("sheet", "engineer"))

    @property
    def visits(self) -> tuple[Visit, ...]:
        revision = self.application.revision
        return revision.visits if revision else ()

    def of_visit(self, visit: Visit) -> list[Inspection]:
        return [inspection for inspection in self.inspections if inspection.visit == visit]

    def passed(self, visit: Visit) -> Inspection | None:
        return next((i for i in self.of_visit(visit) if i.outcome == i.Outcome.PASSED), None)

    @property
    def next_visit(self) -> Visit | None:
        return next((v for v in self.visits if not self.passed(v)), None)

    @property
    def open(self) -> Inspection | None:
        return next((inspection for inspection in self.inspections if not inspection.outcome), None)

    @property
    def last_failed(self) -> Inspection | None:
        """Still to be put right, though it may have been made before an amendment."""
        last = concluded_for(self.application).last()
        return last if last and last.outcome == last.Outcome.FAILED else None

    @property
    def stage(self) -> Stage:
        if self.next_visit is None:
            return Stage.COMPLETED if "completion" in self.visits else Stage.CLOSED
        if self.open:
            return Stage.INSPECTION
        return Stage.MENDING if self.last_failed else Stage.BUILDING
