import os
import socket
import sys
from argparse import ArgumentTypeError
from http.client import HTTPConnection, HTTPException
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connections
from django.utils.translation import gettext as _

from apps.accounts.models import Role, User
from apps.operations import demo, health, libraries, running
from apps.operations.supervisor import Supervisor
from apps.registry.setup import ensure_ready
from config.paths import CODE_DIR

_MOST_PROCESSES = 64


def _count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= _MOST_PROCESSES):
        raise ArgumentTypeError(_("give a number from 1 to %(most)d") % {"most": _MOST_PROCESSES})
    return int(text)


def _commands(options: dict[str, Any]) -> dict[str, list[str]]:
    celery = "celery --quiet --app config"
    worker = (
        f"{celery} worker --without-mingle --without-gossip --without-heartbeat --loglevel warning"
    )
    lines = {}
    if options["only"] != "worker":
        lines["web server"] = (
            f"gunicorn config.wsgi --bind {_url_host(options['host'])}:{options['port']} --preload "
            f"--workers {options['web_workers']} --threads 4 --graceful-timeout 3 "
            "--no-control-socket --log-level warning"
        )
    if options["only"] != "web":
        lines["sheet worker"] = f"{worker} --queues sheets --concurrency {options['sheet_workers']}"
        lines["worker"] = f"{worker} --exclude-queues sheets --concurrency 2"
        lines["scheduler"] = f"{celery} beat --loglevel warning"
    return {name: [sys.executable, "-m", *line.split()] for name, line in lines.items()}


def _check_port(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        message = _("Cannot listen on %(host)s, port %(port)d (%(error)s). Try another --port.")
        raise CommandError(message % {"host": host, "port": port, "error": error}) from error


def _answers(host: str, port: int) -> bool:
    connection = HTTPConnection(host, port, timeout=2)
    try:
        connection.request("GET", "/healthz", headers={"Host": "localhost"})
        return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()


def _url_host(host: str) -> str:
    return f"[{host}]" if ":" in host else host


class Command(BaseCommand):
    help = _("Run the web server, the Celery workers and their scheduler until Ctrl-C.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--demo", action="store_true", help=_("add a demo office and accounts"))
        parser.add_argument(
            "--no-samples", action="store_true", help=_("leave the demo's applications out")
        )
        parser.add_argument(
            "--only", choices=("web", "worker"), help=_("run one part, where others run the rest")
        )
        parser.add_argument(
            "--web-workers", type=_count, default=2, help=_("web processes, of four threads each")
        )
        parser.add_argument(
            "--sheet-workers", type=_count, default=2, help=_("processes that make PDFs")
        )

    def handle(self, *args: Any, **options: Any) -> None:
        with running.data_folder(alone=False):
            self._serve(options)

    def _serve(self, options: dict[str, Any]) -> None:
        host, port, has_web = options["host"], options["port"], options["only"] != "worker"
        if options["only"] != "web" and (missing := libraries.missing_packages()):
            message = _(
                "PDFs need system libraries that are missing. On Debian or Ubuntu: "
                "sudo apt-get install %(packages)s"
            )
            raise CommandError(message % {"packages": " ".join(missing)})
        if has_web:
            _check_port(host, port)
        ensure_ready(migrate_any_database=True)
        # What it entered in the trail under another key would be a fault for good.
        if fault := health.key_fault():
            raise CommandError(fault)
        local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        url = f"http://{_url_host(local)}:{port}/"
        banner = [
            "",
            _("Naksa is running at %(url)s") % {"url": url}
            if has_web
            else _("Naksa's workers are running."),
            _("Its data is in %(folder)s") % {"folder": settings.DATA_DIR},
            *(self._accounts(with_demo=options["demo"]) if has_web else ()),
            "",
            _("Press Ctrl-C to stop."),
        ]
        if has_web and options["demo"] and not options["no_samples"]:
            demo.fill_demo(settings.PUBLIC_URL or url)
        connections.close_all()
        allowed = [*settings.ALLOWED_HOSTS, _url_host(local)]
        env = {
            **os.environ,
            "NAKSA_DATA_DIR": str(settings.DATA_DIR),
            "NAKSA_ALLOWED_HOSTS": ",".join(allowed),
            # Celery's warning about root is noise in a container; docs/operating.md has the advice.
            "PYTHONWARNINGS": "ignore:::celery.platforms",
            # This command has run Django's checks, which load every page's code.
            "CELERY_SKIP_CHECKS": "1",
        }

        def announce() -> None:
            self.stdout.write("\n".join(banner))
            self.stdout.flush()

        supervisor = Supervisor(_commands(options), CODE_DIR, env)
        if not supervisor.run(lambda: not has_web or _answers(local, port), announce):
            raise CommandError(_("Naksa could not start. The reason is printed above."))

    def _accounts(self, *, with_demo: bool) -> list[str]:
        if with_demo:
            rows = [
                f"  {user.get_role_display():<29} {user.email:<27} {password}"
                for user, password in demo.open_demo()
            ]
            heading = _("Demo sign-ins, new at each start. The demo office serves Kathmandu.")
            return ["", heading, *rows]
        demo.close_demo()
        if User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exists():
            return []
        return ["", _("There is no administrator yet. Make one with: naksa createadmin EMAIL")]
