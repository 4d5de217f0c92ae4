mod lettering;
mod tweening;

use super::geometry::point;
use super::layout::{
    Actor, Arrangement, Cast, Drawing, Knob, Placement, syntax_tree, tromp_diagram,
};
use super::output::{Latex, Palette, Raster, svg, tikz};
use super::*;
use lambda_diamond::graph::Ranking;
use lambda_diamond::print::{Printed, Style};
use lambda_diamond::{Calculus, Graph, Options};

const PAPER: &str = "(λx. x x) ((λy. y) c)";
const PALETTE: Palette = Palette(&[0xffffff, 0, 0x555555, 0x888888]);

fn graph(text: &str, max_nodes: usize) -> Graph {
    let mut calculus = Calculus::new(Options::default());
    let term = calculus.term(text).unwrap();
    let mut graph = Graph::new(&calculus, term).unwrap();
    graph.grow(max_nodes);
    graph
}

fn labels_of(graph: &mut Graph) -> Vec<Label> {
    let count = graph.node_count();
    let label = |node| {
        let term = graph.named(node);
        let printed = Printed::new(&mut graph.calculus.store, term, Style::PLAIN);
        Wording::new(printed, Face::Book, term, &[], &[])
    };
    let wordings: Vec<_> = (0..count).map(label).collect();
    labels(
        &wordings,
        LabelSize {
            columns: 40,
            lines: 4,
        },
    )
}

fn shaped(text: &str) -> Scene {
    let graph = &mut graph(text, 100);
    let shape = layout::Shape::new(
        graph.node_count(),
        &graph.pairs(),
        &graph.structure().squares,
        None,
    );
    let appearance = layout::Appearance {
        kinds: &vec![Kind::Term; graph.node_count()],
        style: &|_| (Manner::Given, Ink::LINE),
    };
    shape.with_terms(
        &labels_of(graph),
        &appearance,
        layout::Room {
            width: 1400.0,
            height: 900.0,
        },
    )
}

fn draw(
    graph: &mut Graph,
    arrangement: Arrangement,
    before: Option<&Placement>,
) -> (Scene, Placement) {
    let (count, labels) = (graph.node_count(), labels_of(graph));
    let edges = graph.pairs();
    let layers = Ranking::new(count, &edges).layers;
    Drawing {
        kinds: &vec![Kind::Term; count],
        edges: &edges,
        layers: &layers,
        is_ghost: &|_| false,
    }
    .lay_out(&labels, arrangement, before)
}

/// Each text with its top left and bottom right corner.
#[derive(Default)]
struct Texts(Vec<(String, Point, Point)>);

impl Surface for Texts {
    fn stroke(&mut self, _: &[Segment], _: Pen) {}
    fn fill(&mut self, _: &[Segment], _: Ink) {}
    fn set_opacity(&mut self, _: f32) {}
    fn text(&mut self, run: Run) {
        // Two runs of one label meet, and must not count as overlapping.
        let (least, most) = (
            point(0.01, -0.8 * run.size),
            point(run.width - 0.01, 0.25 * run.size),
        );
        self.0.push((run.text(), run.at + least, run.at + most));
    }
}

impl Label {
    fn text(&self) -> String {
        let plain = |glyph: &typeface::Glyph| {
            if glyph.character == typeface::INDENT {
                ' '
            } else {
                glyph.character
            }
        };
        self.glyphs.iter().map(plain).collect()
    }
}

fn texts(scene: &Scene, zoom: f32) -> Vec<(String, Point, Point)> {
    let (size, mut texts) = (point(900.0, 600.0), Texts::default());
    let fitted = Camera::new(size, 1.0, 14.0).fitting(scene, 1.0);
    let camera = Camera {
        scale: fitted.scale * zoom,
        offset: size * 0.5 + (fitted.offset - size * 0.5) * zoom,
        ..fitted
    };
    Frame::new(scene, camera, &[]).draw(&mut texts);
    texts.0
}

