//! Interpretation in semantic domains, and the lazy domain that normalizes by evaluation.

use crate::error::Limit;
use crate::limits::{DEFAULT_EVALUATION_STEPS, MAX_TENTATIVE_NODES};
use crate::reduce::{Calculus, Element, Machine, Sharing, Stop};
use crate::term::{Shape, Store, Symbol, Term};
use rustc_hash::FxHashMap;

/// The paper's semantic domain.
pub trait Domain {
    /// The carrier.
    type Element: Clone;
    /// The meaning of a variable that the valuation leaves out.
    fn unassigned(&mut self, store: &mut Store, x: Symbol) -> Self::Element;
    /// The meaning of a constant.
    fn ct(&mut self, store: &mut Store, c: Symbol) -> Self::Element;
    /// One element applied to another.
    fn app(
        &mut self,
        store: &mut Store,
        function: Self::Element,
        argument: Self::Element,
    ) -> Self::Element;
    /// The element that stands for a function.
    fn lm(&mut self, store: &mut Store, function: Function<Self::Element>) -> Self::Element;
}

/// The paper's two-sorted semantic domain. Every [`Domain`] is one, with a single sort for both.
pub trait ValueDomain {
    /// What terms mean.
    type Computation: Clone;
    /// What values mean.
    type Value: Clone;
    /// A value as a computation.
    fn in_vl(&mut self, value: Self::Value) -> Self::Computation;
    /// The meaning of a variable that the valuation leaves out.
    fn unassigned_value(&mut self, store: &mut Store, x: Symbol) -> Self::Value;
    /// The meaning of a constant.
    fn ct_value(&mut self, store: &mut Store, c: Symbol) -> Self::Value;
    /// One computation applied to another.
    fn app_term(
        &mut self,
        store: &mut Store,
        function: Self::Computation,
        argument: Self::Computation,
    ) -> Self::Computation;
    /// The value that stands for a function.
    fn lm_value(&mut self, store: &mut Store, function: Function<Self::Value>) -> Self::Value;
}

impl<D: Domain> ValueDomain for D {
    type Computation = D::Element;
    type Value = D::Element;

    fn in_vl(&mut self, value: D::Element) -> D::Element {
        value
    }

    fn unassigned_value(&mut self, store: &mut Store, x: Symbol) -> D::Element {
        self.unassigned(store, x)
    }

    fn ct_value(&mut self, store: &mut Store, c: Symbol) -> D::Element {
        self.ct(store, c)
    }

    fn app_term(
        &mut self,
        store: &mut Store,
        function: D::Element,
        argument: D::Element,
    ) -> D::Element {
        self.app(store, function, argument)
    }

    fn lm_value(&mut self, store: &mut Store, function: Function<D::Element>) -> D::Element {
        self.lm(store, function)
    }
}

/// The function `λs. sem X (ρ[x ← s])` that `lm` receives. It is data, so that a domain can keep
/// it.
#[derive(Debug, Clone)]
pub struct Function<V> {
    abstraction: Term,
    body: Term,
    /// The meanings of the abstraction's loose indices, outermost first.
    bound: Vec<V>,
}

impl<V: Clone> Function<V> {
    /// The meaning of the body, with `s` for the bound variable.
    pub fn apply<D: ValueDomain<Value = V>>(
        &self,
        domain: &mut D,
        store: &mut Store,
        s: V,
    ) -> D::Computation {
        let bound: Vec<V> = self.bound.iter().cloned().chain([s]).collect();
        interpret(domain, store, self.body, &bound)
    }
}

/// The paper's `sem X ρ`. Where `valuation` gives a variable twice, the first counts.
pub fn sem<D: Domain>(
    domain: &mut D,
    store: &mut Store,
    term: Term,
    valuation: &[(Symbol, D::Element)],
) -> Result<D::Element, Limit> {
    sem_by_value(domain, store, term, valuation)
}

/// The paper's two-sorted `sem`, in which variables stand for values.
pub fn sem_by_value<D: ValueDomain>(
    domain: &mut D,
    store: &mut Store,
    term: Term,
    valuation: &[(Symbol, D::Value)],
) -> Result<D::Computation, Limit> {
    let body = valuation
        .iter()
        .try_fold(term, |body, &(x, _)| store.close(body, x))?;
    let bound: Vec<D::Value> = valuation.iter().map(|(_, value)| value.clone()).collect();
    Ok(interpret(domain, store, body, &bound))
}

