//! The judgements of a derivation as a picture words them. If they are too long, terms and types that
//! repeat get letters, and contexts get numbers.

use crate::limits::{BRIEF, MAX_SHOWN_INFERENCES};
use crate::scene::Ink;
use crate::scene::layout::{ProofLine, ProofTree};
use crate::session::text::display::Display;
use crate::session::text::letters::Abbreviations;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::Tagged;
use lambda_diamond::derivation::{Derivation, Speller, Spelling, Value, words};
use lambda_diamond::error::Bounded;
use lambda_diamond::limits::MAX_QUOTED_TYPE;
use lambda_diamond::print::{Phrase, Style};
use lambda_diamond::read::Form;
use lambda_diamond::term::{Dir, Shape, Store, Symbol, Term, free_index};
use rustc_hash::{FxHashMap, FxHashSet};

const TYPE_LETTERS: [&str; 6] = ["σ", "τ", "ρ", "θ", "φ", "ψ"];
/// In characters. A shorter type or context is written out.
const SHORTEST_NAMED: usize = 12;
/// Letters are chosen by so many parts of types.
const SAMPLED_TYPES: usize = 2_000;

type Context = Vec<(Symbol, Term)>;

/// The inferences above one that a picture can hold at most: first the way to a goal, and then level
/// by level.
pub(super) fn nearest(derivation: &Derivation, way: &[usize]) -> Vec<usize> {
    let mut order = way.to_vec();
    let mut next = 0;
    while let Some(&at) = order.get(next) {
        let others = derivation.0[at]
            .premises
            .iter()
            .filter(|it| !way.contains(it));
        order.extend(others.take(MAX_SHOWN_INFERENCES.saturating_sub(order.len())));
        next += 1;
    }
    order
}

pub(super) struct Shorthand<'a> {
    store: &'a mut Store,
    display: &'a Display,
    has_lets: bool,
    terms: Abbreviations,
    types: Vec<(Term, String)>,
    /// It is absent if contexts are written out.
    contexts: Option<Vec<Context>>,
    /// With indices: the free index that each variable of the judgement at hand is written as.
    indices: Vec<(Symbol, Term)>,
}

impl Speller for Shorthand<'_> {
    fn store(&mut self) -> &mut Store {
        self.store
    }

    fn term(&mut self, term: Term) -> Bounded<Phrase> {
        let term = self.store.substitute_all(term, &self.indices)?;
        let style = Style {
            abbreviations: &self.terms,
            ..self.display.style(BRIEF)
        };
        let mut spelling = Spelling::new(self.store, style);
        spelling.has_lets = self.has_lets;
        spelling.term(term)
    }

    fn type_text(&mut self, ty: Term) -> String {
        let text = self.store.type_text(ty, &self.types);
        match text.char_indices().nth(MAX_QUOTED_TYPE) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }

    fn context_text(&mut self, context: &[(Symbol, Term)]) -> Bounded<String> {
        let text = self.assumptions_text(context)?;
        let Some(known) = self
            .contexts
            .as_mut()
            .filter(|_| text.chars().count() >= SHORTEST_NAMED)
        else {
            return Ok(text);
        };
        let number = known
            .iter()
            .position(|it| it == context)
            .unwrap_or_else(|| {
                known.push(context.to_vec());
                known.len() - 1
            });
        Ok(format!("Γ{}", number + 1))
    }
}

