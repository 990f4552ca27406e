"""Files in an S3-compatible store. They get no grant and no address: only Naksa reads them."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error  # type: ignore[import-untyped]
from botocore.config import Config  # type: ignore[import-untyped]
from botocore.exceptions import BotoCoreError, ClientError  # type: ignore[import-untyped]
from django.core.files import File
from storages.backends.s3 import S3Storage

from apps.sheets.storage import StoreError


@contextmanager
def _as_a_disk_fails() -> Iterator[None]:
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        raise StoreError(errno.EIO, str(error)) from error


class BucketStorage(S3Storage):  # type: ignore[misc]
    client_config = Config(
        connect_timeout=3,
        read_timeout=15,
        retries={"total_max_attempts": 2},
        s3={"addressing_style": "path"},
        # Many compatible stores refuse the checksums that boto otherwise adds.
        request_checksum_calculation="when_required",
        response_checksum_validation="when_required",
    )

    @_as_a_disk_fails()
    def _open(self, name: str, mode: str = "rb") -> "File[Any]":
        # Fetched now, so that a failure comes before a response has begun.
        return File(super()._open(name, mode).file, name)

    @_as_a_disk_fails()
    def _save(self, name: str, content: Any) -> str:
        return str(super()._save(name, content))

    @_as_a_disk_fails()
    def delete(self, name: str) -> None:
        super().delete(name)

    @_as_a_disk_fails()
    def exists(self, name: str) -> bool:
        return bool(super().exists(name))

    @_as_a_disk_fails()
    def reach(self) -> None:
        self.connection.meta.client.head_bucket(Bucket=self.bucket_name)
