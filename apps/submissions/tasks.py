from celery import shared_task

from apps.submissions import workflow


@shared_task
def close_lapsed_notices() -> None:
    workflow.close_lapsed_notices()
