//! What the machine holds. A closure and a frame are two words each, since the machine does little
//! but move them. `Form` and `Waiting` are the same things, unpacked.

use super::heap::EMPTY;
use crate::term::{Store, Term};

/// The place of a link in the heap.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Address(pub u32);

/// A list of closures: the meanings of a term's loose indices, innermost first.
pub(super) type Env = Address;

/// Counts binders from the root, where an index counts from the variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub(super) struct Level(pub u32);

impl Level {
    pub fn index_at(self, depth: Level) -> u32 {
        depth.0 - self.0 - 1
    }

    pub fn deeper(self) -> Level {
        Level(self.0 + 1)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Form {
    Code(Term, Env),
    /// A computation that all its uses share.
    Thunk(Address),
    /// The variable of a binder that is being read back.
    Variable(Level),
    /// An application that no step can remove. The list has its argument, and then its function.
    Stuck(Env),
}

/// What waits for the value of the focus.
#[derive(Clone, Copy)]
pub(super) enum Waiting {
    Argument(Closure),
    /// A thunk, which is to remember the value.
    Update(Address),
    /// A constant, which is to see whether its argument is one too.
    Delta(Term),
}

// The first word is a term's number, or one of these, which no store reaches.
const THUNK: u32 = u32::MAX - 5;
const VARIABLE: u32 = THUNK + 1;
const STUCK: u32 = THUNK + 2;
const UPDATE: u32 = THUNK + 3;
const DELTA: u32 = THUNK + 4;
const MOVED: u32 = THUNK + 5;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Closure(u32, u32);

impl Closure {
    /// What the collector leaves behind in a link that it has moved.
    pub const MOVED: Closure = Closure(MOVED, 0);

    #[inline(always)]
    pub fn new(form: Form) -> Closure {
        match form {
            Form::Code(term, env) => Closure(term.number(), env.0),
            Form::Thunk(address) => Closure(THUNK, address.0),
            Form::Variable(level) => Closure(VARIABLE, level.0),
            Form::Stuck(parts) => Closure(STUCK, parts.0),
        }
    }

    #[inline(always)]
    pub fn code(term: Term, env: Env) -> Closure {
        Closure::new(Form::Code(term, env))
    }

    /// As `code`, but a closed term does not keep the environment alive.
    #[inline(always)]
    pub fn trimmed(store: &Store, term: Term, env: Env) -> Closure {
        Closure::code(term, if store.loose(term) == 0 { EMPTY } else { env })
    }

    /// Whether it is a value that no argument makes a redex.
    pub fn is_neutral(self) -> bool {
        matches!(self.form(), Form::Variable(_) | Form::Stuck(_))
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        match self.0 {
            ..THUNK => Form::Code(Term::numbered(self.0), Address(self.1)),
            THUNK => Form::Thunk(Address(self.1)),
            VARIABLE => Form::Variable(Level(self.1)),
            _ => Form::Stuck(Address(self.1)),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Continuation(Closure);

impl Continuation {
    #[inline(always)]
    pub fn new(waiting: Waiting) -> Continuation {
        Continuation(match waiting {
            Waiting::Argument(closure) => closure,
            Waiting::Update(thunk) => Closure(UPDATE, thunk.0),
            Waiting::Delta(constant) => Closure(DELTA, constant.number()),
        })
    }

    #[inline(always)]
    pub fn argument(closure: Closure) -> Continuation {
        Continuation::new(Waiting::Argument(closure))
    }

    #[inline(always)]
    pub fn waiting(self) -> Waiting {
        let Continuation(closure @ Closure(first, second)) = self;
        match first {
            ..UPDATE => Waiting::Argument(closure),
            UPDATE => Waiting::Update(Address(second)),
            _ => Waiting::Delta(Term::numbered(second)),
        }
    }
}
