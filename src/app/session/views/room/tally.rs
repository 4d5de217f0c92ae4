//! Puts a room's answers in groups, and judges each group once. No word of a student's gets into the result.

use crate::course::{Answer, Problem, Verdict, Writer, read_term, result_in};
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

/// The answer as one term with none of the student's names, if it is one.
fn as_plain_term(calculus: &Calculus, question: Term, text: &str) -> Option<String> {
    let mut own = calculus.clone();
    let is_letter =
        |name: &str| name.trim().len() == 1 && name.trim().starts_with(char::is_uppercase);
    let text = text
        .split_once('=')
        .filter(|it| is_letter(it.0))
        .map_or(text, |it| it.1)
        .trim();
    let text = result_in(&mut own, text);
    let term = read_term(&mut own, question, text).ok()?;
    let store = &mut own.store;
    // A word alone, such as “yes”, is not meant as a variable.
    let is_word = matches!(store.shape(term), Shape::Var(name) if store.name(name).chars().count() > 1)
        && !store.atoms(question).contains(&store.shape(term));
    if is_word || store.size(term) > LARGEST_SHOWN {
        return None;
    }
    let known = FxHashSet::from_iter(store.atoms(question));
    let is_constant = |atom: &Shape| matches!(*atom, Shape::Ct(name) if calculus.scope.meaning(name).is_some() || calculus.store.signature.built_in(store.name(name)).is_some());
    let free = store
        .atoms(term)
        .into_iter()
        .filter(|it| !known.contains(it) && !is_constant(it))
        .collect();
    let taken = store.names_in(question);
    let term = Renaming {
        store,
        taken,
        free,
        names: Vec::new(),
    }
    .renamed(term, 0);
    // What the answer has defined must not name any part of it.
    own.scope = calculus.scope.clone();
    Some(Writer::new(&mut own, question).text(term))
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
            Answer::Typed(text) => (
                true,
                request
                    .problem
                    .kind
                    .takes_a_term()
                    .then(|| as_plain_term(&calculus, question, text))
                    .flatten(),
            ),
            _ => (false, None),
        };
        if let Some(group) = groups
            .iter_mut()
            .find(|it| term.is_some() && it.term == term)
        {
            group.count += count;
            continue;
        }
        let (verdict, diagnosis) = match exercise.mark(
            &mut calculus.clone(),
            &term.clone().map_or(answer, Answer::Typed),
        ) {
            Ok(Verdict::Right) => ("right", Caption::default()),
            Ok(Verdict::Unfinished) => ("unfinished", Caption::default()),
            Ok(Verdict::Wrong {
                cause: Some("unreadable"),
                ..
            })
            | Err(_) => ("unreadable", Caption::default()),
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
