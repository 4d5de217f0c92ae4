//! Steps by definition: the moves that a lecturer writes on the board.
//!
//! ```text
//! fact 2
//! IF (ISZERO 2) 1 (MUL 2 (fact′ (PRED 2)))    a name is applied to its arguments
//! IF FALSE 1 (MUL 2 (fact′ (PRED 2)))         IF needs this one, which goes straight to its value
//! MUL 2 (fact′ (PRED 2))                      IF chooses
//! ```
//!
//! This only chooses a place and a count. The move is then so many steps of normal order there, so
//! whatever is chosen is a real reduction.

mod calls;
#[cfg(test)]
mod tests;

use crate::session::history::moves::Move;
use calls::{Call, Piece, Purpose, Reader, binders};
use lambda_diamond::print::{Folding, church_numeral};
use lambda_diamond::reduce::{Calculus, Strategy};
use lambda_diamond::term::{Dir, Holds, Passing, Path, Shape, Term};

/// A larger term goes on by single steps.
const LARGEST_TERM: u32 = 100_000;
/// Steps in one move: on data alone, where each has to be watched, and to apply a name.
const MOST_STEPS_ON_DATA: u64 = 1_000_000;
const MOST_WATCHED_STEPS: u64 = 1_000;
const MOST_APPLYING_STEPS: u64 = 100;

/// What to do with a part of the term.
enum Choice {
    /// So many steps of normal order on it.
    Make(u64),
    Enter(Path),
    /// It is a value as it stands, although it has redexes.
    Leave,
}

/// Nothing if the term is a normal form, or a value that is built from constructors.
pub(in crate::session) fn next_move(
    calculus: Calculus,
    names: &Folding,
    term: Term,
) -> Option<Move> {
    let mut reader = Reader::new(calculus, names);
    let mut place = Path::default();
    let mut part = term;
    loop {
        let store = &reader.calculus.store;
        let step = Strategy::Normal.next_redex(store, part)?;
        let size = store.size(part);
        let choice = if size <= LARGEST_TERM && reader.spend(size.into()) {
            reader.choose(part)
        } else {
            Choice::Make(1)
        };
        match choice {
            Choice::Leave => return None,
            Choice::Make(1) => return Some(Move::Step(place.then(&step.0))),
            Choice::Make(count) => return Some(Move::Run(Strategy::Normal, count, place)),
            Choice::Enter(way) => {
                // With variables for its loose indices, a part can be recognized wherever it goes.
                let store = &mut reader.calculus.store;
                let binders = store.binder_names(part, &way);
                part = store.open_all(store.part(part, &way), &binders).ok()?;
                place.0.extend(way.0);
            }
        }
    }
}

fn enter(piece: &Piece) -> Choice {
    Choice::Enter(piece.path.clone())
}

fn first(pieces: &[Piece], role: Purpose) -> Option<&Piece> {
    pieces.iter().find(|piece| piece.role == role)
}

