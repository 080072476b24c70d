"""Text as Windows and Excel save it. A file without a mark does not say its code page, so its words decide."""

import codecs
import re

from . import disk

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The code pages, the likeliest first, with the letters beyond ASCII of each language that uses them.
_WESTERN = "äöüß àâçéèêëîïôùûœ áéíóúüñ àèéìòù ãõáâàçéêíóôú åäöé åæøé"
_CODE_PAGES = {
    "cp1252": ("Windows-1252", _WESTERN),
    "cp1250": ("Windows-1250", "äöüß ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ"),
    "cp1251": ("Windows-1251", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ"),
    "mac_roman": ("Mac Roman", _WESTERN),
    "cp850": ("MS-DOS 850", _WESTERN),
}
_SIGNS = re.compile(r"(?<=m)[²³](?![a-z])|[°§×±µ·–—€®„“”‘’«»…\u00a0]|(?<![^\W\d])Ø(?![^\W\d])")
_WORD = r"[A-Za-z\x80-\U0010ffff]+"  # slow to compile, and seldom needed


def decode(name: str, content: bytes) -> tuple[str, str]:
    """The text, with "\\n" for any line ending, and a remark for the user if its code page had to be guessed."""
    marked = [encoding for mark, encoding in _BOMS if content.startswith(mark)][:1]
    if not marked and b"\0" in content[:200]:
        marked = ["utf-16-le" if content[1:200:2].count(0) > content[0:200:2].count(0) else "utf-16-be"]
    text, remark = _decoded(content, marked[0] if marked else "utf-8"), ""
    if text is None and not marked:
        text, remark = _by_its_words(content)
    if text is None or "\0" in text:
        raise disk.fault(name, "this is not a text file; allowed: UTF-8, UTF-16 and the Windows code pages.")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a"), remark


def text_of(name: str, content: bytes) -> str:
    return decode(name, content)[0]


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _misfits(text: str, alphabets: str) -> int:
    """How many words fit no language."""
    count = 0
    for word in {word for word in re.findall(_WORD, _SIGNS.sub(" ", text)) if not word.isascii()}:
        letters = {letter for letter in word.lower() if not letter.isascii()}
        latin = sum(map(str.isascii, word))
        # Cyrillic words have no ASCII letters, and Latin ones are seldom without.
        scripts_fit = not latin if "я" in alphabets else latin > 0 or len(word) < 3
        cased = word[1:].islower() or word.replace("ß", "").isupper() or len(word) < 2
        count += not (scripts_fit and cased and any(letters <= set(alphabet) for alphabet in alphabets.split()))
    return count


def _by_its_words(content: bytes) -> tuple[str | None, str]:
    foreign = b"\n".join(line[:2000] for line in content.splitlines() if not line.isascii())[:200_000]
    samples = {page: text for page in _CODE_PAGES if (text := _decoded(foreign, page)) is not None}
    misfits = {page: _misfits(text, _CODE_PAGES[page][1]) for page, text in samples.items()}
    best = min(misfits, key=misfits.__getitem__)
    rival = "cp1250" in samples and samples["cp1250"] != samples[best] and not misfits["cp1250"]
    text = content.decode(best, "replace")
    if best == "cp1252" and not misfits[best] and not rival:
        return text, ""
    return text, (
        f"the file does not state its encoding, and is read as {_CODE_PAGES[best][0]}. Numbers are not affected. "
        'If letters are wrong, save it as UTF-8 ("CSV UTF-8" in Excel).'
    )
