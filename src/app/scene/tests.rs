use super::layout::{
    Actor, Arrangement, Cast, Drawing, Knob, Placement, syntax_tree, tromp_diagram,
};
use super::model::point;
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

fn draw(
    graph: &mut Graph,
    arrangement: Arrangement,
    before: Option<&Placement>,
) -> (Scene, Placement) {
    let count = graph.node_count();
    let label = |node| {
        let term = graph.named(node);
        let printed = Printed::new(&mut graph.calculus.store, term, Style::PLAIN);
        Wording::new(printed, term, &[], &[])
    };
    let wordings: Vec<_> = (0..count).map(label).collect();
    let labels = labels(
        &wordings,
        LabelSize {
            columns: 40,
            lines: 4,
        },
    );
    let edges = graph.pairs();
    let layers = Ranking::new(count, &edges).layers;
    Drawing {
        kinds: &vec![Kind::Term; count],
        edges: &edges,
        layers: &layers,
        style: &|_| (Stroke::Step, Ink::LINE),
    }
    .lay_out(&labels, arrangement, before)
}

/// Each text with its top left and bottom right corner.
#[derive(Default)]
struct Texts(Vec<(String, Point, Point)>);

impl Surface for Texts {
    fn stroke(&mut self, _: &[Segment], _: Pen) {}
    fn fill(&mut self, _: &[Segment], _: Ink) {}
    fn text(&mut self, text: &str, at: Point, width: f32, size: f32, _: Ink) {
        self.0.push((
            text.to_owned(),
            at - point(0.0, size),
            at + point(width, 0.3 * size),
        ));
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
    Frame::new(scene, camera).draw(&mut texts, &[]);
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

/// The rules for a picture as it opens. Gives the labels of the terms in view.
pub(crate) fn assert_readable(scene: &Scene, camera: Camera, is_part: bool) -> Vec<String> {
    let camera = camera.opening(scene, 2.0, is_part);
    let frame = Frame::new(scene, camera);
    let mut texts = Texts::default();
    frame.draw(&mut texts, &[]);
    assert_apart(&texts.0);
    for (text, least, most) in &texts.0 {
        assert!(
            (most.y - least.y) / 1.3 >= camera.readable - 0.01,
            "{text} is small"
        );
        let is_cut_off =
            text.ends_with('…') && text.matches('(').count() > text.matches(')').count();
        assert!(!is_cut_off, "{text}");
    }
    let mut labels = Vec::new();
    for node in scene
        .nodes
        .iter()
        .filter(|node| !matches!(node.kind, Kind::Anchor | Kind::Caption | Kind::Knob))
    {
        let label = String::from_iter(&scene.text[node.text.range()]);
        assert_eq!(
            label.matches('(').count(),
            label.matches(')').count(),
            "{label}"
        );
        let placed = frame.place(node);
        if placed.columns > 0 && camera.sees(placed.at, placed.half * -1.0) {
            labels.push(label);
        }
    }
    assert!(!labels.is_empty(), "no whole label is in view");
    labels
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
fn the_papers_example_has_no_crossing_and_the_cube_has_its_layers() {
    let rows = |text| {
        let at = draw(&mut graph(text, 100), Arrangement::Layered, None).1.at;
        let mut rows = std::collections::BTreeMap::new();
        at.iter()
            .for_each(|at| *rows.entry(at.y as i32).or_insert(0) += 1);
        (rows.into_values().collect::<Vec<_>>(), at)
    };
    assert_eq!(rows("I f (I f) (I f)").0, [1, 3, 3, 1]);
    let (counts, at) = rows(PAPER);
    assert_eq!(counts, [1, 2, 2, 1]);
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
    let scene = draw(&mut graph("I (I x) Ω", 100), Arrangement::Layered, None).0;
    let words = scene.to_words();
    assert_eq!(Scene::from_words(&words).unwrap().to_words(), words);
    assert!(Scene::from_words(&words[..words.len() - 1]).is_none());
    let frame = Frame::new(&scene, Camera::for_export(&scene));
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
        &Label::new("</text><script>&\\input{x}%$^~"),
    );
    let scene = scene.finish(Point::default());
    let frame = Frame::new(&scene, Camera::for_export(&scene));
    assert!(
        svg(&frame, &[], PALETTE)
            .contains(">&lt;/text&gt;&lt;script&gt;&amp;\\input{x}%$^~</text>")
    );
    let tikz = tikz(&frame, &[], PALETTE);
    let (_needed_packages, tikz) = tikz.split_once('\n').unwrap();
    assert!(!tikz.contains("\\input") && !tikz.contains(['%', '^', '~', '&']));
    assert_eq!(
        Latex::math("λx_1 foo'. x₂ 変"),
        "\\lambda x\\_1\\;\\mathit{foo{}'}.\\;x{}_2\\;\\mbox{\\tiny U+5909}"
    );
}

fn worded(text: &str, foci: &[&str]) -> Wording {
    let mut calculus = Calculus::new(Options::default());
    let term = calculus.term(text).unwrap();
    let foci: Vec<_> = foci.iter().map(|path| path.parse().unwrap()).collect();
    Wording::new(
        Printed::new(&mut calculus.store, term, Style::PLAIN),
        term,
        &[],
        &foci,
    )
}

#[test]
fn a_label_wraps_and_then_leaves_out_what_is_far_from_its_focus() {
    let wording = [worded("f (g (h a b)) (k ((λx. x x) c) (h c d))", &["afa"])];
    let label = |columns, lines| labels(&wording, LabelSize { columns, lines })[0].text();
    assert_eq!(label(30, 2), "f (g (h a b))\n  (k ((λx. x x) c) (h c d))");
    assert_eq!(label(34, 1), "f (g …) (k ((λx. x x) c) (h c d))");
    assert_eq!(label(24, 1), "f … (k ((λx. x x) c) …)");
    assert_eq!(label(16, 1), "… ((λx. x x) c)");
}

#[test]
fn different_terms_show_where_they_differ() {
    let mut calculus = Calculus::new(Options::default());
    let wordings = ["a", "b"].map(|name| {
        let term = calculus
            .term(&format!("f (g (h p q r s)) (g (h p q r {name}))"))
            .unwrap();
        Wording::new(
            Printed::new(&mut calculus.store, term, Style::PLAIN),
            term,
            &[],
            &[],
        )
    });
    let texts = |columns| {
        labels(&wordings, LabelSize { columns, lines: 1 })
            .iter()
            .map(Label::text)
            .collect::<Vec<_>>()
    };
    assert_eq!(texts(22), ["f … (g (h p q r a))", "f … (g (h p q r b))"]);
    assert!((3..30).map(texts).all(|texts| texts[0] != texts[1]));
}

fn named(nodes: &[(&str, f32, &str)]) -> Scene {
    let mut scene = Scene::default();
    for &(name, x, origin) in nodes {
        let node = scene.node(
            point(x, 0.0),
            Kind::Term,
            Ink::TEXT,
            &Label::new(&name[..1]),
        );
        scene.identify(node, Identity::new(Key::of(name), Key::of(origin)));
    }
    scene
}

/// The text, the place and the opacity of each node that can be seen.
fn seen(scene: &Scene) -> Vec<(char, f32, f32)> {
    let nodes = scene.nodes.iter().zip(&scene.opacities.nodes);
    let visible = nodes.filter(|&(_, &opacity)| opacity > 0.0);
    visible
        .map(|(node, &opacity)| (scene.text[node.text.range()][0], node.at.x, opacity))
        .collect()
}

#[test]
fn between_two_scenes_copies_slide_from_their_origin_and_the_rest_fades() {
    let earlier = named(&[
        ("stays", 0.0, ""),
        ("argument", 100.0, ""),
        ("lambda", 50.0, ""),
    ]);
    let later = named(&[
        ("stays", 40.0, ""),
        ("a1", 0.0, "argument"),
        ("a2", 200.0, "argument"),
        ("new", 7.0, ""),
    ]);
    let tween = tween::Tween::new(&earlier, &later);
    assert_eq!(
        seen(&tween.at(0.25)),
        [
            ('s', 10.0, 1.0),
            ('a', 75.0, 1.0),
            ('a', 125.0, 1.0),
            ('l', 50.0, 0.5)
        ]
    );
    assert_eq!(
        seen(&tween.at(1.0)),
        [
            ('s', 40.0, 1.0),
            ('a', 0.0, 1.0),
            ('a', 200.0, 1.0),
            ('n', 7.0, 1.0)
        ]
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
            include_str!("palette.css").contains(&declaration),
            "{declaration}"
        );
    }
}
