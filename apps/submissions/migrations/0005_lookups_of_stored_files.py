"""Give stored files their wards, verdicts, failed rules, search words and tallies."""

from typing import Any

from django.db import migrations

from apps.submissions import search, tallies


def fill(apps: Any, schema_editor: Any) -> None:
    files, revisions, word, tally = (
        apps.get_model("submissions", name)
        for name in ("Application", "Revision", "SearchWord", "Tally")
    )
    tally.objects.all().delete()
    for file in files.objects.exclude(revision=None).select_related("revision").iterator(200):
        for revision in revisions.objects.filter(application=file).order_by("number"):
            search.note_revision(file, revision)
        file.save(update_fields=["ward", "verdict", "failed_rules"])
        search.index(file, file.revision, word)
    demos = files.objects.filter(office__is_demo=True).values_list("office", flat=True)
    tallies.write(tallies.count(files.objects.iterator(), demos), tally)


class Migration(migrations.Migration):
    dependencies = [("submissions", "0004_lookups")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
