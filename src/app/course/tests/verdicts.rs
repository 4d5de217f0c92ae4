//! What is said of an answer.

use super::*;

#[test]
fn wrong_answers_get_their_diagnosis() {
    let typed = |text: &str| Answer::Typed(text.to_owned());
    let picked = |texts| Answer::Picked(paths(texts));
    let marked = |texts| Answer::Marked(vec![paths(texts)]);
    let not = "define @given NOT @test NOT TRUE = FALSE @test NOT FALSE = TRUE";
    let cases = [
        ("brackets @term λx y. f x y", typed("(λx. (λy. (f (x y))))")),
        ("brackets @term λx y. f x y", typed("λx y. ((f x) y)")),
        ("brackets @term f x y", typed("(f x y)")),
        ("free @term x (λx. x y)", marked(&["f", "abf"])),
        ("free @term x (λx. x y)", marked(&["f"])),
        ("list @term f (I a) @given redexes", typed("I a\nf (I a)")),
        ("list @term λx. f x @given subterms", typed("λy. f y, f")),
        ("variant @term λx. x (λx. y)", typed("λy. y (λz. y)")),
        ("variant @term λx. x (λx. y)", typed("λx. x (λx. y)")),
        ("shift @term (λx y. x a) b", typed("λ 2 2")),
        ("shift @term (λx y. x a) b", typed("λ 1 1")),
        ("shift @term (λx y. x a) b", typed("λy. b a")),
        (
            "tick @given I a → a @given K a → a",
            Answer::Chosen(vec![Some(true); 2]),
        ),
        ("words @points 2", typed(" ")),
        ("reach @term I (I a) @steps root", picked(&["", ""])),
        ("binder @term λx. λx. x @given 1", picked(&[""])),
        (
            "alpha @term λx. x y @given λz. z y @given λy. y y",
            Answer::Chosen(vec![Some(true); 2]),
        ),
        ("substitute @term λy. x y @given x := y", typed("λy. y y")),
        ("substitute @term x a @given x := λz. z", typed("a")),
        ("substitute @term x a @given x := b", typed("(x a)[x := b]")),
        ("redex @term (λx. x x) (I c)", picked(&["a"])),
        ("redex @term f (λx. x) (I c)", picked(&["fa"])),
        ("next @term (λx. x x) (I c)", typed("(λx. x x) (I c)")),
        ("next @term (λx. x x) (I c)", typed("(λx. x x) c")),
        ("next @term (λx. x x) (I c)", typed("I c I c")),
        ("next @term (λx. x x) (I c)", typed("(c")),
        ("next @term (λx y. x) y", typed("λy. y")),
        (
            "next @term :const f @term I (f f)",
            typed(":delta f f = f\nf f"),
        ),
        ("next @term I (I a)", typed("a")),
        ("next @term I (I a)", typed("I a -> a")),
        ("next @term I (I a)", typed("I (I a) -> I a -> a")),
        ("next @term I (I a)", typed("->")),
        ("substitute @term f x (g x) @given x := a", typed("f a g a")),
        ("reduction @term K a b", typed("-> (λx y. x) a b")),
        ("reduction @term K a b", typed("-> a")),
        ("reduction @term K a b", typed("K a b\n-> (λy. a) b")),
        ("reduction @term K a b", typed("->* a")),
        ("reduction @term K a b", typed("= a")),
        ("reduction @term K a b", typed("(λy. a) b\na")),
        (
            "reduction @term K a (I b) @strategy applicative",
            typed("-> K a b"),
        ),
        (not, typed("λb. b")),
        (not, typed("NOT")),
        (not, typed("FALSE = TRUE\nNOT = I")),
        (not, typed("λb. Ω")),
        (not, typed("λb. b false TRUE")),
        (not, typed("λb. b c TRUE")),
        (not, typed("NOT TRUE = FALSE\nNOT FALSE = TRUE")),
        (not, typed("NOT (λt f. t) = FALSE")),
        ("graph @term Ω", typed("OMEGA")),
        ("to-indices @term λx y. x y", typed("λ λ 0 1")),
        ("to-indices @term λx y. x y", typed("λ λ 2 1")),
        ("to-indices @term λx y. x (x y)", typed("λ λ 1 1 0")),
        ("cdev @term (λx. f x x) (I (I I))", typed("f I a")),
        ("cdev @term (λx. f x x) ((λy. y y) I)", typed("f I I I I")),
        ("from-indices @term λx y. x y", typed("λ λ 1 0")),
        ("graph @term I (I a)", typed("I a")),
        ("cdev @term (λx. x x) (I c)", typed("I c (I c)")),
        ("cdev @term (λf. f a) I", typed("a")),
        (
            "residuals @term (λx. x x) (I c) @steps root",
            marked(&["f"]),
        ),
        ("residuals @term (λf. f (I a)) I @steps root", marked(&[""])),
        (
            "diamond @term (λx. x x) (I c) @steps root @steps a",
            marked(&["f"]),
        ),
        (
            "standard @term (λx. x x) (I c) @steps a root",
            picked(&["a", ""]),
        ),
        ("type @term K", typed("a -> a -> a")),
        ("type @term K", typed("a -> b -> b")),
        ("type @term K", typed("none")),
        ("type @term K", typed("Int -> Bool -> Int")),
        ("type @term K", typed("'a -> 'a -> 'a")),
        ("type @term K", typed("No type")),
        ("inhabit @term K", typed("λx y. y")),
        (
            "proof @given triangle beta reasons",
            typed("3. IH\n4. the induction hypothesis for V\n5. beta\n6. def cdev\n7. equal terms"),
        ),
        ("proof @given triangle beta reasons", typed("3. magic")),
        (
            "proof @given triangle beta terms",
            typed("3. U\n4. cdev V\n5. (cdev U)[y := cdev V]\n6. (cdev U)[y := cdev V]"),
        ),
        (
            "proof @given triangle beta line 5",
            typed("U' => U' by Refl"),
        ),
        (
            "proof @given triangle beta case",
            typed("X' => cdev X by hypothesis"),
        ),
        (
            "proof @given triangle beta case",
            typed("U' => cdev U by IH, 1 -- the body\n\nV' => V* by IH"),
        ),
        ("decide @given if M → N then size N < size M", typed("Yes.")),
        ("decide @given if M → N then size N < size M", typed("no")),
        (
            "decide @given if M → N then size N < size M",
            typed("No, M = a"),
        ),
        ("decide @given if M → N then size N < size M", typed("I a")),
        (
            "decide @given if M is normal and N is normal then M N is normal",
            typed("M = I"),
        ),
        ("decide @given M ⇒ cdev M :: yes", typed("Ω")),
        ("find @given M is closed and redexes M = 2", typed("I I")),
        (
            "find @given for some N: M → N and N is normal",
            typed("I (I a)"),
        ),
        (
            "draw @term f (I a) (I b)",
            typed("f (I a) (I b) -> f a (I b) -> f a b"),
        ),
        ("draw @term f (I a) (I b)", typed("f (I a) (I b) -> f a b")),
        (
            "meet @term f (I a) b @given f a (I b)",
            typed("f (I a) b -> f a b"),
        ),
        (
            "meet @term f (I a) b @given f a (I b)",
            typed("f (I a) b ->* f a b"),
        ),
        (
            "graph @term f (I a) (I b) @given shape",
            typed("I (I (I a))"),
        ),
        ("next @term f (I a) (I b) @given any", typed("f a b")),
        ("flip @term (λx. x x) (I a) @steps a root", picked(&["a"])),
        (
            "tile @term (λx. f x x) (I (I a)) @steps a @steps root faa",
            marked(&[]),
        ),
        ("label @term (λx. x x) (I a)", typed("2")),
        (
            "cases @term (λx. x x) (I a) @steps a root",
            typed("left root"),
        ),
        (
            "counterexample @term (λx y. x) (I a) @given reduction-under-lambda",
            typed("I (I a)"),
        ),
        (
            "derivation @term I a @given parallel",
            typed(":derivation\nI a ⇒ I a by Refl"),
        ),
        (
            "derivation @term I a @given parallel",
            typed(":derivation\nI a ⇒ a by β\n  x ⇒ x by Refl\n  a ⇒ ?"),
        ),
        (
            "derivation @term I a @given left",
            typed(":derivation\nI a ↬ b by β"),
        ),
        ("derivation @term I a @given step", typed("I a → a")),
    ];
    let mut report = String::new();
    for (directives, answer) in &cases {
        let Verdict::Wrong { diagnosis, .. } =
            Posed::of(&page(&format!("@exercise {directives}"))).mark(answer)
        else {
            panic!("{directives} takes {answer:?}");
        };
        report += &format!("{directives}, {answer:?}\n    {}\n", diagnosis.marked());
    }
    assert!(KINDS.iter().all(|kind| {
        cases
            .iter()
            .any(|(directives, _)| directives.starts_with(&format!("{kind} ")))
    }));
    insta::assert_snapshot!(report);
}

#[test]
fn a_term_may_be_typed_as_the_end_of_a_step() {
    let next = "next @term (λx. x (g x)) a";
    let substitute = "substitute @term x (g x) @given x := a";
    for (directives, text) in [
        (next, "-> a (g a)"),
        (next, "→β a (g a)"),
        (next, "(\\x -> x (g x)) a -> a (g a)"),
        (next, "(λx.x(gx))a → a(ga)"),
        (substitute, "= a (g a)"),
        (substitute, "(x (g x))[x := a] = a (g a)"),
        ("cdev @term (λx. x x) (I c)", "=> c c"),
        ("cdev @term (λx. x x) (I c)", "(λx. x x) (I c) ⇒ c c"),
        ("to-indices @term λx y. x y", "= λ λ 1 0"),
        ("from-indices @term λx y. x y", "\\a b -> a b"),
        ("brackets @term f x y", "= ((f x) y)"),
    ] {
        let posed = Posed::of(&page(&format!("@exercise {directives}")));
        assert_eq!(
            posed.mark(&Answer::Typed(text.to_owned())),
            Verdict::Right,
            "{text}"
        );
    }
}