/// It stops at abstractions, so `bound` never changes, and a shared part has one meaning.
fn interpret<D: ValueDomain>(
    domain: &mut D,
    store: &mut Store,
    mut term: Term,
    bound: &[D::Value],
) -> D::Computation {
    let mut waiting: Vec<(Term, Result<D::Computation, Term>)> = Vec::new();
    let mut known = FxHashMap::<Term, D::Computation>::default();
    loop {
        let mut meaning = if let Some(meaning) = known.get(&term) {
            meaning.clone()
        } else {
            let value = match store.shape(term) {
                Shape::App(function, argument) => {
                    waiting.push((term, Err(argument)));
                    term = function;
                    continue;
                }
                Shape::Bound(index) => bound[bound.len() - 1 - index as usize].clone(),
                Shape::Var(x) => domain.unassigned_value(store, x),
                Shape::Ct(c) => domain.ct_value(store, c),
                Shape::Lm(_, body) => domain.lm_value(
                    store,
                    Function {
                        abstraction: term,
                        body,
                        bound: bound.to_vec(),
                    },
                ),
            };
            domain.in_vl(value)
        };
        term = loop {
            match waiting.pop() {
                None => return meaning,
                Some((application, Err(argument))) => {
                    waiting.push((application, Ok(meaning)));
                    break argument;
                }
                Some((application, Ok(function))) => {
                    meaning = domain.app_term(store, function, meaning);
                    known.insert(application, meaning.clone());
                }
            }
        };
    }
}

/// The environment model of lazy closures. An element is worked out only when it is read back.
pub struct Closures(Machine);

impl Closures {
    /// A domain that makes at most `max_steps` β- and δ-steps in its lifetime.
    pub fn new(max_steps: u64) -> Closures {
        Closures::on(Machine::default(), max_steps)
    }

    fn on(mut machine: Machine, max_steps: u64) -> Closures {
        machine.reset(Sharing::Lazy, max_steps);
        Closures(machine)
    }

    /// The normal form that an element of this domain denotes.
    pub fn read_back(&mut self, store: &mut Store, element: Element) -> Result<Term, Stop> {
        self.0.load(element);
        self.0.run(store)
    }

    fn atom(&mut self, store: &mut Store, shape: Shape) -> Element {
        let atom = store.intern(shape);
        self.0.delay(store, atom, &[])
    }
}

impl Domain for Closures {
    type Element = Element;

    fn unassigned(&mut self, store: &mut Store, x: Symbol) -> Element {
        self.atom(store, Shape::Var(x))
    }

    fn ct(&mut self, store: &mut Store, c: Symbol) -> Element {
        self.atom(store, Shape::Ct(c))
    }

    fn app(&mut self, store: &mut Store, function: Element, argument: Element) -> Element {
        self.0.apply(store, function, argument)
    }

    fn lm(&mut self, store: &mut Store, function: Function<Element>) -> Element {
        self.0.delay(store, function.abstraction, &function.bound)
    }
}

impl Calculus {
    /// The βδ-normal form by name, by evaluation, or why it was not found within 50,000,000 steps.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("MUL 1 2")?;
    /// let normal = calculus.normalize(term)?;
    /// assert_eq!(calculus.print(normal)?, "λf x. f (f x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn normalize(&mut self, term: Term) -> Result<Term, Stop> {
        self.normalize_within(term, DEFAULT_EVALUATION_STEPS)
    }

    /// As [`normalize`](Calculus::normalize), with a budget of β- and δ-steps. A step whose result is
    /// shared counts once.
    pub fn normalize_within(&mut self, term: Term, max_steps: u64) -> Result<Term, Stop> {
        let mut machine = std::mem::take(&mut self.machine);
        let max_nodes = self.store.node_count() + MAX_TENTATIVE_NODES;
        let mut normal = evaluate(&mut machine, &mut self.store, term, max_steps, max_nodes);
        if normal.is_err() && self.store.node_count() > max_nodes {
            let mut copy = term;
            let mut own = self.store.fork(&mut [&mut copy]);
            normal = evaluate(&mut machine, &mut own, copy, max_steps, usize::MAX);
            if let Ok(normal) = &mut normal {
                self.store.adopt(&own, &mut [normal]);
            }
        }
        self.machine = machine.recycled();
        normal
    }
}

/// The term's meaning in the domain of closures, read back.
fn evaluate(
    machine: &mut Machine,
    store: &mut Store,
    term: Term,
    max_steps: u64,
    max_nodes: usize,
) -> Result<Term, Stop> {
    let mut closures = Closures::on(std::mem::take(machine), max_steps);
    let meaning = sem(&mut closures, store, term, &[]).map_err(Stop::Limit)?;
    *machine = closures.0;
    machine.max_depth = Store::max_depth_from(store.depth(term));
    machine.max_nodes = max_nodes;
    machine.load(meaning);
    machine.forget_elements();
    machine.run(store)
}
