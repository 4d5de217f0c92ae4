//! Krivine's machine: evaluation by name with closures, in place of substitution.
//!
//! With sharing this is the lazy domain behind `normalize`. Without, it makes exactly the steps of
//! normal order and builds none of the terms between. It can stop before any step, spell out the
//! term that it has reached, and go on.

mod closure;
mod cycle;
mod evaluate;
mod heap;
mod hurry;
mod quote;
mod spell;

use crate::error::{Bounded, Limit};
use crate::limits::{MAX_MACHINE_FRAMES, MAX_MACHINE_LINKS};
use crate::term::{Shape, Store, Term};
use closure::{Closure, Continuation, Level, Waiting};
use cycle::Watch;
use heap::{EMPTY, Heap};
use quote::Task;

/// The links and frames that may be added between two collections, at least. So few stay in the
/// processor's cache.
const LEAST_ROOM: usize = 1 << 15;
/// Buffers beyond this size are given back after a job.
const KEPT_ENTRIES: usize = 1 << 20;

/// An element of the domain of closures.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Element(u32);

#[derive(Clone, Copy, PartialEq, Default)]
pub enum Sharing {
    #[default]
    None,
    Lazy,
}

/// The whole term is the `focus`, within the `stack`, within the `tasks`. All that lies to the left
/// of it is normal, and has been `quoted`.
#[derive(Clone, Default)]
pub struct Machine {
    heap: Heap,
    focus: Option<Closure>,
    /// Of the focus.
    level: Level,
    stack: Vec<Continuation>,
    tasks: Vec<Task>,
    quoted: Vec<Term>,
    /// The nodes that have been quoted, as a tree.
    size: usize,
    /// A caller holds numbers into this list, since the collector moves closures.
    elements: Vec<Closure>,
    sharing: Sharing,
    watch: Watch,
    collect_at: usize,
    pub steps: u64,
    pub max_steps: u64,
    pub max_depth: u32,
    /// What quoting may let the store grow to.
    pub max_nodes: usize,
}

impl Machine {
    /// Forgets everything but the buffers.
    pub fn reset(&mut self, sharing: Sharing, max_steps: u64) {
        self.heap.clear();
        self.elements.clear();
        self.sharing = sharing;
        self.watch = Watch::default();
        self.collect_at = LEAST_ROOM;
        self.steps = 0;
        self.max_steps = max_steps;
        self.max_depth = Store::max_depth_from(0);
        self.max_nodes = usize::MAX;
    }

    /// A machine that holds nothing, with this one's buffers unless they are large.
    pub fn recycled(mut self) -> Machine {
        if self.heap.capacity() + self.stack.capacity() > KEPT_ENTRIES {
            return Machine::default();
        }
        self.reset(Sharing::None, 0);
        self.drop_context();
        self
    }

    /// The meaning of a term, not yet worked out. `bound` gives its loose indices, outermost first.
    pub fn delay(&mut self, store: &Store, term: Term, bound: &[Element]) -> Element {
        let mut env = EMPTY;
        for element in bound {
            env = self.heap.extend(env, self.elements[element.0 as usize]);
        }
        let closure = self.suspend(store, term, env);
        self.elements.push(closure);
        Element(self.elements.len() as u32 - 1)
    }

    /// One element applied to another, not yet worked out.
    pub fn apply(&mut self, store: &mut Store, function: Element, argument: Element) -> Element {
        let [outer, inner] = [1, 0].map(|index| store.intern(Shape::Bound(index)));
        let application = store.app(outer, inner);
        self.delay(store, application, &[function, argument])
    }

    /// Makes an element the whole term, which `run` then normalizes.
    pub fn load(&mut self, element: Element) {
        self.drop_context();
        let closure = self.elements[element.0 as usize];
        self.tasks.push(Task::Quote(closure, Level(0)));
    }

    /// Lets the collector take what only the elements keep alive.
    pub fn forget_elements(&mut self) {
        self.elements.clear();
    }

    fn drop_context(&mut self) {
        self.focus = None;
        self.stack.clear();
        self.tasks.clear();
        self.quoted.clear();
        self.size = 0;
    }

    fn is_crowded(&self) -> bool {
        self.heap.len() + self.stack.len() >= self.collect_at
    }

    fn collect(&mut self) -> Bounded<()> {
        let heap = &mut self.heap;
        heap.begin_collection();
        for closure in self.elements.iter_mut().chain(&mut self.focus) {
            *closure = heap.keep(*closure);
        }
        for task in &mut self.tasks {
            if let Task::Quote(closure, _) = task {
                *closure = heap.keep(*closure);
            }
        }
        for frame in self.stack.iter_mut().chain(self.watch.frames()) {
            if let Waiting::Argument(argument) = frame.waiting() {
                *frame = Continuation::argument(heap.keep(argument));
            }
        }
        heap.keep_reachable();
        // A thunk that nothing else refers to need not remember its value.
        self.stack.retain_mut(|frame| match frame.waiting() {
            Waiting::Update(thunk) => heap
                .moved_to(thunk)
                .map(|moved| *frame = Continuation::new(Waiting::Update(moved)))
                .is_some(),
            _ => true,
        });
        heap.end_collection();

        if heap.len() > MAX_MACHINE_LINKS || self.stack.len() > MAX_MACHINE_FRAMES {
            return Err(Limit::Memory);
        }
        // Room in proportion to this collection's work keeps collecting a fixed share of a run.
        let live = heap.len() + self.stack.len();
        let work = live + self.tasks.len() + self.elements.len() + self.watch.frames().len();
        self.collect_at = live + (3 * work).clamp(LEAST_ROOM, MAX_MACHINE_LINKS);
        self.stop_doubling();
        Ok(())
    }

    /// A large buffer goes to its final size at once. Each doubling would leave a hole behind, and
    /// WebAssembly never gives memory back.
    fn stop_doubling(&mut self) {
        let most_room = MAX_MACHINE_LINKS + KEPT_ENTRIES / 4;
        if self.heap.len() > KEPT_ENTRIES / 2 {
            self.heap.make_room_for(MAX_MACHINE_LINKS + most_room);
        }
        if self.stack.len() > KEPT_ENTRIES / 2 {
            self.stack
                .reserve_exact(MAX_MACHINE_FRAMES + most_room - self.stack.len());
        }
    }
}
