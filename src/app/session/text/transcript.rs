//! A reduction as a chain that reads back and checks: in plain text, or as a LaTeX `align*`.

use crate::limits::WHOLE;
use crate::scene::output::Latex;
use crate::session::Session;
use crate::session::history::moves::Move;
use crate::session::text::display::in_sight;
use crate::session::text::letters::{STILL_FOR, glosses};
use lambda_diamond::error::{Bounded, Limit, Result};
use lambda_diamond::limits::MAX_TEXT_BYTES;
use lambda_diamond::print::{Folded, Look, PieceKind, Printed, Style, Vocabulary, Wish};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Shape, Symbol, Term};
use rustc_hash::FxHashSet;
use serde::Deserialize;
use tsify::Tsify;

/// @internal
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TranscriptRequest {
    pub moves: Vec<Move>,
    /// How many of them only lead to the start.
    pub skip: usize,
    pub as_latex: bool,
    /// Whether a move of several steps stays one line.
    #[serde(default)]
    pub keeps_moves: bool,
    /// Whether plain text has the document's names, with their definitions, and not only λs.
    #[serde(default)]
    pub keeps_names: bool,
}

/// So many characters of a term fill a line of an article's page.
const LATEX_COLUMNS: usize = 52;
/// TeX holds a whole `align*` in its memory, so a new one begins after about so many lines.
const LINES_PER_ALIGN: usize = 40;

/// With its pieces and its place, a printed name takes about so much memory.
const BYTES_PER_NAME: usize = 100;

/// A term, and the move that follows it.
type Line = (Term, Option<Move>);

/// A run is written out step by step, unless it is very long or the request keeps it whole.
pub(in crate::session) fn transcript(
    session: &mut Session,
    request: TranscriptRequest,
) -> Result<String> {
    let last = session.go_to(&request.moves)?;
    let calculus = &mut session.calculus;
    let mut lines = Vec::<Line>::new();
    for (next, state) in request
        .moves
        .iter()
        .zip(&session.replay.states)
        .skip(request.skip)
    {
        let mut term = state.term;
        let Some(paths) = next
            .single_steps(&mut calculus.store, term)
            .filter(|_| !request.keeps_moves)
        else {
            lines.push((term, Some(next.clone())));
            continue;
        };
        for path in paths {
            lines.push((term, Some(Move::Step(path.clone()))));
            term = calculus.store.step(term, &path)?;
        }
    }
    lines.push((last, None));
    if request.as_latex {
        as_latex(session, &lines)
    } else {
        Ok(as_text(
            calculus,
            session.start,
            &lines,
            request.keeps_names,
        )?)
    }
}

fn append(out: &mut String, more: &str) -> Bounded<()> {
    out.push_str(more);
    if out.len() > MAX_TEXT_BYTES {
        return Err(Limit::Text);
    }
    Ok(())
}

/// Writes terms with the document's names, and collects the definitions that reading them back needs.
struct Namer {
    vocabulary: Vocabulary,
    needed: Vec<(Symbol, Term)>,
}

impl Namer {
    fn text(
        &mut self,
        calculus: &mut Calculus,
        term: Term,
        wishes: &[(Path, Wish)],
    ) -> Bounded<String> {
        let Calculus { store, scope, .. } = calculus;
        let folding = &self.vocabulary.folding;
        let style = Style {
            folding: Some(folding),
            sugars: &scope.sugars,
            wishes,
            ..Style::PLAIN.within(MAX_TEXT_BYTES / BYTES_PER_NAME)
        };
        let printed = Printed::new(store, term, style);
        for extent in printed.extents.iter().filter(|it| it.look == Look::Folded) {
            if let Some(Folded::Name(name)) = folding.fold(store, extent.term)
                && store.name(name) == printed.text_of(extent)
                && !scope.is_from_prelude(name)
                && self.needed.iter().all(|&(known, _)| known != name)
            {
                self.needed.push((name, extent.term));
            }
        }
        match printed.is_elided() {
            true => Err(Limit::Text),
            false => Ok(printed.phrase.text.replace('\u{a0}', " ")),
        }
    }

    /// A definition may need others in its turn.
    fn definitions(&mut self, calculus: &mut Calculus) -> Bounded<String> {
        let mut lines = Vec::new();
        while let Some(&(name, term)) = self.needed.get(lines.len()) {
            let meaning = self.text(calculus, term, &[(Path::default(), Wish::Unfolded)])?;
            lines.push(format!("{} = {meaning}\n", calculus.store.name(name)));
        }
        Ok(lines.into_iter().rev().collect())
    }
}

fn as_text(
    calculus: &mut Calculus,
    start: Term,
    lines: &[Line],
    keeps_names: bool,
) -> Bounded<String> {
    let mut namer = keeps_names.then(|| Namer {
        vocabulary: Vocabulary::new(&mut calculus.store, &calculus.scope, start, &[]),
        needed: Vec::new(),
    });
    let (mut out, mut arrow) = (String::new(), String::new());
    for (term, next) in lines {
        let text = match &mut namer {
            Some(namer) => namer.text(calculus, *term, &[])?,
            None => calculus.print(*term)?,
        };
        append(&mut out, &format!("{arrow}{text}\n"))?;
        arrow = match next {
            Some(Move::Run(..)) if calculus.store.eta() => "  →βη* ".to_owned(),
            Some(made) => format!("  {} ", made.arrow(&calculus.store, *term)),
            None => String::new(),
        };
    }
    let definitions = namer.map(|mut it| it.definitions(calculus)).transpose()?;
    Ok(directives(calculus)? + &definitions.unwrap_or_default() + &out)
}

