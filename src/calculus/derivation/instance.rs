//! A rule with values for its letters. Matching a pattern gives the letters their values, and
//! building one uses them. Both recurse only on the pattern.

use super::judgement::{Judgement, Value, extended};
use super::rules::CTLM;
use super::schema::{Condition, Letter, Pattern, Rule, Schema};
use crate::error::{Bounded, Limit};
use crate::limits::{MAX_HOST_STEPS, MAX_LABEL};
use crate::read::{Form, read_type};
use crate::reduce::Calculus;
use crate::term::{Passing, Shape, Store, Symbol, Term};
use crate::types::{Assignment, BOOL};

/// What a rule leaves open, even when its conclusion is known.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    /// For the bound variable. Without one it keeps its own name, if that is fresh.
    pub name: Option<Symbol>,
    /// How many steps of a sequence are the function's.
    pub split: usize,
}

/// Why a rule cannot conclude a judgement, whatever its premises.
#[derive(Clone, Copy)]
pub(super) enum Misfit {
    /// This part of the judgement has not the form that the rule asks for.
    Part(usize),
    Condition(Condition),
}

#[derive(Clone)]
pub(super) struct Instance {
    pub rule: &'static Rule,
    pub form: Form,
    pub values: Vec<(Letter, Value)>,
    choice: Choice,
    /// The binder as it is written, perhaps with a type.
    binder: Option<Symbol>,
    /// Whether a part has been matched that can be compared only when the premises are known.
    pub has_put_off: bool,
}

/// Gives up on building, because a letter has no value yet.
macro_rules! built {
    ($instance:ident, $calculus:ident, $pattern:expr, $kind:path) => {
        match $instance.build($calculus, $pattern)? {
            Some($kind(value)) => value,
            _ => return Ok(None),
        }
    };
}

impl Instance {
    pub fn new(rule: &'static Rule, form: Form, choice: Choice) -> Instance {
        Instance {
            rule,
            form,
            values: Vec::new(),
            choice,
            binder: None,
            has_put_off: false,
        }
    }

    pub fn get(&self, letter: Letter) -> Option<&Value> {
        self.values.iter().find(|it| it.0 == letter).map(|it| &it.1)
    }

    pub fn term(&self, letter: Letter) -> Option<Term> {
        match self.get(letter)? {
            Value::Term(term) | Value::Type(term) => Some(*term),
            _ => None,
        }
    }

    /// Matches the conclusion, and tries the conditions. Results come last, so that a rule is first
    /// blamed for not fitting the term.
    pub fn start(&mut self, calculus: &mut Calculus, goal: &Judgement) -> Bounded<Option<Misfit>> {
        let given = if self.form == Form::Typing { 3 } else { 1 };
        let parts = self.rule.conclusion.1.iter().zip(&goal.parts).enumerate();
        for (nth, (pattern, part)) in parts {
            if let Some(value) = part
                && !self.fits(calculus, pattern, value)?
            {
                return Ok(Some(Misfit::Part(nth)));
            }
            for &condition in self.rule.conditions.iter().filter(|_| nth + 1 == given) {
                if !self.meets(calculus, condition)? {
                    return Ok(Some(Misfit::Condition(condition)));
                }
            }
        }
        Ok(None)
    }

    /// The first part of a judgement that does not fit a schema.
    pub fn misfit(
        &mut self,
        calculus: &mut Calculus,
        schema: &Schema,
        judgement: &Judgement,
    ) -> Bounded<Option<usize>> {
        for (nth, (pattern, part)) in schema.1.iter().zip(&judgement.parts).enumerate() {
            if let Some(value) = part
                && !self.fits(calculus, pattern, value)?
            {
                return Ok(Some(nth));
            }
        }
        Ok(None)
    }

    /// A premise or the conclusion, as far as the letters have values.
    pub fn judgement(&self, calculus: &mut Calculus, schema: &Schema) -> Bounded<Judgement> {
        let form = schema.0.unwrap_or(self.form);
        let count = match form {
            Form::Standard => 1,
            Form::Labelled | Form::Typing => 3,
            _ => 2,
        };
        let parts = schema
            .1
            .iter()
            .take(count)
            .map(|pattern| self.build(calculus, pattern));
        Ok(Judgement {
            form,
            parts: parts.collect::<Bounded<_>>()?,
        })
    }

    /// The type `A` of App and Let is in no conclusion. It is taken from a typing of the whole term.
    pub fn guess(&mut self, store: &mut Store, ty: Option<Term>) {
        if self.form == Form::Typing && self.get("A").is_none() {
            let ty = ty.unwrap_or_else(|| store.base("a"));
            self.values.push(("A", Value::Type(ty)));
        }
    }

