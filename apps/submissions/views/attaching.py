"""An application's documents, and the download of any uploaded file."""

from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.access import SignedInRequest, signed_in
from apps.submissions import checklist, sections, workflow
from apps.submissions.forms.attaching import DocumentForm
from apps.submissions.models import Attachment
from apps.submissions.views.common import attempt, file_page, owned, succeeds, visible
from apps.submissions.views.correcting import replies_for, save_replies


@signed_in()
@require_safe
def documents(request: SignedInRequest, pk: UUID) -> HttpResponse:
    application = visible(request, pk)
    slots, replaced = checklist.shown_to(application, request.user)
    asked = application.corrections.open().filter(section=sections.DOCUMENTS)
    return file_page(
        request,
        application,
        "documents",
        may_edit=application.is_editable and application.applicant_id == request.user.pk,
        slots=[(slot, [each for each in asked if each.document == slot.kind]) for slot in slots],
        replaced=replaced,
    )


@signed_in()
def document_kind(request: SignedInRequest, pk: UUID, kind: str) -> HttpResponse:
    application = owned(request, pk)
    slot = checklist.draft_slot(application, kind)
    if slot is None:
        raise Http404
    if request.method != "POST" and not application.is_editable:
        return redirect("documents", pk)
    replies = replies_for(request, application, section=sections.DOCUMENTS, document=kind)
    form = DocumentForm(slot.files, corrected=bool(replies.corrections))
    if request.method == "POST":
        answered = save_replies(request, application, replies)
        if answered and replies.corrections and not request.FILES:
            return redirect("documents", pk)
        form = DocumentForm(slot.files, request.POST, request.FILES)
        if succeeds(
            form,
            lambda data: workflow.attach(
                application, request.user, kind, data["file"], data["replaces"]
            ),
        ):
            name = form.cleaned_data["file"].name
            messages.success(request, _("%(name)s is added.") % {"name": name})
            if answered:
                return redirect("documents", pk)
            form = DocumentForm(slot.files)
    return file_page(request, application, "document_kind", slot=slot, form=form, replies=replies)


@signed_in()
@require_POST
def remove(request: SignedInRequest, pk: UUID, attachment_id: UUID) -> HttpResponse:
    document = get_object_or_404(owned(request, pk).attachments.documents(), pk=attachment_id)
    attempt(request, lambda: workflow.set_aside(document, request.user))
    return redirect("documents", pk)


def send(file: Attachment, *, small: bool = False) -> FileResponse:
    """Photos open in the browser. A PDF can run scripts, so it is only ever saved."""
    if small and file.thumbnail:
        return FileResponse(file.thumbnail.open("rb"), content_type="image/jpeg")
    return FileResponse(
        file.file.open("rb"),
        content_type=file.content_type,
        filename=file.name,
        as_attachment=not file.thumbnail,
    )


@signed_in()
@require_safe
def attachment(request: SignedInRequest, pk: UUID, attachment_id: UUID) -> FileResponse:
    shown = visible(request, pk).attachments.shown_to(request.user)
    return send(get_object_or_404(shown, pk=attachment_id), small="small" in request.GET)