fn assert_apart(texts: &[(String, Point, Point)]) {
    for (at, (a, a_min, a_max)) in texts.iter().enumerate() {
        for (b, b_min, b_max) in &texts[..at] {
            let is_apart = a_max.x <= b_min.x
                || b_max.x <= a_min.x
                || a_max.y <= b_min.y
                || b_max.y <= a_min.y;
            assert!(is_apart, "{a} meets {b}");
        }
    }
}

/// Whether a line passes through a box, by trying points half a pixel apart.
fn passes_through(path: &[Segment], middle: Point, half: Point) -> bool {
    shapes::corners(path).windows(2).any(|pair| {
        let steps = (2.0 * (pair[1] - pair[0]).length()) as usize + 1;
        (0..=steps).any(|step| {
            let apart = pair[0].towards(pair[1], step as f32 / steps as f32) - middle;
            apart.x.abs() < half.x && apart.y.abs() < half.y
        })
    })
}

/// The rules for a picture as it opens: nothing is cropped, type can be read, and no label touches
/// another or a link that is not its own. Gives the labels of its terms.
pub(crate) fn assert_readable(scene: &Scene, camera: Camera, is_part: bool) -> Vec<String> {
    let camera = camera.opening(scene, 1.75 * camera.readable_scale(), is_part);
    let frame = Frame::new(scene, camera, &[]);
    let (least, most) = frame.extent();
    let is_in_view = |at: Point| camera.sees(at, point(0.5, 0.5));
    assert!(
        is_in_view(least) && is_in_view(most),
        "it is cropped: {least:?}, {most:?}"
    );
    assert_eq!(frame.nodes.len(), scene.nodes.len());
    let mut texts = Texts::default();
    frame.draw(&mut texts);
    assert_apart(&texts.0);
    let mut labels = Vec::new();
    for (index, node) in (0..).zip(&scene.nodes) {
        let placed = frame.place(index);
        let Some(stand) = placed.label else { continue };
        let glyphs = &scene.glyphs[node.glyphs.range()];
        let label: String = glyphs.iter().map(|it| it.character).collect();
        assert!(
            stand.zoom >= camera.readable_scale() - 0.001,
            "{label} is small"
        );
        assert_eq!(
            label.matches('(').count(),
            label.matches(')').count(),
            "{label}"
        );
        for link in scene
            .links
            .iter()
            .filter(|link| link.stroke.keeps_labels_off())
        {
            let is_own = link.from == index || link.to == index;
            let (middle, half) = (placed.at + stand.offset, node.size * (0.5 * stand.zoom));
            assert!(
                is_own || !passes_through(&frame.route(link), middle, half),
                "a link crosses {label}"
            );
        }
        if !matches!(node.kind, Kind::Caption | Kind::Knob) {
            labels.push(label);
        }
    }
    assert!(!labels.is_empty(), "it has only dots");
    labels
}

/// The top and the corner are on the axis of the canvas, the sides mirror each other half-way down,
/// and the terms after them lie on the lines to the corner.
pub(crate) fn assert_is_diamond(scene: &Scene) {
    let [top, corner, left] = [0, 1, 2].map(|node| scene.nodes[node].at);
    let right = point(-left.x, left.y);
    assert_eq!(
        (
            top.x,
            corner.x,
            scene.front.corner.x + scene.front.size.x / 2.0
        ),
        (0.0, 0.0, 0.0)
    );
    assert!(left.x < 0.0 && left.y == top.y.midpoint(corner.y));
    assert!(scene.nodes.iter().any(|node| node.at == right));
    for node in scene.nodes[2..]
        .iter()
        .filter(|node| matches!(node.kind, Kind::Term | Kind::Stop))
    {
        let side = if node.at.x < 0.0 { left } else { right };
        assert!((node.at.nearest_on(side, corner) - node.at).length() < 0.01);
    }
    for link in scene.links.iter().filter(|link| link.stroke.is_arrow()) {
        assert_eq!(link.manner == Manner::Given, link.from == 0);
    }
}

