"""The container: a tar file that ends with a SHA-256 of all that is before it.

It is written and read as a stream, one member in memory at a time.
"""

import hashlib
import io
import tarfile
import time
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from django.core.management import CommandError
from django.utils.translation import gettext as _

HEADER, KEY, SEQUENCES, _CHECKSUM = "backup.json", "secret-key", "sequences.json", "sha256"
FILES, TABLES = "files/", "tables/"
FORMAT = 1
# Far above any upload, sheet or part of a table.
_LARGEST_MEMBER = 256 << 20

Member = tuple[str, bytes]


def _fingerprint(name: str, content: bytes) -> bytes:
    return f"{hashlib.sha256(content).hexdigest()}  {name}\n".encode(errors="replace")


def _forget_members(tar: tarfile.TarFile) -> None:
    """tarfile remembers every member, even of a stream."""
    vars(tar)["members"].clear()


def write(file: BinaryIO, members: Iterable[Member]) -> None:
    digest = hashlib.sha256()
    with tarfile.open(fileobj=file, mode="w:gz", compresslevel=3) as tar:

        def add(name: str, content: bytes) -> None:
            info = tarfile.TarInfo(name)
            info.size, info.mode, info.mtime = len(content), 0o600, int(time.time())
            tar.addfile(info, io.BytesIO(content))
            _forget_members(tar)

        for member in members:
            digest.update(_fingerprint(*member))
            add(*member)
        add(_CHECKSUM, digest.hexdigest().encode())


def read(path: Path) -> Iterator[Member]:
    """Raises after the last member if any of them was not as written."""
    digest = hashlib.sha256()
    try:
        with tarfile.open(path, "r|*") as tar:
            while (info := tar.next()) and _is_plain(info) and (file := tar.extractfile(info)):
                content = file.read()
                _forget_members(tar)
                if info.name == _CHECKSUM and content == digest.hexdigest().encode():
                    return
                digest.update(_fingerprint(info.name, content))
                yield info.name, content
    except (tarfile.TarError, zlib.error, EOFError) as error:
        raise damaged(path) from error
    raise damaged(path)


def _is_plain(info: tarfile.TarInfo) -> bool:
    is_inside = not {"", ".", ".."} & set(info.name.split("/"))
    return info.isfile() and is_inside and info.size <= _LARGEST_MEMBER


def damaged(path: Path) -> CommandError:
    message = _("%(file)s is damaged or cut short, or is not a Naksa backup. Nothing was restored.")
    return CommandError(message % {"file": path})
