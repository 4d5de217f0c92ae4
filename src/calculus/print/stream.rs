//! A term as a stream of events from left to right: where brackets go, what folds and what is left
//! out.

use super::folding::{Folded, Folding};
use super::phrase::{PieceKind, Space};
use crate::read::{Precedence, Sugar};
use crate::term::{Dir, Holds, Path, Shape, Store, Symbol, Term};

const LEAST_BUDGET_FOR_SUGAR: usize = 4;

/// How the part at some place is shown. Every name round that place is written out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wish {
    /// As usual, so it may be a name.
    InSight,
    Unfolded,
    Hidden,
}

#[derive(Clone, Copy)]
pub struct Style<'a> {
    pub folding: Option<&'a Folding>,
    /// More names, for this text alone.
    pub abbreviations: &'a [(Term, Symbol)],
    /// Sorted.
    pub wishes: &'a [(Path, Wish)],
    /// The functions whose applications are written in a notation of their own.
    pub sugars: &'a [(Term, Sugar)],
    pub de_bruijn: bool,
    pub has_all_brackets: bool,
    /// Whether the term has come from `spell_lets`.
    pub has_lets: bool,
    /// Whether a binder keeps its name where it only hides another, and captures nothing.
    pub shadows: bool,
    /// After this many names and binders the rest is an ellipsis.
    pub budget: usize,
}

impl Style<'_> {
    pub const PLAIN: Style<'static> = Style {
        folding: None,
        abbreviations: &[],
        wishes: &[],
        sugars: &[],
        de_bruijn: false,
        has_all_brackets: false,
        has_lets: false,
        shadows: false,
        budget: usize::MAX,
    };

    pub fn within(self, budget: usize) -> Self {
        Style { budget, ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Look {
    Written,
    Folded,
    /// An ellipsis, by the user's wish.
    Hidden,
    /// An ellipsis, because the budget is spent.
    Elided,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Enter {
        term: Term,
        dir: Dir,
        look: Look,
        is_bracketed: bool,
    },
    Leave,
    /// The bracket of the part that is entered next.
    Open,
    /// The bracket of the part that has just been left.
    Close,
    Text(PieceKind, &'static str),
    Bind(Symbol),
    /// The type of this binder.
    Annotation(Symbol),
    Unbind,
    Bound(u32),
    Name(PieceKind, Symbol),
    Numeral(u32),
}

const fn space(space: Space) -> Event {
    Event::Text(PieceKind::Space(space), " ")
}

/// A subterm, with the wishes for its place and for those below it.
#[derive(Clone, Copy)]
struct Part<'a> {
    term: Term,
    /// The way from its parent.
    dir: Option<Dir>,
    depth: usize,
    /// What its place takes without brackets.
    place: Precedence,
    wishes: &'a [(Path, Wish)],
}

impl<'a> Part<'a> {
    fn child(self, dir: Dir, term: Term) -> Part<'a> {
        let way = |(path, _): &(Path, Wish)| path.0.get(self.depth).copied();
        let start = self.wishes.partition_point(|wish| way(wish) < Some(dir));
        let end = self.wishes.partition_point(|wish| way(wish) <= Some(dir));
        Part {
            term,
            dir: Some(dir),
            depth: self.depth + 1,
            place: match dir {
                Dir::Function => Precedence::Application,
                Dir::Argument => Precedence::Atom,
                Dir::Body => Precedence::Open,
            },
            wishes: &self.wishes[start..end],
        }
    }

    fn at(self, place: Precedence) -> Part<'a> {
        Part { place, ..self }
    }

    fn enter(self, look: Look, is_bracketed: bool) -> Event {
        Event::Enter {
            term: self.term,
            dir: self.dir.unwrap_or(Dir::Body),
            look,
            is_bracketed,
        }
    }

    fn is_wished(self, wished: Wish) -> bool {
        let mut here = self
            .wishes
            .iter()
            .take_while(|(path, _)| path.0.len() == self.depth);
        here.any(|&(_, wish)| wish == wished)
    }

    fn has_wish_below(self) -> bool {
        self.wishes
            .last()
            .is_some_and(|(path, _)| path.0.len() > self.depth)
    }
}

#[derive(Clone, Copy)]
enum Task<'a> {
    Emit(Event),
    Visit(Part<'a>),
}

/// An application in a notation of its own. The lists go from the last argument to the first.
struct Sugared<'a> {
    sugar: Sugar,
    /// What each argument is applied to. The last of these is the notation's function.
    functions: Vec<Part<'a>>,
    arguments: Vec<Part<'a>>,
}

pub(super) struct Stream<'a> {
    store: &'a Store,
    style: Style<'a>,
    tasks: Vec<Task<'a>>,
    has_elided: bool,
    /// Whether the next binder follows another, as `y` does in `λx y. M`.
    shares_lambda: bool,
}

