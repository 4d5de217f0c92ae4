//! Marks Elsa homework against the file that was handed out. Each of its blocks is a question.
//!
//! A student fills in the steps of a block, and the definitions that are left open. All else must
//! stay. Each block is read and checked apart from the others, so no other answer can change its mark.

use super::delivery::{SEPARATORS, folder_of, lead_of};
use super::marks::{FileStatus, Mark, MarkStatus, MarkedFile, Question, Sheet};
use super::names::digest_of;
use crate::limits::MAX_POINTS;
use crate::prose::Prose;
use lambda_diamond::check::{Cause, Verdict, mark_chains};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::{
    Chain, Diagnostic, Document, Edition, ElsaClaim, Line, OLD_ELSA, Relation, elsa_blocks,
};
use lambda_diamond::reduce::{Calculus, Options};
use lambda_diamond::term::{Passing, Store, Symbol, Term};
use std::ops::Range;

/// What sheets write for a term that the student is to find.
const PLACEHOLDERS: [&str; 2] = ["TODO", "undefined"];
const USUAL_POINTS: f64 = 1.0;
/// It makes a text of definitions an Elsa file.
const EMPTY_BLOCK: &str = "\nconf x : x";

/// How each message of `change` begins.
const CHANGED: &str = "The question was changed";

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

/// A block, without the comments that lead up to the next.
fn written<'a>(text: &'a str, span: &Range<usize>) -> &'a str {
    let mut block = text[span.clone()].trim_end();
    while let Some((earlier, _)) = block
        .rsplit_once('\n')
        .filter(|(_, last)| last.trim_start().starts_with("--"))
    {
        block = earlier.trim_end();
    }
    block
}

/// Courses still use Elsa 0.2, which lets a name be repeated.
fn leniently(text: &str) -> String {
    format!("{text}\n{OLD_ELSA}")
}

/// From a comment such as `-- 3 points`, on the first line of a block or on the line before it.
fn points_of(text: &str, start: usize) -> f64 {
    let before = text[..start]
        .trim_end_matches([' ', '\t'])
        .lines()
        .next_back()
        .filter(|line| line.trim_start().starts_with("--"));
    let in_comment = |line: &str| {
        let words: Vec<&str> = line
            .split_once("--")?
            .1
            .split([' ', '(', ')', ',', ':'])
            .filter(|it| !it.is_empty())
            .collect();
        let number = words
            .windows(2)
            .find(|pair| pair[1].to_lowercase().starts_with("point"))?[0];
        number
            .parse()
            .ok()
            .filter(|points| (0.0..=MAX_POINTS).contains(points))
    };
    [text[start..].lines().next(), before]
        .into_iter()
        .flatten()
        .find_map(in_comment)
        .unwrap_or(USUAL_POINTS)
}

struct ElsaSheet {
    /// Each answer is read into a copy of it, so that its terms compare with the sheet's.
    calculus: Calculus,
    document: Document,
    questions: Vec<Question>,
}