impl Reader<'_> {
    /// The term has a redex.
    fn choose(&mut self, term: Term) -> Choice {
        let store = &self.calculus.store;
        if let Shape::Lm(_, body) = store.shape(term) {
            let has_inner_redex = store.holds(body, Holds::REDEX);
            return if has_inner_redex {
                Choice::Enter(Path(vec![Dir::Body]))
            } else {
                Choice::Make(1)
            };
        }
        let call = self.call(term);
        let pieces = self.pieces(&call);
        let pending = first(&pieces, Purpose::Pending);
        if self.calculus.store.size(call.head) == 1 {
            let inner = pending.or(first(&pieces, Purpose::Function)).map(enter);
            return self
                .by_rule(&call, &pieces)
                .or(inner)
                .unwrap_or(Choice::Leave);
        }
        if self.is_constructor(&call) {
            return pending.map_or(Choice::Leave, enter);
        }
        if let Some(piece) = pending
            && self.calculus.store.passing() == Passing::Value
        {
            return enter(piece);
        }
        let choice = if self.is_primitive(call.head) {
            self.carry_out(term, &call, &pieces)
        } else {
            self.prepare(term, &call, &pieces)
        };
        choice.unwrap_or_else(|| Choice::Make(self.steps_to_apply(term, &call)))
    }

    /// A constant takes its one or two arguments in one move, once they are computed.
    fn by_rule(&mut self, call: &Call, pieces: &[Piece]) -> Option<Choice> {
        let store = &mut self.calculus.store;
        let result = store.delta(call.head, call.arguments[0])?;
        let takes_another = matches!(store.shape(result), Shape::Ct(c) if store.is_function(c));
        let Some(&second) = call.arguments.get(1).filter(|_| takes_another) else {
            return Some(Choice::Make(1));
        };
        if store.delta(result, second).is_some() {
            return Some(Choice::Make(2));
        }
        let waiting = pieces
            .iter()
            .find(|it| it.term == second && it.role == Purpose::Pending);
        Some(waiting.map_or(Choice::Make(1), enter))
    }

    /// Before a name is unfolded, an argument is computed if that is a small matter, or is needed.
    fn prepare(&mut self, term: Term, call: &Call, pieces: &[Piece]) -> Option<Choice> {
        for piece in pieces.iter().filter(|it| it.role == Purpose::Pending) {
            let head = self.call(piece.term).head;
            let is_basic = self.calculus.store.size(head) == 1 || self.is_primitive(head);
            if is_basic && self.end_of(piece.term).is_some() {
                return Some(enter(piece));
            }
        }
        first(pieces, Purpose::Pending)?;
        self.watch(term, call, pieces)
            .filter(|choice| matches!(choice, Choice::Enter(_)))
    }

    /// Takes a primitive straight to its value, unless it needs an argument first.
    fn carry_out(&mut self, term: Term, call: &Call, pieces: &[Piece]) -> Option<Choice> {
        if pieces.iter().all(|piece| piece.role == Purpose::Data)
            && let Some(end) =
                self.calculus
                    .reduce_at_once(term, Strategy::Normal, MOST_STEPS_ON_DATA)
            && self.is_named(end.term)
        {
            return Some(Choice::Make(end.steps));
        }
        self.watch(term, call, pieces)
    }

    /// Follows normal order until it has a result that is worth a line, or comes to a piece that
    /// has steps of its own.
    fn watch(&mut self, start: Term, call: &Call, pieces: &[Piece]) -> Option<Choice> {
        let piece_at = |term: Term| pieces.iter().find(|piece| piece.term == term);
        let mut term = start;
        for count in 0..MOST_WATCHED_STEPS {
            if count > 0 && piece_at(term).is_some() {
                return self
                    .only_selects(start, call)
                    .then_some(Choice::Make(count));
            }
            let now = self.call(term);
            if count > 0 && self.is_constructor(&now) {
                return Some(Choice::Make(count));
            }
            let store = &self.calculus.store;
            let Some(step) = Strategy::Normal.next_redex(store, term) else {
                let is_numeral = |&part: &Term| church_numeral(store, part).is_some();
                let is_arithmetic =
                    call.arguments.iter().any(is_numeral) && !store.holds(start, Holds::VAR);
                let is_constant = matches!(store.shape(term), Shape::Ct(_));
                return (is_arithmetic || is_constant || self.is_named(term))
                    .then_some(Choice::Make(count));
            };
            let (trail, redex) = store.descend(term, &step)?;
            let function = store.child(redex, Dir::Function);
            let touched = trail
                .iter()
                .map(|&(part, _)| part)
                .chain([redex])
                .chain(function);
            let mut touched = touched.filter_map(piece_at);
            match touched.find(|it| matches!(it.role, Purpose::Pending | Purpose::Function)) {
                Some(piece) if piece.role == Purpose::Pending => return Some(enter(piece)),
                Some(_) => return (count > 0).then_some(Choice::Make(count)),
                None => {}
            }
            if !self.spend(step.0.len() as u64 + 1) {
                return None;
            }
            term = self.calculus.store.step(term, &step).ok()?;
        }
        None
    }

    /// `IF TRUE a b` goes straight to `a`. `S K K x` comes to `x` too, but its steps are the point:
    /// it has variables, and its head copies an argument.
    fn only_selects(&mut self, term: Term, call: &Call) -> bool {
        let store = &mut self.calculus.store;
        let mut function = call.head;
        while let Shape::Lm(_, body) = store.shape(function) {
            if store.no_bound(body).is_ok_and(|uses| uses > 1) {
                return !store.holds(term, Holds::VAR);
            }
            function = body;
        }
        true
    }

    /// The head steps until the function has taken as many arguments as it has binders for.
    fn steps_to_apply(&mut self, mut term: Term, call: &Call) -> u64 {
        let store = &mut self.calculus.store;
        let mut waiting = call.arguments.len();
        for count in 1..=MOST_APPLYING_STEPS {
            let step = Strategy::Normal.next_redex(store, term);
            let head_step = step.filter(|step| step.0.iter().all(|&dir| dir == Dir::Function));
            let Some((step, Ok(reduct))) =
                head_step.map(|step| (step.0.len(), store.step(term, &step)))
            else {
                return (count - 1).max(1);
            };
            term = reduct;
            if step + 1 == waiting {
                waiting -= 1;
                let function = store.part(term, &Path(vec![Dir::Function; waiting]));
                if waiting == 0 || binders(store, function).0 == 0 {
                    return count;
                }
            }
        }
        1
    }
}
