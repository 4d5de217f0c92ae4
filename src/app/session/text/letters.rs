//! Letters for the large parts of a long term that occur twice, or that have stood still for a while.

use crate::limits::WHOLE;
use crate::session::text::display::Display;
use lambda_diamond::print::{Look, Printed, Wish};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Dir, Path, Store, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

// These lengths are in bytes of printed text.
const LONG_TERM: usize = 100;
const REPEATED_PART: usize = 30;
const STILL_PART: usize = 60;
/// A part has stood still if so many earlier terms have it too.
pub(in crate::session) const STILL_FOR: usize = 3;
/// In one term.
const MOST_LETTERS: usize = 6;
const ALPHABET: &str = "ABCDEFGHJLMNPQRTUV";

pub(in crate::session) type Abbreviations = Vec<(Term, Symbol)>;

/// A part keeps its letter for as long as the session lasts.
#[derive(Default)]
pub(in crate::session) struct Letters {
    given: FxHashMap<Term, Symbol>,
    tried: usize,
}

impl Letters {
    /// `earlier` has the terms before this one, the latest last. The first term gets no letters: it
    /// is shown as it was typed. `busy` is where the next step is.
    pub fn choose(
        &mut self,
        calculus: &mut Calculus,
        display: &Display,
        term: Term,
        earlier: &[Term],
        busy: Option<&Path>,
    ) -> Abbreviations {
        if earlier.is_empty() || display.vocabulary.is_none() {
            return Vec::new();
        }
        let printed = display.print(&mut calculus.store, term, WHOLE, &[], &[]);
        let parts = worth_a_letter(&calculus.store, &printed, earlier, busy);
        parts
            .into_iter()
            .map(|part| (part, self.letter(calculus, part)))
            .collect()
    }

    fn letter(&mut self, calculus: &mut Calculus, part: Term) -> Symbol {
        while !self.given.contains_key(&part) {
            let (round, at) = (self.tried / ALPHABET.len(), self.tried % ALPHABET.len());
            self.tried += 1;
            let number = if round == 0 {
                String::new()
            } else {
                round.to_string()
            };
            let name = format!("{}{number}", &ALPHABET[at..=at]);
            // The prelude names its own letters, and any name of the document's is a symbol by now.
            if calculus.store.symbols.find(&name).is_none() {
                self.given.insert(part, calculus.store.symbol(&name));
            }
        }
        self.given[&part]
    }
}

fn worth_a_letter(
    store: &Store,
    printed: &Printed,
    earlier: &[Term],
    busy: Option<&Path>,
) -> Vec<Term> {
    if printed.text.len() < LONG_TERM {
        return Vec::new();
    }
    // A part with a variable that is bound outside it would mean nothing on its own.
    let mut candidates: Vec<_> = printed
        .extents
        .iter()
        .filter(|it| it.is_bracketed && store.loose(it.term) == 0)
        .collect();
    candidates.retain(|it| it.span.len() >= REPEATED_PART);
    let mut counts = FxHashMap::<Term, usize>::default();
    for extent in &candidates {
        *counts.entry(extent.term).or_default() += 1;
    }
    let still = standing_still(store, earlier);
    let busy_at = busy.map(|path| printed.extents[printed.find(path)].span.clone());
    let mut parts = Vec::new();
    let mut covered = 0;
    for extent in candidates {
        let span = &extent.span;
        let is_busy = busy_at
            .as_ref()
            .is_some_and(|busy| span.start < busy.end && busy.start < span.end);
        let is_still = span.len() >= STILL_PART && !is_busy && still.contains(&extent.term);
        let is_new = !parts.contains(&extent.term);
        if span.start >= covered && (counts[&extent.term] > 1 || is_still) {
            covered = span.end;
            if is_new && parts.len() < MOST_LETTERS {
                parts.push(extent.term);
            }
        }
    }
    parts
}

/// The parts that the last few terms all have. Very large terms are not searched.
fn standing_still(store: &Store, earlier: &[Term]) -> FxHashSet<Term> {
    let parts_of = |&term: &Term| {
        let mut parts = FxHashSet::default();
        let mut pending = vec![term];
        while let Some(part) = pending.pop().filter(|_| parts.len() < 2 * WHOLE) {
            if parts.insert(part) {
                let children =
                    [Dir::Function, Dir::Argument, Dir::Body].map(|dir| store.child(part, dir));
                pending.extend(children.into_iter().flatten());
            }
        }
        parts
    };
    let Some(recent) = earlier.last_chunk::<STILL_FOR>() else {
        return FxHashSet::default();
    };
    recent
        .iter()
        .map(parts_of)
        .reduce(|common, parts| &common & &parts)
        .unwrap_or_default()
}

/// What a letter or a primed name in a text stands for.
pub(in crate::session) struct Gloss {
    pub name: String,
    pub term: Term,
    /// For a primed name, the name that it is one step after.
    pub after: Option<String>,
    pub meaning: Printed,
}

/// The glosses that a text needs, and then those that they need.
pub(in crate::session) fn glosses(
    store: &mut Store,
    display: &Display,
    printed: &Printed,
    letters: &[(Term, Symbol)],
) -> Vec<Gloss> {
    let unrolled = |term: Term| display.vocabulary.as_ref()?.unrolled.get(&term).copied();
    let is_abbreviated =
        |term: Term| unrolled(term).is_some() || letters.iter().any(|(part, _)| *part == term);
    let needs = |printed: &Printed| -> Vec<(Term, String)> {
        let folded = printed
            .extents
            .iter()
            .filter(|it| it.look == Look::Folded && is_abbreviated(it.term));
        folded
            .map(|it| (it.term, printed.text_of(it).to_owned()))
            .rev()
            .collect()
    };
    let mut glosses = Vec::<Gloss>::new();
    let mut pending = needs(printed);
    while let Some((term, name)) = pending.pop() {
        if glosses.iter().any(|known| known.term == term) {
            continue;
        }
        let meaning = display.print(
            store,
            term,
            WHOLE,
            letters,
            &[(Path::default(), Wish::Unfolded)],
        );
        pending.extend(needs(&meaning));
        let after = unrolled(term).map(|name| store.name(name).to_owned());
        glosses.push(Gloss {
            name,
            term,
            after,
            meaning,
        });
    }
    glosses
}
