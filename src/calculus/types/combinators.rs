//! The textbook's translation to `S`, `K` and `I`. It removes the innermost λ first.
//!
//! ```text
//! λx. x      becomes  I
//! λx. M      becomes  K M                    if x is not free in M
//! λx. M N    becomes  S (λx. M) (λx. N)      otherwise
//! ```

use crate::error::{Bounded, Limit, Result, invalid};
use crate::limits::MAX_COMBINATOR_SIZE;
use crate::reduce::Calculus;
use crate::term::{Parts, Shape, Store, Term};

/// `S`, `K` and `I`, as free variables.
#[derive(Clone, Copy)]
pub struct Basis {
    s: Term,
    k: Term,
    i: Term,
}

impl Basis {
    pub const NAMES: [&'static str; 3] = ["S", "K", "I"];

    /// It fails if the term has a name of its own that would be taken for one of them.
    pub fn new(store: &mut Store, term: Term) -> Result<Basis> {
        let names = Basis::NAMES.map(|name| store.symbol(name));
        let own = store.names_in(term);
        if let Some(&taken) = names.iter().find(|name| own.contains(name)) {
            let name = store.name(taken);
            return Err(invalid(format!(
                "The term has its own “{name}”, which would be taken for the combinator. Rename it."
            )));
        }
        let [s, k, i] = names.map(|name| store.var(name));
        Ok(Basis { s, k, i })
    }

    pub fn translate(self, store: &mut Store, term: Term) -> Bounded<Term> {
        let mut room = 2 * MAX_COMBINATOR_SIZE;
        let translated = store.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts| match parts {
                Parts::Lm(_, body) => {
                    room = room
                        .checked_sub(store.size(body))
                        .ok_or(Limit::Combinators)?;
                    self.without_binder(store, body)
                }
                parts => store.rebuild(part, parts),
            },
        )?;
        if store.size(translated) > MAX_COMBINATOR_SIZE {
            Err(Limit::Combinators)
        } else {
            Ok(translated)
        }
    }

    /// What `λx. body` becomes, where the body has no λ.
    fn without_binder(self, store: &mut Store, body: Term) -> Bounded<Term> {
        /// A part with `x` has been translated. One without is only moved out of the binder.
        #[derive(Clone, Copy)]
        enum Part {
            WithX(Term),
            WithoutX(Term),
        }
        let translated = |store: &mut Store, part| match part {
            Part::WithX(term) => term,
            Part::WithoutX(term) => store.app(self.k, term),
        };
        let whole = store.fold(
            body,
            |store, part| {
                Ok(match store.shape(part) {
                    Shape::Bound(0) => Some(Part::WithX(self.i)),
                    Shape::Bound(index) => {
                        Some(Part::WithoutX(store.intern(Shape::Bound(index - 1))))
                    }
                    _ => (store.loose(part) == 0).then_some(Part::WithoutX(part)),
                })
            },
            |store, _, parts| match parts {
                Parts::App(Part::WithoutX(m), Part::WithoutX(n)) => {
                    Ok(Part::WithoutX(store.app(m, n)))
                }
                Parts::App(m, n) => {
                    let (m, n) = (translated(store, m), translated(store, n));
                    let function = store.app(self.s, m);
                    Ok(Part::WithX(store.app(function, n)))
                }
                Parts::Atom | Parts::Lm(..) => {
                    unreachable!("the body has only applications and atoms")
                }
            },
        )?;
        Ok(translated(store, whole))
    }

    /// One rule, on an abstraction whose body has no λ. Gives its combinator's name too.
    pub fn apply_rule(self, store: &mut Store, abstraction: Term) -> Bounded<(&'static str, Term)> {
        let Shape::Lm(x, body) = store.shape(abstraction) else {
            unreachable!("the caller has found an abstraction");
        };
        Ok(match store.shape(body) {
            Shape::Bound(0) => ("I", self.i),
            Shape::App(m, n) if store.no_bound(body)? > 0 => {
                let [m, n] = [m, n].map(|part| store.intern(Shape::Lm(x, part)));
                let function = store.app(self.s, m);
                ("S", store.app(function, n))
            }
            _ => ("K", self.without_binder(store, body)?),
        })
    }
}

impl Calculus {
    /// Text made of `S`, `K`, `I` and the term's free variables and constants, which β-reduces to
    /// the term by name.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("λx. f x x")?;
    /// assert_eq!(calculus.combinators(term)?, "S (S (K f) I) I");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn combinators(&self, mut term: Term) -> Result<String> {
        let store = &mut self.store.fork(&mut [&mut term]);
        let translated = Basis::new(store, term)?.translate(store, term)?;
        Ok(crate::print::print(store, translated)?)
    }
}
