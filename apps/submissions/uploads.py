"""What an uploaded file is, judged by its content and never by its name."""

import hashlib
import io
import re
import unicodedata
from dataclasses import dataclass
from typing import IO, Any

from django.conf import settings
from django.utils.translation import gettext as _

MOST_PIXELS = 64_000_000
_PHOTOS = {
    "JPEG": ("image/jpeg", "jpg"),
    "PNG": ("image/png", "png"),
    "WEBP": ("image/webp", "webp"),
}
_THUMBNAIL = (320, 320)
_MOST_NAME_BYTES = 180


class UploadError(ValueError):
    """The message is for the person who chose the file."""


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes
    content_type: str
    thumbnail: bytes = b""

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


def _named(name: str, ending: str) -> str:
    """Short enough for any disk that it is saved to, with the ending of what it really is."""
    stem = re.sub(r"\.[A-Za-z]\w{1,3}$", "", re.split(r"[/\\]", name)[-1])
    # Nepali needs the joiners. Other invisible characters can disguise an ending.
    visible = "".join(c for c in stem if unicodedata.category(c)[0] != "C" or c in "\u200c\u200d")
    short = " ".join(visible.split()).encode()[:_MOST_NAME_BYTES].decode(errors="ignore")
    return f"{short.strip('. ') or 'document'}.{ending}"


def _pdf(name: str, content: bytes) -> Upload:
    from pypdf import PasswordType, PdfReader

    try:
        reader = PdfReader(io.BytesIO(content))
        locked = reader.is_encrypted and reader.decrypt("") == PasswordType.NOT_DECRYPTED
        is_whole = locked or len(reader.pages) > 0
    except Exception:  # A damaged file can make pypdf raise nearly anything.
        locked = is_whole = False
    if locked:
        raise UploadError(_("This PDF needs a password. Save it without one."))
    if not is_whole:
        raise UploadError(_("This PDF is damaged or has no pages. Save or scan it again."))
    return Upload(_named(name, "pdf"), content, "application/pdf")


def _as_jpeg(image: Any, quality: int) -> bytes:
    saved = io.BytesIO()
    image.convert("RGB").save(saved, "JPEG", quality=quality)
    return saved.getvalue()


def _photo(name: str, content: bytes) -> Upload:
    from pi_heif import register_heif_opener
    from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

    register_heif_opener()
    # Importing WeasyPrint turns this on for the whole process.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    too_large = _("This photo is over %(most)d megapixels. Take it at the camera's usual size.")
    too_large %= {"most": MOST_PIXELS // 10**6}
    try:
        image = Image.open(io.BytesIO(content), formats=[*_PHOTOS, "HEIF"])
        if image.width * image.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        if image.format == "HEIF":
            # Office computers cannot open it.
            content = _as_jpeg(image, 88)
        content_type, ending = _PHOTOS.get(image.format or "", _PHOTOS["JPEG"])
        image.thumbnail(_THUMBNAIL)
        thumbnail = _as_jpeg(ImageOps.exif_transpose(image), 70)
    except UnidentifiedImageError as error:
        raise UploadError(_("This is not a PDF or a photo (JPEG, PNG, WebP or HEIC).")) from error
    except Image.DecompressionBombError as error:
        raise UploadError(too_large) from error
    except Exception as error:  # As with PDFs.
        raise UploadError(_("This photo is damaged or cut short. Send it again.")) from error
    return Upload(_named(name, ending), content, content_type, thumbnail)


def read_upload(file: IO[bytes], name: str) -> Upload:
    most = settings.LARGEST_UPLOAD_MB
    content = file.read(most * 1024 * 1024 + 1)
    if len(content) > most * 1024 * 1024:
        raise UploadError(_("The file is over %(most)d MB.") % {"most": most})
    if not content:
        raise UploadError(_("The file is empty."))
    is_pdf = content.lstrip(b"\xef\xbb\xbf\0\t\r\n ").startswith(b"%PDF-")
    return _pdf(name, content) if is_pdf else _photo(name, content)
