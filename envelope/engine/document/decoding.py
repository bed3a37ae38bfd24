"""Text as Czech offices save it: UTF-8, UTF-16 or Windows-1250, with or without a byte-order mark."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(raw: bytes) -> str:
    """Raises UnicodeDecodeError for what is no text in any of these.

    Statistical detection is left out on purpose: on the few accented letters of a short file it picks wrong code pages.
    """
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding).lstrip("\ufeff")
    head = raw[:2000]
    if head.count(0) > len(head) // 4:
        return raw.decode("utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        lenient = raw.decode("utf-8", errors="replace")
        broken = lenient.count("\ufffd")
        if len(lenient) - len(lenient.encode("ascii", errors="ignore")) > 2 * broken:
            raise  # damaged UTF-8, every accent of which Windows-1250 would garble
        return raw.decode("cp1250")
