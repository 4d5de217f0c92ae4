//! The library that a student earns. Their own definitions take the place of ours in later pages.
//!
//! An answer is read as its exercise reads it, and written again as one line, `NAME = term`. Its helpers
//! are written out in that, so two answers may use one name for different helpers.

use lambda_diamond::print::{Printed, Style, Vocabulary, Wish};
use lambda_diamond::read::Edition;
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::term::{Holds, Path, Symbol, Term};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Names and binders of one definition.
const LONGEST: usize = 5_000;
const HEADING: &str = "-- From your library";

/// @internal
#[derive(Deserialize, Tsify)]
pub struct Earnable {
    pub name: String,
    /// The student's right answer, or what has been stored of it.
    pub own: Option<String>,
    /// The term that is borrowed until there is one, unless the prelude has the name.
    pub ours: Option<String>,
}

/// What a page does with the library.
/// @internal
#[derive(Deserialize, Tsify)]
pub struct Usage {
    pub document: String,
    /// The name that its exercise asks for. An answer may use all the names before that one.
    pub defines: Option<String>,
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct LibraryRequest {
    /// In the order of the course.
    pub names: Vec<Earnable>,
    pub pages: Vec<Usage>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Library {
    /// For each name, the student's own definition.
    pub earned: Vec<Option<String>>,
    /// For each page, its document with those of them that it uses.
    pub documents: Vec<Option<String>>,
}

struct Entry {
    name: String,
    line: String,
    is_own: bool,
}

/// What a stored text may have been typed as. The third release put `NAME = ` before its last line that
/// was not indented, even if that was a comment or half a term.
fn as_typed(name: &str, stored: &str) -> [String; 2] {
    [
        stored.to_owned(),
        stored.replacen(&format!("\n{name} = "), "\n", 1),
    ]
}

/// The closed term that an answer gives to a name, and whether the answer has nothing else to say.
fn read_answer(calculus: &mut Calculus, name: Symbol, text: &str) -> Option<(Term, bool)> {
    // As in the exercise, the name hides the prelude's.
    let variable = calculus.store.var(name);
    calculus.scope.define(name, variable);
    let document = calculus.read_document(text, Edition::Current);
    let defined = calculus.scope.meaning(name).filter(|&it| it != variable);
    let term = defined.or(document.terms.last().map(|(term, _)| *term))?;
    let is_sound = document.errors.is_empty() && !calculus.store.holds(term, Holds::VAR);
    is_sound.then_some((term, document.terms.len() == usize::from(defined.is_none())))
}

/// Defines a name by an answer, and gives its line. `later` has this name and all that come after it.
fn define(
    calculus: &mut Calculus,
    name: &str,
    texts: &[String],
    later: &[String],
) -> Option<String> {
    let symbol = calculus.store.symbol(name);
    let read = |text: &String| {
        let mut trial = calculus.clone();
        read_answer(&mut trial, symbol, text).map(|(term, is_plain)| (trial, term, is_plain))
    };
    let (mut read, term, _) = texts
        .iter()
        .filter_map(read)
        .min_by_key(|(.., is_plain)| !is_plain)?;
    let Calculus { store, scope, .. } = &mut read;
    let helpers = scope
        .definitions()
        .filter(|it| calculus.scope.meaning(it.name) != Some(it.term));
    let mut written_out = Vec::from_iter(helpers.map(|it| store.name(it.name).to_owned()));
    written_out.extend_from_slice(later);
    let vocabulary = Vocabulary::without(store, scope, term, written_out);
    let style = Style {
        folding: Some(&vocabulary.folding),
        sugars: &scope.sugars,
        wishes: &[(Path::default(), Wish::Unfolded)],
        ..Style::PLAIN.within(LONGEST)
    };
    let printed = Some(Printed::new(store, term, style)).filter(|it| !it.is_elided())?;
    let line = format!("{name} = {}", printed.text.replace('\u{a0}', " "));
    calculus.read(&line).ok()?;
    Some(line)
}

/// Whether a text has a name as one of its words.
fn mentions(text: &str, name: &str) -> bool {
    let mut calculus = Calculus::new(Options::default());
    let name = calculus.store.symbol(name);
    let constant = calculus.store.ct(name);
    calculus.scope.define(name, constant);
    calculus.read_document(text, Edition::Current);
    calculus.scope.mentioned().any(|it| it.term == constant)
}

impl Usage {
    /// The page's own text comes first, since that is what the page is about.
    fn with(&self, entries: &[Entry], order: &[String]) -> Option<String> {
        let known = match &self.defines {
            Some(name) => &order[..order.iter().position(|it| it == name)?],
            None => order,
        };
        let usable = Vec::from_iter(entries.iter().filter(|it| known.contains(&it.name)));
        let mut calculus = Calculus::new(Options::default());
        let mut text = self.document.clone();
        let mut replaced = Vec::new();
        for (name, span) in calculus
            .read_document(&self.document, Edition::Current)
            .definitions
            .into_iter()
            .rev()
        {
            if let Some(entry) = usable
                .iter()
                .find(|it| it.name == calculus.store.name(name))
            {
                text.replace_range(span, &entry.line);
                replaced.push(&entry.name);
            }
        }
        let (mut lines, mut is_own) = (String::new(), false);
        for entry in usable.into_iter().rev() {
            let is_there = replaced.contains(&&entry.name);
            let is_needed =
                || self.defines.is_some() || mentions(&format!("{text}\n{lines}"), &entry.name);
            if !is_there && !is_needed() {
                continue;
            }
            is_own |= entry.is_own;
            if !is_there {
                lines += &format!("\n{}", entry.line);
            }
        }
        let heading = if lines.is_empty() {
            String::new()
        } else {
            format!("\n\n{HEADING}")
        };
        is_own.then(|| format!("{text}{heading}{lines}").trim_start().to_owned())
    }
}

impl LibraryRequest {
    pub fn read(&self) -> Library {
        let order = Vec::from_iter(self.names.iter().map(|it| it.name.clone()));
        let mut calculus = Calculus::new(Options::default());
        let (mut entries, mut earned) = (Vec::new(), Vec::new());
        for (nth, Earnable { name, own, ours }) in self.names.iter().enumerate() {
            let mut line_of = |texts: &[String]| define(&mut calculus, name, texts, &order[nth..]);
            let own = own
                .as_ref()
                .and_then(|stored| line_of(&as_typed(name, stored)));
            let line = own.clone().or_else(|| line_of(ours.as_slice()));
            entries.extend(line.map(|line| Entry {
                name: name.clone(),
                line,
                is_own: own.is_some(),
            }));
            earned.push(own);
        }
        Library {
            earned,
            documents: self
                .pages
                .iter()
                .map(|page| page.with(&entries, &order))
                .collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHIFT: &str = "λp. PAIR (SND p) (SUCC (SND p))";
    const LAYER: &str = "λf n. ISZERO n 1 (MUL n (f (PRED n)))";
    const NAMES: [&str; 6] = ["PAIR", "MUL", "SHIFT", "PRED", "LAYER", "FACT"];

    /// The last page of the course's project, which must give 6.
    fn program(answers: &[(&str, &str)]) -> String {
        let earnable = |name: &str| Earnable {
            name: name.to_owned(),
            own: answers
                .iter()
                .find(|it| it.0 == name)
                .map(|it| it.1.to_owned()),
            ours: [("SHIFT", SHIFT), ("LAYER", LAYER)]
                .iter()
                .find(|it| it.0 == name)
                .map(|it| it.1.to_owned()),
        };
        let request = LibraryRequest {
            names: NAMES.map(earnable).into(),
            pages: vec![Usage {
                document: format!("LAYER = {LAYER}\nFACT = Y LAYER\nFACT 3"),
                defines: None,
            }],
        };
        let mut library = request.read();
        assert_eq!(
            library.earned.iter().flatten().count(),
            answers.len(),
            "{answers:?}"
        );
        let document = library.documents.remove(0).unwrap();
        let mut calculus = Calculus::new(Options::default());
        let term = calculus.term(&document).unwrap();
        let normal = calculus.normalize_within(term, 1_000_000).unwrap();
        assert_eq!(
            lambda_diamond::print::church_numeral(&calculus.store, normal),
            Some(6),
            "{document}"
        );
        document
    }

    #[test]
    fn every_form_of_a_definition_runs_as_the_students_own() {
        for layer in [
            "λmine n.\n  ISZERO n 1 (MUL n (mine (PRED n)))",
            "λmine n. ISZERO n 1\n (MUL n (mine (PRED n)))",
            "λmine n. ISZERO n 1 (MUL n (mine (PRED n)))\n-- That is all.",
            "LAYER mine n = ISZERO n 1 (MUL n (mine (PRED n))) -- with parameters",
            "step = λmine n. MUL n (mine (PRED n))\nλf n. ISZERO n 1 (step f n)",
            // These two are what the third release has stored of such answers.
            "λmine n. ISZERO n 1 (MUL n (mine (PRED n)))\nLAYER = -- That is all.",
            "LAYER = λmine n. ISZERO n 1 (MUL n (mine (PRED n)))",
        ] {
            assert!(program(&[("LAYER", layer)]).contains("λmine"), "{layer}");
        }
    }

    #[test]
    fn a_skipped_definition_is_borrowed_and_two_helpers_may_share_a_name() {
        let document = program(&[
            ("MUL", "h = λleft m f. left (m f)\nh"),
            ("PRED", "h = PAIR 0 0\nPRED count = FST (count SHIFT h)"),
        ]);
        assert!(
            ["λleft", "λcount", "SHIFT ="]
                .iter()
                .all(|it| document.contains(it)),
            "{document}"
        );
    }
}
