//! The encoding of the calculus in itself, and the encoded left reduction.
//!
//! The constants `ctapp` and `ctlm` have symbols that no document can spell. Only text needs care:
//! there they take those names, and a user's own `ctapp`, `ctapp'`, … each get one more prime.

use crate::error::{Bounded, Error, Limit, Result, excerpt};
use crate::print::{Style, print_with};
use crate::read::Names;
use crate::reduce::Calculus;
use crate::term::{Dir, Parts, Passing, Path, Shape, Store, Symbol, Term};
use rustc_hash::FxHashSet;

const RESERVED: char = '⌜';
/// Names and binders of a term in a message.
const QUOTED_NAMES: usize = 30;

/// One step of `↬h`, and the steps of the host that follow it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct EncodedStep {
    /// Where the encoded redex is.
    pub path: Path,
    /// The result of β′ or δ′. After β′ it holds a β-redex of the host at `path`.
    pub term: Term,
    /// The β-normal form of `term`: the host has done the substitution.
    pub normal: Term,
}

/// What an encoded term stands for at its root.
enum Encoded {
    Atom,
    App(Term, Term),
    /// With the host's abstraction.
    Lm(Term),
}

impl Store {
    pub(crate) fn reserved_symbol(&mut self, name: &str) -> Symbol {
        self.symbol(&format!("{RESERVED}{name}"))
    }

    /// A name, or that of `ctapp` or `ctlm` as the paper has it.
    pub(crate) fn spoken_name(&self, symbol: Symbol) -> &str {
        self.name(symbol).trim_start_matches(RESERVED)
    }

    fn reserved(&mut self, name: &str) -> Term {
        let symbol = self.reserved_symbol(name);
        self.ct(symbol)
    }

    fn reserved_name(&self, term: Term) -> Option<&str> {
        if let Shape::Ct(c) = self.shape(term) {
            self.name(c).strip_prefix(RESERVED)
        } else {
            None
        }
    }

    pub(crate) fn enc_app(&mut self, function: Term, argument: Term) -> Term {
        let ctapp = self.reserved("ctapp");
        let partial = self.app(ctapp, function);
        self.app(partial, argument)
    }

    pub(crate) fn enc_lm(&mut self, abstraction: Term) -> Term {
        let ctlm = self.reserved("ctlm");
        self.app(ctlm, abstraction)
    }

    fn encoded(&self, term: Term) -> Option<Encoded> {
        match self.shape(term) {
            Shape::App(function, last) => match (self.shape(function), self.shape(last)) {
                (Shape::App(head, first), _) if self.reserved_name(head) == Some("ctapp") => {
                    Some(Encoded::App(first, last))
                }
                (_, Shape::Lm(..)) if self.reserved_name(function) == Some("ctlm") => {
                    Some(Encoded::Lm(last))
                }
                _ => None,
            },
            Shape::Lm(..) => None,
            _ => self.reserved_name(term).is_none().then_some(Encoded::Atom),
        }
    }

    fn check_encoding(&mut self, term: Term) -> Result<()> {
        // Each part comes with the length of its parent's path, and the way from there.
        let mut pending: Vec<(Term, usize, &[Dir])> = vec![(term, 0, &[])];
        let mut path = Path::default();
        let mut checked = FxHashSet::default();
        while let Some((part, parent_depth, way)) = pending.pop() {
            if !checked.insert(part) {
                continue;
            }
            path.0.truncate(parent_depth);
            path.0.extend(way);
            let depth = path.0.len();
            match self.encoded(part) {
                Some(Encoded::Atom) => {}
                Some(Encoded::App(x, y)) => {
                    pending.push((y, depth, &[Dir::Argument]));
                    pending.push((x, depth, &[Dir::Function, Dir::Argument]));
                }
                Some(Encoded::Lm(abstraction)) => {
                    let body = self.part(abstraction, &Path(vec![Dir::Body]));
                    pending.push((body, depth, &[Dir::Argument, Dir::Body]));
                }
                None => return Err(self.no_encoding(term, &path)?),
            }
        }
        Ok(())
    }

    fn no_encoding(&mut self, term: Term, path: &Path) -> Bounded<Error> {
        let spelt = self.spell_encoded(self.part(term, path))?;
        let names = self.binder_names(term, path);
        let opened = self.open_all(spelt, &names)?;
        let text = excerpt(&print_with(self, opened, Style::PLAIN.within(QUOTED_NAMES)));
        let expected = "a variable, a constant, “ctapp M N” or “ctlm (λx. M)”";
        Ok(Error::Invalid(format!(
            "“{text}”, at the path {}, encodes nothing: expected {expected}.",
            path.quoted()
        )))
    }

    fn map_atoms(
        &mut self,
        term: Term,
        map: &dyn Fn(&mut Store, &str) -> Option<Term>,
    ) -> Bounded<Term> {
        self.fold(
            term,
            |store, part| match store.shape(part) {
                Shape::Var(name) | Shape::Ct(name) => {
                    let name = store.name(name).to_owned();
                    Ok(map(store, &name))
                }
                _ => Ok(None),
            },
            Store::rebuild,
        )
    }

