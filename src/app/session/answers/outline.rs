//! What the editor is told about a document: its mistakes, its terms and its definitions.

use crate::limits::MAX_OUTLINED;
use crate::session::Session;
use crate::session::answers::shown::{Span, utf16_positions};
use crate::session::views::conversion::is_conversion;
use lambda_diamond::error::{Result, excerpt};
use lambda_diamond::print::{Style, print_with};
use lambda_diamond::read::{Diagnostic, Document, Edition, Fix, Names, Relation};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Parts, Shape, Store, Term};
use serde::Serialize;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use tsify::Tsify;

/// Names and binders of a definition, as a completion shows it.
const DEFINITION_NAMES: usize = 12;

/// @internal
#[derive(Clone, Serialize, Tsify)]
pub struct Finding {
    message: String,
    span: Span,
    line: u32,
    column: u32,
    /// The other reading: a setting, or a change to the text.
    names: Option<Names>,
    replacement: Option<Replacement>,
}

/// @internal
#[derive(Clone, Serialize, Tsify)]
pub struct Replacement {
    span: Span,
    text: String,
    label: String,
}

/// @internal
#[derive(Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    /// An earlier one only if the text would mean something else today.
    edition: Edition,
    errors: Vec<Finding>,
    notices: Vec<Finding>,
    terms: Vec<String>,
    has_chains: bool,
    has_claims: bool,
    /// Whether the chosen term begins a written graph, or a conversion.
    has_graph: bool,
    has_conversion: bool,
    /// The chosen term as it is written, if it is the last thing in the text.
    #[serde(skip)]
    last_term: Option<String>,
    /// Whether there are δ-rules.
    has_rules: bool,
    /// Which of them the session is about.
    pub(in crate::session) chosen: usize,
    /// Each defined name, with what it stands for.
    definitions: Vec<(String, String)>,
    /// Equal for two sessions in which the same steps make the same terms. Absent if there is no
    /// term to work on.
    pub(in crate::session) fingerprint: Option<String>,
}

pub(in crate::session) fn outline(session: &mut Session, (): ()) -> Result<Outline> {
    Ok(session.outline.clone())
}

impl Outline {
    /// Whether the last line of the text is the chosen term, and no more.
    pub(in crate::session) fn ends_with_term(&self, line: &str) -> bool {
        self.last_term.as_deref() == Some(line)
    }
    /// Gives the chosen term too, unless the document has a mistake.
    pub(in crate::session) fn read(
        calculus: &mut Calculus,
        text: &str,
        document: &Document,
        edition: Edition,
        choice: Option<usize>,
    ) -> (Outline, Option<Term>) {
        let last = document.terms.len().saturating_sub(1);
        let chosen = choice.map_or(last, |choice| choice.min(last));
        let term = match document.terms.get(chosen) {
            Some(&(term, _)) if document.errors.is_empty() => Some(term),
            // A claim needs no term, and every view does. Its first letter stands in.
            None if document.errors.is_empty() => document.claims.first().map(|written| {
                let any = calculus.store.symbol("M");
                calculus
                    .store
                    .var(written.claim.letters().next().unwrap_or(any))
            }),
            _ => None,
        };
        let Calculus { store, scope, .. } = calculus;
        let mut definitions = Vec::new();
        for definition in scope.definitions().take(MAX_OUTLINED) {
            let meaning = print_with(
                store,
                definition.term,
                Style::PLAIN.within(DEFINITION_NAMES),
            );
            definitions.push((store.name(definition.name).to_owned(), meaning));
        }
        let spans = document
            .terms
            .iter()
            .take(MAX_OUTLINED)
            .map(|(_, span)| span.clone());
        let outline = Outline {
            edition,
            errors: findings(text, &document.errors),
            notices: findings(text, &document.notices),
            terms: spans.map(|span| excerpt(&text[span])).collect(),
            has_rules: store.signature.has_rules(),
            has_chains: !document.chains.is_empty() || !document.derivations.is_empty(),
            has_claims: !document.claims.is_empty(),
            has_graph: document.graphs.iter().any(|it| it.term == chosen),
            has_conversion: (document.chains.iter())
                .any(|it| it.term == chosen && is_conversion(it)),
            last_term: (document.terms.get(chosen))
                .filter(|(_, span)| text[span.end..].trim().is_empty())
                .map(|(_, span)| text[span.clone()].to_owned()),
            chosen,
            definitions,
            fingerprint: term.map(|term| fingerprint(store, term)),
        };
        (outline, term)
    }
}

