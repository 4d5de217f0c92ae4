//! Judgements, and trees of them.

use super::rules::{CTAPP, CTLM, rules_of};
use super::schema::Rule;
use crate::error::Bounded;
use crate::limits::MAX_DERIVED_TYPE;
use crate::read::{Assumption, Form, WrittenDerivation, WrittenPart};
use crate::term::{Store, Symbol, Term};

/// What a part of a judgement is, and what a letter of a rule stands for. No term has a loose index:
/// a premise under a binder has a free variable in its place.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Value {
    Term(Term),
    Sequence(Vec<Term>),
    Label(u64),
    /// Of a bound variable.
    Name(Symbol),
    /// See `types/simple.rs`.
    Type(Term),
    /// Each name is in it once.
    Context(Vec<(Symbol, Term)>),
}

impl Value {
    /// Up to the names of binders, and the order of a context.
    pub fn is_same(&self, other: &Value, store: &mut Store) -> Bounded<bool> {
        let pairs: Vec<(Term, Term)> = match (self, other) {
            (Value::Term(a), Value::Term(b)) | (Value::Type(a), Value::Type(b)) => {
                return store.alpha_equal(*a, *b);
            }
            (Value::Sequence(a), Value::Sequence(b)) if a.len() == b.len() => {
                a.iter().copied().zip(b.iter().copied()).collect()
            }
            (Value::Context(a), Value::Context(b)) if a.len() == b.len() && a != b => {
                let pair =
                    |&(name, ty): &(Symbol, Term)| Some((ty, b.iter().find(|it| it.0 == name)?.1));
                match a.iter().map(pair).collect() {
                    Some(pairs) => pairs,
                    None => return Ok(false),
                }
            }
            _ => return Ok(self == other),
        };
        pairs.into_iter().try_fold(
            true,
            |so_far, (a, b)| Ok(so_far && store.alpha_equal(a, b)?),
        )
    }
}

/// `Γ, x : A`. It hides what `Γ` says of `x`.
pub(super) fn extended(context: &[(Symbol, Term)], name: Symbol, ty: Term) -> Vec<(Symbol, Term)> {
    let others = context.iter().copied().filter(|it| it.0 != name);
    others.chain([(name, ty)]).collect()
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Judgement {
    pub form: Form,
    /// For a step, its source, its result and perhaps its label. For a typing, its context, its term
    /// and its type. One that is still to be found is absent.
    pub parts: Vec<Option<Value>>,
}

impl Judgement {
    /// `from → to`, or the same with another arrow. A label is left open.
    pub fn step(form: Form, from: Term, to: Option<Term>) -> Judgement {
        let mut parts = vec![Some(Value::Term(from)), to.map(Value::Term)];
        parts.extend((form == Form::Labelled).then_some(None));
        Judgement { form, parts }
    }

    pub fn standard(terms: Vec<Term>) -> Judgement {
        Judgement {
            form: Form::Standard,
            parts: vec![Some(Value::Sequence(terms))],
        }
    }

    /// `⊢ term : ?`
    pub fn typing(term: Term) -> Judgement {
        Judgement {
            form: Form::Typing,
            parts: vec![
                Some(Value::Context(Vec::new())),
                Some(Value::Term(term)),
                None,
            ],
        }
    }

    pub(super) fn has_huge_type(&self, store: &Store) -> bool {
        matches!(self.parts.last(), Some(Some(Value::Type(ty))) if store.size(*ty) > MAX_DERIVED_TYPE)
    }

    pub fn is_complete(&self) -> bool {
        self.parts.iter().all(Option::is_some)
    }

    /// The term that it is about, or the first of its sequence.
    pub fn subject(&self) -> Term {
        let term = |part: &Value| match part {
            Value::Term(term) => Some(*term),
            Value::Sequence(terms) => terms.first().copied(),
            _ => None,
        };
        self.parts
            .iter()
            .flatten()
            .find_map(term)
            .expect("only results, labels and types are ever left open")
    }

    pub fn context(&self) -> &[(Symbol, Term)] {
        match &self.parts[0] {
            Some(Value::Context(context)) => context,
            _ => &[],
        }
    }

    /// Whether the two have the same parts, as far as both have them.
    pub fn agrees_with(&self, other: &Judgement, store: &mut Store) -> Bounded<bool> {
        let mut pairs = self
            .parts
            .iter()
            .zip(&other.parts)
            .filter_map(|(a, b)| a.as_ref().zip(b.as_ref()));
        pairs.try_fold(self.form == other.form, |so_far, (a, b)| {
            Ok(so_far && a.is_same(b, store)?)
        })
    }
}

/// A judgement, with the rule that concludes it.
#[derive(Clone)]
pub struct Inference {
    pub judgement: Judgement,
    /// An open goal has none. Nor has a written line that names a rule which its relation lacks.
    pub rule: Option<&'static Rule>,
    /// Positions in the derivation.
    pub premises: Vec<usize>,
}

/// The conclusion comes first, and every inference before its premises.
pub struct Derivation(pub Vec<Inference>);

impl Derivation {
    /// What is written, whether it is right or not.
    pub fn read(store: &mut Store, written: &WrittenDerivation, text: &str) -> Bounded<Derivation> {
        let mut inferences = Vec::<Inference>::new();
        let mut conclusions = vec![None; written.lines.len()];
        for (at, line) in written.lines.iter().enumerate() {
            line.premises
                .iter()
                .for_each(|&premise| conclusions[premise] = Some(at));
            let outer =
                conclusions[at].map_or(&[][..], |it: usize| inferences[it].judgement.context());
            let value = |part| read_part(store, part, line.form, &written.terms, outer);
            let parts = line.parts.iter().map(value).collect::<Bounded<_>>()?;
            let is_named = |rule: &&Rule| {
                line.rule
                    .clone()
                    .is_some_and(|name| rule.is_called(&text[name]))
            };
            inferences.push(Inference {
                judgement: Judgement {
                    form: line.form,
                    parts,
                },
                rule: rules_of(line.form).iter().find(is_named),
                premises: line.premises.clone(),
            });
        }
        Ok(Derivation(inferences))
    }
}

fn read_part(
    store: &mut Store,
    part: &WrittenPart,
    form: Form,
    terms: &[Term],
    outer: &[(Symbol, Term)],
) -> Bounded<Option<Value>> {
    Ok(Some(match part {
        WrittenPart::Hole(_) => return Ok(None),
        WrittenPart::Terms(range) => match form {
            Form::Standard => Value::Sequence(terms[range.clone()].to_vec()),
            Form::Encoded => Value::Term(with_encoding_constants(store, terms[range.start])?),
            _ => Value::Term(terms[range.start]),
        },
        WrittenPart::Label(label) => Value::Label(*label),
        WrittenPart::Type(ty) => Value::Type(store.written_type(ty)),
        WrittenPart::Context { inherits, more } => {
            let mut context = if *inherits {
                outer.to_vec()
            } else {
                Vec::new()
            };
            for Assumption { name, general, ty } in more {
                let ty = store.written_type(ty);
                let scheme = store.quantify(ty, |_, name| general.contains(&name))?;
                context.retain(|it| it.0 != *name);
                context.push((*name, scheme));
            }
            Value::Context(context)
        }
    }))
}

/// In text, `ctapp` and `ctlm` look like variables.
fn with_encoding_constants(store: &mut Store, term: Term) -> Bounded<Term> {
    let names = [CTAPP, CTLM].map(|name| store.symbol(name));
    let constants = names.map(|name| (name, store.ct(name)));
    store.substitute_all(term, &constants)
}
