"""An office's own settings."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.models import Office, Role
from apps.submissions import workflow
from apps.submissions.forms.procedure import TermsForm
from apps.submissions.models import Procedure
from apps.submissions.views.common import succeeds
from apps.submissions.workflow.procedures import may_set_terms
from apps.ui.forms import posted


@signed_in(Role.ADMINISTRATOR, Role.OFFICER)
def procedure(request: SignedInRequest, pk: int) -> HttpResponse:
    office = get_object_or_404(Office, pk=pk)
    if not may_set_terms(request.user, office):
        raise Http404
    form = TermsForm(Procedure.terms_of(office), posted(request))
    if succeeds(form, lambda data: workflow.set_terms(office, request.user, form.terms())):
        messages.success(request, _("Saved. Applications submitted from now on follow this."))
        return redirect("procedure", pk)
    return render(request, "submissions/procedure.html", {"form": form, "office": office})
