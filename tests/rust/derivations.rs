//! Derivations that are found, and derivations that are checked, against the naive relations.

use crate::naive::Tree;
use crate::support::*;
use lambda_diamond::check::{Cause, Verdict};
use lambda_diamond::{Error, Limit, Passing};
use proptest::prelude::*;

fn small_tree() -> impl Strategy<Value = Tree> {
    tree().prop_filter("all its parallel steps are listed", |it| {
        it.redexes(Passing::Name).len() <= 6
    })
}

/// What is found must be accepted, and be refused at a line whose rule is changed.
fn holds(lab: &Lab, judgement: &str, seed: usize) -> bool {
    let Some(text) = lab.derive(judgement).unwrap() else {
        return false;
    };
    assert!(wrong_lines(lab, &text).is_empty(), "{text}");
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let at = 1 + seed % (lines.len() - 1);
    let (claim, rule) = lines[at].rsplit_once("by ").unwrap();
    let other = match rule {
        "δ" => "β",
        "δ′" => "β′",
        _ if claim.contains("↬h") => "δ′",
        "Lm" | "Const" => "App",
        _ if claim.contains("srs") => "Lm",
        _ if claim.contains('⊢') => "Const",
        _ => "δ",
    };
    lines[at] = format!("{claim}by {other}");
    let damaged = lines.join("\n");
    assert_eq!(wrong_lines(lab, &damaged), [at as u32 + 1], "{damaged}");
    true
}

fn wrong_lines(lab: &Lab, text: &str) -> Vec<u32> {
    let checked = lab
        .check(text)
        .unwrap_or_else(|error| panic!("{error}: {text}"));
    let steps = checked.derivations[0].steps.iter();
    steps
        .filter(|it| it.verdict != Verdict::Right)
        .map(|it| it.place.line)
        .collect()
}

