//! A calculus with its definitions: the object that the public API hangs on.

use super::Machine;
use super::missing_arrows::notice_missing_arrows;
use crate::check::{Marked, Verdict, mark_chains};
use crate::error::{Error, Limit, Result};
use crate::print::print;
use crate::read::{self, Chain, Document, Edition, Names, Notice, Scope};
use crate::term::{Passing, Store, Term};
use std::fmt;

/// The settings of a [`Calculus`]. Start from `Options::default()`.
#[derive(Debug, Clone, Copy)]
pub struct Options {
    /// By name or by value.
    pub passing: Passing,
    /// How a run of letters is read.
    pub names: Names,
    /// Whether η-redexes count in steps, strategies and graphs. The theorems ignore them.
    pub eta: bool,
    /// Whether `I`, `K`, `S`, `TRUE`, `ADD` and the rest are defined.
    pub prelude: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            passing: Passing::Name,
            names: Names::Auto,
            eta: false,
            prelude: true,
        }
    }
}

/// The terms of a document, and how its ambiguities were settled.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of the document.
    pub terms: Vec<Term>,
    /// In the order of the document.
    pub notices: Vec<Notice>,
}

impl Reading {
    #[doc(hidden)]
    pub fn last(mut self) -> Result<Term> {
        self.terms
            .pop()
            .ok_or_else(|| Error::Invalid("The document has no term.".to_owned()))
    }
}

/// The λ-calculus by name or by value, with the definitions, constants and δ-rules read so far.
///
/// Terms stay in its store until it is dropped. A [`Term`] means something only to the calculus
/// that made it, and to later clones of that calculus.
#[derive(Clone)]
pub struct Calculus {
    #[doc(hidden)]
    pub store: Store,
    #[doc(hidden)]
    pub scope: Scope,
    #[doc(hidden)]
    pub names: Names,
    /// What `read` and `term` go by.
    #[doc(hidden)]
    pub edition: Edition,
    /// Elsa is by name in either calculus, unless a teacher marks by value.
    #[doc(hidden)]
    pub passing_in_elsa: Passing,
    /// Kept for its buffers: allocating them costs more than normalizing a small term.
    pub(crate) machine: Machine,
}

impl fmt::Debug for Calculus {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Calculus")
            .field("passing", &self.store.passing())
            .field("names", &self.names)
            .field("eta", &self.store.eta())
            .field("definitions", &self.scope.definitions().count())
            .finish_non_exhaustive()
    }
}

impl Calculus {
    /// A calculus with nothing defined but the prelude, if the options ask for it.
    pub fn new(options: Options) -> Calculus {
        let (mut store, mut scope) = (Store::new(options.passing, options.eta), Scope::default());
        if options.prelude {
            read::read_prelude(&mut store, &mut scope);
        }
        Calculus {
            store,
            scope,
            names: options.names,
            edition: Edition::Current,
            passing_in_elsa: Passing::Name,
            machine: Machine::default(),
        }
    }

    /// The constructors and operators on this calculus's terms.
    pub fn store(&mut self) -> &mut Store {
        &mut self.store
    }

    /// The store, for looking at terms.
    pub fn store_ref(&self) -> &Store {
        &self.store
    }

    /// Reads a document. Its definitions and rules stay in force, unless it has a mistake.
    pub fn read(&mut self, text: &str) -> Result<Reading> {
        self.read_as(text, self.edition)
    }

    #[doc(hidden)]
    pub fn read_as(&mut self, text: &str, edition: Edition) -> Result<Reading> {
        let document = self.read_document(text, edition);
        if let Some(error) = document.errors.first() {
            return Err(error.to_error(text));
        }
        let terms = document.terms.iter().map(|(term, _)| *term).collect();
        Ok(Reading {
            terms,
            notices: document
                .notices
                .iter()
                .map(|notice| notice.to_notice(text))
                .collect(),
        })
    }

