//! Reads a whole document: constants first, then definitions in the order they need each other,
//! rules and terms.

use super::chain::{Chain, note_unread, terms_and_chains};
use super::claim::{self, WrittenClaim};
use super::derivation::{self, Form, WrittenDerivation};
use super::diagnostic::{Diagnostic, Report};
use super::elaborate::{Elaborator, Lookup};
use super::elsa::{DEFINED_TWICE, allows_repeats, offer_repeats};
use super::graph::{WrittenGraph, take_graphs};
use super::hints::Hints;
use super::parse::{Binding, Op, Parsed, Statement, StatementKind, Word, parse};
use super::{Names, Scope, letters, lex, notation};
use crate::error::{Limit, excerpt};
use crate::limits::MAX_DOCUMENT_BYTES;
use crate::term::{Holds, Passing, Shape, Store, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Which reader a text was written for. An edition has none of the later rules that would give
/// another meaning to a text which it reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub enum Edition {
    /// That of work and lessons of version 1.
    First,
    /// That of work and lessons of version 2, and of answers and hand-ins of version 1.
    Second,
    /// That of work and lessons of version 3.
    Third,
    #[default]
    Current,
}

impl Edition {
    pub fn number(self) -> u32 {
        self as u32 + 1
    }

    pub fn numbered(number: u32) -> Option<Edition> {
        let all = [
            Edition::First,
            Edition::Second,
            Edition::Third,
            Edition::Current,
        ];
        all.get(number.checked_sub(1)? as usize).copied()
    }
}

/// What a document holds. Reading never fails: mistakes are listed, in order.
#[derive(Default)]
pub struct Document {
    pub terms: Vec<(Term, Range<usize>)>,
    /// Each name that it defines, with the whole statement.
    pub definitions: Vec<(Symbol, Range<usize>)>,
    pub chains: Vec<Chain>,
    pub derivations: Vec<WrittenDerivation>,
    pub graphs: Vec<WrittenGraph>,
    pub claims: Vec<WrittenClaim>,
    pub is_elsa: bool,
    /// The definitions of an Elsa file, with a variable for each name that they use.
    pub written: Vec<(Symbol, Term)>,
    /// What stands in the margin of a chain, and has been set aside.
    pub remarks: Vec<Range<usize>>,
    /// The scope before it, if it may have to be read again: see `Chain::has_guessed_base`.
    pub(crate) scope_before: Option<Scope>,
    pub errors: Vec<Diagnostic>,
    pub notices: Vec<Diagnostic>,
}

pub(crate) fn read_prelude(store: &mut Store, scope: &mut Scope) {
    read(
        include_str!("prelude.lam"),
        Names::Words,
        Edition::Current,
        &[],
        store,
        scope,
    );
    scope.seal_as_prelude();
}

/// One term in the plain grammar, with words for names and no other notation.
pub(crate) fn read_plain_term(text: &str, store: &mut Store, scope: &mut Scope) -> Option<Term> {
    let mut report = Report::default();
    let (tokens, _) = lex::lex(text, Edition::Current, store, &mut report);
    let parsed = parse(text, &tokens, Edition::Current);
    Elaborator::new(store, scope, &mut report).term(parsed.statements.first()?)
}

