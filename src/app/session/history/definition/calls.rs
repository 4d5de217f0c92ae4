//! A term as a lecturer reads it: a name with its arguments.

use lambda_diamond::print::{Folded, Folding, church_numeral};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Dir, Holds, Passing, Path, Shape, Store, Term};

/// Steps of normal order within which a part counts as one that ends.
const ENDS_WITHIN: u64 = 20_000;
/// Steps that finding one move may try, in all.
const FUEL: u64 = 3_000_000;

/// It works in a copy of the calculus, since it tries things out.
pub(super) struct Reader<'a> {
    pub calculus: Calculus,
    names: &'a Folding,
    fuel: u64,
}

pub(super) struct Call {
    /// The longest function part that has a name, or else the head of the spine.
    pub head: Term,
    pub arguments: Vec<Term>,
}

impl Call {
    pub fn path_to(&self, nth: usize) -> Path {
        let mut path = Path(vec![Dir::Function; self.arguments.len() - 1 - nth]);
        path.0.push(Dir::Argument);
        path
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// It has no redex, as `2` has none.
    Data,
    /// A call such as `PAIR a b`. Its own arguments are pieces too.
    Constructed,
    /// It has redexes but is meant to be applied, as `fact′` and `ADD 1` are.
    Function,
    /// It waits to be computed, as `PRED 2` does.
    Pending,
}

/// An argument of a call, or of a constructor among its arguments.
pub(super) struct Piece {
    pub path: Path,
    pub term: Term,
    pub role: Purpose,
}

/// The count of a term's leading binders, and the body below them.
pub(super) fn binders(store: &Store, mut term: Term) -> (usize, Term) {
    let mut count = 0;
    while let Shape::Lm(_, body) = store.shape(term) {
        count += 1;
        term = body;
    }
    (count, term)
}

impl<'a> Reader<'a> {
    pub fn new(calculus: Calculus, names: &'a Folding) -> Reader<'a> {
        Reader {
            calculus,
            names,
            fuel: FUEL,
        }
    }

    /// Tells whether there was that much left.
    pub fn spend(&mut self, fuel: u64) -> bool {
        let has_enough = fuel <= self.fuel;
        self.fuel = self.fuel.saturating_sub(fuel);
        has_enough
    }

    fn name(&mut self, term: Term) -> Option<Folded> {
        let store = &mut self.calculus.store;
        if let Some(number) = church_numeral(store, term) {
            return Some(Folded::Numeral(number));
        }
        store.class(term).ok()?;
        self.names.name(store, term)
    }

    pub fn is_named(&mut self, term: Term) -> bool {
        self.name(term).is_some()
    }

    /// A name that stands for an application is looked into if it has no argument.
    pub fn call(&mut self, term: Term) -> Call {
        let mut call = Call {
            head: term,
            arguments: Vec::new(),
        };
        while let Shape::App(function, argument) = self.calculus.store.shape(call.head) {
            call.head = function;
            call.arguments.push(argument);
            if self.is_named(function) {
                break;
            }
        }
        call.arguments.reverse();
        call
    }

    /// The normal form by name, if it comes soon.
    pub fn end_of(&mut self, term: Term) -> Option<Term> {
        let end = self
            .calculus
            .normal_order_by_name(term, ENDS_WITHIN.min(self.fuel));
        self.spend(end.map_or(ENDS_WITHIN, |end| end.steps));
        end.map(|end| end.term)
    }

    /// Whether a name is an operation that nobody would unfold on a blackboard: one of the
    /// prelude's, or one that is written without other names. A recursive one never is.
    pub fn is_primitive(&mut self, head: Term) -> bool {
        let name = match self.name(head) {
            None => return false,
            Some(Folded::Numeral(_)) => return true,
            Some(Folded::Name(name)) => name,
        };
        let store = &self.calculus.store;
        let (count, body) = binders(store, head);
        let begins_with_variable = matches!(store.shape(store.spine(body).0), Shape::Bound(_));
        let is_basic =
            count == 0 || begins_with_variable || self.calculus.scope.is_from_prelude(name);
        is_basic && self.end_of(head).is_some()
    }

    /// Whether a call only waits to hand its arguments to a later one, as `PAIR a b` does. By value
    /// it would be no value, so there it must be carried out.
    pub fn is_constructor(&mut self, call: &Call) -> bool {
        let store = &self.calculus.store;
        let (count, body) = binders(store, call.head);
        let waiting = count.saturating_sub(call.arguments.len());
        let (first, rest) = store.spine(body);
        let waits = matches!(store.shape(first), Shape::Bound(index) if (index as usize) < waiting);
        if !waits
            || rest.is_empty()
            || store.passing() == Passing::Value
            || !self.is_named(call.head)
        {
            return false;
        }
        // `SUCC n` has that shape too, but it computes a number.
        let store = &mut self.calculus.store;
        let one = numeral_one(store);
        let on_numbers = call
            .arguments
            .iter()
            .fold(call.head, |function, _| store.app(function, one));
        self.end_of(on_numbers)
            .is_none_or(|end| church_numeral(&self.calculus.store, end).is_none())
    }

    /// From left to right.
    pub fn pieces(&mut self, call: &Call) -> Vec<Piece> {
        let arguments_of = |call: &Call, place: &Path| -> Vec<(Path, Term)> {
            let numbered = call.arguments.iter().enumerate().rev();
            numbered
                .map(|(nth, &term)| (place.then(&call.path_to(nth).0), term))
                .collect()
        };
        let mut pieces = Vec::new();
        let mut pending = arguments_of(call, &Path::default());
        while let Some((path, term)) = pending.pop() {
            let inner = self.call(term);
            let role = self.role(term, &inner);
            if role == Purpose::Constructed && self.spend(path.0.len() as u64) {
                pending.extend(arguments_of(&inner, &path));
            }
            pieces.push(Piece { path, term, role });
        }
        pieces
    }

    fn role(&mut self, term: Term, call: &Call) -> Purpose {
        let store = &self.calculus.store;
        if !store.holds(term, Holds::REDEX) {
            return Purpose::Data;
        }
        if store.is_value(term) {
            return Purpose::Function;
        }
        if store.passing() == Passing::Value {
            return Purpose::Pending;
        }
        let is_partial = call.arguments.len() < binders(store, call.head).0
            && call
                .arguments
                .iter()
                .all(|&argument| store.is_value(argument));
        if !self.is_named(term) {
            if self.is_constructor(call) {
                return Purpose::Constructed;
            }
            if !is_partial || !self.is_named(call.head) {
                return Purpose::Pending;
            }
        }
        // `SUCC 2` lacks arguments just as `MUL 2` does, but it comes to something with a name.
        match self.end_of(term) {
            Some(end) if self.is_named(end) => Purpose::Pending,
            _ => Purpose::Function,
        }
    }
}

fn numeral_one(store: &mut Store) -> Term {
    let [f, x] = [1, 0].map(|index| store.intern(Shape::Bound(index)));
    let body = store.app(f, x);
    ["x", "f"].into_iter().fold(body, |body, name| {
        let name = store.symbol(name);
        store.intern(Shape::Lm(name, body))
    })
}
