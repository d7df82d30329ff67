"""Makes the fonts beside this file, and their outlines for saved figures: `make fonts`.

The formula face is STIX Two Math with italic letters in place of upright ones, and with scripts of its own. So plain
text such as wᵢ² needs only this font to look typeset. The words face is Source Sans, which Streamlit's frame uses.
"""

import json
import string
import unicodedata
from importlib.resources import files
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen, RecordingPen
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

HERE = Path(__file__).parent
ASCENT, DESCENT = 900, 250  # in thousandths of an em. A root's roof lies along the ascent.
SCRIPT, RAISED, LOWERED = 0.7, 370, -170
SUPERSCRIPTS, SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵀᵏᵖ", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼ"
GREEK = "αβγδεζηθικλμνξπρστυφχψω"
RADICAL = [(30, 270), (190, 370), (370, 10), (640, ASCENT), (660, ASCENT), (660, 800), (385, -130), (345, -130)]
RADICAL += [(135, 290), (48, 238)]
WORDS = [*range(0x20, 0x7F), *range(0xA0, 0x180), *map(ord, "‐–—‘’“”„…•→←↑↓−≤≥≈≠●○✓")]

Glyph = tuple[RecordingPen, int]  # its outline and its advance


def glyph_of(font: TTFont, character: str, transform: tuple[float, ...] = (1, 0, 0, 1, 0, 0), **axes: int) -> Glyph:
    glyphs, outline = font.getGlyphSet(location=axes or None), RecordingPen()
    glyph, whole = glyphs[font.getBestCmap()[ord(character)]], DecomposingRecordingPen(glyphs)
    glyph.draw(whole)
    whole.replay(TransformPen(outline, transform))
    return outline, round(glyph.width * transform[0])


def italic(letter: str) -> str:
    name = unicodedata.name(letter).split(" ", 1)[1].replace(" LETTER", "")
    return "ℎ" if letter == "h" else unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")


def formula_glyphs(math: TTFont, upright: dict[str, Glyph]) -> dict[str, Glyph]:
    glyphs = upright | {letter: glyph_of(math, italic(letter)) for letter in string.ascii_letters + GREEK}
    glyphs |= {"µ": glyphs["μ"], " ": (RecordingPen(), 240)}
    for characters, height in ((SUPERSCRIPTS, RAISED), (SUBSCRIPTS, LOWERED)):
        for character in characters:
            plain = unicodedata.normalize("NFKC", character)
            source = italic(plain) if plain.islower() else plain
            outline, advance = glyph_of(math, source, (SCRIPT, 0, 0, SCRIPT, 25 * (height > 0), height))
            glyphs[character] = outline, advance + 25
    radical = RecordingPen()
    radical.moveTo(RADICAL[0])
    for point in RADICAL[1:]:
        radical.lineTo(point)
    radical.closePath()
    return glyphs | {"√": (radical, 650)}


def save(glyphs: dict[str, Glyph], family: str, file: str, features: str = "") -> None:
    names = {character: f"u{ord(character):04X}" for character in glyphs}
    drawn = {".notdef": TTGlyphPen(None).glyph()}
    for character, (outline, _) in glyphs.items():
        outline.replay(pen := TTGlyphPen(None))
        drawn[names[character]] = pen.glyph()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(list(drawn))
    builder.setupCharacterMap({ord(character): name for character, name in names.items()})
    builder.setupGlyf(drawn)
    advances = {".notdef": 500} | {names[character]: advance for character, (_, advance) in glyphs.items()}
    builder.setupHorizontalMetrics({name: (advances[name], getattr(drawn[name], "xMin", 0)) for name in drawn})
    builder.setupHorizontalHeader(ascent=ASCENT, descent=-DESCENT)
    builder.setupNameTable({"familyName": family, "styleName": "Regular", "licenseDescription": "SIL OFL 1.1"})
    builder.setupOS2(sTypoAscender=ASCENT, sTypoDescender=-DESCENT, usWinAscent=ASCENT, usWinDescent=DESCENT)
    builder.setupPost(keepGlyphNames=False)
    if features:
        builder.addOpenTypeFeatures(features)
    builder.font.flavor = "woff2"
    builder.save(HERE / file)


def stacking(glyphs: dict[str, Glyph]) -> str:
    """A superscript that follows a subscript stands above it."""
    above = " ".join(f"u{ord(character):04X}" for character in SUPERSCRIPTS)
    pairs = [f"enum pos u{ord(below):04X} [{above}] {-glyphs[below][1]};" for below in SUBSCRIPTS]
    systems = [f"languagesystem {script} dflt;" for script in ("DFLT", "latn", "grek")]
    return " ".join([*systems, "feature kern {", *pairs, "} kern;"])


def path_of(glyph: Glyph) -> str:
    glyph[0].replay(pen := SVGPathPen(None, ntos=lambda value: str(round(value))))
    return pen.getCommands()


def main() -> None:
    math = TTFont(HERE / "math.woff2")
    upright = {chr(code): glyph_of(math, chr(code)) for code in math.getBestCmap() if code < 0x10000}
    formula = formula_glyphs(math, upright)
    save(formula, "wlcp formula", "formula.woff2", stacking(formula))
    faces: dict[str, Any] = {"wlcp formula": formula, "wlcp math": upright}

    sans = TTFont(next(Path(str(files("streamlit"))).rglob("SourceSansVF-Upright*.woff2")))
    for name, file, weight in (("wlcp words", "words.woff2", 400), ("wlcp words bold", "words-bold.woff2", 600)):
        faces[name] = {
            chr(code): glyph_of(sans, chr(code), wght=weight) for code in WORDS if code in sans.getBestCmap()
        }
        faces[name]["✗"] = glyph_of(sans, "×", (1.35, 0, 0, 1.35, 0, -130), wght=weight)
        save(faces[name], name, file)

    outlines = {name: {character: path_of(glyph) for character, glyph in face.items()} for name, face in faces.items()}
    (HERE / "outlines.json").write_text(json.dumps(outlines, ensure_ascii=False, separators=(",", ":")), "utf-8")


if __name__ == "__main__":
    main()
