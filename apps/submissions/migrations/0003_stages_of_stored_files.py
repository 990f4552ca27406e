"""Give files that were stored without a stage the stage and the days that their records show."""

from datetime import timedelta
from itertools import pairwise
from typing import Any
from zoneinfo import ZoneInfo

from django.db import migrations

NEPAL = ZoneInfo("Asia/Kathmandu")
STAGES = {"draft": ("drafting", None), "submitted": ("check", 7), "returned": ("corrections", 15)}


def fill(apps: Any, schema_editor: Any) -> None:
    revisions = apps.get_model("submissions", "Revision").objects
    for file in apps.get_model("submissions", "Application").objects.iterator():
        rounds = revisions.filter(application=file).order_by("number")
        pairs = rounds.values_list("created_at", "decision__decided_at")
        moments = [moment for pair in pairs for moment in pair if moment]
        days = [moment.astimezone(NEPAL).date() for moment in moments]
        # Submissions and decisions take turns, and so do the office's days and the applicant's.
        spans = [max((end - start).days, 0) for start, end in pairwise(days)]
        file.office_days, file.applicant_days = sum(spans[::2]), sum(spans[1::2])
        file.stage, allowed = STAGES.get(file.state, ("closed", None))
        file.stage_since = file.state_since
        file.submitted_at = moments[0] if moments else None
        file.decided_at = moments[-1] if file.stage == "closed" else None
        file.due_on = days[-1] + timedelta(allowed) if allowed else None
        file.save()


class Migration(migrations.Migration):
    dependencies = [("submissions", "0002_permit_process")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
