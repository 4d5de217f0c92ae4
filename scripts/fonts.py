"""Makes the three fonts in src/app/scene/typeface/ from STIX Two and JetBrains Mono.

Run it from the project's root, after `pip install fonttools brotli`. The fonts have no kerning and no
ligatures, so a text is exactly as wide as its characters together: on the page, on the canvas and in Rust.
"""

import subprocess
import tarfile
import tempfile
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

FOLDER = Path("src/app/scene/typeface")
VERSION = "5.3.0"


def span(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


ASCII = span(" ", "~")
CAPITALS = span("A", "Z")
DIGITS = span("0", "9")
SUBSCRIPTS = span("₀", "₉")
GREEK = span("Α", "Ρ") + span("Σ", "Ω") + span("α", "ω")
SIGNS = "→←⇒⇛↠↞↬↦⊢∀⊥⌜⌝⟨⟩≠≤≥≡"
PUNCTUATION = "×·…−’“”"

# Lengths are in thousandths of an em.
SPACE = 310
NAME_SIZE = 0.9
NAME_TRACKING = 14
SUBSCRIPT_SIZE = 0.7
SUBSCRIPT_DROP = 150
# How far an italic letter may reach beyond its own width. More would make `f x` look like `fx`.
MOST_OVERHANG = 25
PRIME_SIZE = 0.95
CORNER_SIZE = 0.62
CORNER_RISE = 330
RAISED_SIZE = 0.62
RAISED_RISE = 360


@dataclass
class Glyph:
    font: TTFont
    name: str
    size: float = 1
    left: float = 0
    right: float = 0
    rise: float = 0

    def advance(self) -> int:
        return round(self.left + self.size * self.font["hmtx"][self.name][0] + self.right)

    def outline(self):
        glyphs = self.font.getGlyphSet()
        recording = DecomposingRecordingPen(glyphs)
        glyphs[self.name].draw(recording)
        pen = TTGlyphPen(None)
        recording.replay(TransformPen(pen, (self.size, 0, 0, self.size, self.left, self.rise)))
        return pen.glyph()


def fetch(family: str) -> tarfile.TarFile:
    folder = tempfile.mkdtemp()
    name = subprocess.check_output(["npm", "pack", "--silent", f"@fontsource/{family}@{VERSION}"], cwd=folder)
    return tarfile.open(Path(folder, name.decode().strip()))


PACKAGES = {family: fetch(family) for family in ["stix-two-text", "stix-two-math", "jetbrains-mono"]}


def take(characters: str, family: str, subset: str, style: str = "normal") -> dict[str, Glyph]:
    file = PACKAGES[family].extractfile(f"package/files/{family}-{subset}-400-{style}.woff2")
    font = TTFont(BytesIO(file.read()))
    names = font.getBestCmap()
    return {character: Glyph(font, names[ord(character)]) for character in characters}


def with_italic_correction(glyph: Glyph) -> Glyph:
    shape = glyph.font["glyf"][glyph.name]
    left = max(0, -shape.xMin - MOST_OVERHANG)
    right = max(0, shape.xMax - glyph.advance() - MOST_OVERHANG)
    return replace(glyph, left=left, right=right)


def upright() -> dict[str, Glyph]:
    glyphs = take(ASCII + PUNCTUATION + "′", "stix-two-text", "latin")
    glyphs |= take(GREEK, "stix-two-text", "greek") | take(SIGNS, "stix-two-math", "latin")
    for capital in CAPITALS:
        glyphs[capital] = replace(glyphs[capital], size=NAME_SIZE, left=NAME_TRACKING, right=NAME_TRACKING)
    for digit, subscript in zip(DIGITS, SUBSCRIPTS):
        glyphs[subscript] = replace(glyphs[digit], size=SUBSCRIPT_SIZE, rise=-SUBSCRIPT_DROP)
    for corner in "⌜⌝":
        glyphs[corner] = replace(glyphs[corner], size=CORNER_SIZE, rise=CORNER_RISE)
    glyphs["⁺"] = replace(glyphs["+"], size=RAISED_SIZE, rise=RAISED_RISE)
    # The star of a complete development is a character of its own, so that it is never read as a product.
    glyphs["﹡"] = glyphs["*"]
    glyphs[" "] = replace(glyphs[" "], right=SPACE - glyphs[" "].advance())
    glyphs["\u00a0"] = glyphs[" "]
    glyphs["\u200b"] = replace(glyphs[" "], size=0, right=0)
    # An apostrophe looks like a prime, and is still an apostrophe when it is copied.
    glyphs["'"] = glyphs["′"] = replace(glyphs["′"], size=PRIME_SIZE, left=20)
    return glyphs


def italic() -> dict[str, Glyph]:
    glyphs = take(CAPITALS + span("a", "z"), "stix-two-text", "latin", "italic")
    glyphs |= take(span("α", "ω"), "stix-two-text", "greek", "italic")
    return {character: with_italic_correction(glyph) for character, glyph in glyphs.items()}


def typewriter() -> dict[str, Glyph]:
    glyphs = take(ASCII + "…′", "jetbrains-mono", "latin") | take("λΩω", "jetbrains-mono", "greek")
    return glyphs | {"﹡": glyphs["*"]}


def name_of(character: str) -> str:
    return f"uni{ord(character):04X}"


def save(file: str, glyphs: dict[str, Glyph], features: str = "") -> None:
    outlines = {".notdef": TTGlyphPen(None).glyph()} | {name_of(it): glyphs[it].outline() for it in glyphs}
    advances = {".notdef": 500} | {name_of(it): glyphs[it].advance() for it in glyphs}
    builder = FontBuilder(1000)
    builder.updateHead(created=0, modified=0)
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap({ord(it): name_of(it) for it in glyphs})
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics({name: (advances[name], outlines[name].xMin) for name in outlines})
    # These are the heights of JetBrains Mono, so that underlines lie alike in either face.
    builder.setupHorizontalHeader(ascent=1020, descent=-300)
    builder.setupOS2(sTypoAscender=1020, sTypoDescender=-300, usWinAscent=1020, usWinDescent=300, fsType=0)
    builder.setupNameTable({"familyName": f"Lambda Diamond {file}", "styleName": "Regular"})
    builder.setupPost(keepGlyphNames=False)
    if features:
        addOpenTypeFeaturesFromString(builder.font, features)
    builder.save(FOLDER / f"{file}.ttf")


def subscript_feature() -> str:
    """It lowers digits and hides an underscore, so `x_1` is set as x₁ and copied as it was typed."""
    pairs = zip(DIGITS + "_", SUBSCRIPTS + "\u200b")
    rules = " ".join(f"sub {name_of(plain)} by {name_of(lowered)};" for plain, lowered in pairs)
    return f"languagesystem DFLT dflt; languagesystem latn dflt; feature subs {{ {rules} }} subs;"


save("upright", upright(), subscript_feature())
save("italic", italic())
save("typewriter", typewriter())
licences = [PACKAGES[family].extractfile("package/LICENSE").read() for family in ["stix-two-math", "jetbrains-mono"]]
(FOLDER / "LICENSE").write_bytes(b"\n".join(licences))
