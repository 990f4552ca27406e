"""Give stored files their wards, verdicts, failed rules, search words and tallies."""

from typing import Any

from django.db import migrations

from apps.submissions import search, spelling, tallies


def fill(apps: Any, schema_editor: Any) -> None:
    files, revisions, word, tally = (
        apps.get_model("submissions", name)
        for name in ("Application", "Revision", "SearchWord", "Tally")
    )
    word.objects.all().delete()
    tally.objects.all().delete()
    for file in files.objects.exclude(revision=None).select_related("revision").iterator(200):
        for revision in revisions.objects.filter(application=file).order_by("number"):
            search.note_revision(file, revision)
        file.save(update_fields=["ward", "verdict", "failed_rules"])
        word.objects.bulk_create(
            word(office_id=file.office_id, application=file, word=each)
            for each in spelling.words_of_file(file.serial, file.revision.particulars)
        )
    demos = files.objects.filter(office__is_demo=True).values_list("office", flat=True)
    tallies.write(tallies.count(files.objects.iterator(), demos), tally)


class Migration(migrations.Migration):
    dependencies = [("submissions", "0004_lookups")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
