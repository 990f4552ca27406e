from typing import Any

from axes.utils import reset as lift_pause
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from apps.accounts import second_factor
from apps.accounts.models import User
from apps.registry.setup import ensure_ready


class Command(BaseCommand):
    help = _("Let a locked-out account in: remove its second factor and lift any pause.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")

    def handle(self, *args: Any, **options: Any) -> None:
        ensure_ready()
        user = User.objects.filter(email__iexact=options["email"], is_active=True).first()
        if user is None:
            raise CommandError(_("No enabled account has the address %(email)s.") % options)
        if user.has_second_factor:
            second_factor.remove(None, user)
        lift_pause(username=user.email)
        self.stdout.write(
            _(
                "%(email)s can sign in with the password alone. "
                "If that is lost too, run: naksa changepassword %(email)s"
            )
            % {"email": user.email}
        )
