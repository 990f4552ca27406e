import uuid

from django.db import models
from django.utils import timezone


class Message(models.Model):
    """Pending until `ended_at` is set. The body is erased then: it may hold a password link."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    to = models.TextField()
    subject = models.TextField()
    body = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)
    attempts = models.PositiveIntegerField(default=0)
    retry_at = models.DateTimeField(default=timezone.now)
    # Empty once the message is sent. On an ended row, it says why Naksa gave up.
    last_error = models.TextField(blank=True)
    ended_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["created_at"]
        indexes = [
            models.Index(
                fields=["retry_at"], condition=models.Q(ended_at=None), name="pending_mail"
            )
        ]

    def __str__(self) -> str:
        return self.subject
