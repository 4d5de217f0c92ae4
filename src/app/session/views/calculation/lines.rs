//! The lines of a calculation, for the page and for LaTeX.

use crate::prose::{Caption, caption};
use crate::scene::output::Latex;
use crate::session::answers::shown::{RemarkKind, ShownTerm};
use lambda_diamond::calculation::{Calculation, Head, Reason};
use lambda_diamond::error::counted;
use lambda_diamond::term::{Store, Symbol};
use serde::Serialize;
use tsify::Tsify;

/// With a clause beside it, so much of a line fits the page of an article.
const LATEX_COLUMNS: usize = 46;

/// @internal
#[derive(Serialize, Tsify)]
pub struct ShownLine {
    /// Between it and the line before.
    pub sign: &'static str,
    /// The part that has changed is marked, and so is the one that will.
    pub term: ShownTerm,
    /// The equation that gives this line.
    pub clause: String,
    /// Why the equation applies.
    pub condition: Caption,
    /// The number of the line, if a stride can begin on it, and whether one does.
    pub stride: Option<(usize, bool)>,
}

/// The first and the last of the calculation's lines that each shown line stands for.
fn stretches(calculation: &Calculation, strides: &[usize]) -> Vec<(usize, usize)> {
    let mut stretches = vec![(0, 0)];
    let mut first = 1;
    while first < calculation.0.len() {
        let last = match strides.contains(&first) {
            true => calculation.end_of_stride(first),
            false => first,
        };
        stretches.push((first, last));
        first = last + 1;
    }
    stretches
}

fn sign(calculation: &Calculation, line: usize) -> &'static str {
    match calculation.0[0].expression.head {
        _ if line == 0 => "",
        _ if !calculation.0[line].holds => "≠",
        Head::Fresh(_) | Head::AlphaEqual => "⇔",
        _ => "=",
    }
}

fn clause(calculation: &Calculation, (first, last): (usize, usize)) -> String {
    match last - first {
        0 => calculation.0[first].clause.to_owned(),
        more => counted(more + 1, "line"),
    }
}

fn in_words(store: &Store, reason: &Reason) -> Caption {
    let name = |x: &Symbol| store.name(*x);
    match reason {
        Reason::None => Caption::default(),
        Reason::Remark(words) => (*words).into(),
        Reason::Compared { found, wanted } if found == wanted => {
            caption!("this is `{x}`", x = name(found))
        }
        Reason::Compared { found, wanted } => {
            caption!("`{y}` ≠ `{x}`", y = name(found), x = name(wanted))
        }
        Reason::Binds(x) => caption!("this λ binds `{x}`", x = name(x)),
        Reason::FreshForPart(x) => caption!("`{x}` is fresh for this part", x = name(x)),
        Reason::SideCondition { y, x, argument } => caption!(
            "`{y}` ≠ `{x}`, and `{y}` is fresh for `{argument}`",
            y = name(y),
            x = name(x),
            argument = argument.text(store)
        ),
        Reason::Renamed { y, argument, z } => caption!(
            "Lm does not apply, since `{y}` is free in `{argument}`. So the binder becomes `{z}`",
            y = name(y),
            argument = argument.text(store),
            z = name(z)
        ),
        Reason::FreshForBoth(z) => caption!("`{z}` is fresh for both", z = name(z)),
        Reason::ValidFunction => {
            caption!("a function that a term gives is valid, and `app (lm f) = f` for a valid `f`")
        }
        Reason::Counts(before, after) if before == after => {
            caption!(
                "it does not hold in this domain, but here both sides happen to count {before}",
                before
            )
        }
        Reason::Counts(before, after) => {
            caption!(
                "this part counts {before} on the line above, and {after} here, so it fails",
                before,
                after,
            )
        }
    }
}

/// Without `strides`, none is offered.
pub(super) fn shown(
    store: &Store,
    calculation: &Calculation,
    strides: Option<&[usize]>,
) -> Vec<ShownLine> {
    let lines = &calculation.0;
    let show = |(first, last): (usize, usize)| {
        let written = lines[last].expression.written(store);
        let changed = (first > 0).then(|| (RemarkKind::Copy, written.span(&lines[first].place)));
        let next = lines
            .get(last + 1)
            .map(|next| (RemarkKind::Call, written.span(&next.place)));
        let is_stride = last > first;
        ShownLine {
            sign: sign(calculation, last),
            term: ShownTerm::of_phrase(written.phrase, changed.into_iter().chain(next)),
            clause: clause(calculation, (first, last)),
            condition: if is_stride {
                Caption::default()
            } else {
                in_words(store, &lines[first].reason)
            },
            stride: (strides.is_some() && first > 0 && calculation.end_of_stride(first) > first)
                .then_some((first, is_stride)),
        }
    };
    stretches(calculation, strides.unwrap_or_default())
        .into_iter()
        .map(show)
        .collect()
}

pub(super) fn latex(store: &Store, calculation: &Calculation, strides: &[usize]) -> String {
    let row = |(first, last): (usize, usize)| {
        let written = calculation.0[last].expression.written(store);
        let next = calculation
            .0
            .get(last + 1)
            .map_or(0..0, |next| written.span(&next.place));
        let mut parts = Latex::lines(&written.phrase, next, LATEX_COLUMNS);
        if let Some(top) = parts.first_mut() {
            *top += &format!(
                " && \\text{{{}}}",
                Latex::words(&clause(calculation, (first, last)))
            );
        }
        format!(
            "{}{{}}& {}",
            Latex::math(sign(calculation, last)),
            parts.join(" \\\\\n& ")
        )
    };
    let rows: Vec<String> = stretches(calculation, strides)
        .into_iter()
        .map(row)
        .collect();
    format!(
        "\\begin{{align*}}\n{}\n\\end{{align*}}\n",
        rows.join(" \\\\\n")
    )
}