    #[doc(hidden)]
    pub fn read_document(&mut self, text: &str, edition: Edition) -> Document {
        let mut document = read::read(
            text,
            self.names,
            edition,
            &[],
            &mut self.store,
            &mut self.scope,
        );
        if let Some(scope) = document.scope_before.take() {
            self.try_other_bases(text, edition, &scope, &mut document);
        }
        notice_missing_arrows(&mut self.store, text, &mut document);
        document
    }

    /// Where a chain's indices could count from 0 or from 1, and only the less likely makes it right, that is taken.
    fn try_other_bases(
        &mut self,
        text: &str,
        edition: Edition,
        scope: &Scope,
        document: &mut Document,
    ) {
        let guessed = |calculus: &Calculus, document: &Document, is_right: bool| -> Vec<usize> {
            let marked = mark_chains(calculus, &document.chains, text);
            let chains = document.chains.iter().zip(marked);
            let fits = |(chain, marked): &(&Chain, Marked)| {
                chain.has_guessed_base && (marked.checked.verdict == Verdict::Right) == is_right
            };
            chains.filter(fits).map(|(chain, _)| chain.start).collect()
        };
        let read_again = |calculus: &mut Calculus, other_bases: &[usize]| {
            calculus.scope = scope.clone();
            read::read(
                text,
                calculus.names,
                edition,
                other_bases,
                &mut calculus.store,
                &mut calculus.scope,
            )
        };
        let mut wrong = guessed(self, document, false);
        if wrong.is_empty() {
            return;
        }
        let other = read_again(self, &wrong);
        let right = guessed(self, &other, true);
        wrong.retain(|start| right.contains(start));
        *document = read_again(self, &wrong);
    }

    /// Pins the rules of notation, so that no later release reads a text otherwise. The editions are 1 to 4.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// let mut calculus = Calculus::new(Options::default());
    /// calculus.set_edition(3)?;
    /// let term = calculus.term("(λ 0) 1")?;
    /// assert_eq!(calculus.print(term)?, "(λx. x) (λf x. f x)");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_edition(&mut self, number: u32) -> Result<()> {
        let newest = Edition::Current.number();
        let unknown = || Error::Invalid(format!("The edition is a number from 1 to {newest}."));
        self.edition = Edition::numbered(number).ok_or_else(unknown)?;
        Ok(())
    }

    /// Reads a document, and gives its last term.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let term = calculus.term("twice = \\f x. f (f x)\ntwice g")?;
    /// assert_eq!(calculus.print(term)?, "(λf x. f (f x)) g");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn term(&mut self, text: &str) -> Result<Term> {
        self.read(text)?.last()
    }

    /// As `term`, for an answer about `question`. It is read as letters if only that keeps to the
    /// question's names.
    #[doc(hidden)]
    pub fn answer_about(&mut self, question: Term, text: &str) -> Result<Term> {
        let (answer, known) = (
            self.term(text)?,
            rustc_hash::FxHashSet::from_iter(self.store.atoms(question)),
        );
        let keeps_to_names =
            |store: &Store, term: Term| store.atoms(term).iter().all(|atom| known.contains(atom));
        if self.names != Names::Auto || keeps_to_names(&self.store, answer) {
            return Ok(answer);
        }
        self.names = Names::Letters;
        let as_letters = self.term(text);
        self.names = Names::Auto;
        Ok(as_letters
            .ok()
            .filter(|&term| keeps_to_names(&self.store, term))
            .unwrap_or(answer))
    }

    /// The term as plain text, with definitions and numerals written out.
    pub fn print(&self, term: Term) -> Result<String, Limit> {
        print(&self.store, term)
    }

    /// A copy in which the same terms have other redexes.
    #[doc(hidden)]
    pub fn with_rules(&self, passing: Passing, eta: bool) -> Calculus {
        let mut copy = self.clone();
        copy.store.set_rules(passing, eta);
        copy
    }
}