fn assert_labels_never_overlap(scene: &Scene) {
    let mut seen = 0;
    for step in -4..16 {
        let texts = texts(scene, 1.4_f32.powi(step));
        seen += texts.len();
        assert_apart(&texts);
    }
    assert!(seen > 0);
}

#[test]
fn labels_never_overlap_at_any_zoom() {
    for text in [
        PAPER,
        "I f (I f) (I f)",
        "W W W",
        "2 2",
        "3 2",
        "ADD 3 (ADD 1 2)",
        "(λx. y) ((λz. z z z) (λz. z z z))",
    ] {
        for arrangement in [Arrangement::Layered, Arrangement::Force] {
            let mut graph = graph(text, 9);
            let (small, placement) = draw(&mut graph, arrangement, None);
            assert_labels_never_overlap(&small);
            graph.grow(30);
            assert_labels_never_overlap(&draw(&mut graph, arrangement, Some(&placement)).0);
            graph.grow(if text.contains('z') { 70 } else { 700 });
            assert_labels_never_overlap(&draw(&mut graph, arrangement, None).0);
        }
        let mut calculus = Calculus::new(Options::default());
        let term = calculus.term(text).unwrap();
        let printed = Printed::new(&mut calculus.store, term, Style::PLAIN);
        let mut cast = Cast {
            actors: vec![Actor::default(); printed.extents.len()],
            face: Face::Book,
            has_made_room: false,
        };
        cast.actors[0].knob = Some(Knob {
            ink: Ink::colour(0),
            number: 1,
        });
        assert_labels_never_overlap(&syntax_tree(&printed, &cast).0);
        assert_labels_never_overlap(&tromp_diagram(&printed, &cast).0);
    }
}

#[test]
fn detail_follows_zoom() {
    let scene = draw(
        &mut graph("ADD 3 (ADD 1 2)", 1000),
        Arrangement::Layered,
        None,
    )
    .0;
    assert!(texts(&scene, 1.0).is_empty());
    assert!((60..200).any(|zoom| !texts(&scene, zoom as f32).is_empty()));
}

#[test]
fn layers_of_the_papers_example_have_no_crossing() {
    let at = draw(&mut graph(PAPER, 100), Arrangement::Layered, None)
        .1
        .at;
    assert!(at[1].x < at[0].x && at[0].x < at[2].x && at[3].x < at[4].x && at[4].x < at[2].x);
}

#[test]
fn growth_moves_a_drawn_node_only_when_a_longer_way_to_it_is_found() {
    let layers = |graph: &Graph| Ranking::new(graph.node_count(), &graph.pairs()).layers;
    for arrangement in [Arrangement::Layered, Arrangement::Force] {
        let mut graph = graph("ADD 5 (ADD 3 2)", 100);
        let (before, old_layers) = (draw(&mut graph, arrangement, None).1, layers(&graph));
        graph.grow(200);
        let (after, new_layers) = (
            draw(&mut graph, arrangement, Some(&before)).1,
            layers(&graph),
        );
        let must_sink = |node: usize| {
            arrangement == Arrangement::Layered && old_layers[node] != new_layers[node]
        };
        let has_moved = |node: usize| (before.at[node] - after.at[node]).length() > 20.0;
        let needless: Vec<usize> = (0..100)
            .filter(|&node| has_moved(node) && !must_sink(node))
            .collect();
        // In a force layout a new node may nudge a neighbour, rather than stand far from its own.
        assert!(
            needless.len()
                <= if arrangement == Arrangement::Force {
                    15
                } else {
                    0
                },
            "{needless:?}"
        );
    }
}

