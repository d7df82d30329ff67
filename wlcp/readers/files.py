"""A file to a problem. Its contents decide the format, since extensions are often wrong."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.readers.binary.archives import read_archive
from wlcp.readers.binary.matfile import read_matfile
from wlcp.readers.naming import Names
from wlcp.readers.pipeline import read_text, require_small
from wlcp.readers.reading import Reading

_FORMATS = "Use JSON, CSV, TSV, text, .xlsx, .mat or .npz."
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_path(path: Path) -> Reading:
    return read_file(_bytes_at(path), path.name)


def text_at(path: Path) -> str:
    require_small(len(data := _bytes_at(path)))
    if not (text := text_in(data)) and data:
        raise InputError(f"{path.name} is not text. Save it as text or CSV.")
    return text


def _bytes_at(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}.") from None


def read_file(data: bytes, name: str = "", names: Names | None = None) -> Reading:
    require_small(len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _guarded(read_archive, data, "archive")
    if data.startswith(b"MATLAB ") and data[126:128] in (b"IM", b"MI"):
        return _guarded(read_matfile, data, ".mat file")
    if name.lower().endswith(".mat") and b"\0" in data[:4]:  # version 4 has no signature
        return _guarded(read_matfile, data, ".mat file")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    return read_text(_decoded(data), names)


def text_in(data: bytes) -> str:
    """Empty if the file is not text."""
    try:
        return _decoded(data)
    except InputError:
        return ""


def _guarded(reader: Callable[[bytes], Reading], data: bytes, kind: str) -> Reading:
    try:
        return reader(data)
    except InputError:
        raise
    except Exception as error:  # the libraries behind these formats raise all kinds on a damaged file
        raise InputError(f"The {kind} is damaged or cut short. Save it again.") from error


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), "")
    if not encoding and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"The file is not valid {encoding} text. {_FORMATS}") from None
        text = _legacy(data)
    if "\0" in text.rstrip("\0"):
        raise InputError(f"The file is not text, nor a format that is read. {_FORMATS}")
    return text


def _legacy(data: bytes) -> str:
    """Digits are the same in every legacy code page. But half of a Shift-JIS character can be a backslash."""
    with suppress(UnicodeDecodeError):
        if re.search("[\u3040-\u30ff]|[\u4e00-\u9fff]{2}", text := data.decode("cp932")):
            return text
    text = data.decode("cp1252", errors="replace")
    if re.search(rb"[\x81-\xfe]\\", data) and text.lstrip().startswith("{"):
        raise InputError("The JSON is in a legacy encoding, such as Shift-JIS or Big5. Save it as UTF-8.")
    return text
