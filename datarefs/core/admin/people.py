from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth
from django.http import HttpRequest

from datarefs.core.models.people import ApiToken, User
from datarefs.core.searching import SearchingAdmin


@admin.register(User)
class UserAdmin(SearchingAdmin, auth.UserAdmin):
    list_display = ["username", "role", "first_name", "last_name", "is_active", "last_login"]
    list_filter = ["role", "is_active"]
    filter_horizontal = []
    actions = None
    fieldsets = [
        (None, {"fields": ["username", "password", "role", "is_active"]}),
        ("Person", {"fields": ["first_name", "last_name", "email", "last_login"]}),
    ]
    add_fieldsets = [(None, {"fields": ["username", "role", "password1", "password2"]})]

    # Admins cannot lock themselves out, so there is always one left.
    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["last_login", *(["role", "is_active"] if obj == request.user else [])]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(obj != request.user)


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin):
    """People make their tokens in the app. Deleting one here revokes it."""

    list_display = fields = readonly_fields = ("name", "user", "created_at", "last_used_on")
    list_select_related = ["user"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
