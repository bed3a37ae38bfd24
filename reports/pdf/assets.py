"""Stylesheets and fonts: parsed once per process. A PDF may load only these, and a picture that its own HTML holds."""

import mimetypes
from base64 import b64decode
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from weasyprint import CSS
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from envelope.installation import ASSETS_DIR

STATIC_DIR = (ASSETS_DIR / "static").resolve()
_SIGNATURES = {"image/png": b"\x89PNG\r\n\x1a\n", "image/jpeg": b"\xff\xd8\xff"}


class AssetFetcher(URLFetcher):  # type: ignore[misc]
    """WeasyPrint's own fetcher would read any local file and any address."""

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        for kind, signature in _SIGNATURES.items():
            if url.startswith(start := f"data:{kind};base64,"):
                image = b64decode(url.removeprefix(start))
                if image.startswith(signature):  # WeasyPrint goes by the content, whatever the type says
                    return URLFetcherResponse(url, image, {"Content-Type": kind})
        address = urlsplit(url)
        if address.scheme == "file" and not address.netloc:
            path = Path(url2pathname(address.path)).resolve()
            if path.is_relative_to(STATIC_DIR):
                content_type = mimetypes.guess_type(path)[0] or "application/octet-stream"
                return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": content_type})
        raise ValueError("A PDF may load only the app's own static files.")


@cache
def fonts() -> FontConfiguration:
    return FontConfiguration()


@cache
def stylesheet(name: str) -> CSS:
    path = STATIC_DIR / name
    source = path.read_text(encoding="utf-8")
    return CSS(string=source, base_url=path.as_uri(), font_config=fonts(), url_fetcher=AssetFetcher())