impl<'a> Shorthand<'a> {
    /// It has no letters at first.
    pub fn new(store: &'a mut Store, display: &'a Display, form: Form) -> Shorthand<'a> {
        Shorthand {
            store,
            display,
            has_lets: form == Form::Typing,
            terms: Vec::new(),
            types: Vec::new(),
            contexts: None,
            indices: Vec::new(),
        }
    }

    pub fn is_nameless(&self) -> bool {
        self.display.style(BRIEF).de_bruijn
    }

    /// A premise under a λ has a variable for that binder. With indices, it is written as the index that it has there.
    pub fn turn_to(&mut self, derivation: &Derivation, at: usize) {
        self.indices.clear();
        if !self.is_nameless() {
            return;
        }
        let (place, opened) = (
            derivation.place_of(&derivation.conclusions(), at),
            derivation.0[at].judgement.subject(),
        );
        let binders = place.0.iter().filter(|&&dir| dir == Dir::Body).count();
        let Some((_, part)) = self
            .store
            .descend(derivation.0[0].judgement.subject(), &place)
        else {
            return;
        };
        let (mut pending, mut seen) = (vec![(part, opened, 0)], FxHashSet::default());
        while let Some((part, opened, depth)) = pending.pop() {
            let (name, index) = match (self.store.shape(part), self.store.shape(opened)) {
                _ if !seen.insert((part, opened, depth)) => continue,
                (Shape::App(f, x), Shape::App(g, y)) => {
                    pending.extend([(f, g, depth), (x, y, depth)]);
                    continue;
                }
                (Shape::Lm(_, body), Shape::Lm(_, other)) => {
                    pending.push((body, other, depth + 1));
                    continue;
                }
                (Shape::Bound(index), Shape::Var(name)) => {
                    (name, Some((index as usize).saturating_sub(depth)))
                }
                (_, Shape::Var(name)) => (
                    name,
                    free_index(self.store.name(name)).map(|it| it as usize + binders),
                ),
                _ => continue,
            };
            if let Some(index) = index.filter(|_| self.indices.iter().all(|it| it.0 != name)) {
                self.indices.push((name, self.store.free_variable(index)));
            }
        }
    }

    pub fn choose_letters(&mut self, derivation: &Derivation, order: &[usize]) {
        let (mut terms, mut types) = (PictureTerms::default(), Vec::new());
        for part in order
            .iter()
            .flat_map(|&at| derivation.0[at].judgement.parts.iter().flatten())
        {
            match part {
                Value::Term(term) => terms.push(Tagged::plain(*term), None),
                Value::Sequence(all) => all
                    .iter()
                    .for_each(|&it| terms.push(Tagged::plain(it), None)),
                Value::Type(ty) => types.push(*ty),
                _ => {}
            }
        }
        // In a typing each premise is a part of its conclusion, so every part repeats.
        if !self.has_lets && !self.is_nameless() {
            self.terms = terms.choose_letters(self.store, self.display);
        }
        for letter in TYPE_LETTERS {
            let part = self
                .most_repeated(&types)
                .filter(|_| self.store.symbols.find(letter).is_none());
            self.types
                .extend(part.map(|part| (part, letter.to_owned())));
        }
        self.contexts = Some(Vec::new());
    }

    /// The part of these types whose letter would save the most.
    fn most_repeated(&self, types: &[Term]) -> Option<Term> {
        let (mut parts, mut counts) = (types.to_vec(), FxHashMap::<Term, usize>::default());
        let mut next = 0;
        while let Some(&part) = parts.get(next).filter(|_| next < SAMPLED_TYPES) {
            if self.types.iter().all(|it| it.0 != part) {
                *counts.entry(part).or_default() += 1;
                parts.extend(
                    self.store
                        .sides(part)
                        .into_iter()
                        .flat_map(<[Term; 2]>::from),
                );
            }
            next += 1;
        }
        let saving = |(part, count): (Term, usize)| {
            let length = self.store.type_text(part, &self.types).chars().count();
            (length >= SHORTEST_NAMED).then_some((length * (count - 1), part))
        };
        let repeated = parts
            .iter()
            .filter_map(|part| Some((*part, counts.remove(part).filter(|&it| it > 1)?)));
        repeated
            .filter_map(saving)
            .max_by_key(|it| it.0)
            .map(|it| it.1)
    }

    /// Those of the letters, and then those of the contexts.
    fn glosses(&mut self) -> Bounded<Vec<Phrase>> {
        let mut glosses = Vec::new();
        for nth in 0..self.terms.len() {
            let (part, letter) = self.terms.remove(nth);
            let mut gloss = words(&format!("{} = ", self.store.name(letter)));
            gloss.append(&self.term(part)?);
            glosses.push(gloss);
            self.terms.insert(nth, (part, letter));
        }
        for nth in 0..self.types.len() {
            let (part, letter) = self.types.remove(nth);
            glosses.push(words(&format!("{letter} = {}", self.type_text(part))));
            self.types.insert(nth, (part, letter));
        }
        let contexts = self.contexts.clone().unwrap_or_default();
        for (nth, context) in contexts.iter().enumerate() {
            let shorter = contexts[..nth]
                .iter()
                .rposition(|it| context.starts_with(it));
            let lead = shorter.map_or(String::new(), |at| format!("Γ{}, ", at + 1));
            let rest =
                self.assumptions_text(&context[shorter.map_or(0, |at| contexts[at].len())..])?;
            glosses.push(words(&format!("Γ{} = {lead}{rest}", nth + 1)));
        }
        Ok(glosses)
    }

    /// Its lines are those of `order`. `look` gives the ink of an inference, and its rule as written.
    pub fn tree(
        &mut self,
        derivation: &Derivation,
        order: &[usize],
        look: impl Fn(usize) -> (Ink, Option<String>),
    ) -> Bounded<ProofTree> {
        let letters = self.terms.len() + self.types.len();
        let mut lines = Vec::new();
        for &at in order {
            let inference = &derivation.0[at];
            self.turn_to(derivation, at);
            let judgement = self.judgement(&inference.judgement)?;
            let known = self.contexts.as_deref().unwrap_or(&[]);
            let contexts = (0..known.len())
                .filter(|&nth| inference.judgement.context().starts_with(&known[nth]));
            let (ink, rule) = look(at);
            lines.push(ProofLine {
                judgement,
                rule,
                ink,
                premises: inference
                    .premises
                    .iter()
                    .map(|premise| order.iter().position(|it| it == premise))
                    .collect(),
                glosses: (0..letters)
                    .chain(contexts.map(|nth| letters + nth))
                    .collect(),
            });
        }
        Ok(ProofTree {
            lines,
            glosses: self.glosses()?,
            face: self.display.face,
        })
    }
}
