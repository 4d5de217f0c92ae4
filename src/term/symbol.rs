//! Interned names.

use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The name of a variable, a binder or a constant. It belongs to the [`Store`](super::Store) that
/// made it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// The name of every binder in the representative of an α-class.
    pub(crate) const ANONYMOUS: Symbol = Symbol(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub(crate) struct Symbols {
    names: Vec<Arc<str>>,
    by_name: FxHashMap<Arc<str>, Symbol>,
}

impl Symbols {
    pub fn new() -> Symbols {
        Symbols {
            names: vec!["x".into()],
            by_name: FxHashMap::default(),
        }
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let (symbol, name) = (Symbol(self.names.len() as u32), Arc::<str>::from(name));
            self.names.push(name.clone());
            self.by_name.insert(name, symbol);
            symbol
        })
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.by_name.get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }
}