/// The edition that a text was stored under, if that reads it and today's gives other terms or other
/// claims. Otherwise today's.
pub(in crate::session) fn edition_to_read(
    calculus: &Calculus,
    text: &str,
    stored: Edition,
) -> Edition {
    let meaning = |edition| {
        let mut calculus = calculus.clone();
        let document = calculus.read_document(text, edition);
        let links = || document.chains.iter().flat_map(|chain| &chain.links);
        let mut terms: Vec<Term> = document.terms.iter().map(|(term, _)| *term).collect();
        terms.extend(links().map(|link| link.to.term));
        terms.extend(calculus.scope.definitions().map(|it| it.term));
        let relations: Vec<(Relation, _)> =
            links().map(|link| (link.relation, link.marks)).collect();
        // One term holds them all, so that a part which they share is visited once.
        let store = &mut calculus.store;
        let all = terms.into_iter().reduce(|all, term| store.app(all, term))?;
        document
            .errors
            .is_empty()
            .then(|| (document.terms.len(), relations, fingerprint(store, all)))
    };
    let has_changed = stored != Edition::Current
        && meaning(stored).is_some_and(|then| Some(then) != meaning(Edition::Current));
    if has_changed {
        stored
    } else {
        Edition::Current
    }
}

fn findings(text: &str, diagnostics: &[Diagnostic]) -> Vec<Finding> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let positions = utf16_positions(text);
    let span_of = |bytes: &Range<usize>| Span(positions[bytes.start], positions[bytes.end]);
    let finding = |diagnostic: &Diagnostic| {
        let place = diagnostic.place(text);
        let (names, replacement) = match &diagnostic.fix {
            Some(Fix::Names(names)) => (Some(*names), None),
            Some(Fix::Replace { span, text, label }) => {
                let (span, text, label) = (span_of(span), text.clone(), label.clone());
                (None, Some(Replacement { span, text, label }))
            }
            None => (None, None),
        };
        Finding {
            message: diagnostic.message.clone(),
            span: span_of(&diagnostic.span),
            line: place.line,
            column: place.column,
            names,
            replacement,
        }
    };
    diagnostics.iter().map(finding).collect()
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The same for α-equal terms, in any store.
fn digest(store: &mut Store, term: Term) -> u64 {
    let node = |store: &mut Store, part: Term, parts: Parts<u64>| {
        Ok(match (parts, store.shape(part)) {
            (Parts::App(function, argument), _) => hash(("App", function, argument)),
            (Parts::Lm(_, body), _) => hash(("Lm", body)),
            (_, Shape::Var(name)) => hash(("Var", store.name(name))),
            (_, Shape::Ct(name)) => hash(("Ct", store.name(name))),
            (_, index) => hash(index),
        })
    };
    store.fold(term, |_, _| Ok(None), node).unwrap_or(0)
}

fn fingerprint(store: &mut Store, term: Term) -> String {
    let mut rules = Vec::new();
    for ((function, argument), result) in store.signature.rules.clone() {
        let result = digest(store, result);
        rules.push(hash((store.name(function), store.name(argument), result)));
    }
    rules.sort_unstable();
    let calculus = (
        store.passing() == lambda_diamond::Passing::Name,
        store.eta(),
        store.signature.arithmetic,
    );
    hash((digest(store, term), rules, calculus)).to_string()
}
