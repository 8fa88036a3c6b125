"""Uploads in S3. Only an installation with a bucket imports this, and so needs the `s3` extra."""

from boto3.exceptions import Boto3Error
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage

from datarefs.core.uploads import UploadStorage


class Bucket(UploadStorage, S3Storage):
    faults = (OSError, Boto3Error, BotoCoreError, ClientError)

    def _overwrite(self, name: str, content: File) -> None:
        self._save(name, content)
