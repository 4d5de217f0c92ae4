//! Work as students write it.

use fastrand::Rng;
use lambda_diamond::check::{Checked, Verdict};
use lambda_diamond::error::excerpt;
use lambda_diamond::read::{Edition, Fix};
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Names, Options, Passing};
use serde_json::{Value, json};

/// By name or by value, as the seed has it.
fn with_a_rule(seed: u64) -> Calculus {
    let mut calculus = Calculus::new(Options {
        passing: Passing::ALL[seed as usize % 2],
        names: Names::Words,
        ..Options::default()
    });
    calculus.read(":const c d\n:delta c d = λx. x").unwrap();
    calculus
}

fn verdicts(checked: &Checked) -> Vec<&'static str> {
    let steps = checked.chains.iter().flat_map(|chain| &chain.steps);
    steps.map(|step| step.verdict.name()).collect()
}

/// Whether a text has the verdicts, the normal form and the type that a case asks for.
fn gives(case: &Value, text: &str, names: Names) -> bool {
    let mut calculus = Calculus::new(Options {
        names,
        ..Options::default()
    });
    let (Ok(checked), Ok(term)) = (calculus.check(text), calculus.term(text)) else {
        return false;
    };
    let has_form = case["form"].as_str().is_none_or(|form| {
        let mut plain = Calculus::new(Options::default());
        let normal = calculus.normalize(term).unwrap();
        let [normal, form] =
            [&calculus.print(normal).unwrap(), form].map(|it| plain.term(it).unwrap());
        plain.store.alpha_equal(normal, form).unwrap()
    });
    let ty = json!(calculus.type_of(term).unwrap().ok().map(|typed| typed.ty));
    has_form
        && case.get("type").is_none_or(|it| *it == ty)
        && case
            .get("verdicts")
            .is_none_or(|it| *it == json!(verdicts(&checked)))
}

fn holds(case: &Value) -> bool {
    let text = case["text"].as_str().unwrap();
    let Some(word) = case["notice"].as_str() else {
        return gives(case, text, Names::Auto);
    };
    let document = Calculus::new(Options::default()).read_document(text, Edition::Current);
    let mut notices = document
        .notices
        .iter()
        .filter(|it| it.message.contains(word));
    if case.get("verdicts").or(case.get("form")).is_none() {
        return notices.next().is_some();
    }
    let is_one_click_away = notices.any(|notice| match &notice.fix {
        Some(Fix::Names(names)) => gives(case, text, *names),
        Some(Fix::Replace {
            span, text: new, ..
        }) => gives(
            case,
            &[&text[..span.start], new, &text[span.end..]].concat(),
            Names::Auto,
        ),
        None => false,
    });
    gives(case, text, Names::Auto) || is_one_click_away
}

#[test]
fn every_written_case_holds() {
    let file: Value = serde_json::from_str(include_str!("../cases/written.json")).unwrap();
    let cases = file["cases"].as_array().unwrap();
    let failed: Vec<&Value> = cases
        .iter()
        .filter(|case| !holds(case))
        .map(|case| &case["text"])
        .collect();
    assert!(failed.is_empty(), "{failed:?}");
}

/// All that is said about each text.
#[test]
fn more_of_each_kind() {
    let report = |line: &str| {
        let text = line.replace(" ⏎ ", "\n");
        let mut calculus = Calculus::new(Options::default());
        let checked = match calculus.check(&text) {
            Ok(checked) => checked,
            Err(error) => return format!("{line}\n  ✗ {error}\n"),
        };
        let mut out = format!("{line}\n");
        if checked.chains.is_empty()
            && let Ok(term) = calculus.term(&text)
        {
            out += &format!("  = {}\n", excerpt(&calculus.print(term).unwrap()));
        }
        for step in checked.chains.iter().flat_map(|chain| &chain.steps) {
            out += format!("  {} {}", step.verdict.name(), step.message).trim_end();
            out += "\n";
        }
        out.extend(
            checked
                .notices
                .iter()
                .map(|it| format!("  ? {}\n", it.message)),
        );
        out
    };
    insta::assert_snapshot!(String::from_iter(
        include_str!("../cases/written.txt").lines().map(report)
    ));
}

const ARROWS: [&str; 14] = [
    "→", "->", "-->", "→β", "-->β", "--β->", "—>", "~>", "⊳β", "=>", "==>", "↦", "→^1", "→¹",
];
const REMARKS: [&str; 9] = [
    "",
    " (by β)",
    "   [beta]",
    " - one beta step",
    ", by β-reduction",
    " (substitute the argument in the body)",
    " {β}",
    " -- next",
    " (β, x := y)",
];

