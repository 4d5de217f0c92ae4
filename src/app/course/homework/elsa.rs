//! Marks Elsa homework against the file that was handed out. Each of its blocks is a question.
//!
//! A student fills in the steps of a block, and the definitions that are left open. All else must
//! stay. Each block is read and checked apart from the others, so no other answer can change its mark.

use super::marks::{FileStatus, Mark, MarkedFile, Question, Sheet};
use lambda_diamond::check::{Cause, Verdict, mark_chains};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::{
    Chain, Diagnostic, Document, Edition, ElsaClaim, Line, OLD_ELSA, Relation, elsa_blocks,
};
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::term::{Store, Symbol, Term};
use std::ops::Range;

/// What sheets write for a term that the student is to find.
const PLACEHOLDERS: [&str; 2] = ["TODO", "undefined"];
const POINTS_PER_BLOCK: f64 = 1.0;
/// It makes a text of definitions an Elsa file.
const EMPTY_BLOCK: &str = "\nconf x : x";

type Block = (String, Range<usize>);

fn takes_many_steps(chain: &Chain) -> bool {
    use ElsaClaim::{Alpha, ApplicativeStep, Beta, Definitions, Eta, NormalStep};
    let is_single = |relation| match relation {
        Relation::Elsa(operator) => matches!(
            operator.claim,
            Alpha | Beta | Definitions | Eta | NormalStep | ApplicativeStep
        ),
        _ => false,
    };
    !chain.links.iter().all(|link| is_single(link.relation))
}

fn is_open(store: &Store, term: Term) -> bool {
    store
        .names_in(term)
        .iter()
        .any(|&name| PLACEHOLDERS.contains(&store.name(name)))
}

fn last_line(chain: &Chain) -> &Line {
    chain.links.last().map_or(&chain.first, |link| &link.to)
}

/// A term of the sheet, with the student's definitions written out.
fn unfolded(calculus: &mut Calculus, term: Term) -> Option<Term> {
    let Calculus { store, scope, .. } = calculus;
    let own = store
        .names_in(term)
        .into_iter()
        .filter(|&name| !scope.is_from_prelude(name));
    let mut meanings = own.filter_map(|name| Some((name, scope.meaning(name)?)));
    meanings.try_fold(term, |term, (name, meaning)| {
        store.substitute(term, meaning, name).ok()
    })
}

/// What the student changed in a question, if anything.
fn change(calculus: &mut Calculus, asked: &Chain, answered: &Chain) -> Option<&'static str> {
    let (goal, end) = (last_line(asked).folded, last_line(answered));
    let unfolded_goal = unfolded(calculus, goal).unwrap_or(goal);
    let store = &mut calculus.store;
    let mut is_kept = |given: Term, found: Term| {
        is_open(store, given) || store.alpha_equal(given, found) == Ok(true)
    };
    let has_goal =
        asked.links.is_empty() || is_kept(goal, end.folded) || is_kept(unfolded_goal, end.term);
    if !is_kept(asked.first.folded, answered.first.folded) {
        Some("The question was changed: the block begins with another term.")
    } else if !has_goal {
        Some("The question was changed: the block ends with another term.")
    } else if asked.must_end_normal && !answered.must_end_normal {
        Some("The question was changed: “eval” has become “conf”.")
    } else if takes_many_steps(answered) && !takes_many_steps(asked) {
        Some("The question was changed: it asks for single steps.")
    } else {
        None
    }
}

/// A name may be defined again, so each of the student's definitions of a given name must be the sheet's.
fn changed_definition(store: &mut Store, sheet: &Document, hand_in: &Document) -> Option<Symbol> {
    let terms_of = |document: &Document, name: Symbol| -> Vec<Term> {
        document
            .written
            .iter()
            .filter(|it| it.0 == name)
            .map(|it| it.1)
            .collect()
    };
    sheet.written.iter().map(|&(name, _)| name).find(|&name| {
        let (given, found) = (terms_of(sheet, name), terms_of(hand_in, name));
        let is_fixed = !PLACEHOLDERS.contains(&store.name(name))
            && !given.iter().any(|&it| is_open(store, it));
        let classes = |store: &mut Store, terms: Vec<Term>| {
            let mut classes: Vec<_> = terms
                .into_iter()
                .map(|term| store.class(term).ok())
                .collect();
            classes.dedup();
            classes
        };
        is_fixed && classes(store, given) != classes(store, found)
    })
}

/// A definition that is still to do fails its own blocks, and not the whole file.
fn first_error<'a>(document: &'a Document, text: &str) -> Option<&'a Diagnostic> {
    document
        .errors
        .iter()
        .find(|it| !PLACEHOLDERS.contains(&&text[it.span.clone()]))
}

fn placed(error: &Diagnostic, text: &str) -> String {
    format!("Line {}: {}", error.place(text).line, error.message)
}

