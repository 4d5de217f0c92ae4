use super::text::{Light, TextFrame};
use super::*;
use crate::session::tests::{FACT, PAPER, open};
use crate::session::views::{calculation, steps};
use crate::session::{Pace, Session, Stride};
use fastrand::Rng;
use lambda_diamond::reduce::{Calculus, Options, Redexes};
use lambda_diamond::term::{Passing, Shape, Walk};
use lambda_diamond::theory::random_terms::random_term;

fn places(store: &Store, term: Term) -> Vec<Path> {
    let mut walk = Walk::new(term);
    std::iter::from_fn(|| walk.next(store, |_, _| true).map(|_| Path::of(&walk.trail))).collect()
}

/// Seeded terms in both calculi. Two of their free names stand for a δ-redex and a constant.
fn for_generated_terms(eta: bool, mut check: impl FnMut(&mut Calculus, Term, &mut Rng)) {
    for passing in [Passing::Name, Passing::Value] {
        let mut calculus = Calculus::new(Options {
            passing,
            eta,
            ..Options::default()
        });
        let sum = calculus.term(":use arithmetic\nadd 1 2").unwrap();
        let two = calculus.store.part(sum, &"a".parse().unwrap());
        let names = ["a", "b"].map(|name| calculus.store.symbol(name));
        for seed in 0..300 {
            let mut rng = Rng::with_seed(seed);
            let size = rng.u32(2..14);
            let term = random_term(&mut calculus.store, &mut rng, size, 0);
            let term = calculus
                .store
                .substitute_all(term, &[(names[0], sum), (names[1], two)]);
            check(&mut calculus, term.unwrap(), &mut rng);
        }
    }
}

fn terms_along(store: &mut Store, term: Term, steps: &[Path]) -> Vec<Term> {
    let mut terms = vec![term];
    for step in steps {
        terms.push(store.step(terms[terms.len() - 1], step).unwrap());
    }
    terms
}

#[test]
fn the_nodes_that_come_from_a_redex_are_its_residuals() {
    let mut copied = 0;
    for_generated_terms(false, |calculus, term, rng| {
        let all = RedexSet::all(&calculus.store, term).unwrap();
        let chosen: Vec<Path> = all.paths().iter().filter(|_| rng.bool()).cloned().collect();
        let steps = all.among(&chosen).sequence();
        let terms = terms_along(&mut calculus.store, term, &steps);
        for redex in all.paths() {
            let store = &calculus.store;
            let mut heirs = places(store, terms[steps.len()]);
            heirs.retain(|it| {
                origin(store, &terms, &steps, it.clone()) == Origin::Node(redex.clone())
            });
            let residuals = calculus.residuals(term, &chosen, std::slice::from_ref(redex));
            assert_eq!(heirs, residuals.unwrap());
            copied += usize::from(heirs.len() > 1);
        }
    });
    assert!(copied > 20, "only {copied} redexes were copied");
}

#[test]
fn a_node_is_of_the_same_kind_as_its_origin_and_only_delta_makes_one() {
    let mut kinds = Vec::new();
    for_generated_terms(true, |calculus, term, _| {
        let store = &mut calculus.store;
        for step in Redexes::first(store, term, usize::MAX) {
            let kind = store.redex_at(term, &step).unwrap();
            let reduct = store.step(term, &step).unwrap();
            kinds.push(kind);
            for place in places(store, reduct) {
                let new = store.shape(store.part(reduct, &place));
                let Origin::Node(old) = origin(store, &[term], std::slice::from_ref(&step), place)
                else {
                    assert_eq!(kind, RedexKind::Delta);
                    continue;
                };
                match (store.shape(store.part(term, &old)), new) {
                    (Shape::App(..), Shape::App(..)) | (Shape::Bound(_), Shape::Bound(_)) => {}
                    (Shape::Lm(old, _), Shape::Lm(new, _)) => assert_eq!(old, new),
                    (old, new) => assert_eq!(old, new),
                }
            }
        }
    });
    for kind in [RedexKind::Beta, RedexKind::Delta, RedexKind::Eta] {
        assert!(kinds.contains(&kind));
    }
}

const PACE: Pace = Pace {
    strategy: Strategy::Normal,
    stride: Stride::Step,
};

fn film(session: &mut Session, moves: &[Move]) -> Vec<TextFrame> {
    let request = steps::StepFilmRequest {
        moves: moves.to_vec(),
        pace: PACE,
        folds: Vec::new(),
    };
    steps::film(session, request).unwrap()
}

fn shown(session: &mut Session, moves: &[Move]) -> steps::StepsView {
    let request = steps::StepsRequest {
        moves: moves.to_vec(),
        pace: PACE,
        max_rows: 0,
        folds: Vec::new(),
        wants_foldables: false,
    };
    steps::steps(session, request).unwrap()
}

