//! Marks an answer that is a term.

use super::exercise::{Verdict, faulty, undecided, unreadable};
use super::writer::quote;
use lambda_diamond::check::{Judge, Outcome};
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::read::{Chain, Diagnostic, Document, Edition, after_first_sign};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::Term;

/// An answer is a document, but it must not change the rules that it is marked by.
pub(super) fn keeping_rules<T>(
    calculus: &mut Calculus,
    read: impl FnOnce(&mut Calculus) -> Result<T>,
) -> Result<T> {
    let rules = |calculus: &Calculus| {
        let signature = &calculus.store.signature;
        (
            signature.rules.len(),
            signature.arithmetic,
            signature.lacks_comparisons,
        )
    };
    let before = rules(calculus);
    let answer = read(calculus)?;
    if rules(calculus) != before {
        return Err(invalid("An answer may not add rules or constants."));
    }
    Ok(answer)
}

/// An answer of several lines. Its definitions stay in force, and its first mistake is the error.
pub(super) fn read_answer(calculus: &mut Calculus, text: &str) -> Result<Document> {
    keeping_rules(calculus, |calculus| {
        let document = calculus.read_document(text, calculus.edition);
        match document.errors.first() {
            Some(error) => Err(error.to_error(text)),
            None => Ok(document),
        }
    })
}

/// How a text reads. Its definitions do not stay in force.
pub(super) fn trial_reading(calculus: &Calculus, text: &str) -> Document {
    calculus.clone().read_document(text, calculus.edition)
}

/// What the reader would say of a name in a text, such as the definition that it nearly spells.
pub(super) fn notice_about(document: &Document, text: &str, name: &str) -> Option<String> {
    let is_about_name = |notice: &&Diagnostic| text.get(notice.span.clone()) == Some(name);
    Some(document.notices.iter().find(is_about_name)?.message.clone())
}

/// Whether it may claim something else than that its last term is the result.
fn says_more(chain: &Chain) -> bool {
    chain.unread.is_some() || chain.links.iter().any(|it| it.marks.is_backwards)
}

/// The `N` of an answer that is written as a step, `→ N` or `M → N`. Any other answer stays whole.
pub(crate) fn result_in<'a>(calculus: &mut Calculus, text: &'a str) -> &'a str {
    if let Some(result) = after_first_sign(&mut calculus.store, text) {
        // As the end of a chain, it can have a remark or a full stop after it.
        const SOME_TERM: &str = "(x x) x ";
        let document = trial_reading(calculus, &format!("{SOME_TERM}{text}"));
        let is_one_line = document.errors.is_empty() && !text.trim().contains('\n');
        if document.chains.iter().any(says_more) {
            return text;
        }
        return match document.chains.first().map(|chain| &chain.links[..]) {
            Some([link]) if is_one_line && calculus.edition >= Edition::Third => {
                &text[link.to.span.start - SOME_TERM.len()..link.to.span.end - SOME_TERM.len()]
            }
            _ => result,
        };
    }
    let document = trial_reading(calculus, text);
    match &document.chains[..] {
        [chain] if chain.links.len() == 1 && !says_more(chain) && document.errors.is_empty() => {
            &text[chain.links[0].to.span.clone()]
        }
        _ => text,
    }
}

pub(crate) fn read_term(calculus: &mut Calculus, question: Term, text: &str) -> Result<Term> {
    if text.trim().is_empty() {
        return Err(invalid("Type an answer first."));
    }
    if !trial_reading(calculus, text).chains.is_empty() {
        return Err(invalid("Type just one term, with no steps after it."));
    }
    keeping_rules(calculus, |calculus| calculus.answer_about(question, text))
}

/// `judge` is given the student's term.
pub(super) fn mark_term(
    calculus: &mut Calculus,
    question: Term,
    text: &str,
    judge: impl FnOnce(&mut Judge, Term) -> Outcome,
) -> Result<Verdict> {
    let answer = match read_term(calculus, question, text) {
        Ok(answer) => answer,
        Err(error) => return unreadable(error.to_string()),
    };
    match judge(&mut Judge::new(calculus), answer) {
        Outcome::Right(_) => Ok(Verdict::Right),
        Outcome::Wrong(fault) => {
            let part = fault.part.as_ref().filter(|path| !path.0.is_empty());
            let quoted = part.and_then(|path| quote(&mut calculus.store, answer, path));
            faulty(&fault, fault.message(quoted.as_deref()))
        }
        Outcome::Undecided => undecided("That term is too large to check."),
    }
}
