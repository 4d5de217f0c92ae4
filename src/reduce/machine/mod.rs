//! Evaluation with closures, by name, and reading the result back as a term.
//!
//! With sharing this is the lazy domain behind `normalize`. Without, it counts the steps of normal
//! order.

use super::Stop;
use crate::error::Limit;
use crate::limits::{MAX_MACHINE_ENTRIES, MAX_NORMAL_FORM_SIZE};
use crate::term::{Holds, Shape, Store, Symbol, Term};

/// An element of the domain of closures.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Element(u32);

#[derive(Clone, Copy)]
pub(crate) struct Env(u32);

/// Counts binders from the root, where an index counts from the variable.
#[derive(Clone, Copy)]
pub(crate) struct Level(u32);

impl Level {
    fn index_at(self, depth: Level) -> u32 {
        depth.0 - self.0 - 1
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Cell {
    /// A term with the meanings of its loose indices: a closure if it is an abstraction, otherwise
    /// a thunk.
    Delayed(Term, Env),
    /// An application that nobody has looked at.
    Applied(Element, Element),
    /// The variable of a binder that is being read back.
    Variable(Level),
    /// An application whose head is a variable or a constant.
    Stuck(Element, Element),
}

/// A link of an environment. `jump` skips `span` links, so a lookup is logarithmic at any nesting.
#[derive(Clone, Copy)]
struct Link {
    element: Element,
    next: Env,
    jump: Env,
    span: u32,
}

#[derive(Clone, Copy)]
enum Frame {
    Argument(Element),
    Update(Element),
    /// A constant that waits to see whether its argument is one too.
    Delta(Term),
}

#[derive(Clone, Copy)]
enum Task {
    Quote(Element, Level),
    Lm(Symbol),
    App,
}

#[derive(Clone, Copy, PartialEq, Default)]
pub(crate) enum Sharing {
    #[default]
    None,
    Lazy,
}

const EMPTY: Env = Env(0);

#[derive(Clone, Default)]
pub(crate) struct Machine {
    cells: Vec<Cell>,
    links: Vec<Link>,
    frames: Vec<Frame>,
    tasks: Vec<Task>,
    quoted: Vec<Term>,
    sharing: Sharing,
    steps: u64,
    max_steps: u64,
}

impl Machine {
    pub fn start(&mut self, sharing: Sharing, max_steps: u64) {
        (self.sharing, self.steps, self.max_steps) = (sharing, 0, max_steps);
        self.links.push(Link {
            element: Element(0),
            next: EMPTY,
            jump: EMPTY,
            span: 0,
        });
    }

    /// Forgets every element, and gives the number of steps made.
    pub fn finish(&mut self) -> u64 {
        let steps = self.steps;
        if self.cells.len() + self.links.len() > 1 << 20 {
            *self = Machine::default();
        }
        self.cells.clear();
        self.links.clear();
        steps
    }

    #[inline]
    pub fn allocate(&mut self, cell: Cell) -> Element {
        self.cells.push(cell);
        Element(self.cells.len() as u32 - 1)
    }

    /// The meaning of a term, not yet worked out. `bound` gives its loose indices, outermost first.
    pub fn delay(&mut self, store: &Store, term: Term, bound: &[Element]) -> Element {
        let env = bound
            .iter()
            .fold(EMPTY, |env, &element| self.extend(env, element));
        self.thunk(store, term, env)
    }

    #[inline(always)]
    fn thunk(&mut self, store: &Store, term: Term, env: Env) -> Element {
        match store.shape(term) {
            // Passing a variable on as it is keeps chains of thunks from growing.
            Shape::Bound(index) => self.lookup(env, index),
            _ => self.allocate(Cell::Delayed(term, env)),
        }
    }

    #[inline(always)]
    fn extend(&mut self, next: Env, element: Element) -> Env {
        let first = self.links[next.0 as usize];
        let second = self.links[first.jump.0 as usize];
        let (jump, span) = if first.span == second.span {
            (second.jump, 2 * first.span + 1)
        } else {
            (next, 1)
        };
        self.links.push(Link {
            element,
            next,
            jump,
            span,
        });
        Env(self.links.len() as u32 - 1)
    }

    #[inline(always)]
    fn lookup(&self, env: Env, mut index: u32) -> Element {
        let mut link = &self.links[env.0 as usize];
        while index > 0 {
            let (env, skipped) = if link.span <= index {
                (link.jump, link.span.max(1))
            } else {
                (link.next, 1)
            };
            (link, index) = (&self.links[env.0 as usize], index - skipped);
        }
        link.element
    }

    #[inline]
    fn count_step(&mut self) -> Result<(), Stop> {
        if self.steps == self.max_steps {
            return Err(Stop::Steps);
        }
        self.steps += 1;
        self.check_memory()
    }

    #[inline]
    fn check_memory(&self) -> Result<(), Stop> {
        let largest = self
            .cells
            .len()
            .max(self.links.len())
            .max(self.frames.len());
        if largest > MAX_MACHINE_ENTRIES {
            Err(Stop::Limit(Limit::Memory))
        } else {
            Ok(())
        }
    }

    /// Goes on with an element, and arranges to remember its value.
    #[inline]
    fn enter(&mut self, store: &Store, element: Element) -> Cell {
        let cell = self.cells[element.0 as usize];
        let is_pending = |cell| match cell {
            Cell::Delayed(term, _) => !store.is_value(term),
            other => matches!(other, Cell::Applied(..)),
        };
        if self.sharing == Sharing::Lazy && is_pending(cell) {
            self.frames.push(Frame::Update(element));
        }
        cell
    }

    /// Evaluates to a closure, an atom or a stuck application.
    fn force(&mut self, store: &mut Store, mut cell: Cell) -> Result<Cell, Stop> {
        loop {
            let (term, env) = match cell {
                Cell::Delayed(term, env) => (term, env),
                Cell::Applied(function, argument) => {
                    self.frames.push(Frame::Argument(argument));
                    cell = self.enter(store, function);
                    continue;
                }
                _ => match self.frames.pop() {
                    None => return Ok(cell),
                    Some(frame) => {
                        cell = self.resume(store, frame, cell)?;
                        continue;
                    }
                },
            };
            cell = match store.shape(term) {
                Shape::App(function, argument) => {
                    let argument = self.thunk(store, argument, env);
                    self.frames.push(Frame::Argument(argument));
                    Cell::Delayed(function, env)
                }
                Shape::Bound(index) => self.enter(store, self.lookup(env, index)),
                shape => match (self.frames.pop(), shape) {
                    (None, _) => return Ok(cell),
                    (Some(Frame::Argument(argument)), Shape::Lm(_, body)) => {
                        self.count_step()?;
                        Cell::Delayed(body, self.extend(env, argument))
                    }
                    (Some(Frame::Argument(argument)), Shape::Ct(constant))
                        if store.is_function(constant) =>
                    {
                        self.frames.push(Frame::Delta(term));
                        self.enter(store, argument)
                    }
                    (Some(frame), _) => self.resume(store, frame, cell)?,
                },
            };
        }
    }

    /// Hands a value to a frame, where that is not a β-step.
    fn resume(&mut self, store: &mut Store, frame: Frame, value: Cell) -> Result<Cell, Stop> {
        self.check_memory()?;
        Ok(match frame {
            Frame::Update(element) => {
                self.cells[element.0 as usize] = value;
                value
            }
            Frame::Argument(argument) => Cell::Stuck(self.allocate(value), argument),
            Frame::Delta(function) => {
                if let Cell::Delayed(argument, _) = value
                    && let Some(result) = store.delta(function, argument)
                {
                    self.count_step()?;
                    store.check_memory().map_err(Stop::Limit)?;
                    return Ok(Cell::Delayed(result, EMPTY));
                }
                Cell::Stuck(
                    self.allocate(Cell::Delayed(function, EMPTY)),
                    self.allocate(value),
                )
            }
        })
    }

    /// The normal form that an element denotes.
    pub fn read_back(
        &mut self,
        store: &mut Store,
        element: Element,
        max_depth: u32,
    ) -> Result<Term, Stop> {
        self.tasks.push(Task::Quote(element, Level(0)));
        let result = self.run_tasks(store, max_depth);
        self.frames.clear();
        self.tasks.clear();
        self.quoted.clear();
        result
    }

    fn run_tasks(&mut self, store: &mut Store, max_depth: u32) -> Result<Term, Stop> {
        let nesting = Stop::Limit(Limit::Nesting);
        let mut size = 0;
        while let Some(task) = self.tasks.pop() {
            let shape = match task {
                Task::Quote(element, level) => {
                    size += 1;
                    if size > MAX_NORMAL_FORM_SIZE {
                        return Err(Stop::Limit(Limit::Size));
                    }
                    self.quote(store, element, level)?;
                    if self.tasks.len() > 2 * max_depth as usize {
                        return Err(nesting);
                    }
                    continue;
                }
                Task::Lm(name) => Shape::Lm(name, self.last_quoted()),
                Task::App => {
                    let argument = self.last_quoted();
                    Shape::App(self.last_quoted(), argument)
                }
            };
            self.quoted.push(store.intern(shape));
            store.check_memory().map_err(Stop::Limit)?;
        }
        let term = self.last_quoted();
        if store.depth(term) > max_depth {
            Err(nesting)
        } else {
            Ok(term)
        }
    }

    fn last_quoted(&mut self) -> Term {
        self.quoted
            .pop()
            .expect("a node is built after its parts have been quoted")
    }

    fn quote(&mut self, store: &mut Store, element: Element, level: Level) -> Result<(), Stop> {
        if let Cell::Delayed(term, _) = self.cells[element.0 as usize]
            && store.loose(term) == 0
            && !store.holds(term, Holds::BY_NAME)
        {
            self.quoted.push(term);
            return Ok(());
        }
        let cell = self.enter(store, element);
        match self.force(store, cell)? {
            Cell::Variable(bound) => self
                .quoted
                .push(store.intern(Shape::Bound(bound.index_at(level)))),
            Cell::Stuck(function, argument) | Cell::Applied(function, argument) => {
                self.tasks.extend([
                    Task::App,
                    Task::Quote(argument, level),
                    Task::Quote(function, level),
                ]);
            }
            Cell::Delayed(term, env) => match store.shape(term) {
                Shape::Lm(name, body) => {
                    self.check_memory()?;
                    let variable = self.allocate(Cell::Variable(level));
                    let env = self.extend(env, variable);
                    let body = self.thunk(store, body, env);
                    self.tasks
                        .extend([Task::Lm(name), Task::Quote(body, Level(level.0 + 1))]);
                }
                _ => self.quoted.push(term),
            },
        }
        Ok(())
    }
}
