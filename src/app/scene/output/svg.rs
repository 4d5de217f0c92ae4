//! A frame as an SVG document.

use super::{Palette, Tenths};
use crate::scene::{Emphasis, Frame, Ink, Pen, Point, Segment, Surface};

struct Svg<'a> {
    out: String,
    palette: Palette<'a>,
}

pub(crate) fn svg(frame: &Frame, marks: &[Emphasis], palette: Palette) -> String {
    let (width, height, paper) = (
        Tenths(frame.camera.size.x),
        Tenths(frame.camera.size.y),
        palette.css(Ink::PAPER),
    );
    let out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'JetBrains Mono', 'DejaVu Sans Mono', Menlo, monospace\" fill=\"none\" xml:space=\"preserve\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{paper}\"/>\n"
    );
    let mut svg = Svg { out, palette };
    frame.draw(&mut svg, marks);
    svg.out + "</svg>\n"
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

impl Surface for Svg<'_> {
    fn stroke(&mut self, path: &[Segment], pen: Pen) {
        let dashes = pen
            .dashes
            .map(|[dash, gap]| format!(" stroke-dasharray=\"{} {}\"", Tenths(dash), Tenths(gap)));
        let (colour, width, dashes) = (
            self.palette.css(pen.ink),
            Tenths(pen.width),
            dashes.unwrap_or_default(),
        );
        self.out += &format!(
            "<path d=\"{}\" stroke=\"{colour}\" stroke-width=\"{width}\"{dashes}/>\n",
            data(path)
        );
    }

    fn fill(&mut self, path: &[Segment], ink: Ink) {
        self.out += &format!(
            "<path d=\"{}\" fill=\"{}\"/>\n",
            data(path),
            self.palette.css(ink)
        );
    }

    fn text(&mut self, text: &str, at: Point, width: f32, size: f32, ink: Ink) {
        let [x, y, width, size] = [at.x, at.y, width, size].map(Tenths);
        let colour = self.palette.css(ink);
        self.out += &format!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" textLength=\"{width}\" fill=\"{colour}\">"
        );
        for character in text.chars() {
            match character {
                '<' => self.out += "&lt;",
                '>' => self.out += "&gt;",
                '&' => self.out += "&amp;",
                _ => self.out.push(character),
            }
        }
        self.out += "</text>\n";
    }
}
