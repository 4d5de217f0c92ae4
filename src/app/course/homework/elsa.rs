//! Marks Elsa homework against the file that was handed out. Each of its blocks is a question.
//!
//! A student fills in the steps of a block, and the definitions that say `TODO`. All else must stay.

use super::marks::{FileStatus, Mark, MarkedFile, Question, Sheet};
use lambda_diamond::check::{Cause, Verdict, mark_chains};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::{Chain, Diagnostic, Document, Edition, ElsaClaim, Relation};
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::term::{Store, Symbol, Term};

const PLACEHOLDER: &str = "TODO";
const POINTS_PER_BLOCK: f64 = 1.0;

fn takes_many_steps(chain: &Chain) -> bool {
    use ElsaClaim::{Alpha, ApplicativeStep, Beta, Definitions, Eta, NormalStep};
    !chain.links.iter().all(|link| {
        matches!(link.relation, Relation::Elsa(operator) if matches!(operator.claim, Alpha | Beta | Definitions | Eta | NormalStep | ApplicativeStep))
    })
}

fn is_open(store: &Store, term: Term) -> bool {
    store
        .names_in(term)
        .iter()
        .any(|&name| store.name(name) == PLACEHOLDER)
}

/// What the student changed in a question, if anything.
fn change(store: &mut Store, asked: &Chain, answered: &Chain) -> Option<&'static str> {
    let last = |chain: &Chain| {
        chain
            .links
            .last()
            .map_or(chain.first.folded, |link| link.to.folded)
    };
    let mut is_kept = |given: Term, found: Term| {
        is_open(store, given) || store.alpha_equal(given, found) == Ok(true)
    };
    if !is_kept(asked.first.folded, answered.first.folded) {
        Some("The question was changed: the block begins with another term.")
    } else if !asked.links.is_empty() && !is_kept(last(asked), last(answered)) {
        Some("The question was changed: the block ends with another term.")
    } else if asked.must_end_normal && !answered.must_end_normal {
        Some("The question was changed: “eval” has become “conf”.")
    } else if takes_many_steps(answered) && !takes_many_steps(asked) {
        Some("The question was changed: it asks for single steps.")
    } else {
        None
    }
}

fn changed_definition(store: &mut Store, sheet: &Document, hand_in: &Document) -> Option<Symbol> {
    let is_changed = |&&(name, given): &&(Symbol, Term)| {
        let found = hand_in.written.iter().find(|(other, _)| *other == name);
        let is_fixed = !is_open(store, given) && store.name(name) != PLACEHOLDER;
        is_fixed && found.is_none_or(|&(_, found)| store.alpha_equal(given, found) != Ok(true))
    };
    sheet.written.iter().find(is_changed).map(|&(name, _)| name)
}

/// A definition that is still to do fails its own blocks, and not the whole file.
fn first_error<'a>(document: &'a Document, text: &str) -> Option<&'a Diagnostic> {
    document
        .errors
        .iter()
        .find(|it| &text[it.span.clone()] != PLACEHOLDER)
}

pub(super) struct ElsaSheet {
    /// Each hand-in is read into a copy of it, so that its terms compare with the sheet's.
    calculus: Calculus,
    document: Document,
}

impl ElsaSheet {
    pub fn read(text: &str) -> Result<ElsaSheet> {
        let mut calculus = Calculus::new(Options::default());
        let blank_scope = calculus.scope.clone();
        let document = calculus.read_document(text, Edition::Current);
        if !document.is_elsa {
            return Err(invalid("The sheet is neither a lesson nor an Elsa file."));
        }
        if let Some(error) = first_error(&document, text) {
            return Err(error.to_error(text));
        }
        calculus.scope = blank_scope;
        Ok(ElsaSheet { calculus, document })
    }
}

impl Sheet for ElsaSheet {
    fn questions(&self) -> Vec<Question> {
        let question = |chain: &Chain| Question {
            name: chain
                .name
                .map_or("", |name| self.calculus.store.name(name))
                .to_owned(),
            points: POINTS_PER_BLOCK,
        };
        self.document.chains.iter().map(question).collect()
    }

    fn mark(&self, file: &str, text: &str) -> MarkedFile {
        let (mut calculus, sheet) = (self.calculus.clone(), &self.document);
        let hand_in = calculus.read_document(text, Edition::Current);
        if let Some(error) = first_error(&hand_in, text) {
            let why = format!("Line {}: {}", error.place(text).line, error.message);
            return MarkedFile::refused(file, file, FileStatus::Damaged, &why);
        }
        let position = |asked: &Chain| hand_in.chains.iter().position(|it| it.name == asked.name);
        if !hand_in.is_elsa || sheet.chains.iter().all(|asked| position(asked).is_none()) {
            let why = "It is no Elsa file with a block of the one that was handed out.";
            return MarkedFile::refused(file, file, FileStatus::Foreign, why);
        }
        let checked = mark_chains(&calculus, &hand_in.chains, text);
        let store = &mut calculus.store;
        let tampered = changed_definition(store, sheet, &hand_in).map(|name| {
            format!(
                "The given definition of “{}” was changed.",
                store.name(name)
            )
        });
        let mark = |asked: &Chain| {
            let Some(at) = position(asked) else {
                return Mark::missing();
            };
            if let Some(message) = tampered
                .as_deref()
                .or(change(store, asked, &hand_in.chains[at]))
            {
                return Mark::wrong(message, None);
            }
            let mut steps = checked[at].checked.steps.iter();
            let Some(step) = steps.find(|step| step.verdict != Verdict::Right) else {
                return Mark::right(POINTS_PER_BLOCK);
            };
            let cause = step
                .cause
                .filter(|&cause| cause != Cause::Other)
                .map(Cause::name);
            Mark::wrong(format!("Line {}: {}", step.place.line, step.message), cause)
        };
        let marks = sheet.chains.iter().map(mark).collect();
        MarkedFile::marked(file, file, marks, tampered.unwrap_or_default())
    }
}
