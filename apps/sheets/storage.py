from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage

from config.disk import whole_file


class StoreError(OSError):
    """A store on another machine did not answer, or refused."""


class DurableStorage(FileSystemStorage):
    """A saved file is whole and on the disk before its row says so, because the power may fail."""

    def _save(self, name: str, content: "File[Any]") -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as file:
            file.writelines(content.chunks())
        return name
