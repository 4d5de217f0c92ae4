//! A frame as a TikZ picture that an author can edit. Each term is a named node in math mode, and
//! arrows join the names.

use super::{Latex, Palette, Tenths};
use crate::scene::frame::Stand;
use crate::scene::geometry::point;
use crate::scene::label::lines_of;
use crate::scene::model::{EM, Link, Manner, Node};
use crate::scene::{Emphasis, Frame, Ink, Item, Kind, Pen, Segment, Stroke};

/// Type of 20 px becomes 10 pt. Places spread a little more, because TeX's letters are wider.
const TYPE_POINTS: f32 = 0.5;
const PLACE_POINTS: f32 = 0.62;

const STYLES: &str = r"  term/.style={inner sep=2.5pt, align=left},
  current/.style={fill=ink5, rounded corners=3pt},
  knob/.style={text=ink0, rounded corners=4pt, inner sep=2pt},
  dot/.style={circle, draw, fill=ink0, inner sep=0, minimum size=4pt, outer sep=1pt},
  single/.style={->},
  steps/.style={->>},
  parallel/.style={-{Implies}, double equal sign distance},
  equal/.style={double equal sign distance},
  provided/.style={dashed},
  ghost/.style={dotted, opacity=0.6},
  faded/.style={opacity=0.4},
  marked/.style={very thick}]
";

/// A LaTeX document with nothing but the picture.
pub(crate) fn tikz(frame: &Frame, palette: Palette) -> String {
    let head = "\\documentclass[tikz, border=4pt]{standalone}\n";
    Latex::document(head, &tikz_picture(frame, palette))
}

/// The picture, to paste into a document.
pub(crate) fn tikz_picture(frame: &Frame, palette: Palette) -> String {
    let mut out = format!(
        "\\usetikzlibrary{{arrows.meta, backgrounds}}\n\
         \\begin{{tikzpicture}}[x={PLACE_POINTS}pt, y=-{PLACE_POINTS}pt, semithick,\n{STYLES}"
    );
    for (ink, rgb) in palette.0.iter().enumerate().take(Ink::COUNT) {
        out += &format!("\\definecolor{{ink{ink}}}{{HTML}}{{{rgb:06X}}}\n");
    }
    // The inner group gives the colour back before the line is drawn.
    out += "\\def\\redex#1#2{{\\color{#1}\\underline{{\\color{ink1}#2}}}}\n";
    let emphases = frame.emphases();
    for node in 0..frame.scene.nodes.len() as u32 {
        out += &write_node(
            frame,
            node,
            emphases.contains_key(&Item::node(node as usize)),
        );
    }
    out += "\\begin{scope}[on background layer, semithick]\n";
    for link in frame.links_from_below(&emphases) {
        let mark = emphases.get(&Item::link(link as usize));
        out += &write_link(frame, &frame.scene.links[link as usize], mark);
    }
    let routes = frame
        .marks
        .iter()
        .filter(|mark| mark.item.is_link() && mark.lane > 0);
    for (path, pen) in routes.filter_map(|mark| frame.route_beside(mark)) {
        out += &format!("\\draw[{}]{};\n", pen_options(pen), data(&path));
    }
    out += "\\end{scope}\n";
    for (name, start, pen) in frame.legend.iter().flat_map(|it| it.rows(frame.camera)) {
        let (end, name) = (start + point(EM, 0.0) * 2.0, Latex::words(name));
        out += &format!(
            "\\draw[{}] ({start}) -- ({end}) node[right, ink1] {{{name}}};\n",
            pen_options(pen)
        );
    }
    Latex::snippet("amssymb,tikz", &(out + "\\end{tikzpicture}\n"))
}

fn name(node: u32) -> String {
    format!("n{}", node + 1)
}