/// The document's definitions and rules join `scope` and `store`, unless it has mistakes.
/// In the chains that begin at `other_bases`, indices count from the base that would not be guessed.
pub(crate) fn read(
    text: &str,
    names: Names,
    edition: Edition,
    other_bases: &[usize],
    store: &mut Store,
    scope: &mut Scope,
) -> Document {
    if text.len() > MAX_DOCUMENT_BYTES {
        return Document {
            errors: vec![Diagnostic::new(0..0, Limit::Document.to_string())],
            ..Document::default()
        };
    }
    // Blocks go by line feeds, so a carriage return alone becomes one. No position moves.
    let text = &Vec::from_iter(text.split("\r\n").map(|it| it.replace('\r', "\n"))).join("\r\n");
    let before = (scope.clone(), store.signature.clone());
    let mut report = Report::default();
    let as_written = text;
    let (claims, left) = (edition > Edition::Third)
        .then(|| claim::set_apart(text))
        .flatten()
        .unzip();
    let text = left.as_deref().unwrap_or(text);
    let apart =
        (edition >= Edition::Third).then(|| derivation::set_apart(text, store, &mut report));
    let (mut derivations, left) = apart.flatten().unzip();
    let text = left.as_deref().unwrap_or(text);
    let (tokens, annotations) = lex::lex(text, edition, store, &mut report);
    let (tokens, is_elsa) = notation::rewrite(
        text,
        tokens,
        edition,
        other_bases,
        store,
        scope,
        &mut report,
    );
    let is_encoded = derivations
        .iter()
        .flatten()
        .any(|it| it.lines[0].form == Form::Encoded);
    let names = if is_elsa || is_encoded {
        Names::Words
    } else {
        names
    };
    let Parsed {
        statements,
        constants,
        variables,
        arithmetic,
        graphs,
        report: parsing,
    } = letters::parse_as(names, text, tokens, edition, store, scope);
    report.absorb(parsing);

    let mut elaborator = Elaborator::new(store, scope, &mut report);
    elaborator.annotations = annotations;
    elaborator.allows_repeats = is_elsa && allows_repeats(text);
    if is_elsa {
        elaborator.lookup = Lookup::Own;
        check_elsa_definitions(&mut elaborator, &statements);
    }
    for word in &variables {
        let variable = elaborator.store.var(word.name);
        elaborator.scope.define(word.name, variable);
    }
    for word in &constants {
        let constant = elaborator.store.ct(word.name);
        elaborator.scope.define(word.name, constant);
    }
    refuse_early_developments(&statements, elaborator.report);
    let mut written = Vec::new();
    let definitions = if elaborator.allows_repeats {
        statements.iter().filter_map(as_definition).collect()
    } else {
        definition_order(&mut elaborator, &statements, &constants)
    };
    for (word, statement) in definitions {
        if is_elsa {
            written.extend(
                elaborator
                    .folded_term(statement)
                    .map(|term| (word.name, term)),
            );
        }
        if let Some(term) = elaborator.term(statement) {
            elaborator.scope.define(word.name, term);
        }
    }
    let mut changes_rules = arithmetic || !constants.is_empty();
    for statement in &statements {
        if let StatementKind::Rule(c1, c2) = statement.kind {
            changes_rules |= add_rule(&mut elaborator, c1, c2, statement).is_some();
        }
    }
    let (mut terms, mut chains) = terms_and_chains(&mut elaborator, &statements, text, edition);
    let free_names = elaborator.free_names;
    note_unread(&mut chains, &terms, &report, text);
    if let Some(derivations) = &mut derivations {
        let positions = derivation::take_terms(derivations, &mut terms, &mut report);
        chains
            .iter_mut()
            .for_each(|chain| chain.term = positions[chain.term]);
    }
    let graphs = take_graphs(&graphs, as_written, &mut terms, &mut chains, &mut report);
    let claims = claim::read_claims(
        as_written,
        claims.unwrap_or_default(),
        names,
        store,
        scope,
        &mut report,
    );
    let mut hints = Hints {
        text: as_written,
        store,
        scope,
        report: &mut report,
    };
    if is_elsa {
        offer_repeats(text, &mut report.errors);
    } else {
        hints.give(&statements, &free_names);
    }

    let scope_before = chains
        .iter()
        .any(|it| it.has_guessed_base)
        .then(|| before.0.clone());
    if !report.errors.is_empty() {
        (*scope, store.signature) = before;
    }
    if changes_rules {
        store.resummarize();
    }
    let placed = |(word, statement): (Word, &Statement)| (word.name, statement.span.clone());
    Document {
        definitions: statements
            .iter()
            .filter_map(as_definition)
            .map(placed)
            .collect(),
        terms,
        chains,
        graphs,
        claims,
        derivations: derivations
            .filter(|_| report.errors.is_empty())
            .unwrap_or_default(),
        is_elsa,
        written,
        remarks: report.remarks,
        scope_before,
        errors: report.errors,
        notices: report.notices,
    }
}

/// Definitions are read before the δ-rules, which a complete development would need.
fn refuse_early_developments(statements: &[Statement], report: &mut Report) {
    let is_rule = |it: &Statement| matches!(it.kind, StatementKind::Rule(..));
    let is_early = |it: &&Statement| is_rule(it) || as_definition(it).is_some();
    let develops = |it: &&Statement| it.code.iter().any(|op| matches!(op, Op::Develop));
    if statements.iter().any(is_rule)
        && let Some(statement) = statements.iter().filter(is_early).find(develops)
    {
        let message = "Beside “:delta”, a complete development can stand in a term or a chain, but not in a definition or a rule.";
        report.error(Diagnostic::new(statement.span.clone(), message));
    }
}

fn as_definition(statement: &Statement) -> Option<(Word, &Statement)> {
    match statement.kind {
        StatementKind::Definition(word) => Some((word, statement)),
        _ => None,
    }
}

