"""A file to a problem. Its contents decide the format, since extensions are often wrong."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from wlcp.limits import MAX_EXPANDED_BYTES, MAX_FILE_BYTES, InputError, require_bounded, require_small
from wlcp.readers.binary.archives import read_archive
from wlcp.readers.binary.matfile import read_matfile
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Reading

_FORMATS = "Use JSON, CSV, TSV, text, .xlsx, .mat or .npz."
_BINARY = (  # how each begins
    (rb"PK\x03\x04|PK\x05\x06", read_archive, "archive"),
    (rb"MATLAB .{119}(?:IM|MI)", read_matfile, ".mat file"),
)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_path(path: Path, reader: str = "") -> Reading:
    return read_file(_bytes_at(path), path.name, reader)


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


def read_file(data: bytes, name: str = "", reader: str = "") -> Reading:
    """`reader` names the reader of a text."""
    require_small(len(data))
    data = _unpacked(data)
    for begins, read, kind in () if reader else _BINARY:
        if re.match(begins, data, re.DOTALL):
            return _guarded(read, data, kind)
    if name.lower().endswith(".mat") and b"\0" in data[:4]:  # version 4 has no signature
        return _guarded(read_matfile, data, ".mat file")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    return read_text(_decoded(data), reader)


def _unpacked(data: bytes) -> bytes:
    """What a gzipped file holds."""
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_EXPANDED_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("The .gz file is damaged or cut short. Pack it again.") from None
    require_bounded(len(data))
    return data


def text_in(data: bytes) -> str:
    """Empty if the file is not text."""
    with suppress(InputError):
        return "" if any(re.match(begins, data, re.DOTALL) for begins, *_ in _BINARY) else _decoded(_unpacked(data))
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
