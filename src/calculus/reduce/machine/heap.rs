//! Environments and thunks, and the copying collector that reclaims them.

use super::closure::{Address, Closure, Env, Form};
use rustc_hash::FxHashMap;

pub(super) const EMPTY: Env = Address(0);
/// A thunk is a link whose `next` is one of these two.
const PENDING: Address = EMPTY;
const EVALUATED: Address = Address(1);
const RESERVED: usize = 2;

/// A lookup walks fewer links than this. A longer way is made of remembered leaps.
pub(super) const LEAP: u32 = 32;

#[derive(Clone, Copy)]
struct Link {
    closure: Closure,
    next: Env,
}

#[derive(Clone, Default)]
pub(super) struct Heap {
    links: Vec<Link>,
    /// Where a power of `LEAP` links lead, so that a lookup stays cheap at any nesting.
    leaps: FxHashMap<(Env, u32), Env>,
    /// The old links during a collection, and an empty buffer otherwise.
    old: Vec<Link>,
}

impl Heap {
    pub fn clear(&mut self) {
        let unused = Link {
            closure: Closure::MOVED,
            next: EMPTY,
        };
        self.links.clear();
        self.links.extend([unused; RESERVED]);
        self.leaps.clear();
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.links.len()
    }

    pub fn capacity(&self) -> usize {
        self.links.capacity()
    }

    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.links.len() != self.links.capacity()
    }

    pub fn make_room_for(&mut self, count: usize) {
        self.old.reserve_exact(count);
        self.links.reserve_exact(count - self.links.len());
    }

    #[inline(always)]
    pub fn extend(&mut self, next: Env, closure: Closure) -> Env {
        let address = Address(self.links.len() as u32);
        self.links.push(Link { closure, next });
        address
    }

    pub fn lookup(&mut self, env: Env, index: u32) -> Closure {
        if index < LEAP {
            return self.walk(env, index);
        }
        let found = self.skip(env, index);
        self.walk(found, 0)
    }

    /// A lookup that follows every link on the way.
    #[inline(always)]
    pub fn walk(&self, env: Env, index: u32) -> Closure {
        let mut link = &self.links[env.0 as usize];
        // Most indices are 0 or 1, and those need no loop.
        if index > 0 {
            link = &self.links[link.next.0 as usize];
            for _ in 1..index {
                link = &self.links[link.next.0 as usize];
            }
        }
        link.closure
    }

    #[cold]
    fn skip(&mut self, mut env: Env, mut count: u32) -> Env {
        while count > 0 {
            let length = LEAP.pow(count.ilog(LEAP));
            env = self.leap(env, length);
            count -= length;
        }
        env
    }

    /// It recurses only on the exponent of the length.
    fn leap(&mut self, from: Env, length: u32) -> Env {
        if length == 1 {
            return self.links[from.0 as usize].next;
        }
        if let Some(&known) = self.leaps.get(&(from, length)) {
            return known;
        }
        let to = (0..LEAP).fold(from, |env, _| self.leap(env, length / LEAP));
        self.leaps.insert((from, length), to);
        to
    }

    pub fn stuck(&mut self, function: Closure, argument: Closure) -> Closure {
        let function = self.extend(EMPTY, function);
        Closure::new(Form::Stuck(self.extend(function, argument)))
    }

    /// The function and the argument of a stuck application.
    pub fn parts(&mut self, stuck: Env) -> (Closure, Closure) {
        (self.lookup(stuck, 1), self.lookup(stuck, 0))
    }

    #[inline(always)]
    pub fn thunk(&mut self, computation: Closure) -> Closure {
        Closure::new(Form::Thunk(self.extend(PENDING, computation)))
    }

    /// What a thunk holds, and whether that is still to be evaluated.
    #[inline(always)]
    pub fn open(&self, thunk: Address) -> (Closure, bool) {
        let link = self.links[thunk.0 as usize];
        (link.closure, link.next == PENDING)
    }

    #[inline(always)]
    pub fn update(&mut self, thunk: Address, value: Closure) {
        self.links[thunk.0 as usize] = Link {
            closure: value,
            next: EVALUATED,
        };
    }
}

/// Cheney's collector: `begin_collection`, `keep` for each root, and then `keep_reachable`.
impl Heap {
    pub fn begin_collection(&mut self) {
        std::mem::swap(&mut self.links, &mut self.old);
        self.clear();
    }

    /// The closure, with its new address. An evaluated thunk gives way to its value.
    #[inline(always)]
    pub fn keep(&mut self, mut closure: Closure) -> Closure {
        if let Form::Thunk(thunk) = closure.form() {
            let link = self.old[thunk.0 as usize];
            if link.next == EVALUATED {
                closure = link.closure;
            }
        }
        Closure::new(match closure.form() {
            Form::Code(term, env) => Form::Code(term, self.keep_link(env)),
            Form::Thunk(thunk) => Form::Thunk(self.keep_link(thunk)),
            Form::Stuck(parts) => Form::Stuck(self.keep_link(parts)),
            variable @ Form::Variable(_) => variable,
        })
    }

    #[inline(always)]
    fn keep_link(&mut self, address: Address) -> Address {
        if (address.0 as usize) < RESERVED {
            return address;
        }
        self.moved_to(address).unwrap_or_else(|| {
            let link = self.old[address.0 as usize];
            let moved = self.extend(link.next, link.closure);
            self.old[address.0 as usize] = Link {
                closure: Closure::MOVED,
                next: moved,
            };
            moved
        })
    }

    pub fn keep_reachable(&mut self) {
        let mut at = RESERVED;
        while let Some(&Link { closure, next }) = self.links.get(at) {
            self.links[at] = Link {
                closure: self.keep(closure),
                next: self.keep_link(next),
            };
            at += 1;
        }
    }

    /// The new address of a link, if it has been kept.
    #[inline]
    pub fn moved_to(&self, address: Address) -> Option<Address> {
        let link = self.old[address.0 as usize];
        (link.closure == Closure::MOVED).then_some(link.next)
    }

    pub fn end_collection(&mut self) {
        self.old.clear();
    }
}
