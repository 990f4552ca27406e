"""Where Naksa's own files are, in a checkout or installed, and where it keeps its state."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

CODE_DIR = Path(__file__).resolve().parent.parent
_BUNDLED = CODE_DIR / "config" / "bundled"
_INSTALLED = _BUNDLED.is_dir()
ASSETS_DIR = _BUNDLED if _INSTALLED else CODE_DIR
SECRET_FILE = "secret-key"


def data_dir() -> Path:
    home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    default = home / "naksa" if _INSTALLED else CODE_DIR / "var"
    path = Path(os.environ.get("NAKSA_DATA_DIR") or default).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SystemExit(f"NAKSA_DATA_DIR: {error}") from error
    return path


def stored_secret(folder: Path) -> str:
    """A key made on first use. Linking it into place lets only one of several processes win."""
    path = folder / SECRET_FILE
    if not path.exists():
        try:
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.fsync(draft.fileno())
                with contextlib.suppress(FileExistsError):
                    os.link(draft.name, path)
        except OSError as error:
            raise SystemExit(f"NAKSA_DATA_DIR: {error}") from error
    return path.read_text()