/// The text with only its definitions and one block. Its lines keep their numbers.
fn with_only(text: &str, blocks: &[Block], kept: Option<usize>) -> String {
    let mut out = String::new();
    let mut copied = 0;
    for (_, (_, span)) in blocks
        .iter()
        .enumerate()
        .filter(|&(at, _)| Some(at) != kept)
    {
        out += &text[copied..span.start];
        out.extend(text[span.clone()].matches(['\r', '\n']));
        copied = span.end;
    }
    out + &text[copied..]
}

/// Courses still use Elsa 0.2, which lets a name be repeated.
fn leniently(text: &str) -> String {
    format!("{text}\n{OLD_ELSA}")
}

pub(super) struct ElsaSheet {
    /// Each answer is read into a copy of it, so that its terms compare with the sheet's.
    calculus: Calculus,
    document: Document,
}

impl ElsaSheet {
    pub fn read(text: &str) -> Result<ElsaSheet> {
        let mut calculus = Calculus::new(Options::default());
        let (blank_scope, text) = (calculus.scope.clone(), &leniently(text));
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

    fn name_of(&self, chain: &Chain) -> &str {
        chain.name.map_or("", |name| self.calculus.store.name(name))
    }

    /// For each question, its block. Of those with one name, the first answers the first.
    fn answers_among(&self, blocks: &[Block]) -> Vec<Option<usize>> {
        let mut unused: Vec<usize> = (0..blocks.len()).collect();
        let answer = |asked: &Chain| {
            let at = unused
                .iter()
                .position(|&block| blocks[block].0 == self.name_of(asked))?;
            Some(unused.remove(at))
        };
        self.document.chains.iter().map(answer).collect()
    }

    /// `text` has the student's definitions and one block.
    fn mark_block(&self, asked: &Chain, text: &str) -> Mark {
        let mut calculus = self.calculus.clone();
        let document = calculus.read_document(text, Edition::Current);
        if let Some(error) = first_error(&document, text) {
            return Mark::wrong(placed(error, text), None);
        }
        let ([answered], true) = (&document.chains[..], document.is_elsa) else {
            return Mark::wrong(
                "Something follows this block that Elsa does not read. A comment begins with “--”.",
                None,
            );
        };
        for &(name, term) in &document.written {
            // An open definition elsewhere is an error, which has kept all of them out of the scope.
            let meaning = unfolded(&mut calculus, term).unwrap_or(term);
            calculus.scope.define(name, meaning);
        }
        if let Some(message) = change(&mut calculus, asked, answered) {
            return Mark::wrong(message, None);
        }
        let steps = &mark_chains(&calculus, &document.chains, text)[0]
            .checked
            .steps;
        let first = |verdict| steps.iter().find(|step| step.verdict == verdict);
        let Some(step) = first(Verdict::Wrong).or(first(Verdict::Undecided)) else {
            return Mark::right(POINTS_PER_BLOCK);
        };
        let message = format!("Line {}: {}", step.place.line, step.message);
        if step.verdict == Verdict::Undecided {
            return Mark::undecided(message);
        }
        Mark::wrong(
            message,
            step.cause
                .filter(|&cause| cause != Cause::Other)
                .map(Cause::name),
        )
    }
}

impl Sheet for ElsaSheet {
    fn questions(&self) -> Vec<Question> {
        let question = |chain: &Chain| Question {
            name: self.name_of(chain).to_owned(),
            points: POINTS_PER_BLOCK,
        };
        self.document.chains.iter().map(question).collect()
    }

    fn mark(&self, file: &str, text: &str) -> MarkedFile {
        let blocks = elsa_blocks(text);
        let answers = self.answers_among(&blocks);
        if answers.iter().all(Option::is_none) {
            let why = "It is no Elsa file with a block of the one that was handed out.";
            return MarkedFile::refused(file, file, FileStatus::Foreign, why);
        }
        let mut calculus = self.calculus.clone();
        let definitions = leniently(&(with_only(text, &blocks, None) + EMPTY_BLOCK));
        let document = calculus.read_document(&definitions, Edition::Current);
        if let Some(error) = first_error(&document, &definitions) {
            return MarkedFile::refused(
                file,
                file,
                FileStatus::Damaged,
                &placed(error, &definitions),
            );
        }
        if !document.is_elsa {
            let why = "It has a line that is neither a definition nor part of a block. A comment begins with “--”.";
            return MarkedFile::refused(file, file, FileStatus::Damaged, why);
        }
        let store = &mut calculus.store;
        let tampered = changed_definition(store, &self.document, &document).map(|name| {
            format!(
                "The given definition of “{}” was changed.",
                store.name(name)
            )
        });
        let mark = |(asked, block): (&Chain, Option<usize>)| match (block, &tampered) {
            (None, _) => Mark::missing(),
            (_, Some(message)) => Mark::wrong(message, None),
            (_, None) => self.mark_block(asked, &leniently(&with_only(text, &blocks, block))),
        };
        let marks = self.document.chains.iter().zip(answers).map(mark).collect();
        MarkedFile::marked(file, file, marks, tampered.unwrap_or_default())
    }
}
