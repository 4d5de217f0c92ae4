//! The words of a label, and how they are set.

use super::*;

fn worded(text: &str, foci: &[&str]) -> Wording {
    let mut calculus = Calculus::new(Options::default());
    let term = calculus.term(text).unwrap();
    let foci: Vec<_> = foci.iter().map(|path| path.parse().unwrap()).collect();
    Wording::new(
        Printed::new(&mut calculus.store, term, Style::PLAIN),
        Face::Typewriter,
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
            Face::Typewriter,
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

fn set(text: &str) -> Vec<typeface::Glyph> {
    let mut calculus = Calculus::new(Options::default());
    calculus.names = lambda_diamond::Names::Words;
    let term = calculus.term(text).unwrap();
    Label::term(
        &Printed::new(&mut calculus.store, term, Style::PLAIN),
        Face::Book,
    )
    .glyphs
}

#[test]
fn variables_are_italic_and_constants_upright_and_subscripts_are_real() {
    let glyphs = set(":const one\nλx1 y_2. M x1 y_2 one add1");
    let text: String = glyphs.iter().map(|it| it.character).collect();
    assert_eq!(text, "λx₁ y₂. M x₁ y₂ one add1");
    let italic = glyphs
        .iter()
        .filter(|it| it.font() == typeface::Font::Italic);
    assert_eq!(
        String::from_iter(italic.map(|it| it.character)),
        "λxyMxyadd"
    );
}

#[test]
fn an_application_is_plainly_wider_than_a_word_and_the_book_face_saves_room() {
    let width = |text| label::width_of(&set(text)) / model::EM;
    assert!(width("f x") - width("fx") >= 0.3);
    let text = "(λx y z. x z (y z)) (λx y. x) ((λw. w) (λx y. x))";
    let share = width(text) / (COLUMN_EMS * text.chars().count() as f32);
    assert!((0.6..0.8).contains(&share), "{share}");
}
