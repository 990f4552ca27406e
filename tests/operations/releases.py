"""Data folders that releases made, kept so that later ones prove they open them.

`make fixture NAME=…` adds one: the demo's files at every stage, a backup of them, and in facts.json
what this release knows of them. Sheets are stand-ins, nobody has a password, and the key is public.
"""

import gzip
import sqlite3
import tarfile
import tempfile
from contextlib import closing
from pathlib import Path

from tests.system.databases import installation
from tests.system.processes import in_shell, naksa

STORED = Path(__file__).parent / "stored"
NAMES = sorted(path.name.removesuffix(".tar.xz") for path in STORED.glob("*.tar.xz"))
KEY = "the-key-of-a-test-fixture-which-is-no-secret"


def unpack(name, folder):
    with tarfile.open(STORED / f"{name}.tar.xz") as tar:
        for member in filter(tarfile.TarInfo.isfile, tar):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(tar.extractfile(member).read())


def _unowned(member):
    return member.replace(uid=0, gid=0, uname="", gname="", deep=False)


def pack(folder, name):
    with closing(sqlite3.connect(folder / "naksa.sqlite3")) as database:
        database.execute("VACUUM")
    with tarfile.open(STORED / f"{name}.tar.xz", "x:xz", preset=9) as tar:
        for kept in ("facts.json", "secret-key", "naksa.sqlite3", "files", "backup.tar"):
            if (folder / kept).exists():
                tar.add(folder / kept, kept, filter=_unowned)


def keep(name):
    with tempfile.TemporaryDirectory() as path, installation(path, on_postgresql=False) as env:
        folder = Path(path)
        (folder / "secret-key").write_text(KEY)
        in_shell(env, "tests.operations.scenes", "store_the_demo")
        naksa(env, "backup", folder / "backup.tar.gz")
        # Unzipped, it packs well beside the database that it repeats.
        (folder / "backup.tar").write_bytes(
            gzip.decompress((folder / "backup.tar.gz").read_bytes())
        )
        pack(folder, name)