/// What is seen of a frame, with a letter under each glyph that is lit.
fn picture(frame: &TextFrame) -> String {
    let characters: Vec<char> = frame.text.replace('\u{a0}', "_").chars().collect();
    let mut rows = [vec![' '; characters.len()], vec![' '; characters.len()]];
    for glyph in &frame.glyphs {
        let span = glyph.span.0 as usize..glyph.span.1 as usize;
        rows[0][span.clone()].copy_from_slice(&characters[span.clone()]);
        rows[1][span].fill(match glyph.light {
            None => ' ',
            Some(Light::Spent) => '-',
            Some(Light::Occurrence) => 'o',
            Some(Light::Argument) => 'a',
            Some(Light::Renamed) => 'r',
        });
    }
    let rows = rows.map(|row| String::from_iter(row).trim_end().to_owned() + "\n");
    rows.concat()
}

#[test]
fn the_beats_of_each_kind_of_step() {
    let mut out = String::new();
    for (text, made) in [
        (PAPER, ""),
        (PAPER, "complete:1"),
        ("(λx. y) (I c)", ""),
        ("(λx y. x y) y", ""),
        ("S K K x", "ff"),
        ("f ((λx. g x) a)", "a"),
        (":use arithmetic\nf (add 1 2)", "af"),
        (FACT, "normal:4"),
    ] {
        for frame in film(&mut open(text, Passing::Name), &[made.parse().unwrap()]) {
            out += &format!("{}: {}\n{}", frame.time, frame.caption, picture(&frame));
        }
    }
    insta::assert_snapshot!(out);
}

#[test]
fn a_film_runs_from_the_term_as_it_was_shown_to_the_term_as_it_is_shown() {
    for (text, passing) in [(FACT, Passing::Name), ("MUL 2 (PRED 3)", Passing::Value)] {
        let mut session = open(text, passing);
        let mut moves = Vec::new();
        while let Some(next) = shown(&mut session, &moves).next {
            let before = shown(&mut session, &moves).current.text;
            moves.push(next);
            let frames = film(&mut session, &moves);
            assert_eq!(frames[0].text, before);
            assert_eq!(frames[4].text, shown(&mut session, &moves).current.text);
        }
        assert!(moves.len() > 5);
    }
}

#[test]
fn a_term_too_large_to_follow_has_no_film() {
    let wide = format!("(λx. f{}) a", " x".repeat(MAX_MOVING_NAMES));
    for text in [&wide, "(λx. x x x x) (λf. 200 f) ", "1000 f"] {
        let mut session = open(text, Passing::Name);
        session.display.vocabulary = None;
        assert!(film(&mut session, &[Move::Step(Path::default())]).is_empty());
    }
}

fn substitution_lines(
    text: &str,
    step: &Path,
    passing: Passing,
) -> Vec<crate::session::views::calculation::ShownLine> {
    calculation::substitution(&mut open(text, passing), vec![Move::Step(step.clone())]).unwrap()
}

#[test]
fn a_substitution_takes_one_equation_on_each_line() {
    let mut out = String::new();
    for text in [
        "(λx y. x y (λx. x) (λy. z)) (f y)",
        ":use arithmetic\n(λx. K x 1) (λu v w. u w (w v))",
    ] {
        for line in substitution_lines(text, &Path::default(), Passing::Name) {
            out += &format!(
                "{:50} {} {}\n",
                line.term.text,
                line.clause,
                line.condition.marked()
            );
        }
    }
    insta::assert_snapshot!(out.replace('\u{a0}', " "));
}

#[test]
fn a_substitution_ends_in_the_contractum() {
    let mut renamings = 0;
    for_generated_terms(false, |calculus, term, _| {
        let store = &mut calculus.store;
        let mut steps = Redexes::first(store, term, usize::MAX);
        steps.retain(|it| store.redex_at(term, it).unwrap() == RedexKind::Beta);
        let Some(step) = steps.last() else { return };
        let binders = store.binder_names(term, step);
        let redex = store.open_all(store.part(term, step), &binders).unwrap();
        let contractum = store.contractum(redex).unwrap();
        let text = format!(":use arithmetic\n{}", calculus.print(term).unwrap());
        let lines = substitution_lines(&text, step, calculus.store.passing());
        renamings += lines.iter().filter(|line| line.clause == "α").count();
        let last = &lines[lines.len() - 1].term.text;
        let end = calculus.term(&format!(":use arithmetic\n{last}")).unwrap();
        assert_eq!(
            calculus.store.alpha_equal(end, contractum),
            Ok(true),
            "{text} gave {last}"
        );
    });
    assert!(renamings > 0);
}
