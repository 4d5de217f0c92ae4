//! A β-step, slowly: `M[x := N]` is pushed inwards by the paper's equations, one on each line.
//!
//! The engine has no names to rename, so this works on the text of the redex.

use crate::limits::{BRIEF, WHOLE};
use crate::session::Session;
use crate::session::answers::shown::{RemarkKind, ShownTerm};
use crate::session::history::moves::Move;
use crate::session::motion::{Change, Staging};
use crate::session::views::calculation::ShownLine;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::print::{Extent, Look, Phrase, PieceKind, Printed, Space, Style};
use lambda_diamond::term::{Dir, Path, RedexKind, Shape, Store};
use lambda_diamond::theory::RedexSet;
use std::ops::Range;

/// A longer argument is written as a letter until the last line.
const LONGEST_WRITTEN_ARGUMENT: usize = 14;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Written,
    /// The substitution stands behind it.
    Pending,
    Replaced,
}

struct Pushing<'a> {
    printed: &'a Printed,
    /// The extents of the redex's abstraction, of its body and of its argument.
    function: usize,
    body: usize,
    argument: usize,
    /// What stands for the argument, and whether that is a letter.
    replacement: (String, bool),
    states: Vec<State>,
    /// Of each abstraction, the name of its binder now.
    binders: Vec<String>,
    /// Of each abstraction, the name that the result shows.
    later_binders: Vec<String>,
}

/// The last of the moves is the step.
pub(in crate::session) fn substitution(
    session: &mut Session,
    moves: Vec<Move>,
) -> Result<Vec<ShownLine>> {
    session.go_to(&moves)?;
    let Some((Move::Step(path), lead)) = moves.split_last() else {
        return Err(invalid("This move is no single step."));
    };
    let term = session.replay.states[lead.len()].term;
    let letters = session.letters_at(lead.len());
    let store = &mut session.calculus.store;
    if store.redex_at(term, path)? != RedexKind::Beta {
        return Err(invalid("Only a β-step substitutes."));
    }
    // The redex alone is shown, with names for the variables that are bound round it.
    let binders = store.binder_names(term, path);
    let redex = store.open_all(store.part(term, path), &binders)?;
    let style = Style {
        abbreviations: &letters,
        de_bruijn: false,
        // The equations go by the constructors of a term.
        sugars: &[],
        has_all_brackets: false,
        ..session.display.style(WHOLE)
    };
    let root = Path::default();
    let shown = session.display.print(store, redex, BRIEF, &letters, &[]);
    let step = Change::Parallel(RedexSet::single(&root));
    let staging = Staging::new(store, style, &shown, &step)
        .ok_or_else(|| invalid("This redex is too large to substitute line by line."))?;
    Ok(Pushing::new(&staging).lines(store))
}