    /// An encoded term with the names that it has in text.
    #[doc(hidden)]
    pub fn spell_encoded(&mut self, term: Term) -> Bounded<Term> {
        self.map_atoms(term, &|store, name| {
            if let Some(spelling) = name.strip_prefix(RESERVED) {
                let symbol = store.symbol(spelling);
                return Some(store.ct(symbol));
            }
            let primed = is_like_reserved(name).then(|| store.symbol(&format!("{name}'")))?;
            Some(store.var(primed))
        })
    }
}

fn is_like_reserved(name: &str) -> bool {
    matches!(name.trim_end_matches('\''), "ctapp" | "ctlm")
}

impl Calculus {
    /// The paper's `enc`. Print the result with [`print_encoded`](Self::print_encoded).
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("λx. x y")?;
    /// let encoded = calculus.encode(term)?;
    /// assert_eq!(calculus.print_encoded(encoded)?, "ctlm (λx. ctapp x y)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encode(&mut self, term: Term) -> Result<Term, Limit> {
        self.store.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts| {
                Ok(match parts {
                    Parts::Atom => part,
                    Parts::App(function, argument) => store.enc_app(function, argument),
                    Parts::Lm(name, body) => {
                        let abstraction = store.intern(Shape::Lm(name, body));
                        store.enc_lm(abstraction)
                    }
                })
            },
        )
    }

    /// The inverse of [`encode`](Self::encode). An error gives the path of a part that encodes
    /// nothing.
    pub fn decode(&mut self, term: Term) -> Result<Term> {
        let store = &mut self.store;
        store.check_encoding(term)?;
        // In a valid encoding, dropping each `ctapp` and `ctlm` from the front of its first
        // argument undoes it.
        Ok(store.fold(
            term,
            |_, _| Ok(None),
            |store, part, parts| match parts {
                Parts::App(marker, decoded) if store.reserved_name(marker).is_some() => Ok(decoded),
                parts => store.rebuild(part, parts),
            },
        )?)
    }

    /// An encoded term as text.
    pub fn print_encoded(&mut self, term: Term) -> Result<String, Limit> {
        let spelt = self.store.spell_encoded(term)?;
        self.print(spelt)
    }

    /// Reads what [`print_encoded`](Self::print_encoded) writes.
    pub fn read_encoded(&mut self, text: &str) -> Result<Term> {
        let (scope, names) = (self.scope.clone(), self.names);
        let hidden: Vec<_> = scope
            .definitions()
            .map(|it| it.name)
            .filter(|&name| is_like_reserved(self.store.name(name)))
            .collect();
        for name in hidden {
            let variable = self.store.var(name);
            self.scope.define(name, variable);
        }
        self.names = if names == Names::Auto {
            Names::Words
        } else {
            names
        };
        let term = self.term(text);
        (self.scope, self.names) = (scope, names);
        let scope = &self.scope;
        Ok(self.store.map_atoms(term?, &|store, name| {
            if !is_like_reserved(name) {
                return None;
            }
            let Some(own) = name.strip_suffix('\'') else {
                return Some(store.reserved(name));
            };
            let own = store.symbol(own);
            let constant = store.ct(own);
            Some(if scope.meaning(own) == Some(constant) {
                constant
            } else {
                store.var(own)
            })
        })?)
    }

    /// The paper's `↬h` on an encoded term. By value it has the side conditions of left reduction
    /// by value.
    pub fn encoded_left_step(&mut self, term: Term) -> Result<Option<EncodedStep>, Limit> {
        let by_name = self.store.passing() == Passing::Name;
        let mut trail = Vec::new();
        let mut part = term;
        while let Some(Encoded::App(x, y)) = self.store.encoded(part) {
            let is_value = matches!(self.store.encoded(y), Some(Encoded::Atom | Encoded::Lm(_)));
            let (reduct, normal) = match (self.store.encoded(x), self.store.delta(x, y)) {
                // β′
                (Some(Encoded::Lm(abstraction)), _) if by_name || is_value => {
                    let application = self.store.app(abstraction, y);
                    (application, self.store.contractum(application)?)
                }
                // δ′
                (_, Some(result)) => (self.encode(result)?, self.encode(result)?),
                // AppL′
                (Some(Encoded::App(..)), _) => {
                    let partial = self.store.part(part, &Path(vec![Dir::Function]));
                    trail.extend([(part, Dir::Function), (partial, Dir::Argument)]);
                    part = x;
                    continue;
                }
                // AppR′
                (Some(_), _) => {
                    trail.push((part, Dir::Argument));
                    part = y;
                    continue;
                }
                (None, _) => break,
            };
            return Ok(Some(EncodedStep {
                path: Path::of(&trail),
                term: self.store.plug(&trail, reduct),
                normal: self.store.plug(&trail, normal),
            }));
        }
        Ok(None)
    }
}
