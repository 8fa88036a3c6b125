import re
import uuid
from urllib.parse import urlsplit

from django.conf import settings
from django.core.validators import RegexValidator
from django.db import models

from linker.models.papers import Paper

# What the OAI identifier scheme allows as a repository's part.
_DOMAIN = re.compile(r"\A[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+\Z")


class Publication(models.Model):
    """A paper's public side. The row outlives withdrawal and the paper itself, as the deleted record."""

    uuid = models.UUIDField(unique=True, default=uuid.uuid4, editable=False)
    paper = models.OneToOneField(Paper, models.SET_NULL, null=True, related_name="publication")
    is_public = models.BooleanField(default=False)
    datestamp = models.DateTimeField(db_index=True, help_text="When the public record last changed, in whole seconds.")
    published_at = models.DateTimeField(help_text="For the first time.")
    changed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+")
    # The paper's, as last published: a deleted record stays in its set.
    kind = models.CharField(max_length=20, choices=Paper.Kind, default=Paper.Kind.OTHER)
    has_datasets = models.BooleanField(default=False)
    details = models.JSONField(default=dict, help_text="What ETD-MS asks for beyond the paper's own metadata.")
    record = models.JSONField(default=dict, help_text="All that is public. Every public page is made from it alone.")

    class Meta:
        indexes = [models.Index(fields=["is_public", "-id"])]

    def __str__(self) -> str:
        return str(self.uuid)


class Repository(models.Model):
    """How the installation introduces itself to the public. There is one row at most."""

    name = models.CharField(max_length=200, default="DataRefs", help_text="Shown on landing pages and to harvesters.")
    email = models.EmailField("public contact address", blank=True, help_text="By default, postmaster at the domain.")
    domain = models.CharField(
        max_length=200,
        blank=True,
        validators=[RegexValidator(_DOMAIN.pattern, "Give a domain name, such as archive.example.org.")],
        help_text="Part of each OAI identifier; by default the host of DATAREFS_URL. To harvesters, a change makes "
        "every record a new one, so enter the old host here before you move.",
    )

    class Meta:
        verbose_name = verbose_name_plural = "public repository"

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Repository":
        return cls.objects.order_by("pk").first() or cls()

    @property
    def namespace(self) -> str:
        host = urlsplit(settings.PUBLIC_URL).hostname or ""
        return self.domain or (host if _DOMAIN.match(host) else "datarefs.localhost")