impl<'a> Pushing<'a> {
    fn new(staging: &'a Staging) -> Pushing<'a> {
        let printed = &staging.opened;
        let at = |way: &[Dir]| printed.find(&Path(way.to_vec()));
        let binder =
            |printed: &Printed, extent: &Extent| printed.text[extent.binder.clone()].to_owned();
        let binders: Vec<String> = printed
            .extents
            .iter()
            .map(|it| binder(printed, it))
            .collect();
        let mut later_binders = binders.clone();
        for (extent, source) in staging.result.extents.iter().zip(&staging.sources) {
            later_binders[source.extent] = binder(&staging.result, extent);
        }
        let argument = at(&[Dir::Argument]);
        let mut pushing = Pushing {
            printed,
            function: at(&[Dir::Function]),
            body: at(&[Dir::Function, Dir::Body]),
            argument,
            replacement: (
                printed.text_of(&printed.extents[argument]).to_owned(),
                false,
            ),
            states: vec![State::Written; printed.extents.len()],
            binders,
            later_binders,
        };
        if pushing.replacement.0.chars().count() > LONGEST_WRITTEN_ARGUMENT {
            pushing.replacement = (pushing.unused("N"), true);
        }
        pushing.states[pushing.body] = State::Pending;
        pushing
    }

    fn lines(mut self, store: &Store) -> Vec<ShownLine> {
        let argument = self.printed.text_of(&self.printed.extents[self.argument]);
        let meaning = match &self.replacement {
            (letter, true) => format!("where {letter} = {argument}"),
            (_, false) => String::new(),
        };
        let mut lines = vec![self.line("β", meaning)];
        while let Some(at) = self.next_pending() {
            let (clause, condition) = self.push(store, at);
            lines.push(self.line(clause, condition));
        }
        if self.replacement.1 && self.states.contains(&State::Replaced) {
            let clause = format!("{} written out", self.replacement.0);
            self.replacement = (argument.to_owned(), false);
            lines.push(self.line(&clause, String::new()));
        }
        lines
    }

    fn next_pending(&self) -> Option<usize> {
        self.states
            .iter()
            .position(|&state| state == State::Pending)
    }

    /// Applies one equation, and gives its name and its condition.
    fn push(&mut self, store: &Store, at: usize) -> (&'static str, String) {
        let extent = &self.printed.extents[at];
        let x = self.binders[self.function].clone();
        let n = self.replacement.0.clone();
        let name = self.name(at).to_owned();
        self.states[at] = State::Written;
        let outcome = match extent.children {
            [None, _] if extent.bound_by == Some(self.function) => {
                self.states[at] = State::Replaced;
                return ("Var", format!("this is {x}"));
            }
            [None, _] if extent.look != Look::Written => {
                ("fresh", format!("{x} is not free in {name}"))
            }
            [None, _] if matches!(store.shape(extent.term), Shape::Ct(_)) => {
                ("Ct", format!("{name} is a constant"))
            }
            [None, _] => ("Var", format!("{name} ≠ {x}")),
            [_, Some(_)] => ("App", String::new()),
            _ if name == x => return ("fresh", format!("this λ binds its own {x}")),
            _ if !self.is_free_in_argument(&name) => {
                ("Lm", format!("{name} ≠ {x}, and {name} is not free in {n}"))
            }
            _ if !self.has_occurrence(at) => {
                return ("fresh", format!("{x} is not free in this part"));
            }
            _ => {
                let wanted = self.later_binders[at].clone();
                self.binders[at] = self.unused(&wanted);
                self.states[at] = State::Pending;
                let renamed = &self.binders[at];
                return (
                    "α",
                    format!("{name} is free in {n}, so its binder becomes {renamed}"),
                );
            }
        };
        for child in extent.children.into_iter().flatten() {
            self.states[child] = State::Pending;
        }
        outcome
    }

    /// Of a leaf, or of an abstraction's binder.
    fn name(&self, at: usize) -> &str {
        let extent = &self.printed.extents[at];
        match (extent.bound_by, extent.children) {
            (Some(binder), _) => &self.binders[binder],
            (None, [None, _]) => self.printed.text_of(extent),
            (None, _) => &self.binders[at],
        }
    }

    fn is_free_in_argument(&self, name: &str) -> bool {
        let is_free = |it: &Extent| it.children[0].is_none() && it.bound_by.is_none();
        self.printed
            .subtree(self.argument)
            .any(|at| is_free(&self.printed.extents[at]) && self.name(at) == name)
    }

    fn has_occurrence(&self, part: usize) -> bool {
        let mut below = self.printed.subtree(part);
        below.any(|at| self.printed.extents[at].bound_by == Some(self.function))
    }

    /// The name, with as many primes as make it new.
    fn unused(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while (0..self.states.len()).any(|at| self.name(at) == name) || name == self.replacement.0 {
            name.insert(name.trim_end_matches('?').len(), '\'');
        }
        name
    }

    fn line(&self, clause: &str, condition: String) -> ShownLine {
        let mut phrase = Phrase::default();
        let mut remarks = Vec::new();
        self.write(self.body, None, &mut phrase, &mut remarks);
        ShownLine {
            sign: if clause == "β" { "" } else { "=" },
            term: ShownTerm::of_phrase(phrase, remarks),
            stride: None,
            clause: clause.to_owned(),
            condition,
        }
    }

    /// The recursion is no deeper than a term that moves is large.
    fn write(
        &self,
        at: usize,
        dir: Option<Dir>,
        out: &mut Phrase,
        remarks: &mut Vec<(RemarkKind, Range<usize>)>,
    ) {
        let state = self.states[at];
        let start = out.text.len();
        let shape = match state {
            State::Replaced if self.replacement.1 => [None; 2],
            State::Replaced => self.printed.extents[self.argument].children,
            _ => self.printed.extents[at].children,
        };
        let is_bracketed = match (shape, dir) {
            ([None, _], _) => false,
            _ if state == State::Pending => true,
            (_, Some(Dir::Argument)) | ([_, None], Some(Dir::Function)) => true,
            _ => false,
        };
        if is_bracketed {
            out.push(PieceKind::Open, "(", at);
        }
        match shape {
            _ if state == State::Replaced => self.write_replacement(out),
            [None, _] => {
                let leaf = self
                    .printed
                    .starting_at(self.printed.extents[at].span.start);
                out.push(
                    leaf.map_or(PieceKind::Name, |it| it.kind),
                    self.name(at),
                    at,
                );
            }
            [Some(function), Some(argument)] => {
                self.write(function, Some(Dir::Function), out, remarks);
                out.push(PieceKind::Space(Space::Plain), " ", at);
                self.write(argument, Some(Dir::Argument), out, remarks);
            }
            [Some(body), None] => {
                out.push(PieceKind::Lambda, "λ", at);
                out.push(PieceKind::Binder, self.name(at), at);
                out.push(PieceKind::Dot, ".", at);
                out.push(PieceKind::Space(Space::AfterDot), " ", at);
                self.write(body, Some(Dir::Body), out, remarks);
            }
        }
        if is_bracketed {
            out.push(PieceKind::Close, ")", at);
        }
        if state == State::Pending {
            self.write_substitution(out);
        }
        if self.next_pending() == Some(at) {
            remarks.push((RemarkKind::Call, start..out.text.len()));
        } else if state == State::Replaced {
            remarks.push((RemarkKind::Copy, start..out.text.len()));
        }
    }

    fn write_replacement(&self, out: &mut Phrase) {
        let argument = &self.printed.extents[self.argument];
        match &self.replacement {
            (letter, true) => out.push(PieceKind::Name, letter, self.argument),
            (_, false) => out.copy(self.printed, self.printed.within(&argument.span)),
        }
    }

    /// `[x := N]`, within which no line may end.
    fn write_substitution(&self, out: &mut Phrase) {
        let (space, first) = (PieceKind::Space(Space::Unbreakable), out.pieces.len());
        out.push(PieceKind::Open, "[", self.function);
        out.push(
            PieceKind::Variable,
            &self.binders[self.function],
            self.function,
        );
        out.push(space, " ", self.function);
        out.push(PieceKind::Operator, ":=", self.function);
        out.push(space, " ", self.function);
        self.write_replacement(out);
        out.push(PieceKind::Close, "]", self.function);
        for piece in out.pieces[first..]
            .iter_mut()
            .filter(|it| it.kind.is_space())
        {
            piece.kind = space;
        }
    }
}