impl<'a> Stream<'a> {
    pub fn new(store: &'a Store, term: Term, style: Style<'a>) -> Self {
        let whole = Part {
            term,
            dir: None,
            depth: 0,
            place: Precedence::Open,
            wishes: style.wishes,
        };
        Stream {
            store,
            style,
            tasks: vec![Task::Visit(whole)],
            has_elided: false,
            shares_lambda: false,
        }
    }

    fn folded(&self, part: Part) -> Option<Folded> {
        let stays_written = match part.dir {
            // A name for the whole term would hide all that there is to click.
            None => self.store.holds(part.term, Holds::REDEX),
            // `λx y. y` is clearer than `λx. I`.
            Some(Dir::Body) => self.store.size(part.term) <= 2,
            Some(Dir::Function | Dir::Argument) => false,
        };
        if stays_written || part.has_wish_below() || part.is_wished(Wish::Unfolded) {
            return None;
        }
        let mut abbreviations = self.style.abbreviations.iter();
        if let Some(&(_, name)) = abbreviations.find(|(term, _)| *term == part.term) {
            return Some(Folded::Name(name));
        }
        match self.style.folding?.fold(self.store, part.term)? {
            // Beside indices, a numeral would read as one.
            Folded::Numeral(_) if self.style.de_bruijn => None,
            folded => Some(folded),
        }
    }

    fn later(&mut self, event: Event) {
        self.tasks.push(Task::Emit(event));
    }

    /// Schedules the events of a part, last first.
    fn visit(&mut self, part: Part<'a>) {
        let shape = self.store.shape(part.term);
        let folded = self.folded(part);
        let look = match folded {
            _ if self.style.budget == 0 => Look::Elided,
            _ if part.is_wished(Wish::Hidden) => Look::Hidden,
            Some(_) => Look::Folded,
            None => Look::Written,
        };
        let sugared = self.sugared(part).filter(|_| look == Look::Written);
        let precedence = match (&sugared, shape) {
            _ if look != Look::Written => Precedence::Atom,
            (Some(sugared), _) => sugared.sugar.precedence(),
            (None, Shape::App(..)) => Precedence::Application,
            (None, Shape::Lm(..)) => Precedence::Open,
            (None, _) => Precedence::Atom,
        };
        let place = if self.style.has_all_brackets {
            Precedence::Atom
        } else {
            part.place
        };
        let is_bracketed = precedence < place;
        if is_bracketed {
            self.later(Event::Close);
        }
        self.later(Event::Leave);
        match (folded, shape) {
            _ if matches!(look, Look::Elided | Look::Hidden) => {
                self.later(Event::Text(PieceKind::Ellipsis, "…"))
            }
            (Some(Folded::Numeral(number)), _) => self.later(Event::Numeral(number)),
            (Some(Folded::Name(name)), _) => self.later(Event::Name(PieceKind::Name, name)),
            (None, Shape::Var(name)) => self.later(Event::Name(PieceKind::Variable, name)),
            (None, Shape::Ct(name)) => self.later(Event::Name(PieceKind::Constant, name)),
            (None, Shape::Bound(index)) => self.later(Event::Bound(index)),
            (None, Shape::App(function, argument)) => match sugared {
                Some(sugared) => self.notation(sugared),
                None => self.tasks.extend([
                    Task::Visit(part.child(Dir::Argument, argument)),
                    Task::Visit(part.child(Dir::Function, function)),
                ]),
            },
            (None, Shape::Lm(name, both)) if self.is_let(name) => {
                self.binding(name, part.child(Dir::Body, both))
            }
            (None, Shape::Lm(name, body)) => self.abstraction(name, part.child(Dir::Body, body)),
        }
        self.later(part.enter(look, is_bracketed));
        if is_bracketed {
            self.later(Event::Open);
        }
        if part.place == Precedence::Atom {
            self.later(space(Space::Plain));
        }
        if look != Look::Written || !matches!(shape, Shape::App(..)) {
            self.style.budget = self.style.budget.saturating_sub(1);
        }
        self.has_elided = look == Look::Elided;
    }

