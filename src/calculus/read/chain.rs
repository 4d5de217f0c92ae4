//! A written reduction: a term, and then relations and terms.

use super::Edition;
use super::diagnostic::{Diagnostic, Report};
use super::elaborate::Elaborator;
use super::elsa::NAMED_TWICE;
use super::lex::is_line_end;
use super::parse::{Binding, Op, Statement, StatementKind};
use super::relation::{Marks, Relation};
use crate::term::{Dir, Path, Symbol, Term};
use rustc_hash::FxHashSet;
use std::ops::Range;

pub struct Chain {
    /// An Elsa block has a name.
    pub name: Option<Symbol>,
    pub must_end_normal: bool,
    /// Where it begins in the text.
    pub start: usize,
    /// Which of the document's terms it starts from.
    pub term: usize,
    pub first: Line,
    pub links: Vec<Link>,
    /// The first text beside it that could be a step, and has not been understood. With that, it is never right.
    pub unread: Option<Range<usize>>,
    /// Whether it has de Bruijn indices, and whether nothing in it shows that they count from 0.
    pub is_nameless: bool,
    pub has_guessed_base: bool,
}

pub struct Link {
    pub relation: Relation,
    pub marks: Marks,
    pub sign: Range<usize>,
    pub to: Line,
}

/// A term of a chain, as it was written.
pub struct Line {
    pub term: Term,
    /// With defined names as variables, for Elsa's operators that do not unfold them.
    pub folded: Term,
    /// The other reading, in which a substitution acts on the whole application beside it.
    pub wider: Option<Term>,
    /// Whether the other reading is rather the one without a leading `(d)`.
    pub may_have_label: bool,
    pub span: Range<usize>,
    code: Vec<Op>,
}

impl Chain {
    fn new(first: Line, term: usize) -> Chain {
        Chain {
            name: None,
            must_end_normal: false,
            start: first.span.start,
            term,
            first,
            links: Vec::new(),
            unread: None,
            is_nameless: false,
            has_guessed_base: false,
        }
    }
}

/// What follows the arrow or the equals sign that a text begins with, if it begins with one.
pub fn after_first_sign<'a>(store: &mut crate::term::Store, text: &'a str) -> Option<&'a str> {
    use super::lex::lex;
    if let Some(after) = text.trim_start().strip_prefix("-->") {
        return Some(after.trim_start_matches(['β', '_']));
    }
    let (tokens, _) = lex(text, Edition::Current, store, &mut Default::default());
    let first = tokens.first()?;
    first.may_be_sign(text).then(|| &text[first.span().end..])
}

