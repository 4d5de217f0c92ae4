//! A reduction as text that reads back, or as a LaTeX `align*`.

use super::Session;
use super::display::Display;
use super::moves::Move;
use crate::error::{Bounded, Limit, Result};
use crate::limits::MAX_TEXT_BYTES;
use crate::limits::page::WHOLE;
use crate::reduce::Calculus;
use crate::scene::output::Latex;
use crate::syntax::Printed;
use crate::term::{Shape, Store, Term};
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
}

/// A term, and the move that follows it.
type Line = (Term, Option<Move>);

/// A run is written out step by step unless it is very long.
pub(super) fn transcript(session: &mut Session, request: TranscriptRequest) -> Result<String> {
    let last = session.go_to(&request.moves)?;
    let mut calculus = session.calculus.clone();
    let mut lines = Vec::<Line>::new();
    for (next, state) in request
        .moves
        .iter()
        .zip(&session.replay.states)
        .skip(request.skip)
    {
        let mut term = state.term;
        let Some(paths) = next.single_steps(&mut calculus.store, term) else {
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
        as_latex(&mut calculus.store, &session.display, &lines)
    } else {
        Ok(as_text(&calculus, &lines)?)
    }
}

fn append(out: &mut String, more: &str) -> Bounded<()> {
    out.push_str(more);
    if out.len() > MAX_TEXT_BYTES {
        return Err(Limit::Text);
    }
    Ok(())
}

fn as_text(calculus: &Calculus, lines: &[Line]) -> Bounded<String> {
    let mut out = directives(calculus)?;
    for (term, next) in lines {
        let comment = match next {
            Some(step @ Move::Step(_)) => format!("  -- {}", step.arrow(&calculus.store, *term)),
            Some(jump) => format!("  -- →* {}", jump.caption()),
            None => String::new(),
        };
        append(&mut out, &format!("{}{comment}\n", calculus.print(*term)?))?;
    }
    Ok(out)
}

fn as_latex(store: &mut Store, display: &Display, lines: &[Line]) -> Result<String> {
    let mut out = "% Needs \\usepackage{amsmath}\n\\begin{align*}\n".to_owned();
    for (term, next) in lines {
        let printed = Printed::new(store, *term, display.style(WHOLE));
        let (redex, arrow) = match next {
            Some(Move::Step(path)) => {
                let rule = Latex::math(store.redex_at(*term, path)?.letter());
                (Some(path), format!(" \\\\\n\\to_{{{}}}{{}} ", rule.trim()))
            }
            Some(jump) => (
                None,
                format!(" \\\\\n\\to^{{*}}_{{\\text{{{}}}}}{{}} ", jump.caption()),
            ),
            None => (None, "\n".to_owned()),
        };
        append(
            &mut out,
            &format!("& {}{arrow}", Latex::underlining(&printed, redex)),
        )?;
    }
    Ok(out + "\\end{align*}\n")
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