    fn name(
        &mut self,
        calculus: &mut Calculus,
        letter: Letter,
        binder: Symbol,
        scopes: &[Term],
    ) -> Symbol {
        if let Some(&Value::Name(name)) = self.get(letter) {
            return name;
        }
        let Calculus { store, scope, .. } = calculus;
        let name = self.choice.name.unwrap_or_else(|| {
            let mut taken = scopes.iter().flat_map(|&it| store.names_in(it)).collect();
            // A premise with a defined name for its variable would not read back.
            loop {
                let name = store.fresh_name(binder, &mut taken);
                if scope
                    .meaning(name)
                    .is_none_or(|it| store.shape(it) == Shape::Var(name))
                {
                    break name;
                }
            }
        });
        self.binder = Some(binder);
        self.values.push((letter, Value::Name(name)));
        name
    }

    /// The bodies of some abstractions, with one variable for their binders. It must be fresh for them.
    fn open(
        &mut self,
        calculus: &mut Calculus,
        letter: Letter,
        abstractions: &[Term],
    ) -> Bounded<Option<Vec<Term>>> {
        let mut bodies = Vec::new();
        for &abstraction in abstractions {
            let Shape::Lm(binder, body) = calculus.store.shape(abstraction) else {
                return Ok(None);
            };
            let name = self.name(calculus, letter, binder, abstractions);
            if !calculus.store.fresh(name, abstraction)? {
                return Ok(None);
            }
            bodies.push(calculus.store.open_all(body, &[name])?);
        }
        Ok(Some(bodies))
    }

    fn all_fit(&mut self, calculus: &mut Calculus, pairs: &[(&Pattern, Value)]) -> Bounded<bool> {
        pairs.iter().try_fold(true, |so_far, (pattern, value)| {
            Ok(so_far && self.fits(calculus, pattern, value)?)
        })
    }

    /// Takes a value apart as far as the pattern says how. What it cannot take apart, it builds and
    /// compares.
    fn fits(&mut self, calculus: &mut Calculus, pattern: &Pattern, value: &Value) -> Bounded<bool> {
        use Value::{Context, Sequence, Term, Type};
        let store = &mut calculus.store;
        let parts: Option<Vec<(&Pattern, Value)>> = match (pattern, value) {
            (Pattern::Any(letter), _) if self.get(letter).is_none() => {
                self.values.push((letter, value.clone()));
                return Ok(true);
            }
            (Pattern::App(x, y), &Term(term)) => match store.shape(term) {
                Shape::App(function, argument) => {
                    Some(vec![(x, Term(function)), (y, Term(argument))])
                }
                _ => None,
            },
            (Pattern::Lm(y, x), &Term(term)) => self
                .open(calculus, y, &[term])?
                .map(|body| vec![(*x, Term(body[0]))]),
            (Pattern::Let(x, value, body), &Term(term)) => match store.binding(term) {
                Some([function, bound]) => {
                    let opened = self.open(calculus, x, &[function])?;
                    opened.map(|it| vec![(*value, Term(bound)), (*body, Term(it[0]))])
                }
                None => None,
            },
            (Pattern::If(c, a, b), &Term(term)) => {
                let parts = store.conditional(term);
                parts.map(|parts| [*c, *a, *b].into_iter().zip(parts.map(Term)).collect())
            }
            (Pattern::Convertible(x), &Term(term)) => {
                let Some(Term(normal)) = self.build(calculus, pattern)? else {
                    self.has_put_off = true;
                    return Ok(matches!(x, Pattern::Any(_)));
                };
                let own = host_normal_form(calculus, term)?;
                return calculus.store.alpha_equal(own, normal);
            }
            (Pattern::Single(x), Sequence(terms)) => {
                (terms.len() == 1).then(|| vec![(*x, Term(terms[0]))])
            }
            (Pattern::Cons(x, xs), Sequence(terms)) => (terms.len() > 1)
                .then(|| vec![(*x, Term(terms[0])), (*xs, Sequence(terms[1..].to_vec()))]),
            (Pattern::MapLm(x, xs), Sequence(terms)) => self
                .open(calculus, x, terms)?
                .map(|it| vec![(*xs, Sequence(it))]),
            (Pattern::ZipApp(xs, ys), Sequence(terms)) => {
                let unzipped = unzip(store, terms, self.choice.split)?;
                unzipped.map(|[functions, arguments]| {
                    vec![(*xs, Sequence(functions)), (*ys, Sequence(arguments))]
                })
            }
            (Pattern::Arrow(a, b), &Type(ty)) => store
                .sides(ty)
                .map(|(from, to)| vec![(*a, Type(from)), (*b, Type(to))]),
            _ => {
                let Some(built) = self.build(calculus, pattern)? else {
                    self.has_put_off = true;
                    return Ok(true);
                };
                debug_assert!(matches!(value, Context(_)) == matches!(built, Context(_)));
                return built.is_same(value, &mut calculus.store);
            }
        };
        parts.map_or(Ok(false), |parts| self.all_fit(calculus, &parts))
    }

