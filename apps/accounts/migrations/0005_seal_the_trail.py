from typing import Any

from django.db import migrations

from apps.accounts import seals


def seal_the_trail(apps: Any, schema_editor: Any) -> None:
    """Enter the sheets already issued, then chain all entries as they stand."""
    entry_model = apps.get_model("accounts", "AuditEntry")
    issued = apps.get_model("sheets", "Sheet").objects.exclude(token="").order_by("created_at")
    for sheet in issued.iterator(chunk_size=100):
        facts = {"record": seals.sheet_digest(sheet), "standing": sheet.standing}
        if sheet.sha256:
            facts["pdf"] = sheet.sha256
        entry_model.objects.create(action="sheet_found", subject=f"sheet:{sheet.pk}", detail=facts)
    if entry_model.objects.exists():
        seals.seal_in_order(
            entry_model.objects.order_by("pk").iterator(),
            apps.get_model("accounts", "AuditSeal"),
            apps.get_model("accounts", "AuditHead"),
        )


class Migration(migrations.Migration):
    dependencies = [("accounts", "0004_security"), ("sheets", "0001_initial")]
    operations = [migrations.RunPython(seal_the_trail, migrations.RunPython.noop)]
