//! A frame as a LaTeX document with one TikZ picture.

use super::{Latex, Palette, Tenths};
use crate::scene::{Emphasis, Frame, Ink, Pen, Point, Segment, Surface};

/// Points for each pixel: type of 20 px becomes 10 pt.
const POINTS: f32 = 0.5;
/// The width of a character of Latin Modern Typewriter, in ems.
const TYPEWRITER: f32 = 0.525;

struct Tikz(String);

pub(crate) fn tikz(frame: &Frame, marks: &[Emphasis], palette: Palette) -> String {
    let mut out =
        "% Needs the class standalone, and the packages tikz and lmodern\n\\documentclass[tikz]{standalone}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n\
                   \\begin{document}\n\\begin{tikzpicture}[x=0.5pt, y=-0.5pt]\n"
            .to_owned();
    for (ink, rgb) in palette.0.iter().enumerate() {
        out += &format!("\\definecolor{{ink{ink}}}{{HTML}}{{{rgb:06X}}}\n");
    }
    out += &format!(
        "\\useasboundingbox (0,0) rectangle ({});\n",
        frame.camera.size
    );
    let mut tikz = Tikz(out);
    frame.draw(&mut tikz, marks);
    tikz.0 + "\\end{tikzpicture}\n\\end{document}\n"
}

fn data(path: &[Segment]) -> String {
    let segment = |segment: &Segment| match segment {
        Segment::Move(at) => format!(" ({at})"),
        Segment::Line(at) => format!(" -- ({at})"),
        Segment::Cubic(a, b, at) => format!(" .. controls ({a}) and ({b}) .. ({at})"),
        Segment::Close => " -- cycle".to_owned(),
    };
    path.iter().map(segment).collect()
}

impl Surface for Tikz {
    fn stroke(&mut self, path: &[Segment], pen: Pen) {
        let points = |pixels: f32| Tenths(pixels * POINTS);
        let dashes = pen.dashes.map(|[dash, gap]| {
            format!(", dash pattern=on {}pt off {}pt", points(dash), points(gap))
        });
        let (width, dashes) = (points(pen.width), dashes.unwrap_or_default());
        self.0 += &format!(
            "\\draw[ink{}, line width={width}pt{dashes}]{};\n",
            pen.ink.0,
            data(path)
        );
    }

    fn fill(&mut self, path: &[Segment], ink: Ink) {
        self.0 += &format!("\\fill[ink{}]{};\n", ink.0, data(path));
    }

    fn text(&mut self, text: &str, at: Point, width: f32, _: f32, ink: Ink) {
        let size = Tenths(width * POINTS / text.chars().count().max(1) as f32 / TYPEWRITER);
        self.0 += &format!(
            "\\node[ink{}, anchor=base west, inner sep=0, font=\\fontsize{{{size}}}{{{size}}}\\ttfamily] at ({at}) {{{}}};\n",
            ink.0,
            Latex::typewriter(text)
        );
    }
}
