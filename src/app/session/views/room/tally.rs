//! Puts a room's answers in groups, and judges each group once. No word of a student's gets into the result.

use crate::course::remarks::{mark_as_meant, without_remarks};
use crate::course::{Answer, Problem, Verdict, Writer, as_yes_or_no, read_term, result_in};
use crate::prose::Caption;
use crate::session::Session;
use crate::session::history::moves::Move;
use lambda_diamond::error::Result;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// In nodes. A larger term would not fit on the projector, and this bounds the recursion that renames one.
const LARGEST_SHOWN: u32 = 120;
const NAMES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

/// @internal
#[derive(Deserialize, Tsify)]
pub struct TallyRequest {
    pub moves: Vec<Move>,
    pub problem: Problem,
    /// Each with how many have given it.
    pub answers: Vec<(Answer, usize)>,
}

/// @internal
#[derive(Debug, PartialEq, Serialize, Tsify)]

pub struct Group {
    pub count: usize,
    #[tsify(type = "\"right\" | \"wrong\" | \"undecided\" | \"unreadable\" | \"unfinished\"")]
    pub verdict: &'static str,
    /// With its variables renamed. A group of answers that are no terms has none.
    pub term: Option<String>,
    pub diagnosis: Caption,
}

/// Gives a term names that depend only on its α-class.
struct Renaming<'a> {
    store: &'a mut Store,

    taken: FxHashSet<Symbol>,
    /// The variables and constants that the question does not have.
    free: Vec<Shape>,
    /// For the free names of the answer's own, and then for its binders by depth.
    names: Vec<Symbol>,
}

impl Renaming<'_> {
    fn nth_name(&mut self, nth: usize) -> Symbol {
        while self.names.len() <= nth {
            let hint = NAMES.map(|it| self.store.symbol(it));
            let unused = hint.into_iter().find(|it| !self.taken.contains(it));
            self.names.push(
                self.store
                    .fresh_name(unused.unwrap_or(hint[0]), &mut self.taken),
            );
        }
        self.names[nth]
    }

    fn renamed(&mut self, term: Term, depth: usize) -> Term {
        match self.store.shape(term) {
            Shape::App(function, argument) => {
                let [function, argument] = [function, argument].map(|it| self.renamed(it, depth));
                self.store.app(function, argument)
            }
            Shape::Lm(_, body) => {
                let (name, body) = (
                    self.nth_name(self.free.len() + depth),
                    self.renamed(body, depth + 1),
                );
                self.store.intern(Shape::Lm(name, body))
            }
            atom => match self.free.iter().position(|&it| it == atom) {
                Some(nth) => {
                    let name = self.nth_name(nth);
                    self.store.var(name)
                }
                None => term,
            },
        }
    }
}

/// Each term of an answer such as `M = a; N = b`, after its letter. Any other answer is one term.
fn parts_of(text: &str) -> Vec<(Option<&str>, &str)> {
    let is_letter = |name: &str| {
        let name = name.trim().trim_end_matches(['′', '\'']);
        name.len() == 1 && name.starts_with(char::is_uppercase)
    };
    let pieces = text
        .split([',', ';', '\n'])
        .filter(|it| !it.trim().is_empty());
    let lettered = pieces.map(|piece| {
        let (letter, term) = piece.split_once('=').filter(|it| is_letter(it.0))?;
        Some((Some(letter.trim()), term))
    });
    match lettered.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[(_, term)]) => vec![(None, term)],
        Some(parts @ [_, ..]) => parts.to_vec(),
        _ => vec![(None, text)],
    }
}

