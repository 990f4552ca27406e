from celery import shared_task

from apps.accounts import audit, limits


@shared_task
def tidy() -> None:
    # A process that dies just after a commit leaves its entries signed but not chained.
    audit.extend_chain()
    limits.forget_old_counts()
