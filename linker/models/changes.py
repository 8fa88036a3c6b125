"""What it takes to tell which papers a change affects. Both tables fill themselves again if they are emptied."""

from django.db import models

from linker.models.papers import Paper


class IndexedRecord(models.Model):
    """A record as the last rebuild saw it. It outlasts a deleted record until the next one."""

    key = models.CharField(max_length=300, unique=True)
    study = models.CharField(max_length=200, help_text="The linker's key.")
    digest = models.CharField(max_length=16, help_text="Of the fields that linking reads.")

    def __str__(self) -> str:
        return self.key


class WordSketch(models.Model):
    """Says that a paper lacks a name, without its text being read."""

    paper = models.OneToOneField(Paper, models.CASCADE, primary_key=True, related_name="+")
    recipe = models.CharField(max_length=20, help_text="A key for the rules by which it was made.")
    bits = models.BinaryField()

    def __str__(self) -> str:
        return str(self.paper)