    fn named(&self, letter: Letter) -> Option<Symbol> {
        match self.get(letter)? {
            Value::Name(name) => Some(*name),
            _ => None,
        }
    }

    /// It is absent if a letter has no value yet, or if the pattern is only ever taken apart.
    fn build(&self, calculus: &mut Calculus, pattern: &Pattern) -> Bounded<Option<Value>> {
        use Value::{Context, Label, Sequence, Term, Type};
        let name = match *pattern {
            Pattern::Lm(letter, _)
            | Pattern::Subst(_, _, letter)
            | Pattern::No(_, letter)
            | Pattern::Extended(_, letter, _) => self.named(letter),
            _ => None,
        };
        Ok(match (pattern, name) {
            (Pattern::Any(letter), _) => self.get(letter).cloned(),
            (Pattern::App(x, y), _) => {
                let (x, y) = (
                    built!(self, calculus, x, Term),
                    built!(self, calculus, y, Term),
                );
                Some(Term(calculus.store.app(x, y)))
            }
            (Pattern::Lm(_, x), Some(y)) => {
                let x = built!(self, calculus, x, Term);
                let body = calculus.store.close(x, y)?;
                Some(Term(
                    calculus
                        .store
                        .intern(Shape::Lm(self.binder.unwrap_or(y), body)),
                ))
            }
            (Pattern::Constant(name), _) => {
                let name = calculus.store.symbol(name);
                Some(Term(calculus.store.ct(name)))
            }
            (Pattern::Subst(x, replacement, _), Some(y)) => {
                let (x, replacement) = (
                    built!(self, calculus, x, Term),
                    built!(self, calculus, replacement, Term),
                );
                Some(Term(calculus.store.substitute(x, replacement, y)?))
            }
            (Pattern::Constapp(c1, c2), _) => {
                let (c1, c2) = (
                    built!(self, calculus, c1, Term),
                    built!(self, calculus, c2, Term),
                );
                calculus.store.delta(c1, c2).map(Term)
            }
            (Pattern::Enc(x), _) => {
                let x = built!(self, calculus, x, Term);
                let encoded = calculus.encode(x)?;
                Some(Term(calculus.store.spell_encoded(encoded)?))
            }
            (Pattern::Convertible(x), _) => {
                let x = built!(self, calculus, x, Term);
                Some(Term(host_normal_form(calculus, x)?))
            }
            (Pattern::Number(number), _) => Some(Label(*number)),
            (Pattern::Plus(m, n), _) => Some(label(
                built!(self, calculus, m, Label).checked_add(built!(self, calculus, n, Label)),
            )?),
            (Pattern::Times(m, n), _) => Some(label(
                built!(self, calculus, m, Label).checked_mul(built!(self, calculus, n, Label)),
            )?),
            (Pattern::No(x, _), Some(y)) => {
                let x = built!(self, calculus, x, Term);
                Some(Label(calculus.store.no(x, y)?))
            }
            (Pattern::Head(xs), _) => built!(self, calculus, xs, Sequence)
                .first()
                .copied()
                .map(Term),
            (Pattern::Base(name), _) => Some(Type(calculus.store.base(name))),
            (Pattern::Arrow(a, b), _) => {
                let (a, b) = (
                    built!(self, calculus, a, Type),
                    built!(self, calculus, b, Type),
                );
                Some(Type(calculus.store.arrow(a, b)))
            }
            (Pattern::Extended(context, _, a), Some(x)) => Some(Context(extended(
                &built!(self, calculus, context, Context),
                x,
                built!(self, calculus, a, Type),
            ))),
            (Pattern::General(a, context), _) => {
                let (a, context) = (
                    built!(self, calculus, a, Type),
                    built!(self, calculus, context, Context),
                );
                let fixed: Vec<Symbol> = context
                    .iter()
                    .flat_map(|it| calculus.store.type_names(it.1))
                    .collect();
                let is_variable = |store: &Store, name| {
                    store.name(name).starts_with(char::is_lowercase) && !fixed.contains(&name)
                };
                Some(Type(calculus.store.quantify(a, is_variable)?))
            }
            _ => None,
        })
    }

