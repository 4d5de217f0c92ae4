//! A reduction as text that reads back, or as a LaTeX `align*`.

use crate::error::{Limit, Result};
use crate::limits::MAX_TEXT_BYTES;
use crate::reduce::Calculus;
use crate::scene::output::Latex;
use crate::session::Session;
use crate::session::display::WHOLE;
use crate::session::replay::Move;
use crate::syntax::Printed;
use crate::term::Shape;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Session {
    /// The branch from its move `skip` on. A run is written out step by step unless it is very long.
    pub fn transcript(
        &mut self,
        moves: Vec<String>,
        skip: usize,
        as_latex: bool,
    ) -> Result<String> {
        let last = self.go_to(&moves)?;
        let (mut calculus, mut lines) = (self.calculus.clone(), Vec::new());
        for at in skip..moves.len() {
            let mut term = self.replay.states[at].term;
            let Some(paths) = self.replay.single_steps_of(&mut calculus.store, at) else {
                lines.push((term, Some(self.replay.moves[at].clone())));
                continue;
            };
            for path in paths {
                let reduct = calculus.store.step(term, &path)?;
                lines.push((std::mem::replace(&mut term, reduct), Some(Move::Step(path))));
            }
        }
        lines.push((last, None));
        let (mut out, mut arrow) = (String::new(), String::new());
        for (term, next) in lines {
            let before = std::mem::take(&mut arrow);
            let rule = |path| {
                calculus
                    .store
                    .redex_at(term, path)
                    .map(|kind| kind.letter())
            };
            arrow = match &next {
                Some(Move::Step(path)) if as_latex => {
                    format!("\\\\\n\\to_{{{}}}{{}} ", Latex::math(rule(path)?).trim())
                }
                Some(Move::Step(path)) => format!("  -- →{}", rule(path)?),
                Some(jump) if as_latex => {
                    format!("\\\\\n\\to^{{*}}_{{\\text{{{}}}}}{{}} ", jump.caption())
                }
                Some(jump) => format!("  -- →* {}", jump.caption()),
                None => String::new(),
            };
            out += &match as_latex {
                true => {
                    let printed =
                        Printed::new(&mut calculus.store, term, self.display.style(WHOLE));
                    let redex = if let Some(Move::Step(path)) = &next {
                        Some(path)
                    } else {
                        None
                    };
                    format!("{before}& {} ", Latex::underlining(&printed, redex))
                }
                false => format!("{}{arrow}\n", calculus.print(term)?),
            };
            if out.len() > MAX_TEXT_BYTES {
                return Err(Limit::Text.into());
            }
        }
        Ok(match as_latex {
            true => {
                format!(
                    "% Needs \\usepackage{{amsmath}}\n\\begin{{align*}}\n{}\n\\end{{align*}}\n",
                    out.trim_end()
                )
            }
            false => directives(&calculus)? + &out,
        })
    }
}

/// The constants and rules that the terms need in order to mean the same when they are read back.
fn directives(calculus: &Calculus) -> Result<String> {
    let store = &calculus.store;
    let mut out = if store.signature.arithmetic {
        ":use arithmetic\n"
    } else {
        ""
    }
    .to_owned();
    let constants = calculus
        .scope
        .definitions()
        .filter(|it| store.shape(it.term) == Shape::Ct(it.name));
    let names: Vec<&str> = constants.map(|it| store.name(it.name)).collect();
    if !names.is_empty() {
        out += &format!(":const {}\n", names.join(" "));
    }
    for (&(c1, c2), &result) in &store.signature.rules {
        out += &format!(
            ":delta {} {} = {}\n",
            store.name(c1),
            store.name(c2),
            calculus.print(result)?
        );
        if out.len() > MAX_TEXT_BYTES {
            return Err(Limit::Text.into());
        }
    }
    Ok(out)
}
