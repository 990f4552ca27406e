"""NAKSA_S3_URL as the settings of a file store."""

from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit


def storage(url: str) -> dict[str, Any]:
    parts = urlsplit(url)
    bucket, _slash, folder = parts.path.strip("/").partition("/")
    # Without a key of its own, boto would look for one elsewhere on the machine and its network.
    if not (parts.scheme in ("http", "https") and parts.username and parts.password and bucket):
        raise SystemExit("NAKSA_S3_URL: write it as https://KEY:SECRET@host/bucket")
    return {
        "BACKEND": "apps.sheets.bucket.BucketStorage",
        "OPTIONS": {
            "endpoint_url": f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}",
            "access_key": unquote(parts.username),
            "secret_key": unquote(parts.password),
            "bucket_name": bucket,
            "location": folder,
            "region_name": dict(parse_qsl(parts.query)).get("region", "us-east-1"),
        },
    }
