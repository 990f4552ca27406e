from celery import shared_task

from apps.mail import outbox


@shared_task
def deliver(message_id: str) -> None:
    outbox.deliver(message_id)


@shared_task
def sweep() -> None:
    for message_id in outbox.jobs.to_sweep():
        outbox.jobs.enqueue(message_id)