    fn sugared(&self, whole: Part<'a>) -> Option<Sugared<'a>> {
        // Near the end of the budget, a notation would be cut off in its middle.
        if self.style.sugars.is_empty() || self.style.budget < LEAST_BUDGET_FOR_SUGAR {
            return None;
        }
        let (mut functions, mut arguments) = (Vec::new(), Vec::new());
        let mut part = whole;
        while let Shape::App(function, argument) = self.store.shape(part.term)
            && arguments.len() < Sugar::Conditional.arity()
        {
            arguments.push(part.child(Dir::Argument, argument));
            part = part.child(Dir::Function, function);
            functions.push(part);
            if part.is_wished(Wish::Hidden) {
                return None;
            }
            if let Some(&(_, sugar)) = self.style.sugars.iter().find(|(term, _)| *term == function)
            {
                let is_opened = part.has_wish_below() || part.is_wished(Wish::Unfolded);
                let fits = !is_opened && sugar.arity() == arguments.len();
                return fits.then_some(Sugared {
                    sugar,
                    functions,
                    arguments,
                });
            }
            if self.folded(part).is_some() {
                return None;
            }
        }
        None
    }

    /// Each application keeps its extent: that of `ADD a` in `a + b` is `a +`.
    fn notation(
        &mut self,
        Sugared {
            sugar,
            functions,
            arguments,
        }: Sugared<'a>,
    ) {
        let text = |kind, text| Task::Emit(Event::Text(kind, text));
        let [gap, branch_gap] = [Space::Plain, Space::BeforeBranch]
            .map(space)
            .map(Task::Emit);
        let keyword = |word| [branch_gap, text(PieceKind::Keyword, word), gap];
        let leave = Task::Emit(Event::Leave);
        let enter = |nth: usize| Task::Emit(functions[nth].enter(Look::Written, false));
        let visit = |nth: usize, place| Task::Visit(arguments[nth].at(place));
        let function = functions[functions.len() - 1];
        let look = if self.store.size(function.term) == 1 {
            Look::Written
        } else {
            Look::Folded
        };
        let kind = match sugar {
            Sugar::Infix(_) => PieceKind::Operator,
            Sugar::Conditional => PieceKind::Keyword,
            Sugar::Pair => PieceKind::Open,
        };
        let sign = [
            Task::Emit(function.enter(look, false)),
            text(kind, sugar.sign()),
            leave,
        ];
        let open = Precedence::Open;
        let tasks = match sugar {
            Sugar::Infix(operator) => {
                let [left, right] = operator.operands();
                [
                    &[enter(0), visit(1, left), gap][..],
                    &sign,
                    &[leave, gap, visit(0, right)],
                ]
                .concat()
            }
            Sugar::Conditional => [
                &[enter(0), enter(1)][..],
                &sign,
                &[gap, visit(2, open), leave],
                &keyword("then"),
                &[visit(1, open), leave],
                &keyword("else"),
                &[visit(0, open)],
            ]
            .concat(),
            Sugar::Pair => [
                &[enter(0)][..],
                &sign,
                &[visit(1, open), leave, text(PieceKind::Comma, ","), gap],
                &[visit(0, open), text(PieceKind::Close, "⟩")],
            ]
            .concat(),
        };
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn is_let(&self, binder: Symbol) -> bool {
        self.style.has_lets && self.store.symbols.is_let(binder)
    }

    /// `let x = N in M`. The binder is round `N` too, because a `let` can be recursive.
    fn binding(&mut self, name: Symbol, both: Part<'a>) {
        let Shape::App(value, body) = self.store.shape(both.term) else {
            return self.abstraction(name, both);
        };
        let word = |word| Task::Emit(Event::Text(PieceKind::Keyword, word));
        let [gap, branch_gap] = [Space::Unbreakable, Space::BeforeBranch]
            .map(space)
            .map(Task::Emit);
        let visit = |dir, term| Task::Visit(both.child(dir, term).at(Precedence::Open));
        let tasks = [
            &[
                word("let"),
                gap,
                Task::Emit(Event::Bind(name)),
                gap,
                word("="),
                gap,
            ][..],
            &[
                Task::Emit(both.enter(Look::Written, false)),
                visit(Dir::Function, value),
            ],
            &[branch_gap, word("in"), gap, visit(Dir::Argument, body)],
            &[Event::Leave, Event::Unbind].map(Task::Emit),
        ];
        self.tasks.extend(tasks.concat().into_iter().rev());
    }

    fn abstraction(&mut self, name: Symbol, body: Part<'a>) {
        let is_annotated =
            |binder| self.store.symbols.annotation(binder).is_some() && !self.style.de_bruijn;
        let has_annotation = is_annotated(name);
        let has_more_binders = matches!(self.store.shape(body.term), Shape::Lm(next, _) if !is_annotated(next) && !self.is_let(next))
            && !has_annotation
            && self.style.budget > 1
            && !self.style.has_all_brackets
            && self.folded(body).is_none()
            && !body.is_wished(Wish::Hidden);
        self.later(Event::Unbind);
        let shares_lambda = std::mem::replace(
            &mut self.shares_lambda,
            has_more_binders && !self.style.de_bruijn,
        );
        self.tasks.push(Task::Visit(body));
        if self.style.de_bruijn {
            self.later(space(Space::Plain));
        } else if has_more_binders {
            self.later(space(Space::Unbreakable));
        } else {
            self.later(space(Space::AfterDot));
            self.later(Event::Text(PieceKind::Dot, "."));
        }
        if has_annotation {
            self.later(Event::Annotation(name));
        }
        self.later(Event::Bind(name));
        if !shares_lambda {
            self.later(Event::Text(PieceKind::Lambda, "λ"));
        }
    }
}

impl Iterator for Stream<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        loop {
            match self.tasks.pop()? {
                Task::Emit(event) => return Some(event),
                // One ellipsis stands for all that remains.
                Task::Visit(_) if self.has_elided => {}
                Task::Visit(part) => self.visit(part),
            }
        }
    }
}
