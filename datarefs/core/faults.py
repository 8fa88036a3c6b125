"""Tells a fault of disk or database, after which trying again may help, from a mistake in the code."""

import errno
import logging
from typing import Any

from django.conf import settings
from django.core.exceptions import ObjectDoesNotExist, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import InterfaceError, OperationalError
from rest_framework.response import Response

from datarefs.core.uploads import NotStored

logger = logging.getLogger(__name__)

RETRY_SOON = {"Retry-After": "5"}
_DISK_FULL = "The server's disk is full, so this was not saved."


def storage_fault(error: BaseException) -> str:
    """The cause in users' words, or nothing."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return _DISK_FULL
    if isinstance(error, NotStored):
        return "The server cannot write to its storage for uploads, so this was not saved. Its log has the cause."
    if isinstance(error, OSError) and error.errno == errno.EIO:
        return "The server could not read one of its files. Try again."
    if isinstance(error, OperationalError | InterfaceError):
        full = "disk is full" in str(error) or "No space left" in str(error)
        return _DISK_FULL if full else "The database is not available, so this was not saved."
    return ""


def exceeded_limit(error: Exception) -> tuple[str, int] | None:
    """One of Django's own limits in users' words, with the status."""
    if isinstance(error, RequestDataTooBig):
        return f"A request may hold {settings.DATA_UPLOAD_MAX_MEMORY_SIZE >> 20} MB, not counting its files.", 413
    if isinstance(error, TooManyFilesSent):
        return f"A request may hold {settings.DATA_UPLOAD_MAX_NUMBER_FILES} files. Send more in a ZIP.", 400
    if isinstance(error, TooManyFieldsSent):
        return f"A form or an address may hold {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields.", 400
    return None


def answer_fault(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # which imports the settings that name this module

    if fault := storage_fault(error):
        logger.error("%s: %s", context["request"].path, error)
        return Response({"detail": fault}, status=503, headers=RETRY_SOON)
    if isinstance(error, ObjectDoesNotExist):  # a colleague has deleted it since the view looked it up
        logger.warning("%s: %s", context["request"].path, error)
        return Response({"detail": "This has been deleted meanwhile."}, status=404)
    if exceeded := exceeded_limit(error):
        return Response({"detail": exceeded[0]}, status=exceeded[1])
    return exception_handler(error, context)