#[test]
fn a_scene_survives_its_trip_and_is_hit_where_it_is_drawn() {
    let scene = shaped("I (I x) Ω");
    let words = scene.to_words();
    assert_eq!(Scene::from_words(&words).unwrap().to_words(), words);
    assert!(Scene::from_words(&words[..words.len() - 1]).is_none());
    let frame = Frame::new(&scene, Camera::for_export(&scene), &[]);
    for item in (0..scene.nodes.len())
        .map(Item::node)
        .chain((0..scene.link_count()).map(Item::link))
    {
        assert_eq!(frame.item_at(frame.position(item).unwrap()), Some(item));
    }
}

#[test]
fn only_a_crowd_is_rasterized() {
    for (text, is_crowd) in [(PAPER, false), ("ADD 3 (ADD 1 2)", true)] {
        let (scene, mut raster) = (
            draw(&mut graph(text, 1000), Arrangement::Layered, None).0,
            Raster::default(),
        );
        let mut frame = Frame::new(
            &scene,
            Camera::new(point(300.0, 200.0), 1.0, 14.0).fitting(&scene, 1.0),
            &[],
        );
        assert_eq!(raster.take_crowd(&mut frame, 2.0, PALETTE), is_crowd);
        assert_eq!(
            raster.pixels.iter().any(|&pixel| pixel != u32::MAX),
            is_crowd
        );
    }
}

#[test]
fn text_stays_text_in_exports() {
    let mut scene = Scene::default();
    scene.node(
        Point::default(),
        Kind::Term,
        Ink::TEXT,
        &Label::words("</text><script>&\\input{x}%$^~"),
    );
    let scene = scene.finish();
    let frame = Frame::new(&scene, Camera::for_export(&scene), &[]);
    let svg = svg(&frame, &["\"><script>".to_owned()], PALETTE);
    assert!(svg.contains(">&lt;/text&gt;&lt;script&gt;&amp;\\input{x}%$^~</text>"));
    assert!(!svg.contains("<script"));
    let tikz = tikz(&frame, PALETTE);
    let node = tikz
        .lines()
        .find(|line| line.starts_with("\\node"))
        .unwrap();
    let unescaped = node
        .replace("\\%", "")
        .replace("\\&", "")
        .replace("\\$", "");
    assert!(
        !node.contains("\\input") && !unescaped.contains(['%', '^', '~', '&']),
        "{node}"
    );
    assert_eq!(unescaped.matches('$').count(), 2);
    assert_eq!(
        Latex::math("λx_1 foo'. x₂ 変"),
        "\\lambda x_{1}\\;\\mathit{foo}{}'.\\;x{}_2\\;\\textit{変}"
    );
}

#[test]
fn each_ink_is_the_colour_of_its_name() {
    let inks = [
        ("paper", Ink::PAPER),
        ("text", Ink::TEXT),
        ("faint", Ink::FAINT),
        ("line", Ink::LINE),
        ("accent", Ink::ACCENT),
        ("wash", Ink::WASH),
        ("warning", Ink::WARNING),
        ("c0", Ink::colour(0)),
        ("c5", Ink::colour(Ink::COLOURS - 1)),
    ];
    for (name, ink) in inks {
        let declaration = format!("--{name}: {};", Palette::light().css(ink));
        assert!(
            include_str!("../palette.css").contains(&declaration),
            "{declaration}"
        );
    }
}

#[test]
fn an_svg_needs_no_font_and_tikz_joins_named_terms() {
    let scene = shaped(PAPER);
    let legend = Legend::default();
    let frame = Frame::sheet(&scene, &[], &legend);
    let svg = svg(&frame, &[], Palette::light());
    assert!(svg.contains("<path id=\"Italic3BB\" d=\"M") && svg.contains("href=\"#Italic3BB\""));
    assert_eq!(
        svg.matches("<text").count(),
        svg.matches("fill-opacity=\"0\"").count()
    );
    let tikz = tikz(&frame, Palette::light());
    assert!(
        tikz.contains("{$(\\lambda x.\\;x\\;x)\\;c$}") && tikz.contains("(n1) -- (n2);"),
        "{tikz}"
    );
}
