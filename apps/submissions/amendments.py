"""What an amendment inherits from the file that it amends, and when it has no ground left."""

from django.utils.translation import gettext as _

from apps.core.document import Document
from apps.rud.inspection.checklist import items_for
from apps.rud.inspection.items import Item
from apps.submissions import clock, papers
from apps.submissions.construction import Construction
from apps.submissions.models import Application, Inspection, Revision, Stage, State

_ABOVE_THE_PLINTH = {
    *("storey_heights_m", "stair_cover_height_m", "top_storey", "staircase"),
    *("cantilevers_m", "wings"),
}
_FRAME = {*_ABOVE_THE_PLINTH, "bays_x_m", "bays_y_m", "future_storeys", "occupancy"}


def obstacles(amended: Application | None) -> list[str]:
    if amended is None:
        return []
    if amended.state != State.APPROVED:
        text = _("%(reference)s is no longer approved, so it cannot be amended.")
    elif amended.stage == Stage.COMPLETED:
        text = _("This house is complete. To alter it, start a new application.")
    elif amended.build_by and amended.build_by < clock.today():
        text = _("The time to build under %(reference)s is over. Ask the office to extend it.")
    else:
        return []
    return [text % {"reference": amended.reference}]


def _differ(before: Document, after: Document, keys: set[str]) -> bool:
    return any(getattr(before.building, key) != getattr(after.building, key) for key in keys)


def is_reframed(before: Document, after: Document) -> bool:
    return _differ(before, after, _FRAME) or before.structure != after.structure


def _agree(checked: list[Item], approved: list[Item]) -> bool:
    """Bars that were not known at the inspection, and are now, are no change to the house."""
    before, after = (
        {(item.key, each.key): each.approved for item in items for each in item.measures}
        for items in (checked, approved)
    )
    same_items = {item.key for item in checked} == {item.key for item in approved}
    return same_items and all(before[key] == after[key] for key in before.keys() & after.keys())


def _is_redesigned(before: Revision, after: Revision) -> bool:
    files = [{file.sha256 for file in revision.design_files} for revision in (before, after)]
    return files[0] != files[1] or is_reframed(before.building_document, after.building_document)


def passes_that_hold(amendment: Application) -> list[Inspection]:
    """A passed inspection still holds only if all that it stood for is approved unchanged."""
    amended, after, held = amendment.amends, amendment.revision, list[Inspection]()
    if not (amended and amended.revision and after and amended.plot_key == amendment.plot_key):
        return held
    before, report = amended.revision, papers.shown_report(amendment)
    construction = Construction(amended)
    for visit in after.visits:
        earlier = construction.passed(visit)
        if earlier is None or visit == "completion":
            break
        checked = [entry.item for entry in earlier.checklist.entries]
        approved = items_for(
            visit, after.visits, report.document.building, report.assessment.to_build
        )
        reshaped = _differ(before.building_document, report.document, _ABOVE_THE_PLINTH)
        if (
            not _agree(checked, approved)
            or (visit == "superstructure" and reshaped)
            or (before.rests_on_a_designer and _is_redesigned(before, after))
        ):
            break
        held.append(earlier)
    return held
