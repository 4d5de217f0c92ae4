//! A frame as an SVG document. Letters are outlines, so it needs no font. Unseen text lies over
//! them, for searching, copying and screen readers.

use super::{Palette, Tenths};
use crate::scene::typeface::Font;
use crate::scene::{Frame, Ink, Pen, Point, Run, Segment, Surface};
use std::collections::BTreeSet;

/// Outlines are defined in type of this size, and scaled where they are used.
const OUTLINE_SIZE: f32 = 100.0;

struct Svg<'a> {
    out: String,
    palette: Palette<'a>,
    /// The plain text of the first nodes.
    terms: &'a [String],
    used: BTreeSet<(Font, char)>,
    /// An attribute, or nothing.
    opacity: String,
}

/// Each of the first nodes that has a text in `terms` carries it, and its place.
pub(crate) fn svg(frame: &Frame, terms: &[String], palette: Palette) -> String {
    let mut svg = Svg {
        out: String::new(),
        palette,
        terms,
        used: BTreeSet::new(),
        opacity: String::new(),
    };
    frame.draw(&mut svg);
    let outline = |&(font, character): &(Font, char)| {
        let path = data(&font.outline(character, OUTLINE_SIZE));
        format!("<path id=\"{}\" d=\"{path}\"/>\n", id(font, character))
    };
    let outlines: String = svg.used.iter().map(outline).collect();
    let [width, height] = [frame.camera.size.x, frame.camera.size.y].map(Tenths);
    let (paper, body) = (palette.css(Ink::PAPER), svg.out);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"serif\" stroke-linejoin=\"round\" xml:space=\"preserve\">\n\
         <defs>\n{outlines}</defs>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{paper}\"/>\n{body}</svg>\n"
    )
}

fn id(font: Font, character: char) -> String {
    format!("{font:?}{:X}", character as u32)
}

fn data(path: &[Segment]) -> String {
    let segment = |segment: &Segment| match segment {
        Segment::Move(at) => format!("M{at}"),
        Segment::Line(at) => format!("L{at}"),
        Segment::Cubic(a, b, at) => format!("C{a} {b} {at}"),
        Segment::Close => "Z".to_owned(),
    };
    path.iter().map(segment).collect()
}

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;");
    text.replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

impl Surface for Svg<'_> {
    fn stroke(&mut self, path: &[Segment], pen: Pen) {
        let dashes = pen.dashes.map_or(String::new(), |[dash, gap]| {
            format!(" stroke-dasharray=\"{} {}\"", Tenths(dash), Tenths(gap))
        });
        let (colour, width) = (self.palette.css(pen.ink), Tenths(pen.width));
        let (path, opacity) = (data(path), &self.opacity);
        self.out += &format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"{dashes}{opacity}/>\n"
        );
    }

    fn fill(&mut self, path: &[Segment], ink: Ink) {
        let (path, colour, opacity) = (data(path), self.palette.css(ink), &self.opacity);
        self.out += &format!("<path d=\"{path}\" fill=\"{colour}\"{opacity}/>\n");
    }

    fn set_opacity(&mut self, opacity: f32) {
        self.opacity.clear();
        if opacity < 1.0 {
            self.opacity = format!(" opacity=\"{opacity:.2}\"");
        }
    }

    fn begin_node(&mut self, node: u32, at: Point) {
        let hooks = self.terms.get(node as usize).map_or(String::new(), |term| {
            let (term, x, y) = (escaped(term), Tenths(at.x), Tenths(at.y));
            format!(" data-term=\"{term}\" data-x=\"{x}\" data-y=\"{y}\"")
        });
        self.out += &format!("<g{hooks}>\n");
    }

    fn end_node(&mut self) {
        self.out += "</g>\n";
    }

    fn text(&mut self, run: Run) {
        let (colour, scale) = (self.palette.css(run.ink), run.size / OUTLINE_SIZE);
        self.out += &format!(
            "<g fill=\"{colour}\" transform=\"translate({}) scale({scale:.4})\">",
            run.at
        );
        let mut x = 0.0;
        for glyph in run.glyphs {
            let character = glyph.character;
            match [glyph.font(), Font::Upright]
                .into_iter()
                .find(|font| font.has(character))
            {
                _ if character == ' ' => {}
                Some(font) => {
                    self.used.insert((font, character));
                    self.out += &format!(
                        "<use xlink:href=\"#{}\" x=\"{}\"/>",
                        id(font, character),
                        Tenths(x)
                    );
                }
                // Only the reader's own fonts can show this one.
                None => {
                    let (x, character) = (Tenths(x), escaped(&character.to_string()));
                    self.out +=
                        &format!("<text x=\"{x}\" font-size=\"{OUTLINE_SIZE}\">{character}</text>");
                }
            }
            x += glyph.width() * OUTLINE_SIZE;
        }
        let [x, y, width, size] = [run.at.x, run.at.y, run.width, run.size].map(Tenths);
        let text = escaped(&run.text());
        self.out += &format!(
            "</g>\n<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" textLength=\"{width}\" fill-opacity=\"0\">{text}</text>\n"
        );
    }
}