/// In Elsa a definition is closed, and uses only those before it.
fn check_elsa_definitions(elaborator: &mut Elaborator, statements: &[Statement]) {
    const COMPLAINT: &str =
        "is not defined yet. In Elsa a definition is closed, and uses only earlier ones.";
    let mut earlier = FxHashSet::default();
    for statement in statements {
        let StatementKind::Definition(defined) = statement.kind else {
            continue;
        };
        for op in &statement.code {
            match *op {
                Op::Name { word, binder: None } if !earlier.contains(&word.name) => {
                    elaborator.error(word, COMPLAINT)
                }
                Op::Bind {
                    word,
                    used: true,
                    binding: Binding::Recursion,
                } => elaborator.error(word, COMPLAINT),
                _ => {}
            }
        }
        earlier.insert(defined.name);
    }
}

/// The definitions, each after those that it names. Reports names defined twice, and cycles.
fn definition_order<'a>(
    elaborator: &mut Elaborator,
    statements: &'a [Statement],
    constants: &[Word],
) -> Vec<(Word, &'a Statement)> {
    let constants: FxHashSet<Symbol> = constants.iter().map(|word| word.name).collect();
    let (mut definitions, mut positions) = (Vec::new(), FxHashMap::default());
    for statement in statements {
        let StatementKind::Definition(word) = statement.kind else {
            continue;
        };
        if constants.contains(&word.name) {
            elaborator.error(word, "is a constant, so it cannot be defined too.");
        } else if *positions.entry(word.name).or_insert(definitions.len()) < definitions.len() {
            elaborator.error(word, DEFINED_TWICE);
        } else {
            definitions.push((word, statement));
        }
    }

    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        New,
        Open { depth: usize },
        Done,
    }
    let (mut visits, mut order) = (vec![Visit::New; definitions.len()], Vec::new());
    for first in 0..definitions.len() {
        let mut chain = Vec::new();
        let mut next = Some(first);
        loop {
            match next.map(|at| (at, visits[at])) {
                Some((at, Visit::New)) => {
                    visits[at] = Visit::Open { depth: chain.len() };
                    chain.push((at, definitions[at].1.code.iter()));
                }
                Some((at, Visit::Open { depth })) => {
                    let name = |at: usize| excerpt(elaborator.store.name(definitions[at].0.name));
                    let mut cycle: Vec<String> = chain[depth..]
                        .iter()
                        .take(10)
                        .map(|(at, _)| name(*at))
                        .collect();
                    cycle.extend((chain.len() - depth > 10).then(|| "…".to_owned()));
                    let complaint = format!(
                        "is defined through the cycle {} → {}. A definition may be recursive only by naming itself.",
                        cycle.join(" → "),
                        name(at)
                    );
                    elaborator.error(definitions[at].0, &complaint);
                }
                Some((_, Visit::Done)) => {}
                None => {
                    let Some((at, _)) = chain.pop() else { break };
                    visits[at] = Visit::Done;
                    order.push(definitions[at]);
                }
            }
            let Some((_, code)) = chain.last_mut() else {
                break;
            };
            next = code.find_map(|op| match op {
                Op::Name { word, binder: None } => positions.get(&word.name).copied(),
                _ => None,
            });
        }
    }
    order
}

fn add_rule(elaborator: &mut Elaborator, c1: Word, c2: Word, statement: &Statement) -> Option<()> {
    let [function, argument] = [c1, c2].map(|word| {
        match elaborator
            .lookup(word)
            .map(|term| elaborator.store.shape(term))
        {
            Some(Shape::Ct(constant)) => Some(constant),
            _ => {
                elaborator.error(word, "is not a constant. Declare it with “:const”.");
                None
            }
        }
    });
    let (function, argument, result) = (function?, argument?, elaborator.term(statement)?);
    let store = &mut *elaborator.store;
    let atoms = if store.holds(result, Holds::VAR) {
        store.atoms(result)
    } else {
        Vec::new()
    };
    let free = atoms.into_iter().find_map(|atom| {
        if let Shape::Var(name) = atom {
            Some(name)
        } else {
            None
        }
    });
    let complaint = if let Some(name) = free {
        format!(
            "The result of a rule must be closed, but “{}” is a free variable in it.",
            excerpt(store.name(name))
        )
    } else if store.passing() == Passing::Value && !store.is_value(result) {
        "By value, the result of a rule must be a value: a constant or an abstraction.".to_owned()
    } else if store
        .constapp(function, argument)
        .is_some_and(|known| store.alpha_equal(known, result) != Ok(true))
    {
        "These two constants already have another rule.".to_owned()
    } else {
        store.signature.add_rule(function, argument, result);
        return Some(());
    };
    elaborator
        .report
        .error(Diagnostic::new(statement.span.clone(), complaint));
    None
}
