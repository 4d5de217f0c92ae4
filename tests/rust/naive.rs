//! The paper's definitions on named trees, as plainly as possible. It shares no code with the crate.

use lambda_diamond::Passing;
use std::fmt;

#[derive(Clone, PartialEq)]
pub enum Tree {
    Var(String),
    Ct(&'static str),
    App(Box<Tree>, Box<Tree>),
    Lm(String, Box<Tree>),
}
use Tree::*;

pub fn app(function: Tree, argument: Tree) -> Tree {
    App(Box::new(function), Box::new(argument))
}

pub fn lm(x: &str, body: Tree) -> Tree {
    Lm(x.to_owned(), Box::new(body))
}

pub fn var(x: &str) -> Tree {
    Var(x.to_owned())
}

impl fmt::Debug for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Var(x) => write!(out, "{x}"),
            Ct(c) => write!(out, "{c}"),
            App(function, argument) => write!(out, "({function:?} {argument:?})"),
            Lm(x, body) => write!(out, "(λ{x}. {body:?})"),
        }
    }
}

/// The rules have results that hold redexes, and by name one that is no value.
pub fn constapp(c1: &str, c2: &str, passing: Passing) -> Option<Tree> {
    let redex = app(lm("x", app(var("x"), var("x"))), lm("x", Ct("Ca")));
    match (c1, c2, passing) {
        ("Cf", "Ca", _) => Some(Ct("Cb")),
        ("Cf", "Cf", _) => Some(lm("x", app(Ct("Cf"), var("x")))),
        ("Cf", "Cb", Passing::Name) => Some(redex),
        ("Cf", "Cb", Passing::Value) => Some(lm("w", redex)),
        _ => None,
    }
}

impl Tree {
    pub fn no(&self, x: &str) -> u64 {
        match self {
            Var(y) => u64::from(x == y),
            Ct(_) => 0,
            App(function, argument) => function.no(x) + argument.no(x),
            Lm(y, body) => u64::from(x != y) * body.no(x),
        }
    }

    pub fn size(&self) -> usize {
        match self {
            App(function, argument) => 1 + function.size() + argument.size(),
            Lm(_, body) => 1 + body.size(),
            _ => 1,
        }
    }

    pub fn substitute(&self, by: &Tree, y: &str) -> Tree {
        match self {
            Var(x) if x == y => by.clone(),
            App(function, argument) => app(function.substitute(by, y), argument.substitute(by, y)),
            Lm(x, body) if x != y && by.no(x) == 0 => lm(x, body.substitute(by, y)),
            Lm(x, body) if x != y => {
                let fresh = (0..)
                    .map(|n| format!("v{n}"))
                    .find(|v| by.no(v) + body.no(v) == 0 && v != y)
                    .unwrap();
                lm(&fresh, body.substitute(&var(&fresh), x).substitute(by, y))
            }
            _ => self.clone(),
        }
    }

    pub fn contractum(&self, passing: Passing) -> Option<Tree> {
        let App(function, argument) = self else {
            return None;
        };
        match (&**function, &**argument) {
            (Lm(..), App(..)) if passing == Passing::Value => None,
            (Lm(y, body), _) => Some(body.substitute(argument, y)),
            (Ct(c1), Ct(c2)) => constapp(c1, c2, passing),
            _ => None,
        }
    }

    pub fn redexes(&self, passing: Passing) -> Vec<String> {
        let under = |letter: char, part: &Tree| {
            part.redexes(passing)
                .into_iter()
                .map(move |path| format!("{letter}{path}"))
        };
        let mut paths: Vec<String> = self
            .contractum(passing)
            .map(|_| String::new())
            .into_iter()
            .collect();
        match self {
            App(function, argument) => {
                paths.extend(under('f', function).chain(under('a', argument)))
            }
            Lm(_, body) => paths.extend(under('b', body)),
            _ => {}
        }
        paths
    }

    pub fn contract(&self, path: &str, passing: Passing) -> Tree {
        match (self, path.split_at_checked(1)) {
            (App(function, argument), Some(("f", rest))) => {
                app(function.contract(rest, passing), (**argument).clone())
            }
            (App(function, argument), Some(("a", rest))) => {
                app((**function).clone(), argument.contract(rest, passing))
            }
            (Lm(x, body), Some(("b", rest))) => lm(x, body.contract(rest, passing)),
            (_, None) => self.contractum(passing).expect("a redex"),
            _ => panic!("no such place"),
        }
    }

    /// Every way in which the rules of `↬` apply.
    pub fn left_steps(&self, passing: Passing) -> Vec<String> {
        let App(function, argument) = self else {
            return Vec::new();
        };
        let mut paths: Vec<String> = self
            .contractum(passing)
            .map(|_| String::new())
            .into_iter()
            .collect();
        paths.extend(
            function
                .left_steps(passing)
                .iter()
                .map(|path| format!("f{path}")),
        );
        if matches!(
            (&**function, passing),
            (Var(_) | Ct(_), _) | (Lm(..), Passing::Value)
        ) {
            paths.extend(
                argument
                    .left_steps(passing)
                    .iter()
                    .map(|path| format!("a{path}")),
            );
        }
        paths
    }

    /// Whether some derivation by the rules of `srs` exists. It tries every rule and every split.
    pub fn srs(&self, steps: &[String], passing: Passing) -> bool {
        let inside = |letter: char, part: &Tree, steps: &[String]| {
            let stripped: Option<Vec<String>> = steps
                .iter()
                .map(|step| step.strip_prefix(letter).map(str::to_owned))
                .collect();
            stripped.is_some_and(|steps| part.srs(&steps, passing))
        };
        let by_red = steps.split_first().is_some_and(|(first, rest)| {
            self.left_steps(passing).contains(first)
                && self.contract(first, passing).srs(rest, passing)
        });
        by_red
            || match self {
                Var(_) | Ct(_) => steps.is_empty(),
                Lm(_, body) => inside('b', body, steps),
                App(function, argument) => (0..=steps.len()).any(|cut| {
                    inside('f', function, &steps[..cut]) && inside('a', argument, &steps[cut..])
                }),
            }
    }

    /// The labelled parallel step on the redexes `set` below `at`.
    pub fn parallel(&self, at: &str, set: &[String], passing: Passing) -> (Tree, u64) {
        let under = |way: &str, part: &Tree| part.parallel(&format!("{at}{way}"), set, passing);
        match (self, set.iter().any(|path| path == at)) {
            (App(function, argument), true) => match &**function {
                Lm(y, body) => {
                    let ((x, m), (by, n)) = (under("fb", body), under("a", argument));
                    (x.substitute(&by, y), 1 + m + n * x.no(y))
                }
                _ => (self.contractum(passing).unwrap(), 1),
            },
            (App(function, argument), false) => {
                let ((x, m), (y, n)) = (under("f", function), under("a", argument));
                (app(x, y), m + n)
            }
            (Lm(y, body), _) => {
                let (x, m) = under("b", body);
                (lm(y, x), m)
            }
            _ => (self.clone(), 0),
        }
    }
}