/// One of the ways to write a chain down.
fn dressed(rng: &mut Rng, terms: &[String]) -> String {
    let arrow = rng.choice(ARROWS).unwrap();
    let (label, stop) = (rng.usize(..6), rng.choice(["", ".", ","]).unwrap());
    let markup = rng.choice(["", "**", "`", "*"]).unwrap();
    let mut text = String::new();
    for (at, term) in terms.iter().enumerate() {
        let number = at + 1;
        let labels = [
            String::new(),
            format!("{number}. "),
            format!("({number}) "),
            format!("Step {number}: "),
            "- ".to_owned(),
            "> ".to_owned(),
        ];
        let remark = rng.choice(REMARKS).filter(|_| at > 0).unwrap_or("");
        let sign = if at == 0 { "" } else { arrow };
        let stop = if remark.is_empty() { stop } else { "" };
        // In ML, `(*` would begin a comment.
        let markup = if term.ends_with(')') || term.starts_with('(') {
            markup.trim_matches('*')
        } else {
            markup
        };
        text += &format!(
            "{}{sign} {markup}{term}{markup}{stop}{remark}\n",
            labels[label]
        );
    }
    if rng.bool() {
        format!("```text\n{}```", text.trim_start())
    } else {
        text.trim_start().to_owned()
    }
}

fn as_latex(rng: &mut Rng, terms: &[String]) -> String {
    let arrow = rng
        .choice([
            "\\to",
            "\\to_\\beta",
            "\\rightsquigarrow",
            "\\longrightarrow_{\\beta}",
            "\\xrightarrow{\\beta}",
        ])
        .unwrap();
    let end = rng
        .choice([
            " \\\\ ",
            " \\\\\n",
            " \\\\[2pt]\n",
            " && \\text{by $\\beta$} \\\\\n",
            ", \\\\ ",
        ])
        .unwrap();
    let terms: Vec<String> = terms
        .iter()
        .map(|term| term.replace(' ', "\\, ").replace('λ', "\\lambda "))
        .collect();
    let rows: Vec<String> = terms[1..]
        .iter()
        .map(|term| format!("&{arrow} {term}"))
        .collect();
    format!(
        "\\begin{{align*}} {} {}. \\end{{align*}}",
        terms[0],
        rows.join(end)
    )
}

#[test]
fn a_verdict_does_not_depend_on_how_a_chain_is_dressed() {
    let (mut seen, mut failures) = (Vec::new(), Vec::new());
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let mut calculus = with_a_rule(seed);
        let mut terms = vec![random_term(&mut calculus.store, rng, 8, 0)];
        while terms.len() < 4
            && let Some(redex) = rng.choice(calculus.redexes(terms[terms.len() - 1]).unwrap())
        {
            terms.push(
                calculus
                    .contract(terms[terms.len() - 1], &redex.path)
                    .unwrap(),
            );
        }
        let mut terms: Vec<String> = terms
            .iter()
            .map(|&it| calculus.print(it).unwrap())
            .collect();
        if rng.bool() || terms.len() == 1 {
            terms.push("wrong w".to_owned());
        }
        let plain = calculus.check(&terms.join("\n→ ")).unwrap();
        seen.push(plain.chains[0].verdict);
        for text in [dressed(rng, &terms), as_latex(rng, &terms)] {
            let found = calculus.check(&text).map(|checked| verdicts(&checked));
            if found != Ok(verdicts(&plain)) {
                failures.push(format!("{text}\n{found:?}"));
            }
        }
    }
    failures.sort_by_key(String::len);
    assert!(
        failures.is_empty(),
        "{}",
        failures[..failures.len().min(12)].join("\n\n")
    );
    for verdict in [Verdict::Right, Verdict::Wrong] {
        assert!(seen.iter().filter(|&&it| it == verdict).count() > 200);
    }
}

#[test]
fn a_count_is_right_exactly_if_a_path_of_the_graph_has_that_length() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let mut calculus = with_a_rule(seed);
        let start = random_term(&mut calculus.store, rng, 8, 0);
        let mut graph = lambda_diamond::Graph::new(&calculus, start).unwrap();
        graph.grow(40);
        if !graph.is_complete() {
            continue;
        }
        let target = rng.usize(..graph.node_count());
        let [from, to] = [0, target].map(|node| graph.term(node).unwrap().unwrap());
        let mut reached = vec![0];
        for count in 0..4 {
            let claim = format!("{from} →^{count} {to}");
            assert_eq!(
                calculus.check(&claim).unwrap().ok,
                reached.contains(&target),
                "{claim}"
            );
            reached = reached
                .iter()
                .flat_map(|&node| graph.edges(node).unwrap())
                .map(|edge| edge.to)
                .collect();
        }
    }
}

#[test]
fn chains_that_never_end_leave_the_next_its_budget() {
    let endless = "(λx. x x x) (λx. x x x) =β (λx. x x x x) (λx. x x x x)\n".repeat(3);
    let checked = Calculus::new(Options::default())
        .check(&format!("{endless}EQ (MUL 9 9) (POW 3 4) →* TRUE"))
        .unwrap();
    assert_eq!(
        verdicts(&checked),
        ["undecided", "undecided", "undecided", "right"]
    );
}
