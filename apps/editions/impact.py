"""What publishing a table would mean for applications. It names no owner."""

from dataclasses import dataclass, field
from typing import NamedTuple

from apps.assessments.comparing import Effect, SitePair, effect_of
from apps.registry.editions import Table
from apps.submissions.models import Application, State
from apps.submissions.steps import Draft

MOST_ASSESSED = 300


class Affected(NamedTuple):
    application: Application
    ward: int | None
    effect: Effect


@dataclass
class Impact:
    drafts: list[Affected] = field(default_factory=list)
    frozen: list[Affected] = field(default_factory=list)
    unfinished_drafts: int = 0
    not_assessed: int = 0


def impact_of(table: Table, changed_codes: set[str]) -> Impact:
    impact = Impact()
    there = Application.objects.filter(local_unit__in=changed_codes).select_related("local_unit")
    drafts = there.filter(state__in=(State.DRAFT, State.RETURNED)).order_by("-created_at")
    frozen = there.filter(state__in=(State.SUBMITTED, State.APPROVED)).order_by("-state_since")
    impact.not_assessed = sum(max(group.count() - MOST_ASSESSED, 0) for group in (drafts, frozen))
    for application in drafts[:MOST_ASSESSED]:
        report = Draft(application.answers).report_if_ready()
        if report is None:
            impact.unfinished_drafts += 1
            continue
        site = report.assessment.site
        effect = effect_of(
            report.document, SitePair.of(site), SitePair.at(table[site.code], site.ward)
        )
        if effect.members_differ:
            impact.drafts.append(Affected(application, site.ward, effect))
    for application in frozen.select_related("revision")[:MOST_ASSESSED]:
        assert application.revision is not None
        report = application.revision.english_report
        site = report.assessment.site
        old, new = SitePair.of(site), SitePair.at(table[site.code], site.ward)
        # Neither site type is the lower for every member, so any change of type is listed.
        if new.z > old.z or new.site_type != old.site_type:
            impact.frozen.append(
                Affected(application, site.ward, effect_of(report.document, old, new))
            )
    return impact
