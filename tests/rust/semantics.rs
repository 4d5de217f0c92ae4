use crate::naive::lm;
use crate::support::*;
use lambda_diamond::semantics::{Closures, Function, ValueDomain, sem, sem_by_value};
use lambda_diamond::{Limit, Passing, Stop, Store, Strategy as Order, Symbol, Term};
use proptest::prelude::*;
use std::rc::Rc;

/// The normal form of `sem term (ρ[y ← sem by ρ])`, if it is found soon.
fn meaning(store: &mut Store, term: Term, update: Option<(Symbol, Term)>) -> Option<Term> {
    let mut domain = Closures::new(300);
    let valuation = update.map(|(y, by)| (y, sem(&mut domain, store, by, &[]).unwrap()));
    let element = sem(&mut domain, store, term, valuation.as_slice()).unwrap();
    domain.read_back(store, element).ok()
}

/// A two-sorted domain that is strict: a stuck or endless argument is never passed on.
struct Strict(u32);

#[derive(Clone)]
enum Value {
    Free(Symbol),
    Constant(Symbol),
    Closure(Rc<Function<Value>>),
}

#[derive(Clone, Copy, PartialEq, Debug)]
enum Failure {
    Stuck,
    OutOfFuel,
}

impl ValueDomain for Strict {
    type Computation = Result<Value, Failure>;
    type Value = Value;

    fn in_vl(&mut self, value: Value) -> Self::Computation {
        Ok(value)
    }

    fn unassigned_value(&mut self, _: &mut Store, x: Symbol) -> Value {
        Value::Free(x)
    }

    fn ct_value(&mut self, _: &mut Store, c: Symbol) -> Value {
        Value::Constant(c)
    }

    fn lm_value(&mut self, _: &mut Store, function: Function<Value>) -> Value {
        Value::Closure(Rc::new(function))
    }

    fn app_term(
        &mut self,
        store: &mut Store,
        function: Self::Computation,
        argument: Self::Computation,
    ) -> Self::Computation {
        self.0 = self.0.checked_sub(1).ok_or(Failure::OutOfFuel)?;
        match (function?, argument?) {
            (Value::Closure(function), value) => function.apply(self, store, value),
            (Value::Constant(c1), Value::Constant(c2)) => {
                let result = store.constapp(c1, c2).ok_or(Failure::Stuck)?;
                sem_by_value(self, store, result, &[]).unwrap()
            }
            _ => Err(Failure::Stuck),
        }
    }
}

/// What can be seen of a strict meaning: its atom, that it is a function, or that it is stuck.
fn observe(store: &mut Store, term: Term, valuation: &[(Symbol, Value)]) -> Option<String> {
    match sem_by_value(&mut Strict(200), store, term, valuation).unwrap() {
        Ok(Value::Free(name) | Value::Constant(name)) => Some(store.name(name).to_owned()),
        Ok(Value::Closure(_)) => Some("a function".to_owned()),
        Err(failure) => (failure == Failure::Stuck).then(|| "stuck".to_owned()),
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn reduction_is_sound(tree in tree(), passing in passing(), choices in choices(4)) {
        let mut lab = Lab::new(passing);
        let (x, y) = (lab.of(&tree), lab.of(&walk(&tree, &choices, passing).1));
        if let (Some(a), Some(b)) = (meaning(lab.store(), x, None), meaning(lab.store(), y, None)) {
            lab.same(a, b);
        }
        if let (Passing::Value, Some(a), Some(b)) = (passing, observe(lab.store(), x, &[]), observe(lab.store(), y, &[])) {
            assert_eq!(a, b);
        }
    }

    #[test]
    fn substitution_lemma_and_freshness(x in tree(), by in tree(), y in name()) {
        let mut lab = Lab::new(Passing::Name);
        let (x, value, by, y) = (lab.of(&x), lab.of(&lm("x", by.clone())), lab.of(&by), lab.symbol(y));
        let (substituted, updated) = (lab.store().substitute(x, by, y)?, meaning(lab.store(), x, Some((y, by))));
        if let (Some(a), Some(b)) = (meaning(lab.store(), substituted, None), updated) {
            lab.same(a, b);
        }
        if lab.store().fresh(y, x)? {
            assert_eq!(updated, meaning(lab.store(), x, None));
        }
        let store = lab.store();
        let (substituted, valuation) = (store.substitute(x, value, y)?, [(y, sem_by_value(&mut Strict(0), store, value, &[])?.unwrap())]);
        if let (Some(a), Some(b)) = (observe(store, substituted, &[]), observe(store, x, &valuation)) {
            assert_eq!(a, b);
        }
    }

    #[test]
    fn normalize_agrees_with_normal_order_whichever_the_calculus(tree in tree()) {
        let (mut by_name, mut by_value) = (Lab::plain(Passing::Name), Lab::plain(Passing::Value));
        let text = format!(":const Cf Ca Cb\n:delta Cf Ca = Cb\n:delta Cf Cb = λx. I x\n{tree:?}");
        let terms = (by_name.text(&text), by_value.text(&text));
        let run = by_name.reduce(terms.0, Order::Normal, 100);
        if run.stop == Stop::Done {
            let normal = by_value.normalize(terms.1).unwrap();
            assert_eq!(by_value.print(normal), by_name.print(run.term));
        }
    }
}

#[test]
fn the_strict_domain_tells_the_calculi_apart() {
    let mut lab = Lab::plain(Passing::Name);
    let (before, after) = (lab.text("(λx. a) (b b)"), lab.text("a"));
    assert_eq!(
        [before, after].map(|term| observe(lab.store(), term, &[]).unwrap()),
        ["stuck", "a"]
    );
}

#[test]
fn a_divergent_term_stops_with_a_reason() {
    let mut lab = Lab::plain(Passing::Name);
    for (text, stop) in [
        ("Ω", Stop::Steps),
        ("Y f", Stop::Limit(Limit::Nesting)),
        ("Y K", Stop::Limit(Limit::Nesting)),
    ] {
        let term = lab.text(text);
        assert_eq!(lab.normalize(term), Err(stop), "{text}");
    }
}

/// Closures that know no rule meet condition 1 as printed, since no rule here gives a constant.
/// They meet the other two as well. Yet the δ-step changes the meaning.
#[test]
fn correction_5_condition_1_must_cover_every_rule() {
    let meanings_agree = |declarations: &str| {
        let mut lab = Lab::plain(Passing::Name);
        let sides = ["k c", "λx. x"].map(|term| lab.text(&format!("{declarations}\n{term}")));
        let [before, after] = sides.map(|term| meaning(lab.store(), term, None).unwrap());
        lab.store().alpha_equal(before, after).unwrap()
    };
    assert!(!meanings_agree(":const k c"));
    assert!(meanings_agree(":const k c\n:delta k c = λx. x"));
}