/// The answer with none of the student's names, if it consists of terms.
fn as_plain_terms(calculus: &Calculus, question: Term, text: &str) -> Option<String> {
    let (mut own, text) = (calculus.clone(), without_remarks(calculus, text));
    let mut terms = Vec::new();
    for (letter, part) in parts_of(&text) {
        let part = result_in(&mut own, part.trim());
        terms.push((letter, read_term(&mut own, question, part).ok()?));
    }
    let store = &mut own.store;
    let known = FxHashSet::from_iter(store.atoms(question));
    // A word alone is not meant as a variable.
    let is_word = |term: Term| matches!(store.shape(term), shape @ Shape::Var(name) if store.name(name).chars().count() > 1 && !known.contains(&shape));
    let size = terms
        .iter()
        .map(|it| store.size(it.1))
        .fold(0, u32::saturating_add);
    if size > LARGEST_SHOWN || terms.iter().any(|it| is_word(it.1)) {
        return None;
    }
    let is_constant = |atom: &Shape| matches!(*atom, Shape::Ct(name) if calculus.scope.meaning(name).is_some() || calculus.store.signature.built_in(store.name(name)).is_some());
    let mut free = Vec::new();
    for atom in terms.iter().flat_map(|it| store.atoms(it.1)) {
        free.extend(
            Some(atom).filter(|it| !known.contains(it) && !is_constant(it) && !free.contains(it)),
        );
    }
    let taken = store.names_in(question);
    let mut renaming = Renaming {
        store,
        taken,
        free,
        names: Vec::new(),
    };
    terms
        .iter_mut()
        .for_each(|it| it.1 = renaming.renamed(it.1, 0));
    // What the answer has defined must not name any part of it.
    own.scope = calculus.scope.clone();
    let mut writer = Writer::new(&mut own, question);
    let written = terms.into_iter().map(|(letter, term)| match letter {
        Some(letter) => format!("{letter} = {}", writer.text(term)),
        None => writer.text(term),
    });
    Some(Vec::from_iter(written).join("; "))
}

pub(in crate::session) fn tally(
    session: &mut Session,
    request: TallyRequest,
) -> Result<Vec<Group>> {
    let question = session.go_to(&request.moves)?;
    let mut calculus = session.calculus.clone();
    let exercise = request.problem.set(&mut calculus, question)?;
    let mut groups = Vec::<Group>::new();
    for (answer, count) in request.answers {
        let (is_typed, term) = match &answer {
            Answer::Typed(_) if !request.problem.kind.takes_a_term() => (true, None),
            Answer::Typed(text) => {
                let word = as_yes_or_no(text)
                    .or(as_yes_or_no(&without_remarks(&calculus, text)))
                    .filter(|_| request.problem.kind.to_string() == "decide");
                (
                    true,
                    word.map(str::to_owned)
                        .or_else(|| as_plain_terms(&calculus, question, text)),
                )
            }
            _ => (false, None),
        };
        if let Some(group) = groups
            .iter_mut()
            .find(|it| term.is_some() && it.term == term)
        {
            group.count += count;
            continue;
        }
        let (verdict, diagnosis) = match mark_as_meant(
            &*exercise,
            &mut calculus.clone(),
            &term.clone().map_or(answer, Answer::Typed),
        ) {
            Ok(Verdict::Right) => ("right", Caption::default()),
            Ok(Verdict::Unfinished) => ("unfinished", Caption::default()),
            Ok(Verdict::Wrong {
                cause: Some("unreadable"),
                diagnosis,
                ..
            }) => ("unreadable", diagnosis),
            Err(_) => ("unreadable", Caption::default()),
            Ok(Verdict::Wrong { diagnosis, .. }) => ("wrong", diagnosis),
            Ok(Verdict::Undecided { diagnosis, .. }) => ("undecided", diagnosis),
        };
        // A diagnosis can quote the answer.
        let diagnosis = if is_typed && term.is_none() {
            Caption::default()
        } else {
            diagnosis
        };
        match groups
            .iter_mut()
            .find(|it| (it.verdict, &it.term, &it.diagnosis) == (verdict, &term, &diagnosis))
        {
            Some(group) => group.count += count,
            None => groups.push(Group {
                count,
                verdict,
                term,
                diagnosis,
            }),
        }
    }
    groups.sort_by_key(|it| std::cmp::Reverse(it.count));
    Ok(groups)
}

#[cfg(test)]
mod tests {
    use super::*;
    use lambda_diamond::reduce::Options;

    #[test]
    fn no_name_of_a_students_is_left_in_an_answer() {
        let mut calculus = Calculus::new(Options::default());
        let question = calculus.term("f a").unwrap();
        let plain = |text| as_plain_terms(&calculus, question, text);
        assert_eq!(
            plain("λrude. rude word a (by my own rule)").unwrap(),
            "λy. y x a"
        );
        assert_eq!(plain("M = λq. q r -- rude, too"), plain("λs. s t"));
        assert_eq!(plain("M = p q, N = q").unwrap(), "M = x y; N = y");
        assert_eq!(plain("rude"), None);
        assert_eq!(plain("Rude = a; M = a )"), None);
    }
}
