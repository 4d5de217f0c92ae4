//! Prose is read once, and every output says the same.

use super::*;
use crate::course::VERSION;
use fastrand::Rng;

fn html(text: &str) -> String {
    Prose::read(text, VERSION).html()
}

fn latex(text: &str) -> String {
    Prose::read(text, VERSION).latex(&mut Vec::new())
}

#[test]
fn prices_stay_text_beside_a_formula() {
    let read = Prose::read(
        r"This is **not** hard. A pen costs $5 and a book $10. Show $M \to N$",
        VERSION,
    );
    let words = [
        Inline::Text("This is ".into()),
        Inline::Strong("not".into()),
        Inline::Text(" hard. A pen costs $5 and a book $10. Show ".into()),
        Inline::Formula(r"M \to N".into()),
    ];
    assert_eq!(read, Prose(vec![Block::Paragraph(Caption(words.into()))]));
}

#[test]
fn what_fills_a_hole_is_never_markup() {
    let name = "a`b{name}*";
    let words = [
        Inline::Text(format!("{name} is ")),
        Inline::Term(name.into()),
    ];
    assert_eq!(caption!("{name} is `{name}`", name), Caption(words.into()));
}

#[test]
fn paper_keeps_letters_addresses_and_numbers() {
    for (text, part) in [
        ("Dvořák, größe, Чёрч", "Dvořák, größe, Чёрч"),
        ("`x ∈ y ≤ z`", r"\in "),
        ("`a & b ^ c`", r"\&"),
        (
            "[notes](https://example.org/a_b)",
            r"example.org/\allowbreak{}a\_b",
        ),
        ("3. three\n4. four", r"\item[4.] four"),
        (
            r"$M \xrightarrow{\beta} \llbracket N \rrbracket \coloneqq P$",
            r"$M \xrightarrow{\beta} \llbracket",
        ),
        (r"$$a \\ b$$", r"\begin{gathered}a \\ b\end{gathered}"),
        (r"$\lambda x.\, x$ costs 5%", r"$\lambda x.\, x$ costs 5\%"),
    ] {
        assert!(latex(text).contains(part), "{}", latex(text));
        assert!(!latex(text).contains("U+"), "{}", latex(text));
    }
}

#[test]
fn on_paper_a_formula_runs_no_command_of_its_own() {
    for text in [
        "$\\input{a}$",
        "$^^5cinput{a}$",
        "\\input{a}",
        "`\\input{a}`",
        "$\\lambdainput{a}$",
        "```\n\\input{a}\n```",
        "$\\begin{input}$",
    ] {
        let latex = latex(text);
        let commands = ["\\input", "^^", "\\lambdainput", "\\begin{input"];
        assert!(!commands.iter().any(|it| latex.contains(it)), "{latex}");
    }
}

#[test]
fn text_stays_text_in_html() {
    for text in [
        "<script>a</script>",
        "`<script>`",
        r"$\text{<script>}$",
        r"$\operatorname{<script>}$",
        r"$\mathrm{<script>}$",
        "$a<script>b$",
        "[a](javascript:script)",
        "[a](https://a\"><script>)",
    ] {
        let html = html(text);
        assert!(
            !html.contains("<script") && !html.contains("\"javascript"),
            "{html}"
        );
    }
}

#[test]
fn any_text_can_be_read_and_set() {
    let pieces = Vec::from_iter(
        r"$ $ $ $$ ` * ** _ ^ { } { } [ ]( ) > - 1. | --- \\ \ & λ x < \frac \sqrt \left( \right) \not \text \big \begin{array} \end{array} \begin{cases} \end{cases} \hline \limits \middle".split(' '),
    );
    let mut random = Rng::with_seed(1);
    let deep = ["> ", "*a ", "[", "- ", "${", "$x^"].map(|it| it.repeat(20_000));
    let mut piece = || match random.usize(..pieces.len() + 6) {
        at if at < pieces.len() => pieces[at],
        at => [" ", "\n"][at % 2],
    };
    let drawn = (0..20_000).map(|count| String::from_iter((0..count % 12).map(|_| piece())));
    for text in drawn.flat_map(|it| [format!("$${it}$$"), it]).chain(deep) {
        for version in 1..=VERSION {
            let prose = Prose::read(&text, version);
            assert!(!prose.html().contains("<x"), "{text}");
            assert!(!prose.latex(&mut Vec::new()).contains("^^"), "{text}");
        }
    }
}
