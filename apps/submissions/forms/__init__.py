from apps.submissions.forms.deciding import DecisionForm, RevocationForm
from apps.submissions.forms.drafting import DesignerForm, OwnerForm, SubmitForm

__all__ = ["DecisionForm", "DesignerForm", "OwnerForm", "RevocationForm", "SubmitForm"]
