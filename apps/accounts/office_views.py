"""The administrator's pages for offices and their officials."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from apps.accounts import letters, services
from apps.accounts.access import SignedInRequest, signed_in
from apps.accounts.forms import EngineerForm, NewOfficeForm, OfficeForm, PersonForm
from apps.accounts.models import OFFICE_ROLES, Office, Role, User
from apps.ui.forms import posted
from apps.ui.links import public_link

_FORMS: dict[str, type[PersonForm]] = {Role.ENGINEER: EngineerForm, Role.OFFICER: PersonForm}


@signed_in(Role.ADMINISTRATOR)
def offices(request: SignedInRequest) -> HttpResponse:
    form = NewOfficeForm(posted(request))
    if form.is_valid():
        unit = form.cleaned_data["local_unit"]
        office = Office(local_unit=unit, name=unit.name, name_ne=unit.name_ne)
        services.save_office(request.user, office)
        messages.success(request, _("The office is open. Add an engineer to review its files."))
        return redirect("office", office.pk)
    working = Q(engineers__is_active=True, engineers__role=Role.ENGINEER)
    listed = (
        Office.objects.filter(is_open=True)
        .select_related("local_unit")
        .annotate(engineer_count=Count("engineers", filter=working))
        .order_by("name")
    )
    return render(request, "accounts/offices.html", {"form": form, "offices": listed})


@signed_in(Role.ADMINISTRATOR)
def office(request: SignedInRequest, pk: int) -> HttpResponse:
    shown = get_object_or_404(Office, pk=pk)
    form = OfficeForm(posted(request), instance=Office.objects.get(pk=pk))
    if form.is_valid():
        services.save_office(request.user, form.save(commit=False))
        messages.success(request, _("The letterhead is saved."))
        return redirect("office", pk)
    officials = shown.engineers.order_by("name")
    context = {
        "form": form,
        "office": shown,
        "engineers": [official for official in officials if official.is_engineer],
        "officers": [official for official in officials if official.is_officer],
    }
    return render(request, "accounts/office.html", context)


def _give_link(request: SignedInRequest, official: User) -> HttpResponse:
    with transaction.atomic():
        link = public_link(request, services.password_link(request.user, official))
        letters.invitation(official, link)
    return render(request, "accounts/password_link.html", {"engineer": official, "link": link})


@signed_in(Role.ADMINISTRATOR)
def new_engineer(request: SignedInRequest, pk: int, role: Role = Role.ENGINEER) -> HttpResponse:
    employer = get_object_or_404(Office, pk=pk)
    form = _FORMS[role](posted(request))
    if form.is_valid():
        official = services.create_official(request.user, employer, role, **form.cleaned_data)
        return _give_link(request, official)
    context = {"form": form, "office": employer, "role": role}
    return render(request, "accounts/engineer.html", context)


@signed_in(Role.ADMINISTRATOR)
def engineer_account(request: SignedInRequest, pk: int) -> HttpResponse:
    official = get_object_or_404(User, pk=pk, role__in=OFFICE_ROLES)
    action = request.POST.get("action")
    if action == "link":
        return _give_link(request, official)
    if action in ("enable", "disable"):
        services.set_active(request.user, official, active=action == "enable")
        return redirect("office", official.office_id)
    form_class = _FORMS[official.role]
    details = {name: getattr(official, name) for name in form_class.base_fields}
    form = form_class(posted(request), initial=details)
    if form.is_valid():
        services.correct_engineer(request.user, official, **form.cleaned_data)
        return redirect("office", official.office_id)
    context = {"form": form, "office": official.office, "engineer": official, "role": official.role}
    return render(request, "accounts/engineer.html", context)