/// A link goes on from the last term, even past the line that explains a name in it.
pub(super) fn terms_and_chains(
    elaborator: &mut Elaborator,
    statements: &[Statement],
    text: &str,
    edition: Edition,
) -> (Vec<(Term, Range<usize>)>, Vec<Chain>) {
    let is_elsas = |it: &Statement| {
        matches!(
            it.kind,
            StatementKind::Link(Relation::Elsa(_), _) | StatementKind::Block { .. }
        )
    };
    let needs_folded = statements.iter().any(is_elsas);
    let line = |elaborator: &mut Elaborator, statement: &Statement, term: Term| {
        let is_written = !statement.code.is_empty();
        let folded = (needs_folded && is_written)
            .then(|| elaborator.folded_term(statement))
            .flatten();
        Line {
            term,
            folded: folded.unwrap_or(term),
            wider: elaborator.wider_term(statement).filter(|&it| it != term),
            may_have_label: statement.may_have_label,
            span: statement.span.clone(),
            code: statement.code.clone(),
        }
    };
    let (mut terms, mut chains) = (Vec::new(), Vec::<Chain>::new());
    let mut block_names = FxHashSet::default();
    // The last term, and whether a chain has been begun from it.
    let mut last = None;
    // The last term, in a chain or not.
    let mut latest = None;
    for (at, statement) in statements.iter().enumerate() {
        if matches!(
            statement.kind,
            StatementKind::Definition(_) | StatementKind::Rule(..)
        ) {
            continue;
        }
        let term = match statement.kind {
            StatementKind::Link(Relation::HasType(_), _) => latest,
            _ => elaborator.term(statement),
        };
        let Some(term) = term else {
            continue;
        };
        latest = Some(term);
        let claimed_type = match statement.kind {
            StatementKind::Link(Relation::HasType(claimed), _) => Some(claimed),
            _ => None,
        };
        elaborator.scope.claim_type(term, claimed_type);
        let StatementKind::Link(relation, ref sign) = statement.kind else {
            terms.push((term, statement.span.clone()));
            last = Some((statement, term, false));
            if let StatementKind::Block {
                name,
                must_end_normal,
            } = statement.kind
            {
                if !block_names.insert(name.name) && !elaborator.allows_repeats {
                    elaborator.error(name, NAMED_TWICE);
                }
                let chain = Chain::new(line(elaborator, statement, term), terms.len() - 1);
                let start = name.start as usize;
                chains.push(Chain {
                    name: Some(name.name),
                    must_end_normal,
                    start,
                    ..chain
                });
                last = Some((statement, term, true));
            }
            continue;
        };
        let before = &statements[at.saturating_sub(1)];
        let mut follows_definition = false;
        if let StatementKind::Definition(word) = before.kind {
            follows_definition = !text[before.span.end..sign.start].contains(is_line_end);
            // `N = M → P` goes on from `M`, unless that line explains a name of the chain above it.
            let is_named =
                |op: &Op| matches!(op, Op::Name { word: it, .. } if it.name == word.name);
            let is_term = |it: &&Statement| {
                !matches!(
                    it.kind,
                    StatementKind::Definition(_) | StatementKind::Rule(..)
                )
            };
            let explains = || {
                let lead = statements[..at]
                    .iter()
                    .rev()
                    .take_while(|it| !is_term(it))
                    .count();
                let above = &statements[(at - lead).saturating_sub(1)..at - 1];
                lead < at && above.iter().any(|it| it.code.iter().any(is_named))
            };
            let meaning = elaborator
                .scope
                .meaning(word.name)
                .filter(|_| edition > Edition::Third);
            if let Some(named) = meaning.filter(|_| follows_definition || !explains()) {
                terms.push((named, before.span.clone()));
                (last, follows_definition) = (Some((before, named, false)), false);
            }
        }
        let Some((first, first_term, is_begun)) = last.as_mut().filter(|_| !follows_definition)
        else {
            // The term before it may only have a mistake, which has been reported.
            if elaborator.report.errors.is_empty() {
                let message = format!(
                    "“{}” needs a term before it, and a definition is none.",
                    &text[sign.clone()]
                );
                elaborator
                    .report
                    .error(Diagnostic::new(sign.clone(), message));
            }
            continue;
        };
        if !std::mem::replace(is_begun, true) {
            chains.push(Chain::new(
                line(elaborator, first, *first_term),
                terms.len() - 1,
            ));
        }
        let link = Link {
            relation,
            marks: elaborator.report.marks_at(sign.start),
            sign: sign.clone(),
            to: line(elaborator, statement, term),
        };
        chains
            .last_mut()
            .expect("it has been begun")
            .links
            .push(link);
    }
    for chain in &mut chains {
        let nameless = &elaborator.report.nameless;
        if let Ok(at) = nameless.binary_search_by_key(&chain.start, |it| it.0) {
            (chain.is_nameless, chain.has_guessed_base) = (true, nameless[at].1);
        }
    }
    (terms, chains)
}

