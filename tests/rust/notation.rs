//! The notation of courses: what it means, what is said about it, and how it is shown again.

use lambda_diamond::print::{Style, Vocabulary, print_with};
use lambda_diamond::read::*;
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Options, Passing, Strategy};

fn calculus(names: Names, passing: Passing) -> Calculus {
    Calculus::new(Options {
        names,
        passing,
        ..Options::default()
    })
}

fn has_normal_form(text: &str, names: Names, form: &str) -> bool {
    let mut own = calculus(names, Passing::Name);
    let Ok(term) = own.term(text) else {
        return false;
    };
    let mut plain = calculus(Names::Words, Passing::Name);
    let expected = plain.term(form).unwrap();
    own.normalize(term).is_ok_and(|normal| {
        let normal = plain.term(&own.print(normal).unwrap()).unwrap();
        plain.store.alpha_equal(normal, expected).unwrap()
    })
}

fn after_click(text: &str, fix: &Fix) -> (String, Names) {
    match fix {
        Fix::Names(names) => (text.to_owned(), *names),
        Fix::Replace {
            span, text: new, ..
        } => (
            format!("{}{new}{}", &text[..span.start], &text[span.end..]),
            Names::Auto,
        ),
    }
}

#[test]
fn the_notations_of_courses_are_read() {
    let file: serde_json::Value =
        serde_json::from_str(include_str!("../cases/notation.json")).unwrap();
    let fails = |case: &&serde_json::Value| {
        let text = case["text"].as_str().unwrap();
        let document = calculus(Names::Auto, Passing::Name).read_document(text, Edition::Current);
        let mut said = document.errors.iter().chain(&document.notices);
        let Some(form) = case["form"].as_str() else {
            return !said.any(|it| it.message.contains(case["message"].as_str().unwrap()));
        };
        let mut clicked = said.filter_map(|it| Some(after_click(text, it.fix.as_ref()?)));
        let is_one_click_away = case["orNotice"] == true
            && clicked.any(|(text, names)| has_normal_form(&text, names, form));
        !has_normal_form(text, Names::Auto, form) && !is_one_click_away
    };
    let failed: Vec<_> = file["cases"]
        .as_array()
        .unwrap()
        .iter()
        .filter(fails)
        .collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

fn shown(
    calculus: &mut Calculus,
    start: lambda_diamond::Term,
    term: lambda_diamond::Term,
    style: Style,
) -> String {
    let Calculus { store, scope, .. } = calculus;
    let vocabulary = Vocabulary::new(store, scope, start, &[]);
    let style = Style {
        folding: Some(&vocabulary.folding),
        sugars: &scope.sugars,
        ..style
    };
    print_with(store, term, style)
}

/// The terms as the page shows them, and all that the reader says.
fn report(text: &str, edition: Edition) -> String {
    let calculus = &mut calculus(Names::Auto, Passing::Name);
    let document = calculus.read_document(text, edition);
    let mut lines = vec![text.replace('\n', " ⏎ ")];
    for &(term, _) in &document.terms {
        lines.push(format!("  = {}", shown(calculus, term, term, Style::PLAIN)));
    }
    lines.extend(
        document
            .errors
            .iter()
            .map(|it| format!("  ✗ {}", it.message)),
    );
    for notice in &document.notices {
        let click = notice
            .fix
            .as_ref()
            .map(|fix| format!(" {:?}", after_click(text, fix)));
        lines.push(format!(
            "  ? {}{}",
            notice.message,
            click.unwrap_or_default()
        ));
    }
    lines.join("\n")
}

fn reports(file: &str, edition: Edition) -> String {
    let documents = file.lines().filter(|line| !line.is_empty());
    let reports: Vec<_> = documents
        .map(|line| report(&line.replace(" ⏎ ", "\n"), edition))
        .collect();
    reports.join("\n")
}

#[test]
fn notations() {
    insta::assert_snapshot!(reports(
        include_str!("../cases/notations.txt"),
        Edition::Current
    ));
}

#[test]
fn texts_of_the_first_edition_keep_their_meaning() {
    let file: serde_json::Value =
        serde_json::from_str(include_str!("../cases/first-edition.json")).unwrap();
    for case in file["cases"].as_array().unwrap() {
        let read = |edition| {
            let mut calculus = calculus(Names::Auto, Passing::Name);
            let terms = calculus
                .read_as(case["text"].as_str().unwrap(), edition)
                .ok()?
                .terms;
            let facts = |&term| {
                (
                    calculus.print(term).unwrap(),
                    calculus.redexes(term).unwrap().len(),
                )
            };
            serde_json::to_value(terms.iter().map(facts).collect::<Vec<_>>()).ok()
        };
        assert_eq!(
            read(Edition::First).as_ref(),
            Some(&case["terms"]),
            "{case}"
        );
        assert_ne!(
            read(Edition::Current).as_ref(),
            Some(&case["terms"]),
            "{case}"
        );
    }
}

#[test]
fn recursion_through_a_conditional_ends_in_both_calculi() {
    for passing in Passing::ALL {
        let mut calculus = calculus(Names::Auto, passing);
        let text = ":use arithmetic\nfact n = if n <= 1 then 1 else n * fact (n-1)\nfact 5 == 120";
        let term = calculus.term(text).unwrap();
        let end = calculus.reduce(term, Strategy::Left, 100_000).term;
        assert_eq!(calculus.print(end).unwrap(), "λt f. t");
    }
}

#[test]
fn what_the_page_shows_reads_back() {
    let all_brackets = Style {
        has_all_brackets: true,
        ..Style::PLAIN
    };
    let nameless = Style {
        de_bruijn: true,
        ..Style::PLAIN
    };
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let calculus = &mut calculus(Names::Words, Passing::Name);
        let mut parts = vec!["2".to_owned()];
        for _ in 0..4 {
            let term = random_term(&mut calculus.store, rng, 3, 0);
            parts.push(calculus.print(term).unwrap());
            let [a, b, c] = [(); 3].map(|()| format!("({})", rng.choice(&parts).unwrap()));
            let operator = rng.choice(["+", "-", "*", "==", "<=", ""]).unwrap();
            let forms = [
                format!("{a} {operator} {b}"),
                format!("if {a} then {b} else {c}"),
                format!("⟨{a}, {b}⟩"),
            ];
            parts.push(rng.choice(forms).unwrap());
        }
        let directive = [":use arithmetic\n", ""][seed as usize % 2];
        let start = calculus
            .term(&format!("{directive}λq. q ({})", parts.join(") (")))
            .unwrap();
        let term = calculus.reduce(start, Strategy::Normal, seed % 3).term;
        let texts = [
            shown(calculus, start, term, Style::PLAIN),
            shown(calculus, start, term, all_brackets),
            print_with(&mut calculus.store, term, nameless),
        ];
        for text in texts {
            let again = calculus
                .term(&text)
                .unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!(calculus.store.alpha_equal(again, term).unwrap(), "{text}");
        }
    }
}