    fn meets(&self, calculus: &mut Calculus, condition: Condition) -> Bounded<bool> {
        let store = &mut calculus.store;
        let by_name = store.passing() == Passing::Name;
        let shape = |store: &Store, letter| self.term(letter).map(|it| store.shape(it));
        let is_atom = |store: &Store, letter| {
            matches!(shape(store, letter), Some(Shape::Var(_) | Shape::Ct(_)))
        };
        let is_value = |store: &Store, letter| match shape(store, letter) {
            Some(Shape::App(head, _)) if self.form == Form::Encoded => {
                matches!(store.shape(head), Shape::Ct(name) if store.name(name) == CTLM)
            }
            Some(Shape::Lm(..)) => self.form != Form::Encoded,
            _ => is_atom(store, letter),
        };
        Ok(match condition {
            Condition::IsValue(y) => by_name || is_value(store, y),
            Condition::IsPassedOver(x) if by_name => is_atom(store, x),
            Condition::IsPassedOver(x) => is_value(store, x),
            Condition::IsVariable(x) => matches!(shape(store, x), Some(Shape::Var(_))),
            Condition::IsConstant(c) => matches!(shape(store, c), Some(Shape::Ct(_))),
            Condition::HaveRule(c1, c2) => self
                .term(c1)
                .zip(self.term(c2))
                .is_some_and(|(c1, c2)| store.delta(c1, c2).is_some()),
            Condition::IsAssumed(context, x, a) => {
                match (self.get(context), shape(store, x), self.term(a)) {
                    (Some(Value::Context(context)), Some(Shape::Var(x) | Shape::Ct(x)), ty) => {
                        context.iter().any(|&(name, scheme)| {
                            name == x && ty.is_none_or(|ty| store.is_instance(ty, scheme))
                        })
                    }
                    _ => false,
                }
            }
            Condition::IsBuiltIn(c, a) => match self.term(c).zip(self.term(a)) {
                Some((c, ty)) if store.is_boolean(c) => ty == store.base(BOOL),
                Some((c, ty)) => {
                    let is_built_in = matches!(store.shape(c), Shape::Ct(name) if store.arithmetic(name).is_some());
                    is_built_in && Assignment::of(store, c, &[], Some(ty))?.is_some()
                }
                None => false,
            },
            Condition::IsAnnotation(a) => {
                let annotation = self
                    .binder
                    .and_then(|it| store.symbols.annotation(it).cloned());
                let written = annotation.and_then(|text| read_type(&text, store).ok());
                written
                    .zip(self.term(a))
                    .is_none_or(|(written, ty)| store.written_type(&written) == ty)
            }
        })
    }
}

fn label(number: Option<u64>) -> Bounded<Value> {
    number
        .filter(|&it| it <= MAX_LABEL)
        .map(Value::Label)
        .ok_or(Limit::Label)
}

fn host_normal_form(calculus: &mut Calculus, term: Term) -> Bounded<Term> {
    calculus
        .normalize_within(term, MAX_HOST_STEPS)
        .map_err(|_| Limit::Search)
}

/// The sequences that `zipApp` joins, if the first `split` steps are the function's.
fn unzip(store: &mut Store, terms: &[Term], split: usize) -> Bounded<Option<[Vec<Term>; 2]>> {
    let parts = |&term: &Term| match store.shape(term) {
        Shape::App(function, argument) => Some((function, argument)),
        _ => None,
    };
    let parts: Option<(Vec<Term>, Vec<Term>)> = terms.iter().map(parts).collect();
    let Some((functions, arguments)) = parts.filter(|_| split < terms.len()) else {
        return Ok(None);
    };
    for pair in functions[split..]
        .windows(2)
        .chain(arguments[..=split].windows(2))
    {
        if !store.alpha_equal(pair[0], pair[1])? {
            return Ok(None);
        }
    }
    Ok(Some([
        functions[..=split].to_vec(),
        arguments[split..].to_vec(),
    ]))
}

impl Rule {
    /// Each way in which the rule could conclude a goal, or why it cannot.
    pub(super) fn starts(
        &'static self,
        calculus: &mut Calculus,
        goal: &Judgement,
    ) -> Bounded<Result<Vec<Instance>, (Instance, Misfit)>> {
        let splits = match (&self.conclusion.1[0], &goal.parts[0]) {
            (Pattern::ZipApp(..), Some(Value::Sequence(terms))) => terms.len(),
            _ => 1,
        };
        let (mut starts, mut failure) = (Vec::new(), None);
        for split in 0..splits {
            let mut instance = Instance::new(self, goal.form, Choice { name: None, split });
            match instance.start(calculus, goal)? {
                None => starts.push(instance),
                Some(misfit) => failure = Some((instance, misfit)),
            }
        }
        Ok(failure
            .filter(|_| starts.is_empty())
            .map_or(Ok(starts), Err))
    }
}

impl Instance {
    /// A goal with its open parts filled in, once the premises have given every letter a value.
    pub fn conclude(&self, calculus: &mut Calculus, goal: &Judgement) -> Bounded<Judgement> {
        let mut filled = goal.clone();
        for (part, pattern) in filled.parts.iter_mut().zip(self.rule.conclusion.1) {
            if part.is_none() {
                *part = self.build(calculus, pattern)?;
            }
        }
        Ok(filled)
    }
}
