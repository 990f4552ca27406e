"""The application form's own steps. The house's are in assessments."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.assessments.forms.base import Part, PartForm
from apps.assessments.forms.place import PlaceForm
from apps.core.document import Site
from apps.core.labels import SIDES
from apps.sheets.particulars import Designer, Particulars
from apps.ui.fields import AreaField, LineField, PhoneField, WholeNumberField


class OwnerForm(PlaceForm):
    owner_name = LineField(
        label=_("Owner's full name"),
        help_text=_("As on the land ownership certificate (lalpurja), in Nepali or English."),
        max_length=120,
        error_messages={"required": _("Enter the owner's name.")},
    )
    owner_phone = PhoneField(
        label=_("Phone number"),
        required=True,
        error_messages={"required": _("Enter a number that the office can call.")},
    )
    citizenship_number = LineField(
        label=_("Citizenship number (optional)"), max_length=40, required=False
    )
    on_behalf = forms.BooleanField(label=_("I am applying for the owner"), required=False)
    ward = WholeNumberField(
        label=_("Ward number"), required=True, error_messages={"required": _("Enter the ward.")}
    )
    street = LineField(label=_("Tole or street (optional)"), max_length=120, required=False)
    plot_number = LineField(
        label=_("Plot (kitta) number"),
        max_length=60,
        error_messages={"required": _("Enter the plot number.")},
    )
    map_sheet = LineField(label=_("Map sheet number (optional)"), max_length=40, required=False)
    area_sq_ft = AreaField(
        label=_("Plot area"),
        help_text=_("For example 4 aana 2 paisa, 0-4-2-0, 10 dhur, 1400 sq ft or 130 m²."),
        required=True,
        error_messages={"required": _("Enter the plot's area.")},
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for side, name in SIDES.items():
            self.fields[f"neighbour_{side}"] = LineField(label=name, max_length=80, required=False)
        self.group([field.name for field in self.neighbours()], gettext("Neighbour"))
        self.order_fields(["owner_name", "owner_phone", "citizenship_number"])

    def neighbours(self) -> list[forms.BoundField]:
        return [self[f"neighbour_{side}"] for side in SIDES]

    def particulars(self) -> Particulars:
        data = self.cleaned_data
        neighbours = {side: name for side in SIDES if (name := data[f"neighbour_{side}"])}
        own = {name: data[name] for name in Particulars.model_fields if name in data}
        return Particulars.model_validate({**own, "neighbours": neighbours})


class DesignerForm(PartForm):
    section, model, rest = "site", Site, {"local_unit": "-", "hazards": []}

    designer_name = LineField(label=_("Designer's full name"), max_length=120, required=False)
    designer_council_number = LineField(
        label=_("Nepal Engineering Council number"), max_length=40, required=False
    )

    def build(self, data: dict[str, Any]) -> Part:
        if data["designer_name"] or data["designer_council_number"]:
            names = ["designer_name", "designer_council_number"]
            self.require(names, data, gettext("Give both the name and the number, or neither."))
        return {}

    def designer(self) -> Designer | None:
        name, number = (self.cleaned_data[f"designer_{key}"] for key in Designer.model_fields)
        return Designer(name=name, council_number=number) if name else None


class SubmitForm(forms.Form):
    fingerprint = forms.CharField(widget=forms.HiddenInput)
    confirm = forms.BooleanField(
        label=_("These answers are true, and I am the owner or have the owner's consent"),
        error_messages={"required": _("Tick this to submit.")},
    )
