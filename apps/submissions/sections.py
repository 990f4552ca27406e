"""The places in an application that a correction can be about."""

from django.utils.translation import gettext as _

from apps.submissions import checklist
from apps.submissions.models import Application, Correction
from apps.submissions.steps import ALL_STEPS

DOCUMENTS = "documents"


def targets(application: Application) -> dict[str, str]:
    """A step's slug, or "documents:" and a kind."""
    assert application.revision is not None
    labels = checklist.kinds(application.terms)
    labels |= {file.kind: file.label for file in application.revision.attachments.all()}
    return {slug: str(step.title) for slug, step in ALL_STEPS.items()} | {
        f"{DOCUMENTS}:{kind}": label for kind, label in labels.items()
    }


def target_of(correction: Correction) -> str:
    return f"{correction.section}:{correction.document}".removesuffix(":")


def label_of(correction: Correction) -> str:
    if correction.section != DOCUMENTS:
        return str(ALL_STEPS[correction.section].title)
    return targets(correction.application).get(target_of(correction), _("Documents"))