/// Gives each chain what has been set aside in it or after it, and could be one of its steps.
pub(super) fn note_unread(
    chains: &mut [Chain],
    terms: &[(Term, Range<usize>)],
    report: &Report,
    text: &str,
) {
    for span in &report.unread {
        let at = chains.partition_point(|it| it.start <= span.start);
        if let Some(chain) = chains.get_mut(at.saturating_sub(1)) {
            chain.unread.get_or_insert(span.clone());
        }
    }
    // On the line below a chain, `> b` and an indented `gives b` are read as terms of their own.
    let line_at = |at: usize| {
        text[..at].rfind(is_line_end).map_or(0, |end| {
            end + text[end..].chars().next().map_or(0, char::len_utf8)
        })
    };
    let indent = |line: &str| line.len() - line.trim_start().len();
    for at in 0..chains.len() {
        let (chain, next) = (&chains[at], chains[at].term + 1);
        let is_alone = chains.get(at + 1).is_none_or(|it| it.term != next);
        let Some((last, (_, below))) = chain.links.last().zip(terms.get(next).filter(|_| is_alone))
        else {
            continue;
        };
        let between = text.get(last.to.span.end..below.start).unwrap_or_default();
        if between.matches('\n').count() != 1 {
            continue;
        }
        let line = text[line_at(below.start)..]
            .split(is_line_end)
            .next()
            .unwrap_or_default();
        let is_in_term = |it: char| it.is_alphanumeric() || "([⟨\\".contains(it);
        let is_formula = text[below.end..].trim_start_matches(' ').starts_with('$');
        let first_word = line.trim_start().split_once(' ').map(|it| it.0);
        let has_sign = first_word.is_some_and(|it| !it.contains(is_in_term)) && !is_formula;
        if has_sign || indent(line) > indent(&text[line_at(chain.start)..]) {
            let start = line_at(below.start) + indent(line);
            chains[at]
                .unread
                .get_or_insert(start.min(below.start)..below.end);
        }
    }
}

/// A piece of the text, with the pieces that the parts of its term were written as.
struct Piece {
    span: Range<usize>,
    parts: Vec<(Dir, usize)>,
}

impl Line {
    /// Where the subterm at a path was written, or else the name or notation that holds it.
    pub fn span_of(&self, path: &Path, text: &str) -> Range<usize> {
        let pieces = self.pieces();
        let Some(mut piece) = pieces.last() else {
            return self.span.clone();
        };
        for dir in &path.0 {
            match piece.parts.iter().find(|(way, _)| way == dir) {
                Some(&(_, part)) => piece = &pieces[part],
                None => break,
            }
        }
        self.with_its_marks(piece.span.clone(), text)
    }

    /// The whole term is the last.
    fn pieces(&self) -> Vec<Piece> {
        let (mut pieces, mut made, mut binders) = (Vec::<Piece>::new(), Vec::new(), Vec::new());
        for op in &self.code {
            let (own, count, dirs): (_, usize, &[Dir]) = match *op {
                Op::Bind { word, binding, .. } => {
                    binders.push((word, binding));
                    continue;
                }
                Op::Unbind => match binders.pop() {
                    Some((word, Binding::Lambda)) => (Some(word.span()), 1, &[Dir::Body]),
                    _ => (None, 1, &[]),
                },
                Op::Name { word, .. } => (Some(word.span()), 0, &[]),
                Op::Function {
                    span: [start, end], ..
                } => (Some(start as usize..end as usize), 0, &[]),
                Op::Apply => (None, 2, &[Dir::Function, Dir::Argument]),
                Op::Develop => (None, 1, &[]),
                Op::Let | Op::Power(_) | Op::Substitute { .. } => (None, 2, &[]),
                Op::Sugar { sugar, .. } => (None, sugar.arity(), &[]),
            };
            let parts: Vec<usize> = made.split_off(made.len() - count);
            let spans = parts
                .iter()
                .map(|&part| pieces[part].span.clone())
                .chain(own);
            let span = spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
            made.push(pieces.len());
            pieces.push(Piece {
                span: span.expect("a piece has a name or a part"),
                parts: dirs.iter().copied().zip(parts).collect(),
            });
        }
        pieces
    }

    /// Widens a span from name to name by the λ before it, and by the brackets that it cuts through.
    fn with_its_marks(&self, mut span: Range<usize>, text: &str) -> Range<usize> {
        let (mut unopened, mut unclosed) = (0, 0);
        for character in text[span.clone()].chars() {
            match character {
                '(' => unclosed += 1,
                ')' if unclosed > 0 => unclosed -= 1,
                ')' => unopened += 1,
                _ => {}
            }
        }
        let (before, after) = (
            &text[self.span.start..span.start],
            &text[span.end..self.span.end],
        );
        if let Some(lambda) = before.trim_end().strip_suffix(['λ', '\\']) {
            span.start = self.span.start + lambda.len();
        }
        if let Some((at, _)) = before.rmatch_indices('(').take(unopened).last() {
            span.start = self.span.start + at;
        }
        if let Some((at, _)) = after.match_indices(')').take(unclosed).last() {
            span.end += at + 1;
        }
        span
    }
}
