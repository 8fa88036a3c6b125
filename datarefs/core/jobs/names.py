"""Between a job's function and its stored name. The setting JOBS lists them."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.utils.module_loading import import_string


def name_of(function: Callable[..., Any]) -> str:
    path = f"{function.__module__}.{function.__name__}"
    for name, listed in settings.JOBS.items():
        if listed == path:
            return name
    raise LookupError(f"{path} is not a job. List it in datarefs/job_names.py.")


def function_named(name: str) -> Callable[..., Any]:
    function: Callable[..., Any] = import_string(settings.JOBS[name])
    return function
