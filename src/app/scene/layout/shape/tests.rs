use super::{Appearance, Shape};
use crate::scene::model::Link;
use crate::scene::shapes::distance;
use crate::scene::{Camera, Frame, Ink, Kind, Manner, Point};
use lambda_diamond::term::Passing;
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Graph, Options};

/// In lengths of a step. On the screen that is about the width of a dot.
const LEAST_APART: f32 = 0.06;

fn graph_of(text: &str, passing: Passing, max_nodes: usize) -> Graph {
    let mut calculus = Calculus::new(Options {
        passing,
        ..Options::default()
    });
    let term = calculus.term(text).unwrap();
    let mut graph = Graph::new(&calculus, term).unwrap();
    graph.grow(max_nodes);
    graph
}

fn shape_of(graph: &Graph, before: Option<&Shape>) -> Shape {
    Shape::new(
        graph.node_count(),
        &graph.pairs(),
        &graph.structure().squares,
        before,
    )
}

fn assert_no_edge_is_drawn_through_a_node(text: &str, shape: &Shape) {
    let camera = Camera::new(Point { x: 780.0, y: 520.0 }, 1.0, 14.0);
    let appearance = Appearance {
        kinds: &vec![Kind::Term; shape.at.len()],
        style: &|_| (Manner::Given, Ink::LINE),
    };
    let scene = shape.with_dots(&[], &appearance, camera.room());
    let frame = Frame::new(&scene, camera.fitting(&scene, 1.0), &[]);
    for link in &scene.links {
        let middle_line = frame.route(&Link { lane: 0.0, ..*link });
        for node in
            (0..scene.nodes.len() as u32).filter(|&node| node != link.from && node != link.to)
        {
            let gap = distance(&middle_line, frame.place(node).at);
            assert!(
                gap > 1.5,
                "a node is {gap} px from a foreign edge in {text}"
            );
        }
    }
}

/// Checks the rules of a shape. Gives how many of its squares are parallelograms, and of how many.
fn check(text: &str, graph: &Graph) -> (usize, usize) {
    let (shape, edges) = (shape_of(graph, None), graph.pairs());
    let at = &shape.at;
    let has_cycle = graph.facts().has_cycle == Some(true);
    for (node, &place) in at.iter().enumerate() {
        assert!(
            at[..node]
                .iter()
                .all(|&it| (it - place).length() > LEAST_APART),
            "two nodes meet in {text}"
        );
    }
    assert_no_edge_is_drawn_through_a_node(text, &shape);
    let goes_down = |&(from, to): &(u32, u32)| at[from as usize].y < at[to as usize].y;
    assert!(
        has_cycle || edges.iter().all(goes_down),
        "a step goes up in {text}"
    );
    let mut squares = graph.structure().squares;
    squares.retain(|&[a, b, c, d]| b != c && a != b && a != c && b != d && c != d);
    let is_closed = |square: &&[u32; 4]| {
        let [a, b, c, d] = square.map(|node| at[node as usize]);
        (a + d - b - c).length() < 0.001
    };
    (squares.iter().filter(is_closed).count(), squares.len())
}

#[test]
fn shapes_keep_their_rules_and_close_their_squares() {
    let cases: serde_json::Value =
        serde_json::from_str(include_str!("../../../../../tests/cases/lectures.json")).unwrap();
    let mut texts: Vec<String> = serde_json::from_value(cases["terms"].clone()).unwrap();
    let lectures = texts.len();
    for seed in 0..900 {
        let mut calculus = Calculus::new(Options::default());
        let term = random_term(
            &mut calculus.store,
            &mut fastrand::Rng::with_seed(seed),
            10 + seed as u32 % 14,
            0,
        );
        texts.push(format!(
            ":const c d\n:delta c d = I\n{}",
            calculus.print(term).unwrap()
        ));
    }
    let mut results = Vec::new();
    for (nth, text) in texts.iter().enumerate() {
        let passing = if nth < lectures || nth % 3 > 0 {
            Passing::Name
        } else {
            Passing::Value
        };
        let graph = graph_of(text, passing, 61);
        if graph.is_complete() && (nth < lectures || (10..=60).contains(&graph.node_count())) {
            results.push((check(text, &graph), text));
        }
    }
    let (closed, all) = results
        .iter()
        .fold((0, 0), |sum, (one, _)| (sum.0 + one.0, sum.1 + one.1));
    let worst = results
        .iter()
        .min_by_key(|((closed, all), _)| 1000 * (closed + 1) / (all + 1));
    println!(
        "{closed} of {all} squares close, in {} graphs. The worst is {worst:?}",
        results.len()
    );
    assert!(results.len() >= 100 && 100 * closed >= 85 * all);
}

#[test]
fn three_independent_redexes_make_a_cube_of_three_vectors() {
    let graph = graph_of("f (I a) (I b) (I c)", Passing::Name, 10);
    let (at, edges, families) = (
        shape_of(&graph, None).at,
        graph.pairs(),
        graph.structure().families,
    );
    let vector = |edge: usize| at[edges[edge].1 as usize] - at[edges[edge].0 as usize];
    for (one, other) in (0..12).flat_map(|one| (0..one).map(move |other| (one, other))) {
        assert_eq!(
            (vector(one) - vector(other)).length() < 0.001,
            families[one] == families[other]
        );
    }
}

#[test]
fn a_chain_is_straight_and_a_cycle_is_a_ring() {
    let chain = shape_of(&graph_of("(λx y z. z y x) a b c", Passing::Name, 10), None).at;
    assert!(chain.len() == 4 && chain.iter().all(|at| at.x == 0.0));
    let ring = shape_of(
        &graph_of("M = λx y. y y y x x y\nM M I", Passing::Name, 10),
        None,
    )
    .at;
    let radii: Vec<f32> = ring
        .iter()
        .map(|&at| (at - Point::mean(&ring)).length())
        .collect();
    assert!(radii.len() == 5 && radii.iter().all(|radius| (radius - radii[0]).abs() < 0.001));
}

#[test]
fn a_shape_is_the_same_each_time_and_is_not_reshuffled_as_it_grows() {
    let mut graph = graph_of("MUL 2 (SUCC 1)", Passing::Name, 20);
    let before = shape_of(&graph, None);
    assert_eq!(before.at, shape_of(&graph, None).at);
    graph.grow(44);
    let after = shape_of(&graph, Some(&before));
    let moves: Vec<f32> = before
        .at
        .iter()
        .zip(&after.at)
        .map(|(&a, &b)| (a - b).length())
        .collect();
    assert!(
        moves.iter().sum::<f32>() < 0.3 * moves.len() as f32,
        "{moves:?}"
    );
}

#[test]
fn a_small_graph_is_level_and_a_cube_with_cycles_is_still_a_cube() {
    let paper = graph_of("(λx. x x) (I c)", Passing::Name, 10);
    let at = shape_of(&paper, None).at;
    for [top, left, right, bottom] in super::levels::numbered(&paper.structure().squares) {
        assert!(at[left].y == at[right].y && (at[top].x - at[bottom].x).abs() < 0.15);
    }
    let cube = graph_of("(λx. I x x) (λx. I x x)", Passing::Name, 10);
    let (closed, all) = check("the cube with cycles", &cube);
    assert!(closed >= 6, "{closed} of {all}");
    let at = shape_of(&cube, None).at;
    let is_flat = |&(from, to): &(u32, u32)| from != to && at[from as usize].y == at[to as usize].y;
    assert!(!cube.pairs().iter().any(is_flat));
}
