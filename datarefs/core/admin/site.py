from typing import Any

import django_q.admin  # noqa: F401  (registers what is taken out below)
from django.contrib import admin
from django.contrib.admin.forms import AdminAuthenticationForm
from django.contrib.auth.admin import Group  # type: ignore[attr-defined]
from django.core.exceptions import ValidationError
from django_q.models import Failure, OrmQ, Schedule, Success

from datarefs.core.logins import LockedOut


class LoginForm(AdminAuthenticationForm):
    def clean(self) -> dict[str, Any]:
        try:
            return super().clean()
        except LockedOut as error:
            raise ValidationError(str(error)) from error


admin.site.login_form = LoginForm
admin.site.site_header = "DataRefs admin"
admin.site.site_title = "DataRefs"
admin.site.index_title = "Dictionaries, records, people and tasks"
admin.site.enable_nav_sidebar = False  # the lists need the width

# Roles take the place of groups, and the Job table that of the queue's own.
admin.site.unregister([Group, Failure, OrmQ, Schedule, Success])
