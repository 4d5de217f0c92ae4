//! The names that are defined.

use super::sugar::Sugar;
use crate::term::{Symbol, Term};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Definition {
    pub name: Symbol,
    pub term: Term,
    pub from_prelude: bool,
    pub mentioned: bool,
}

/// Definitions and constants. A later one hides an earlier one of the same name.
#[derive(Clone, Default)]
pub struct Scope {
    entries: Vec<Definition>,
    visible: FxHashMap<Symbol, usize>,
    pub mentions_numeral: bool,
    /// The notation that the document uses, with the function that it stands for.
    pub sugars: Vec<(Term, Sugar)>,
    /// The `T` of each term that was last written as `M : T`.
    claimed_types: FxHashMap<Term, Symbol>,
}

impl Scope {
    pub fn define(&mut self, name: Symbol, term: Term) {
        self.visible.insert(name, self.entries.len());
        self.entries.push(Definition {
            name,
            term,
            from_prelude: false,
            mentioned: false,
        });
    }

    pub fn meaning(&self, name: Symbol) -> Option<Term> {
        self.visible.get(&name).map(|&at| self.entries[at].term)
    }

    pub fn claimed_type(&self, term: Term) -> Option<Symbol> {
        self.claimed_types.get(&term).copied()
    }

    pub(super) fn claim_type(&mut self, term: Term, claimed: Option<Symbol>) {
        match claimed {
            Some(claimed) => self.claimed_types.insert(term, claimed),
            None => self.claimed_types.remove(&term),
        };
    }

    /// Afterwards, `mentioned` tells what the next text uses.
    pub fn forget_mentions(&mut self) {
        for entry in &mut self.entries {
            entry.mentioned = false;
        }
    }

    /// Hidden definitions too: an operator still reaches the prelude's.
    pub fn mentioned(&self) -> impl Iterator<Item = &Definition> {
        self.entries.iter().filter(|entry| entry.mentioned)
    }

    pub fn is_from_prelude(&self, name: Symbol) -> bool {
        self.visible
            .get(&name)
            .is_some_and(|&at| self.entries[at].from_prelude)
    }

    /// As `meaning`, and remembers that the document knows this name.
    pub(super) fn mention(&mut self, name: Symbol) -> Option<Term> {
        let entry = &mut self.entries[*self.visible.get(&name)?];
        entry.mentioned = true;
        Some(entry.term)
    }

    /// As `mention`, for the prelude's definition even where the document has its own.
    pub(super) fn mention_in_prelude(&mut self, name: Symbol) -> Option<Term> {
        let mut prelude = self.entries.iter_mut().take_while(|it| it.from_prelude);
        let entry = prelude.find(|entry| entry.name == name)?;
        entry.mentioned = true;
        Some(entry.term)
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.entries
            .iter()
            .enumerate()
            .filter(|(at, entry)| self.visible[&entry.name] == *at)
            .map(|(_, entry)| entry)
    }

    pub(crate) fn seal_as_prelude(&mut self) {
        self.mentions_numeral = false;
        for entry in &mut self.entries {
            (entry.from_prelude, entry.mentioned) = (true, false);
        }
    }
}
