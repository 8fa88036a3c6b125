"""Reads the environment variables behind the settings. docs/deployment.md lists them."""

import os
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from datarefs.core import home

_KEEP_CONNECTIONS: dict[str, Any] = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def number(name: str, default: int) -> int:
    written = os.environ.get(name, "").strip()
    if written and not (written.isdecimal() and int(written) > 0):
        raise ImproperlyConfigured(f"{name} must be a whole number above 0, not {written!r}.")
    return int(written or default)


def public_url() -> str:
    written = os.environ.get("DATAREFS_URL", "").strip().rstrip("/")
    parts = urlsplit(written)
    if written and (parts.scheme not in ("http", "https") or not parts.hostname or parts.path):
        raise ImproperlyConfigured(f"DATAREFS_URL must look like https://datarefs.example.org, not {written!r}.")
    return written


def hosts() -> list[str]:
    public = urlsplit(public_url()).hostname
    return [*os.environ.get("DATAREFS_HOSTS", "").replace(",", " ").split(), *([public] if public else [])]


def database() -> dict[str, Any]:
    url = os.environ.get("DATABASE_URL", "").strip()
    if not url:
        options = {
            # Under WAL alone, a transaction that reads and then writes fails at once when another has written.
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        }
        return {
            "ENGINE": "datarefs.core.sqlite",
            "NAME": home.database_file(),
            "OPTIONS": options,
            **_KEEP_CONNECTIONS,
        }
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured("DATABASE_URL must start with postgresql://. Without it, DataRefs uses SQLite.")
    try:
        return {**dj_database_url.parse(url), **_KEEP_CONNECTIONS}
    except ValueError as error:
        raise ImproperlyConfigured(f"DATABASE_URL cannot be read: {error}") from error


def upload_storage() -> dict[str, Any]:
    bucket = os.environ.get("DATAREFS_S3_BUCKET")
    if not bucket:
        return {"BACKEND": "datarefs.core.uploads.Folder"}
    endpoint = os.environ.get("DATAREFS_S3_URL") or None
    if endpoint:  # Several services other than Amazon's refuse the checksums that boto3 adds by default.
        os.environ.setdefault("AWS_REQUEST_CHECKSUM_CALCULATION", "when_required")
        os.environ.setdefault("AWS_RESPONSE_CHECKSUM_VALIDATION", "when_required")
    options = {"bucket_name": bucket, "endpoint_url": endpoint, "file_overwrite": False}
    return {"BACKEND": "datarefs.core.bucket.Bucket", "OPTIONS": options}
