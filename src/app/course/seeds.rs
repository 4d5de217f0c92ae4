//! What a seed generates is part of the hand-in format: a student's own question is generated again
//! when it is marked. The snapshot must never change.

use super::Lesson;
use super::kinds::KINDS;
use lambda_diamond::term::Passing;

/// A page of each kind that is generated. The last few take the generator's other ways: they are
/// about capture, or vary a program.
const PAGES: [&str; 24] = [
    "alpha @term λx. x y @given λz. z y @given λy. y y @given λx. x z",
    "binder @term λx. λy. (λx. y x) x @given 2",
    "brackets @term f a b c",
    "cdev @term (λx. x b) ((λy. y) (λz. z))",
    "diamond @term (λx. f x x) (λz. (λy. y) a) @steps root @steps ab",
    "free @term λx. x y (λy. y x)",
    "from-indices @term λf x. f (f x)",
    "graph @term (λx y. x) a b",
    "inhabit @term λf g x. f (g x)",
    "next @term (λx. x (g x)) a",
    "redex @term f ((λx. (λy. y) x) a) ((λz. z) b)",
    "reduction @term (λx y. y x) a (λz. z)",
    "residuals @term (λx. x (x a)) (λy. (λz. z) y) @steps root",
    "standard @term (λx. f x x) (λz. (λy. y) a) @steps ab root",
    "substitute @term f x (g x) @given x := a",
    "to-indices @term λx y z. x",
    "type @term λx y. y",
    "redex @strategy applicative @term f ((λx. (λy. y) x) a) ((λz. z) b)",
    "reduction @strategy applicative @term (λx y. y x) a (λz. z)",
    "next @term (λx y. x) y",
    "substitute @term λy. x y @given x := y",
    "reduction @term AND TRUE FALSE",
    "next @term FST (PAIR a b)",
    "reduction @term :use arithmetic @term (λx. add x 2) 3",
];

/// The kinds that version 3 of lessons has added.
const LATER_PAGES: [&str; 11] = [
    "derivation @term I a @given step",
    "derivation @term I a @given left",
    "derivation @term I a @given parallel",
    "derivation @term I a @given labelled typed",
    "derivation @term I a @given standard",
    "derivation @term I a @given encoded",
    "derivation @term I a @given type",
    "tile @term (λx. f x x) (λz. I z) @steps ab @steps root fab",
    "label @term I a",
    "cases @term (λx. x x) (λz. I z) @steps ab root",
    "flip @term (λx. x x) (λz. I z) @steps ab root",
];

/// Those of version 4.
const NEWEST_PAGES: [&str; 9] = [
    "reach @term (λf. f a) (λx. x) @steps root",
    "proof @given triangle beta reasons",
    "decide @given cdev M is normal",
    "find @given M → M",
    "shift @term (λ 1 0 2) (λ 0)",
    "draw @term I a",
    "meet @term I a @given a",
    "graph @term I a @given shape",
    "next @term I a @given any",
];

fn questions(pages: &[&str], version: u32) -> String {
    let mut report = String::new();
    for directives in pages {
        for passing in Passing::ALL {
            for level in 1..=3 {
                let page = format!("@exercise {directives} @passing {passing} @personal {level}");
                report += &format!("{page}\n");
                let text = format!("lambda-diamond lesson {version}\n# Seeds\n## Page\n{page}");
                let lesson = Lesson::read(&text.replace(" @", "\n@"), &[]).unwrap();
                for name in ["Student 1", "  ÉLÈVE   deux "] {
                    let made = lesson.pages[0].personal_to(name).unwrap().unwrap();
                    let (steps, givens) = (made.problem.branches, made.problem.givens);
                    report += &format!("    {:?} {steps:?} {givens:?}\n", made.document);
                }
            }
        }
    }
    report
}

#[test]
fn every_kind_is_pinned() {
    let is_pinned = |kind| {
        PAGES
            .iter()
            .chain(&LATER_PAGES)
            .chain(&NEWEST_PAGES)
            .any(|it| it.starts_with(&format!("{kind} ")))
    };
    assert!(
        KINDS
            .iter()
            .filter(|kind| kind.is_generated())
            .all(is_pinned)
    );
}

#[test]
fn a_name_gives_the_same_question_in_every_release() {
    let report = questions(&PAGES, 2);
    insta::assert_snapshot!(report);
}

#[test]
fn so_it_does_for_the_later_kinds() {
    insta::assert_snapshot!(questions(&LATER_PAGES, 3));
}

#[test]
fn and_for_the_newest() {
    insta::assert_snapshot!(questions(&NEWEST_PAGES, 4));
}
