//! The widths and the outlines of characters, from the font files that the page uses too.

use super::COLUMN_EMS;
use crate::scene::geometry::point;
use crate::scene::{Point, Segment};
use std::sync::LazyLock;
use ttf_parser::{GlyphId, OutlineBuilder};

/// From here on, most characters that the fonts lack are as wide as they are high.
const FIRST_WIDE: char = '\u{2190}';

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::scene) enum Font {
    Upright,
    Italic,
    Typewriter,
}

struct Loaded {
    file: ttf_parser::Face<'static>,
    /// Layouts ask for these all the time.
    ascii_widths: Vec<f32>,
}

static FONTS: LazyLock<[Loaded; 3]> = LazyLock::new(|| {
    let files: [&[u8]; 3] = [
        include_bytes!("upright.ttf"),
        include_bytes!("italic.ttf"),
        include_bytes!("typewriter.ttf"),
    ];
    files.map(|bytes| {
        let file = ttf_parser::Face::parse(bytes, 0).expect("the project's own fonts are valid");
        let ascii_widths = ('\0'..='~').map(|it| width_in(&file, it)).collect();
        Loaded { file, ascii_widths }
    })
});

fn width_in(file: &ttf_parser::Face, character: char) -> f32 {
    let glyph = file.glyph_index(character);
    match glyph.and_then(|glyph| file.glyph_hor_advance(glyph)) {
        Some(units) => f32::from(units) / f32::from(file.units_per_em()),
        None if character < FIRST_WIDE => COLUMN_EMS,
        None => 1.0,
    }
}

impl Font {
    fn loaded(self) -> &'static Loaded {
        &FONTS[self as usize]
    }

    /// In ems. It is a guess for a character that another font will have to show.
    pub fn width(self, character: char) -> f32 {
        let Loaded { file, ascii_widths } = self.loaded();
        let known = ascii_widths.get(character as usize).copied();
        known.unwrap_or_else(|| width_in(file, character))
    }

    fn glyph(self, character: char) -> Option<GlyphId> {
        self.loaded().file.glyph_index(character)
    }

    pub fn has(self, character: char) -> bool {
        self.glyph(character).is_some()
    }

    /// In type of this size, from the left end of the baseline.
    pub fn outline(self, character: char, size: f32) -> Vec<Segment> {
        let file = &self.loaded().file;
        let mut tracer = Tracer {
            path: Vec::new(),
            last: Point::default(),
            scale: size / f32::from(file.units_per_em()),
        };
        if let Some(glyph) = self.glyph(character) {
            file.outline_glyph(glyph, &mut tracer);
        }
        tracer.path
    }
}

struct Tracer {
    path: Vec<Segment>,
    last: Point,
    scale: f32,
}

impl Tracer {
    /// In a font, y goes up.
    fn place(&self, x: f32, y: f32) -> Point {
        point(x, -y) * self.scale
    }
}

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.last = self.place(x, y);
        self.path.push(Segment::Move(self.last));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.last = self.place(x, y);
        self.path.push(Segment::Line(self.last));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let (start, end) = (self.last, self.place(x, y));
        self.path.push(Segment::arc(start, self.place(x1, y1), end));
        self.last = end;
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.last = self.place(x, y);
        let curve = Segment::Cubic(self.place(x1, y1), self.place(x2, y2), self.last);
        self.path.push(curve);
    }

    fn close(&mut self) {
        self.path.push(Segment::Close);
    }
}
