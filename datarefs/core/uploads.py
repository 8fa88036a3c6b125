"""Where uploads are kept, and how to know that one is still what was uploaded."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, cast

from django.core.files import File
from django.core.files.storage import FileSystemStorage, Storage, default_storage


class NotStored(OSError):
    """The folder or bucket did not take a file."""


class LostUpload(Exception):
    """Its message is for users."""

    def __init__(self, fault: str) -> None:
        super().__init__(f"the stored file {fault}; upload the same file again to put it back")


class UploadStorage(Storage):
    """What the folder and the bucket have in common."""

    faults: tuple[type[Exception], ...] = (OSError,)

    def save(self, name: str | None, content: IO[Any], max_length: int | None = None) -> str:
        with self._writing():
            return super().save(name, content, max_length)

    def replace(self, name: str, content: File) -> None:
        with self._writing():
            self._overwrite(name, content)

    def _overwrite(self, name: str, content: File) -> None:
        """In one step, so that a failure leaves what was there."""
        raise NotImplementedError

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except self.faults as error:
            failure = NotStored(f"The storage for uploads cannot be written to: {error}")
            failure.errno = getattr(error, "errno", None)  # which tells a full disk
            raise failure from error


class Folder(UploadStorage, FileSystemStorage):
    def _save(self, name: str, content: File) -> str:
        """On disk before its row is, or a power cut would leave a row with half a file."""
        saved: str = super()._save(name, content)  # type: ignore[misc]
        with Path(self.path(saved)).open("rb") as file:
            os.fsync(file.fileno())
        return saved

    def _overwrite(self, name: str, content: File) -> None:
        Path(self.path(self._save(f"{name}.new", content))).replace(self.path(name))


def upload_storage() -> UploadStorage:
    return cast(UploadStorage, default_storage)


def open_intact(name: str | None, sha256: str) -> File:
    """The stored file, once its checksum has shown that it is the uploaded one."""
    storage = upload_storage()
    try:
        file = storage.open(str(name))
        try:
            if sha256_of(file) != sha256:
                raise LostUpload("is damaged")
            file.seek(0)
        except BaseException:
            file.close()
            raise
    except FileNotFoundError as error:
        raise LostUpload("is missing") from error
    except storage.faults as error:
        raise LostUpload("cannot be read") from error
    return file


def put_back_if_lost(name: str | None, sha256: str, content: File) -> bool:
    """`content` has this checksum. False if the stored file was intact."""
    try:
        open_intact(name, sha256).close()
    except LostUpload:
        upload_storage().replace(str(name), content)
        return True
    return False


def sha256_of(file: File) -> str:
    checksum = hashlib.sha256()
    for chunk in file.chunks():
        checksum.update(chunk)
    return checksum.hexdigest()
