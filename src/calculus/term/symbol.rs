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

/// A binder that has more than a name.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Variant {
    plain: Symbol,
    annotation: Option<Arc<str>>,
    is_let: bool,
}

#[derive(Clone)]
pub struct Symbols {
    names: Vec<Arc<str>>,
    by_name: FxHashMap<Arc<str>, Symbol>,
    /// The binder of `λx:A. M` is a symbol of its own, whose name is `x`. So a type goes wherever
    /// its binder's name goes, and reduction knows nothing of it.
    /// So is the binder of a `let`.
    variants: FxHashMap<Symbol, Variant>,
    by_variant: FxHashMap<Variant, Symbol>,
}

impl Symbols {
    pub fn new() -> Symbols {
        Symbols {
            names: vec!["x".into()],
            by_name: FxHashMap::default(),
            variants: FxHashMap::default(),
            by_variant: FxHashMap::default(),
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

    fn variant(&mut self, variant: Variant) -> Symbol {
        *self.by_variant.entry(variant.clone()).or_insert_with(|| {
            let symbol = Symbol(self.names.len() as u32);
            self.names.push(self.names[variant.plain.index()].clone());
            self.variants.insert(symbol, variant);
            symbol
        })
    }

    pub fn annotate(&mut self, plain: Symbol, annotation: Arc<str>) -> Symbol {
        self.variant(Variant {
            plain,
            annotation: Some(annotation),
            is_let: false,
        })
    }

    pub fn annotation(&self, binder: Symbol) -> Option<&Arc<str>> {
        self.variants.get(&binder)?.annotation.as_ref()
    }

    pub fn as_let(&mut self, binder: Symbol) -> Symbol {
        let (plain, annotation) = (self.plain(binder), self.annotation(binder).cloned());
        self.variant(Variant {
            plain,
            annotation,
            is_let: true,
        })
    }

    pub fn is_let(&self, binder: Symbol) -> bool {
        self.variants.get(&binder).is_some_and(|it| it.is_let)
    }

    /// Whether any binder so far has been that of a `let`, or has had a type.
    pub fn has_variants(&self) -> bool {
        !self.variants.is_empty()
    }

    /// A binder's name alone, as its variable has it.
    pub fn plain(&self, binder: Symbol) -> Symbol {
        self.variants.get(&binder).map_or(binder, |it| it.plain)
    }

    /// The counterpart of another table's symbol.
    pub fn adopt(&mut self, other: &Symbols, symbol: Symbol) -> Symbol {
        if symbol == Symbol::ANONYMOUS {
            return symbol;
        }
        let plain = self.intern(other.name(symbol));
        let variant = other.variants.get(&symbol).cloned();
        variant.map_or(plain, |variant| self.variant(Variant { plain, ..variant }))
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

impl Symbol {
    /// The paper's `x[z1 ∧ z2]`.
    pub(crate) fn swapped(self, z1: Symbol, z2: Symbol) -> Symbol {
        match self {
            _ if self == z1 => z2,
            _ if self == z2 => z1,
            _ => self,
        }
    }
}
