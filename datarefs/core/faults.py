"""Tells a fault of disk or database, after which trying again may help, from a mistake in the code."""

import errno
import logging
from typing import Any

from django.conf import settings
from django.core.exceptions import ObjectDoesNotExist, RequestDataTooBig
from django.db import InterfaceError, OperationalError
from rest_framework.response import Response

logger = logging.getLogger(__name__)

_DISK_FULL = "The server's disk is full, so this was not saved."


def storage_fault(error: BaseException) -> str:
    """The cause in users' words, or nothing."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return _DISK_FULL
    if isinstance(error, OSError) and error.errno == errno.EIO:
        return "The server could not read one of its files. Try again."
    if isinstance(error, OperationalError | InterfaceError):
        full = "disk is full" in str(error) or "No space left" in str(error)
        return _DISK_FULL if full else "The database is not available, so this was not saved."
    return ""


def answer_fault(error: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # which imports the settings that name this module

    if fault := storage_fault(error):
        logger.error("%s: %s", context["request"].path, error)
        return Response({"detail": fault}, status=503, headers={"Retry-After": "5"})
    if isinstance(error, ObjectDoesNotExist):  # a colleague has deleted it since the view looked it up
        logger.warning("%s: %s", context["request"].path, error)
        return Response({"detail": "This has been deleted meanwhile."}, status=404)
    if isinstance(error, RequestDataTooBig):
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE >> 20
        return Response({"detail": f"A request may hold {limit} MB, not counting its files."}, status=413)
    return exception_handler(error, context)
