//! Cuts the three files into their entries. Formulas stay text here, until a `Theory` needs them.

use crate::term::Passing;

/// A lemma, as `lemmas.txt` has it.
#[derive(Debug, Clone)]
pub struct Lemma {
    /// As an exercise names it.
    pub key: &'static str,
    /// As a line's reason names it.
    pub name: &'static str,
    /// The kind of induction. It is empty for a lemma that is only stated and tested.
    pub induction: &'static str,
    /// What the paper calls it. It may be empty.
    pub source: &'static str,
    pub claim: &'static str,
    /// A sentence with the paper's letters, in which backticks set a term.
    pub idea: &'static str,
    pub cases: Vec<WrittenCase>,
}

#[derive(Debug, Clone)]
pub struct WrittenCase {
    pub key: &'static str,
    pub idea: &'static str,
    /// Each formula with its reason.
    pub lines: Vec<(&'static str, &'static str)>,
}

/// By name any term may be passed, so nothing is said about values.
pub(super) fn is_needed(formula: &str, passing: Passing) -> bool {
    passing == Passing::Value || !formula.ends_with("is a value")
}

fn lemma(entry: &'static str) -> Option<Lemma> {
    let mut lines = entry.lines();
    let [key, name, induction, source] =
        Vec::from_iter(lines.next()?.split('|').map(str::trim))[..]
    else {
        return None;
    };
    let (claim, idea, mut cases) = (lines.next()?, lines.next()?, Vec::<WrittenCase>::new());
    for line in lines {
        match line.strip_prefix("  ") {
            Some(line) => cases.last_mut()?.lines.push(line.split_once(" by ")?),
            None => cases.extend(line.split_once(": ").map(|(key, idea)| WrittenCase {
                key,
                idea,
                lines: Vec::new(),
            })),
        }
    }
    Some(Lemma {
        key,
        name,
        induction,
        source,
        claim,
        idea,
        cases,
    })
}

/// Each may use those before it.
pub fn lemmas(passing: Passing) -> Vec<Lemma> {
    let all = include_str!("lemmas.txt").split("\n\n").filter_map(lemma);
    all.filter(|it| is_needed(it.claim, passing)).collect()
}

/// Each name with its clauses.
pub(super) fn facts() -> impl Iterator<Item = (&'static str, &'static str)> {
    let clauses = |entry: &'static str| {
        let name = entry.lines().next().unwrap_or_default();
        entry.lines().skip(1).map(move |clause| (name, clause))
    };
    include_str!("facts.txt").split("\n\n").flat_map(clauses)
}

/// A case that an induction must have.
#[derive(Clone, Copy)]
pub(super) struct Scheme {
    pub key: &'static str,
    pub title: &'static str,
    lines: &'static str,
}

impl Scheme {
    /// `where` gives the forms of letters, `given` what is assumed, and each `smaller` a use of the hypothesis.
    pub fn formulas(self, word: &'static str) -> impl Iterator<Item = &'static str> {
        self.lines
            .lines()
            .filter_map(move |line| line.trim_start().strip_prefix(word))
    }
}

pub(super) fn schemes(induction: &str) -> impl Iterator<Item = Scheme> {
    let scheme = move |entry: &'static str| {
        let (heading, lines) = entry.split_once('\n')?;
        let (key, (inductions, title)) = heading
            .split_once(" in ")
            .and_then(|(key, rest)| Some((key, rest.split_once(" | ")?)))?;
        inductions
            .split(' ')
            .any(|it| it == induction)
            .then_some(Scheme { key, title, lines })
    };
    include_str!("inductions.txt")
        .split("\n\n")
        .filter_map(scheme)
}

impl Lemma {
    pub fn title_of(&self, key: &str) -> String {
        let has_own_variables = self.cases.iter().any(|it| it.key.starts_with("variable-"));
        match key.strip_prefix("variable-") {
            Some(name) => format!("The variable {name}"),
            None if key == "variable" && has_own_variables => "Another variable".to_owned(),
            None => schemes(self.induction)
                .find(|it| it.key == key)
                .map_or(key, |it| it.title)
                .to_owned(),
        }
    }
    /// How many of its hypotheses, from the first, the cases take apart.
    pub(super) fn hypotheses_taken_apart(&self) -> usize {
        match self.induction {
            "term" => 0,
            "measure" => 2,
            _ => 1,
        }
    }

    /// With the paper's letters.
    pub fn method(&self) -> &'static str {
        match self.induction {
            "" => "It is stated and tested here, and not proved.",
            "steps" => "By induction on the number of steps from `X` to `X′`.",
            "measure" => {
                "By induction on the length of the sequence, then the label of the step, then the depth of `X`."
            }
            "term" => "By induction on the depth of `X`.",
            _ => "By induction on the depth of `X`, with cases by the rule that gives its step.",
        }
    }
}

impl WrittenCase {
    /// Whether only a calculus with δ-rules needs it.
    pub fn is_about_constants(&self) -> bool {
        self.key == "constant" || self.key.starts_with("delta")
    }
}
