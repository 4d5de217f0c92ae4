use crate::support::*;
use lambda_diamond::{Calculus, Error, Names, Options, Passing, Strategy as Order};
use proptest::prelude::*;

/// Everything that the reader says about a document, as text.
fn report(text: &str, names: Names) -> String {
    let mut calculus = Calculus::new(Options {
        names,
        ..Options::default()
    });
    match calculus.read(text) {
        Ok(reading) => {
            let terms = reading
                .terms
                .iter()
                .map(|&term| calculus.print(term).unwrap());
            let notices = reading
                .notices
                .iter()
                .map(|it| format!("notice {}:{}", it.place.line, it.place.column));
            terms.chain(notices).collect::<Vec<_>>().join(" | ")
        }
        Err(Error::Syntax { message, place }) => {
            format!("{}:{} {message}", place.line, place.column)
        }
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn spellings() {
    for (text, expected) in [
        (
            r"$(\lambda x.\ x\ x)\ \left(\lambda y_{1}.\;y_{1}\right)$",
            "(λx. x x) (λy_1. y_1)",
        ),
        (r"T \equiv \lambda x.x; T", "λx. x"),
        (r"T \equiv λx.x; T", "λx. x"),
        (r"\left(\lambda x.x\right) y", "(λx. x) y"),
        (r"\left(λx.x\right) y", "(λx. x) y"),
        (r"\Omega \equiv a; f\,\Omega", "f a"),
        (r"\Omega", "(λx. x x) (λx. x x)"),
        (
            r"\left right. \to. \equiv. equiv",
            "λleft right to equiv. equiv",
        ),
        ("i = $ \\lambda x. x $\n$ i $ $ a $", "(λx. x) a"),
        ("f $ g x", "1:3 “$” is not an operator here. Use brackets."),
        (r"λf.\ f\ a", "λf. f a"),
        (r"λf. \ a . f", "λf a. f"),
        (r"\ a b . a", "λa b. a"),
        ("𝝀𝒙 𝛼. 𝒙 ℎ′", "λx α. x h'"),
        (
            "λнет नमस्ते 変数. 変数 нет",
            "λнет नमस्ते 変数. 変数 нет | notice 1:2",
        ),
        ("a // one\rb\u{2028}c {- x {- y -} -} d", "a | b | c d"),
        ("  a\n  b\n    c", "a | b c"),
        ("f (a\nb)\nλx.\nx", "f (a b) | λx. x"),
        ("a ≡ b\nc ≜\na\nc", "b"),
        ("let a = p\n    b = q\nin a b", "(λa. (λb. a b) q) p"),
        (
            "let i = λx. x\nlet a = let b = c in b in i a",
            "(λa. (λx. x) a) ((λb. b) c)",
        ),
        ("f let a = b in a c", "f ((λa. a c) b)"),
        ("K = a\nK", "a"),
        ("λ2. 2 1", "λ2. 2 (λf x. f x)"),
        ("λx x. x", "λx x'. x'"),
        (
            "k = λa. y\nλy. k y (λy'. y)",
            "λy''. (λa. y) y'' (λy'. y'')",
        ),
        ("(λx. x) x", "(λx. x) x"),
        (
            "go = λn. go n\ngo",
            "(λf. (λx. f (x x)) (λx. f (x x))) (λgo n. go n) | notice 1:1",
        ),
        ("λx₁y'.x₁y'y'", "λx₁ y'. x₁ y' y' | notice 1:7"),
        ("λacc. acc", "λacc. acc"),
        (
            "double = λx. x\ndoulbe SUC",
            "doulbe SUC | notice 2:1 | notice 2:8",
        ),
        (
            "import lists\n:load std\nab",
            "import lists | ab | notice 1:1 | notice 2:1 | notice 3:1",
        ),
    ] {
        assert_eq!(report(text, Names::Auto), expected, "{text}");
    }
    assert_eq!(report("λxy.x", Names::Words), "λxy. x");
    assert_eq!(
        report(":use arithmetic\nid = λx.x\nfoo id add", Names::Letters),
        "f o o (λx. x) add"
    );
}

#[test]
fn errors() {
    let documents = [
        "(λx. x",
        "𝜆𝑥. 𝑥)",
        "\u{feff}(a]",
        "a\r\n\r\n  ()",
        "λx.",
        "λ. x",
        "x. y",
        "a =",
        "f (x y) := x",
        "a = b\na = c",
        "p = q\nq = r\nr = p",
        "let a = b; in",
        "f (let a = b)",
        "in a",
        "let a = (b in a",
        "a +",
        "λx: A. x",
        "{- a",
        "100001",
        ":use lists",
        ":const",
        ":delta f",
        ":const f\nf = a",
        ":const f\n:delta f f = f\n:delta f f = I",
        "Î»x. x",
        "\\\0x\0",
        r"$\lambda x. \aleph$",
    ];
    insta::assert_snapshot!(
        documents
            .map(|text| format!("{text:?}\n    {}", report(text, Names::Auto)))
            .join("\n")
    );
}

#[test]
fn a_document_with_a_mistake_changes_nothing() {
    let mut lab = Lab::plain(Passing::Value);
    let error = lab.read("a = I\n:const f\n:delta f f = I I").unwrap_err();
    assert!(error.to_string().contains("must be a value"));
    let term = lab.text("a (f f)");
    assert_eq!(
        (lab.print(term).unwrap().as_str(), lab.all(term)),
        ("a (f f)", vec![])
    );
}

#[test]
fn other_tools_documents_all_come_to_six() {
    for (text, notice) in [
        (include_str!("../dialects/tromp.lam"), Some("forever")),
        (
            include_str!("../dialects/mikrokosmos.lam"),
            Some(":verbose"),
        ),
        (include_str!("../dialects/lambdulus.lam"), None),
        (include_str!("../dialects/codewars.lam"), Some("#debug")),
        (include_str!("../dialects/elsa.lam"), None),
    ] {
        let mut lab = Lab::plain(Passing::Name);
        let reading = lab.read(text).unwrap();
        assert!(
            notice.map_or(reading.notices.is_empty(), |word| reading
                .notices
                .iter()
                .any(|it| it.message.contains(word))),
            "{reading:?}"
        );
        let normal = lab.normalize(*reading.terms.last().unwrap()).unwrap();
        lab.is(normal, "6");
    }
}

#[test]
fn recursion_works_in_both_calculi_and_the_prelude_computes() {
    for passing in [Passing::Name, Passing::Value] {
        let mut lab = Lab::plain(passing);
        let term = lab.text(
            ":use arithmetic\nfact = λn. iszero n (λ_. 1) (λ_. mul n (fact (pred n))) I\nfact 5",
        );
        let end = lab.reduce(term, Order::Left, 100_000).term;
        lab.is(end, "120");
    }
    let mut lab = Lab::plain(Passing::Name);
    for (text, expected) in [
        ("SUB (POW 2 3) (MUL 2 (ADD 1 2))", "2"),
        ("POW 2 0", "1"),
        ("IF (OR (EQ 2 3) (NOT (LEQ 1 2))) a b", "b"),
        (
            "PAIR (HEAD (TAIL (CONS a (CONS b NIL)))) (SND (PAIR a (ISNIL NIL)))",
            "λs. s b TRUE",
        ),
        ("ISNIL (CONS a NIL)", "FALSE"),
        ("B f (C g a) (W h b)", "f (g (h b b) a)"),
    ] {
        let term = lab.text(text);
        let normal = lab.normalize(term).unwrap();
        lab.is(normal, expected);
    }
}

fn soup() -> impl Strategy<Value = String> {
    let pieces = [
        "λ",
        "\\",
        "x",
        "y",
        "xy",
        "x'",
        "a?",
        "K",
        "2",
        " ",
        " ",
        " ",
        "\n",
        ".",
        "->",
        "(",
        ")",
        "[",
        "]",
        "=",
        ";",
        "let ",
        " in ",
        ":const ",
        ":delta ",
        ":use arithmetic\n",
        "add_1",
        "{-",
        "-}",
        "--",
        "$",
        "\\lambda ",
        "𝑥",
        "_{",
        "}",
        "eval ",
        ":",
        "-",
        "+",
        "→",
        "=b>",
        "=β",
        "==",
        ",",
        "<",
        ">",
        "/",
        ":=",
        "if ",
        " then ",
        " else ",
        "0",
        "=>",
        "lambda ",
    ];
    prop::collection::vec(prop::sample::select(pieces.to_vec()), 0..12)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_is_refused_or_prints_and_reads_back(text in prop_oneof![9 => soup(), 1 => ".{0,30}"]) {
        let mut lab = Lab(Calculus::new(Options { prelude: false, ..Options::default() }));
        for term in lab.read(&text).map(|reading| reading.terms).unwrap_or_default() {
            let (printed, mut words) = (lab.print(term)?, Calculus::new(Options { prelude: false, names: Names::Words, ..Options::default() }));
            let prefix = if text.contains(":use") && printed.contains(char::is_numeric) { ":use arithmetic\n" } else { "" };
            let again = words.term(&format!("{prefix}{printed}"))?;
            assert!(text.contains(":const") || words.print(again)? == printed, "{printed}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_reduct_prints_and_reads_back(tree in tree(), passing in passing(), choices in choices(6)) {
        let mut lab = Lab::new(passing);
        let start = lab.of(&tree);
        let term = lab.after(start, &paths(&walk(&tree, &choices, passing).0));
        let printed = lab.print(term)?;
        lab.is(term, &printed);
    }
}

#[test]
fn a_delta_rule_may_be_repeated_up_to_alpha() {
    let mut lab = Lab::plain(Passing::Name);
    lab.read(":const f a\n:delta f a = λx. x").unwrap();
    assert!(lab.read(":delta f a = λy. y").is_ok());
    assert!(lab.read(":delta f a = λy. a").is_err());
}
