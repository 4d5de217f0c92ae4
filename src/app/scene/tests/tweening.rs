//! The pictures between two scenes.

use super::*;

fn named(nodes: &[(&str, f32, &str)]) -> Scene {
    let mut scene = Scene::default();
    for &(name, x, origin) in nodes {
        let node = scene.node(
            point(x, 0.0),
            Kind::Term,
            Ink::TEXT,
            &Label::words(&name[..1]),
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
        .map(|(node, &opacity)| {
            (
                scene.glyphs[node.glyphs.range()][0].character,
                node.at.x,
                opacity,
            )
        })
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
