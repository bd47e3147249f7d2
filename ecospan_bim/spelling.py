"""Numbers as people type and paste them, put into one plain spelling."""

import re
import unicodedata

_TYPOGRAPHY = str.maketrans(
    {"×": "x"}
    | dict.fromkeys("‘’′´", "'")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\ufeff", "")
)
_SLASHES = str.maketrans("⁄∕", "//")
_BEFORE_FRACTION = re.compile(r"(?<=[0-9])(?=[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]{1,2}[⁄∕/])")
_FRACTION = re.compile(r"(?<![\d./])(\d{2,5})/(2|4|8|16|32|64)(?![\d/]|\.\d)")
_DECIMAL_COMMA = re.compile(r"(?<![\d.])(?<!\d,)(\d{1,4}),(\d{1,3})(?!\d|[.,]\d| ?(?:ksi|psi|pcf|ga))", re.IGNORECASE)
_METRIC_DEPTH = re.compile(r"(?<![a-z\d])(W ?1),([01]00)(?= ?x)", re.IGNORECASE)


def typed(text: str) -> str:
    """The text with plain dashes, quotes, fractions and single spaces, in place of a word processor's or a PDF's."""
    if not text.isascii():
        text = _BEFORE_FRACTION.sub(" ", text.translate(_TYPOGRAPHY))
        text = unicodedata.normalize("NFKC", text).translate(_SLASHES)
    return " ".join(text.split())


def _mixed_number(match: re.Match[str]) -> str:
    digits, bottom = match[1], int(match[2])
    if int(digits) < bottom:
        return match[0]
    splits = [(digits[:-size], digits[-size:]) for size in (1, 2) if size < len(digits)]
    readings = [f"{whole} {top}/{bottom}" for whole, top in splits if top[0] != "0" and int(top) in range(1, bottom, 2)]
    if len(readings) > 1:
        return f"{digits}?/{bottom}"
    return readings[0] if readings else match[0]


def with_lost_spaces(text: str) -> str:
    """`11/2` is 1 1/2, since no drawing gives eleven halves.

    `113/16` may be 1 13/16 or 11 3/16. It gets a question mark, so that nothing reads it as a number.
    """
    return _FRACTION.sub(_mixed_number, text) if "/" in text else text


def with_points(text: str) -> str:
    """A name with points for its decimal commas, as in `C12x20,7`. The commas of a list stay."""
    return _DECIMAL_COMMA.sub(r"\1.\2", _METRIC_DEPTH.sub(r"\1\2", text)) if "," in text else text


def section_name(text: str) -> str:
    """A name that holds sizes, such as `HSS31/2x3½x0,25`, in plain spelling."""
    return with_lost_spaces(with_points(typed(text)))
