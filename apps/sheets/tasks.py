from celery import shared_task
from celery.signals import worker_process_shutdown

from apps.mail.jobs import queue_length
from apps.sheets import pdf, services

# A recycled worker process ends without running atexit.
worker_process_shutdown.connect(pdf.release_fonts)


@shared_task
def make_sheet(sheet_id: str) -> None:
    services.make_sheet(sheet_id)


@shared_task
def sweep() -> None:
    services.sweep(queue_length("sheets"))
