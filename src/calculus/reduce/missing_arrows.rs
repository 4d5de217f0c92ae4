//! Terms on one line after another are separate terms. If one steps to the next, they were more
//! likely meant as a chain, which must not go unchecked in silence.

use super::Redexes;
use crate::read::{Diagnostic, Document};
use crate::term::{Store, Term};
use std::ops::Range;

/// Nobody writes out the steps of a larger term, and a list of many terms is no chain.
const MOST_NODES: u32 = 300;
const MOST_PAIRS: usize = 50;

type Written = (Term, Range<usize>);

fn is_step(store: &mut Store, from: Term, to: Term) -> bool {
    let is_small = store.size(from).max(store.size(to)) <= MOST_NODES;
    let paths = if is_small {
        Redexes::first(store, from, MOST_NODES as usize)
    } else {
        Vec::new()
    };
    paths.iter().any(|path| {
        store
            .step(from, path)
            .and_then(|reduct| store.alpha_equal(reduct, to))
            == Ok(true)
    })
}

pub(super) fn notice_missing_arrows(store: &mut Store, text: &str, document: &mut Document) {
    let are_adjacent = |(_, above): &Written, (_, below): &Written| {
        let between = text.get(above.end..below.start).unwrap_or("");
        between.matches('\n').count() == 1 && !between.contains(|it| "→=>;".contains(it))
    };
    let pairs = &document.terms[..document.terms.len().min(MOST_PAIRS)];
    for lines in pairs.chunk_by(are_adjacent).filter(|lines| lines.len() > 1) {
        if !lines
            .windows(2)
            .any(|pair| pair[0].0 != pair[1].0 && is_step(store, pair[0].0, pair[1].0))
        {
            continue;
        }
        let span = lines[1].1.start..lines[lines.len() - 1].1.end;
        let mut with_arrows = text[span.clone()].to_owned();
        for (_, line) in lines[1..].iter().rev() {
            with_arrows.insert_str(line.start - span.start, "→ ");
        }
        let message = "These lines look like a chain, but have no arrows. So each is a term of its own, and no step is checked.";
        let notice = Diagnostic::new(lines[1].1.clone(), message).or_replace(
            span,
            with_arrows,
            "Put in the arrows",
        );
        let at = document
            .notices
            .partition_point(|it| it.span.start <= notice.span.start);
        return document.notices.insert(at, notice);
    }
}