fn is_among(lab: &mut Lab, tree: &Tree, all: impl IntoIterator<Item = Tree>) -> bool {
    let term = lab.of(tree);
    all.into_iter().any(|other| {
        let other = lab.of(&other);
        lab.store().alpha_equal(term, other).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    /// The other end is reached by name, so that by value it is often out of reach.
    #[test]
    fn a_step_has_a_derivation_exactly_if_it_holds(from in small_tree(), passing in passing(), choices in choices(2), seed in any::<usize>()) {
        let lab = &mut Lab::new(passing);
        let (_, to) = walk(&from, &choices, Passing::Name);
        let redexes = from.redexes(passing);
        for (arrow, steps) in [("→", &redexes), ("↬", &from.left_steps(passing))] {
            let expected = is_among(lab, &to, steps.iter().map(|it| from.contract(it, passing)));
            assert_eq!(holds(lab, &format!("{from:?} {arrow} {to:?}"), seed), expected, "{arrow}");
            assert_eq!(holds(lab, &format!("{from:?} {arrow} ?"), seed), !steps.is_empty());
        }
        let parallel: Vec<_> = (0..1 << redexes.len()).map(|bits| from.parallel("", &subset(&redexes, bits), passing)).collect();
        let expected = is_among(lab, &to, parallel.iter().map(|it| it.0.clone()));
        assert_eq!(holds(lab, &format!("{from:?} ⇒ {to:?}"), seed), expected);
        for label in 0..3 {
            let expected = is_among(lab, &to, parallel.iter().filter(|it| it.1 == label).map(|it| it.0.clone()));
            assert_eq!(holds(lab, &format!("{from:?} ⇒_{label} {to:?}"), seed), expected, "{label}");
        }
    }

    /// A sequence of terms is standard if any steps between them are.
    #[test]
    fn a_sequence_has_a_derivation_exactly_if_it_is_standard(from in small_tree(), passing in passing(), choices in choices(3), seed in any::<usize>()) {
        let lab = &mut Lab::new(passing);
        let (mut terms, mut ways) = (vec![from.clone()], vec![Vec::new()]);
        for step in walk(&from, &choices, passing).0 {
            let last = &terms[terms.len() - 1];
            let next = last.contract(&step, passing);
            let mut steps = last.redexes(passing);
            steps.retain(|it| is_among(lab, &next, [last.contract(it, passing)]));
            ways = ways.iter().flat_map(|way| steps.iter().map(move |it| [&way[..], std::slice::from_ref(it)].concat())).collect();
            terms.push(next);
        }
        let expected = ways.iter().any(|way| from.srs(way, passing));
        assert_eq!(holds(lab, &format!("srs {terms:?}"), seed), expected);
    }

    #[test]
    fn an_encoded_step_has_a_derivation_exactly_if_there_is_a_left_step(from in small_tree(), passing in passing(), seed in any::<usize>()) {
        let lab = &mut Lab::new(passing);
        let encoded = |lab: &mut Lab, tree: &Tree| {
            let term = lab.of(tree);
            let term = lab.encode(term).unwrap();
            lab.print_encoded(term).unwrap()
        };
        let (source, left) = (encoded(lab, &from), from.left_steps(passing));
        assert_eq!(holds(lab, &format!("{source} ↬h ?"), seed), !left.is_empty());
        for path in from.redexes(passing) {
            let to = from.contract(&path, passing);
            let expected = is_among(lab, &to, left.iter().map(|it| from.contract(it, passing)));
            let result = encoded(lab, &to);
            assert_eq!(lab.derive(&format!("{source} ↬h {result}"))?.is_some(), expected);
        }
    }

    #[test]
    fn a_typing_has_a_derivation_exactly_if_the_term_has_a_type(tree in tree(), passing in passing(), seed in any::<usize>()) {
        let lab = &mut Lab::new(passing);
        let term = lab.of(&tree);
        assert_eq!(holds(lab, &format!("⊢ {tree:?} : ?"), seed), lab.type_of(term)?.is_ok());
    }

    #[test]
    fn a_damaged_result_or_label_is_reported_once(from in small_tree(), passing in passing(), seed in any::<usize>()) {
        let lab = &Lab::new(passing);
        let text = lab.derive(&format!("{from:?} ⇒_? ?"))?.unwrap();
        let at = 1 + seed % (text.lines().count() - 1);
        for (old, new) in [("by ", "w by "), ("⇒_", "⇒_7")] {
            let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
            lines[at] = lines[at].replace(old, new);
            let damaged = lines.join("\n");
            assert_eq!(wrong_lines(lab, &damaged), [at as u32 + 1], "{damaged}");
        }
    }
}

#[test]
fn the_usual_mistakes_are_named() {
    use Passing::{Name, Value};
    let cases = [
        (
            Name,
            "f (I a) → f a by AppL\n  I a → a by β",
            Cause::WrongRule,
        ),
        (Name, "I c ⇒ c by β\n  x ⇒ x by Refl", Cause::MissingPremise),
        (
            Name,
            "λy. I y ↬ λy. y by xi\n  I y ↬ y by β",
            Cause::WrongRule,
        ),
        (
            Name,
            "x b (I a) ~> x b a by AppR\n  I a ~> a by beta",
            Cause::WrongRule,
        ),
        (Value, "I (I a) → I a by β", Cause::NotAValue),
        (
            Name,
            "I c ⇒_2 c by β\n  x ⇒_0 x by Refl\n  c ⇒_0 c by Refl",
            Cause::WrongLabel,
        ),
        (
            Name,
            "λx. I x y → λx. x y by ξ\n  I y y → y y by AppL\n    I y → y by β",
            Cause::NotFresh,
        ),
        (Name, "(λx y. x) y → λy. y by β", Cause::Capture),
        (Name, "I a → b by β", Cause::WrongResult),
        (
            Name,
            "f (I a) → f a by AppR\n  I b → b by β",
            Cause::WrongPremise,
        ),
        (Name, "I a → a", Cause::Unfinished),
        (
            Name,
            "⊢ λx. x : a → b by Abs\n  x : a ⊢ x : b by Var",
            Cause::WrongRule,
        ),
    ];
    let mut report = String::new();
    for (passing, text, cause) in cases {
        let checked = Lab::plain(passing)
            .check(&format!(":derivation\n{text}"))
            .unwrap();
        let wrong: Vec<_> = checked.derivations[0]
            .steps
            .iter()
            .filter(|it| it.cause.is_some())
            .collect();
        assert_eq!(
            wrong.iter().map(|it| it.cause).collect::<Vec<_>>(),
            [Some(cause)],
            "{text}"
        );
        assert!(!checked.ok);
        report += &format!(
            "{text}\n    line {}: {}\n",
            wrong[0].place.line, wrong[0].message
        );
    }
    insta::assert_snapshot!(report);
}

#[test]
fn arrows_and_rules_are_read_as_students_write_them() {
    let lab = Lab::plain(Passing::Name);
    for line in [
        "I a ->β a by β",
        "I a ->_β a by rule beta",
        "I a -> a (beta)",
        "I a → a [β]",
        "(\\x.xx) a -> aa by β-reduction",
    ] {
        let checked = lab.check(&format!(":derivation\n{line}")).unwrap();
        assert!(
            checked.ok && checked.notices.iter().all(|it| !it.message.contains(';')),
            "{line}"
        );
    }
    for arrow in ["->>", "->*", "↠", "→^2", "=>*"] {
        let error = lab.derive(&format!("I (I a) {arrow} a")).unwrap_err();
        assert!(error.to_string().contains("about one step"), "{arrow}");
    }
}

#[test]
fn a_premise_may_use_any_fresh_name() {
    let text = ":derivation\nλx. I x y → λx. x y by ξ\n  I z y → z y by AppL\n    I z → z by β";
    assert!(Lab::plain(Passing::Name).check(text).unwrap().ok);
}

#[test]
fn let_is_polymorphic_and_if_takes_a_bool() {
    let mut report = String::new();
    for goal in [
        "⊢ let same = λg. g in same same : ?",
        "⊢ λy. let k = λx. y in k k : ?",
        ":use arithmetic\n⊢ λb:Bool. if b then 1 else 0 : ?",
    ] {
        let lab = Lab::plain(Passing::Name);
        let text = lab.derive(goal).unwrap().unwrap();
        let preamble = goal.rsplit_once('\n').map_or("", |it| it.0);
        assert!(
            lab.check(&format!("{preamble}\n{text}")).unwrap().ok,
            "{text}"
        );
        report += &text;
    }
    // A variable that a λ binds has one type, also through a let.
    assert_eq!(
        Lab::plain(Passing::Name).derive("⊢ λf. let g = f in g g : ?"),
        Ok(None)
    );
    insta::assert_snapshot!(report);
}

#[test]
fn a_derivation_beyond_the_limits_is_refused() {
    let lab = Lab::plain(Passing::Name);
    let deep = format!("{}I a{} → ?", "f (".repeat(5_000), ")".repeat(5_000));
    assert_eq!(lab.derive(&deep), Err(Error::Limit(Limit::Search)));
    let long = format!(
        ":derivation\na ⇒ a by Refl\n{}",
        "  a ⇒ a by Refl\n".repeat(20_000)
    );
    assert!(
        lab.check(&long)
            .unwrap_err()
            .to_string()
            .contains("20,000 judgements")
    );
}
