"""What a logo may be, and why one is refused. The web process and the child that decodes it share this."""

from enum import Enum

from envelope.voice import gettext_noop

MOST_MEGABYTES = 10
MOST_MEGAPIXELS = 40
SIZE_PX = (1080, 432)  # 45 × 18 mm at about 600 dpi


class Fault(Enum):
    TOO_LARGE = gettext_noop("The logo’s file is too large. It may have %(megabytes)s MB.")
    TOO_MANY_PIXELS = gettext_noop("The picture has over %(megapixels)s million pixels. Save the logo smaller.")
    EMPTY = gettext_noop("The file is empty.")
    OTHER_KIND = gettext_noop("This is no PNG, JPEG or SVG picture. Save the logo as one of them.")
    DAMAGED = gettext_noop("The picture is damaged or cut off. Save or copy it again.")
    BLANK = gettext_noop("Nothing of this picture would show on white paper. Choose a dark or coloured logo.")
    LINKS_OUTSIDE = gettext_noop("The SVG links to another file. Embed that file in it, or save the logo as a PNG.")
    NOT_DRAWN = gettext_noop("The picture is too complex, or holds something that cannot be drawn. Save it as a PNG.")


class LogoError(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault
