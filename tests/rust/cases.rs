//! The expected results in `tests/cases`.

use crate::support::*;
use lambda_diamond::{Error, Passing, Path, Strategy};
use serde_json::Value;

fn listed(value: &Value) -> Vec<Path> {
    paths(
        &value
            .as_array()
            .unwrap()
            .iter()
            .map(|path| path.as_str().unwrap())
            .collect::<Vec<_>>(),
    )
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[test]
fn pitfalls() {
    for case in cases(include_str!("../cases/pitfalls.json")) {
        let mut lab = Lab::plain(Passing::Name);
        let term = lab.text(text(&case["term"]));
        let normal = lab.reduce(term, Strategy::Normal, 1000).term;
        let printed = lab.print(normal).unwrap();
        lab.is(normal, text(&case["normalForm"]));
        lab.is(normal, &printed);
    }
}

#[test]
fn input() {
    for case in cases(include_str!("../cases/input.json")) {
        let mut lab = Lab::plain(Passing::Name);
        match lab.read(text(&case["text"])) {
            Ok(reading) => {
                assert!(
                    case["notice"]
                        .as_bool()
                        .is_none_or(|wanted| wanted != reading.notices.is_empty()),
                    "{case}: {reading:?}"
                );
                lab.is(*reading.terms.last().unwrap(), text(&case["term"]));
            }
            Err(Error::Syntax { place, message }) => {
                assert_eq!(case["error"]["line"], place.line, "{case}: {message}")
            }
            Err(other) => panic!("{case}: {other}"),
        }
    }
}

#[test]
fn theory() {
    for case in cases(include_str!("../cases/theory.json")) {
        let mut lab = Lab::plain(if case["passing"] == "name" {
            Passing::Name
        } else {
            Passing::Value
        });
        lab.read(text(&case["source"])).unwrap();
        let term = lab.text(text(&case["term"]));
        let all = lab.all(term);
        assert_eq!(all, listed(&case["redexes"]));
        let left = lab
            .redexes(term)
            .unwrap()
            .into_iter()
            .find(|redex| redex.left)
            .map(|redex| redex.path.to_string());
        assert_eq!(left.as_deref(), case["left"].as_str());
        let cdev = lab.cdev(term).unwrap();
        lab.is(cdev, text(&case["cdev"]));

        let (develop, walk) = (&case["develop"], &case["walk"]);
        let development = lab.develop(term, &listed(&develop["paths"])).unwrap();
        lab.is(development.term, text(&develop["term"]));
        assert_eq!(develop["label"], development.label);
        assert_eq!(
            lab.residuals(term, &listed(&develop["paths"]), &all)
                .unwrap(),
            listed(&develop["residualsOfAll"])
        );

        let steps = listed(&walk["paths"]);
        assert_eq!(
            walk["isStandard"],
            lab.is_standard(term, &steps).unwrap(),
            "{case}"
        );
        let standard = lab.standardize(term, &steps).unwrap().paths;
        let end = lab.after(term, &standard);
        lab.is(end, text(&walk["end"]));
        assert!(
            walk["standard"].is_null() || standard == listed(&walk["standard"]),
            "{case}"
        );
    }
}