fn as_latex(session: &mut Session, lines: &[Line]) -> Result<String> {
    let Session {
        calculus,
        display,
        letters,
        ..
    } = session;
    let terms: Vec<Term> = lines.iter().map(|(term, _)| *term).collect();
    let mut out = String::new();
    let mut folded_names = FxHashSet::default();
    let mut rows = Vec::<String>::new();
    let mut explained = FxHashSet::default();
    let mut arrow = String::new();
    for (at, (term, next)) in lines.iter().enumerate() {
        let place = next.as_ref().map(Move::place);
        let earlier = &terms[at.saturating_sub(STILL_FOR)..at];
        let letters = letters.choose(calculus, display, *term, earlier, place.as_ref());
        let store = &mut calculus.store;
        let printed = display.print(store, *term, WHOLE, &letters, &in_sight(place.as_slice()));
        folded_names.extend(names_in(&printed));
        let is_marked = |path: &Path| matches!(next, Some(Move::Step(_))) || !path.0.is_empty();
        let redex = place.filter(is_marked).and_then(|path| printed.at(&path));
        let underlined = redex.map_or(0..0, |extent| extent.span.clone());
        for line in Latex::lines(&printed, underlined, LATEX_COLUMNS) {
            rows.push(format!("{}& {line}", std::mem::take(&mut arrow)));
        }
        for gloss in glosses(store, display, &printed, &letters) {
            if explained.insert(gloss.term) {
                folded_names.extend(names_in(&gloss.meaning));
                let mut lead = format!(
                    "\\text{{where }} {} = ",
                    Latex::piece(PieceKind::Name, &gloss.name)
                );
                let columns = LATEX_COLUMNS
                    .saturating_sub(gloss.name.len() + "where  = ".len())
                    .max(LATEX_COLUMNS / 2);
                for line in Latex::lines(&gloss.meaning, 0..0, columns) {
                    rows.push(format!("& \\qquad {}{line}", std::mem::take(&mut lead)));
                }
            }
        }
        arrow = match next {
            Some(Move::Step(path)) => format!(
                "\\to_{{{}}}{{}} ",
                Latex::math(store.redex_at(*term, path)?.letter()).trim_end_matches("{}")
            ),
            Some(Move::Run(..)) if store.eta() => "\\to_{\\beta\\eta}^{*}{} ".to_owned(),
            Some(jump) => jump.step_count().map_or("\\to^{*}{} ".to_owned(), |count| {
                format!("\\to^{{{count}}}{{}} ")
            }),
            None => String::new(),
        };
        if rows.len() >= LINES_PER_ALIGN || next.is_none() {
            append(
                &mut out,
                &format!(
                    "\\begin{{align*}}\n{}\n\\end{{align*}}\n",
                    rows.join(" \\\\\n")
                ),
            )?;
            rows.clear();
        }
    }
    // LaTeX skips these lines. They let the chain be read back.
    let mut needed = directives(calculus)?;
    for definition in calculus.scope.definitions().filter(|it| !it.from_prelude) {
        let name = calculus.store.name(definition.name);
        if folded_names.contains(name) {
            append(
                &mut needed,
                &format!("{name} = {}\n", calculus.print(definition.term)?),
            )?;
        }
    }
    let comments: String = needed.lines().map(|line| format!("%λ {line}\n")).collect();
    let body = format!("{comments}\\begingroup\n\\allowdisplaybreaks\n{out}\\endgroup\n");
    Ok(Latex::snippet("amsmath", &body))
}

fn names_in(printed: &Printed) -> impl Iterator<Item = String> {
    let folded = printed.extents.iter().filter(|it| it.look == Look::Folded);
    folded.map(|it| printed.text_of(it).to_owned())
}

/// The constants and rules that the terms need in order to mean the same when they are read back.
fn directives(calculus: &Calculus) -> Bounded<String> {
    let store = &calculus.store;
    let mut out = String::new();
    if store.signature.arithmetic {
        out += ":use arithmetic\n";
    }
    let constants = calculus
        .scope
        .definitions()
        .filter(|it| store.shape(it.term) == Shape::Ct(it.name));
    let names: Vec<&str> = constants.map(|it| store.name(it.name)).collect();
    if !names.is_empty() {
        out += &format!(":const {}\n", names.join(" "));
    }
    let variables = calculus
        .scope
        .definitions()
        .filter(|it| store.shape(it.term) == Shape::Var(it.name));
    out.extend(variables.map(|it| format!(":var {}\n", store.name(it.name))));
    for (&(c1, c2), &result) in &store.signature.rules {
        let rule = format!(
            ":delta {} {} = {}\n",
            store.name(c1),
            store.name(c2),
            calculus.print(result)?
        );
        append(&mut out, &rule)?;
    }
    Ok(out)
}