fn write_node(frame: &Frame, index: u32, is_marked: bool) -> String {
    let (node, placed) = (&frame.scene.nodes[index as usize], frame.place(index));
    let (name, at, ink) = (name(index), placed.at, node.ink.0);
    let label = |name: &str, stand: Stand| {
        let style = match node.kind {
            Kind::Knob => format!("knob, fill=ink{ink}"),
            _ if is_marked => format!("term, current, text=ink{ink}"),
            Kind::Word => format!("term, fill=ink0, text=ink{ink}"),
            _ => format!("term, text=ink{ink}"),
        };
        let size = Tenths(EM * stand.zoom * TYPE_POINTS);
        let font = format!("font=\\fontsize{{{size}}}{{{size}}}\\selectfont");
        let (at, text) = (at + stand.offset, text_of(frame, node));
        format!("\\node[{style}, {font}] ({name}) at ({at}) {{{text}}};\n")
    };
    if let Some(stand) = placed.label_in_place() {
        return label(&name, stand);
    }
    if placed.radius == 0.0 || node.kind == Kind::Handle {
        return format!("\\coordinate ({name}) at ({at});\n");
    }
    let is_filled = is_marked || node.kind == Kind::End;
    let fill = if is_filled { ink } else { Ink::PAPER.0 };
    let mut out = format!("\\node[dot, draw=ink{ink}, fill=ink{fill}] ({name}) at ({at}) {{}};\n");
    if let Some(stand) = placed.label {
        out += &label(&format!("{name}-label"), stand);
        if stand.is_remote {
            out += &format!("\\draw[dotted] ({name}) -- ({name}-label);\n");
        }
    }
    out
}

fn text_of(frame: &Frame, node: &Node) -> String {
    let underlines = &frame.scene.underlines[node.underlines.range()];
    let mut lines = Vec::new();
    let mut first = 0;
    for line in lines_of(&frame.scene.glyphs[node.glyphs.range()]) {
        let end = first + line.len() as u32;
        let own: Vec<_> = underlines
            .iter()
            .filter(|it| (first..end).contains(&it.from))
            .collect();
        let mut cuts: Vec<u32> = own
            .iter()
            .flat_map(|it| [it.from, it.to])
            .chain([first, end])
            .collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut math = String::new();
        for pair in cuts.windows(2) {
            for underline in own.iter().filter(|it| it.from == pair[0]) {
                math += &format!("\\redex{{ink{}}}{{", underline.ink.0);
            }
            math += &Latex::glyphs(&line[(pair[0] - first) as usize..(pair[1] - first) as usize]);
            math += &"}".repeat(own.iter().filter(|it| it.to == pair[1]).count());
        }
        lines.push(format!("${math}$"));
        first = end + 1;
    }
    lines.join("\\\\")
}

fn write_link(frame: &Frame, link: &Link, mark: Option<&Emphasis>) -> String {
    let (path, pen) = (frame.route(link), frame.pen(link, mark));
    let mut styles = vec![format!("ink{}", pen.ink.0)];
    let has_head = frame.has_head(link, &path, mark.is_some());
    let kind = match link.stroke {
        Stroke::Area | Stroke::Tile => {
            let (ink, opacity) = (pen.ink.0, link.opacity(mark.is_some()));
            return format!("\\fill[ink{ink}, opacity={opacity:.2}]{};\n", data(&path));
        }
        Stroke::Band | Stroke::Bar | Stroke::Thread | Stroke::Dotted => {
            return format!(
                "\\draw[{}, line join=round]{};\n",
                pen_options(pen),
                data(&path)
            );
        }
        Stroke::Parallel if has_head => Some("parallel"),
        Stroke::Parallel | Stroke::Equal => Some("equal"),
        Stroke::Many if has_head => Some("steps"),
        _ => has_head.then_some("single"),
    };
    let manner = match link.manner {
        Manner::Given => None,
        Manner::Provided => Some("provided"),
        Manner::Faded => Some("faded"),
        Manner::Ghost => Some("ghost"),
    };
    styles.extend(
        [kind, manner, mark.map(|_| "marked")]
            .into_iter()
            .flatten()
            .map(str::to_owned),
    );
    let (from, to) = (name(link.from), name(link.to));
    let way = match path[..] {
        _ if link.from == link.to => {
            format!(" ({from}.north east) to[out=40, in=-40, min distance=22pt] ({to}.south east)")
        }
        [_, Segment::Line(_)] if link.lane != 0.0 => {
            format!(
                " ({from}) to[bend left={}] ({to})",
                Tenths(12.0 * link.lane)
            )
        }
        [_, Segment::Line(_)] => format!(" ({from}) -- ({to})"),
        [_, Segment::Cubic(a, b, _)] => format!(" ({from}) .. controls ({a}) and ({b}) .. ({to})"),
        _ => data(&path),
    };
    format!("\\draw[{}]{way};\n", styles.join(", "))
}

fn pen_options(pen: Pen) -> String {
    let points = |pixels: f32| Tenths(pixels * TYPE_POINTS);
    let dashes = pen.dashes.map_or(String::new(), |[dash, gap]| {
        format!(", dash pattern=on {}pt off {}pt", points(dash), points(gap))
    });
    format!(
        "ink{}, line width={}pt{dashes}",
        pen.ink.0,
        points(pen.width)
    )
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
