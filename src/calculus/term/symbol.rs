//! Interned names.

use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The name of a variable, a binder or a constant. It belongs to the [`Store`](super::Store) that
/// made it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// The name of every binder in the representative of an α-class.
    #[doc(hidden)]
    pub const ANONYMOUS: Symbol = Symbol(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub struct Symbols {
    names: Vec<Arc<str>>,
    by_name: FxHashMap<Arc<str>, Symbol>,
    /// The binder of `λx:A. M` is a symbol of its own, whose name is `x`. So a type goes wherever
    /// its binder's name goes, and reduction knows nothing of it.
    annotations: FxHashMap<Symbol, (Symbol, Arc<str>)>,
    by_annotation: FxHashMap<(Symbol, Arc<str>), Symbol>,
}

impl Symbols {
    pub fn new() -> Symbols {
        Symbols {
            names: vec!["x".into()],
            by_name: FxHashMap::default(),
            annotations: FxHashMap::default(),
            by_annotation: FxHashMap::default(),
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

    pub fn annotate(&mut self, plain: Symbol, annotation: Arc<str>) -> Symbol {
        let key = (plain, annotation);
        *self.by_annotation.entry(key.clone()).or_insert_with(|| {
            let symbol = Symbol(self.names.len() as u32);
            self.names.push(self.names[plain.index()].clone());
            self.annotations.insert(symbol, key);
            symbol
        })
    }

    pub fn annotation(&self, binder: Symbol) -> Option<&Arc<str>> {
        self.annotations
            .get(&binder)
            .map(|(_, annotation)| annotation)
    }

    /// A binder's name without its annotation, as its variable has it.
    pub fn plain(&self, binder: Symbol) -> Symbol {
        self.annotations
            .get(&binder)
            .map_or(binder, |&(plain, _)| plain)
    }

    /// The counterpart of another table's symbol.
    pub fn adopt(&mut self, other: &Symbols, symbol: Symbol) -> Symbol {
        if symbol == Symbol::ANONYMOUS {
            return symbol;
        }
        let plain = self.intern(other.name(symbol));
        other
            .annotation(symbol)
            .map_or(plain, |annotation| self.annotate(plain, annotation.clone()))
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
