"""Signing in and out, the first admin, and changing one's password."""

from typing import Any

from django.contrib.auth import authenticate, login, logout, update_session_auth_hash
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError as DjangoValidationError
from django.db import transaction
from django.middleware.csrf import get_token
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.authentication import SessionAuthentication
from rest_framework.exceptions import ValidationError
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from datarefs.core.logins import is_own_password
from datarefs.core.models.people import Role, SetupLink, User, admin_exists, digest
from datarefs.core.permissions import IsSignedIn, user_of
from datarefs.core.serializers import UserSerializer, validated


class SessionSerializer(serializers.Serializer):
    user = UserSerializer(allow_null=True)
    needs_setup = serializers.BooleanField()


class CredentialsSerializer(serializers.Serializer):
    username = serializers.CharField()
    password = serializers.CharField(trim_whitespace=False)


class SetupSerializer(CredentialsSerializer):
    username = serializers.CharField(max_length=150, validators=[User.username_validator])
    token = serializers.CharField()


class PasswordChangeSerializer(serializers.Serializer):
    old_password = serializers.CharField(trim_whitespace=False)
    new_password = serializers.CharField(trim_whitespace=False)


def _session(user: Any) -> Response:
    signed_in = isinstance(user, User)
    session = {"user": user if signed_in else None, "needs_setup": not signed_in and not admin_exists()}
    return Response(SessionSerializer(session).data)


def _set_password(user: User, password: str, field: str) -> None:
    try:
        validate_password(password, user)
    except DjangoValidationError as error:
        raise ValidationError({field: error.messages}) from error
    user.set_password(password)
    user.save(update_fields=["password"] if user.pk else None)  # an admin may have changed the role meanwhile


class SessionView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(responses=SessionSerializer)
    def get(self, request: Request) -> Response:
        get_token(request._request)
        return _session(request.user)

    @extend_schema(request=CredentialsSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        SessionAuthentication().enforce_csrf(request)
        credentials = validated(CredentialsSerializer, request.data)
        user = authenticate(request._request, **credentials)
        if user is None:
            raise ValidationError({"detail": "The user name or the password is wrong."})
        login(request._request, user)
        return _session(user)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        logout(request._request)
        return Response(status=204)


class SetupView(APIView):
    permission_classes = [AllowAny]

    @extend_schema(request=SetupSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Create the first admin, with the token from the link that `datarefs serve` printed."""
        data = validated(SetupSerializer, request.data)
        with transaction.atomic():
            used, _ = SetupLink.objects.filter(digest=digest(data["token"])).delete()
            if not used or admin_exists():
                raise ValidationError({"detail": "This link is no longer valid. Use the one that was printed last."})
            if User.objects.filter(username=data["username"]).exists():
                raise ValidationError({"username": ["This user name is taken."]})
            user = User(username=data["username"], role=Role.ADMIN)
            _set_password(user, data["password"], "password")
        login(request._request, user)
        return _session(user)


class PasswordView(APIView):
    permission_classes = [IsSignedIn]

    @extend_schema(request=PasswordChangeSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        data, user = validated(PasswordChangeSerializer, request.data), user_of(request)
        if not is_own_password(user, data["old_password"]):
            raise ValidationError({"old_password": ["This is not your current password."]})
        _set_password(user, data["new_password"], "new_password")
        update_session_auth_hash(request._request, user)
        return Response(status=204)


urlpatterns = [
    path("session/", SessionView.as_view()),
    path("setup/", SetupView.as_view()),
    path("password/", PasswordView.as_view()),
]