impl ElsaSheet {
    fn read(text: &str, passing: Passing) -> Result<ElsaSheet> {
        let mut calculus = Calculus::new(Options::default());
        calculus.passing_in_elsa = passing;
        let (blank_scope, text) = (calculus.scope.clone(), &leniently(text));
        let document = calculus.read_document(text, Edition::Current);
        if !document.is_elsa {
            return Err(invalid("The sheet is neither a lesson nor an Elsa file."));
        }
        if let Some(error) = first_error(&document, text) {
            return Err(error.to_error(text));
        }
        calculus.scope = blank_scope;
        let question = |(name, span): Block| Question {
            name,
            fingerprints: vec![digest_of(&String::from_iter(
                written(text, &span).split_whitespace(),
            ))],
            model: Prose::default(),
            points: points_of(text, span.start),
            text: Prose::document(written(text, &span)),
            document: None,
            passing,
        };
        let questions: Vec<Question> = elsa_blocks(text).into_iter().map(question).collect();
        if questions.len() != document.chains.len() {
            return Err(invalid("Each block of the sheet needs a term."));
        }
        Ok(ElsaSheet {
            calculus,
            document,
            questions,
        })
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
    fn mark_block(&self, asked: &Chain, points: f64, text: &str) -> Mark {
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
            return Mark::right(points);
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
        let mark = |(nth, block): (usize, Option<usize>)| {
            let Some(at) = block else {
                return Mark::missing();
            };
            let (asked, points) = (&self.document.chains[nth], self.questions[nth].points);
            let mark = match &tampered {
                Some(message) => Mark::wrong(message.as_str(), None),
                None => {
                    self.mark_block(asked, points, &leniently(&with_only(text, &blocks, block)))
                }
            };
            let mut mark = mark.of(written(text, &blocks[at].1).to_owned());
            // With other definitions, the same steps are another answer.
            mark.key += &format!(
                "\n{}",
                Vec::from_iter(definitions.split_whitespace()).join(" ")
            );
            mark
        };
        let marks = answers.into_iter().enumerate().map(mark).collect();
        MarkedFile::marked(file, file, marks, tampered.unwrap_or_default())
    }
}

/// The files of one homework, each with its name.
pub(super) struct ElsaSheets(Vec<(String, ElsaSheet)>);

impl ElsaSheets {
    pub fn read(files: &[(String, String)], passing: Passing) -> Result<ElsaSheets> {
        let read = |(path, text): &(String, String)| {
            let name = path.rsplit(SEPARATORS).next().unwrap_or_default();
            let sheet = ElsaSheet::read(text, passing).map_err(|error| match files.len() {
                1 => error,
                _ => invalid(format!("{name}: {error}")),
            })?;
            Ok((name.to_owned(), sheet))
        };
        Ok(ElsaSheets(files.iter().map(read).collect::<Result<_>>()?))
    }

    pub fn names(&self) -> Vec<String> {
        self.0.iter().map(|(name, _)| name.clone()).collect()
    }
}

impl Sheet for ElsaSheets {
    fn questions(&self) -> Vec<Question> {
        let mut questions = Vec::new();
        for (file, sheet) in &self.0 {
            let lead = if self.0.len() > 1 {
                format!("{file}: ")
            } else {
                String::new()
            };
            questions.extend(sheet.questions.iter().map(|it| Question {
                name: format!("{lead}{}", it.name),
                ..it.clone()
            }));
        }
        questions
    }

    /// A file may have any name, and two sheets may name their blocks alike. So it counts for the sheet that it answers best.
    fn mark(&self, file: &str, text: &str) -> MarkedFile {
        if let [(_, only)] = &self.0[..] {
            return only.mark(file, text);
        }
        let tried = self
            .0
            .iter()
            .enumerate()
            .map(|(at, (_, sheet))| (at, sheet.mark(file, text)));
        let merit = |(at, row): &(usize, MarkedFile)| {
            let count = |wanted: fn(MarkStatus) -> bool| {
                row.marks.iter().filter(|it| wanted(it.status)).count()
            };
            let is_named = lead_of(file, std::slice::from_ref(&self.0[*at].0)).is_some();
            let kept = row
                .marks
                .iter()
                .filter(|it| !it.message.plain().starts_with(CHANGED))
                .count();
            let is_own = row.status != FileStatus::Foreign;
            (
                count(|it| it == MarkStatus::Right),
                is_own,
                is_named,
                kept == row.marks.len(),
                count(|it| it != MarkStatus::Missing),
            )
        };
        let best = tried
            .rev()
            .max_by_key(merit)
            .filter(|it| it.1.status != FileStatus::Foreign);
        let Some((at, row)) = best else {
            let why = "It has no block of the files that were handed out.";
            return MarkedFile::refused(file, file, FileStatus::Foreign, why);
        };
        if row.status != FileStatus::Marked {
            return row;
        }
        let unanswered = |sheets: &[(String, ElsaSheet)]| {
            vec![Mark::missing(); sheets.iter().map(|it| it.1.questions.len()).sum()]
        };
        let marks = [
            unanswered(&self.0[..at]),
            row.marks,
            unanswered(&self.0[at + 1..]),
        ]
        .concat();
        MarkedFile {
            // The third release has stored its decisions under this.
            student: lead_of(file, &self.names())
                .unwrap_or(folder_of(file))
                .to_owned(),
            marks,
            ..row
        }
    }
}
