//! The terms of a theorem's picture. If they are too long for it, a large part that repeats gets a
//! letter, and a line under the picture says what that stands for.

use crate::limits::LABEL;
use crate::scene::layout::{Appearance, Fitted, Room, Script, Shape};
use crate::scene::{Label, LabelSize, Scene, labels};
use crate::session::text::display::{Display, in_sight};
use crate::session::text::letters::Abbreviations;
use crate::session::text::tagged::Tagged;
use lambda_diamond::print::{Look, Printed, Wish};
use lambda_diamond::term::{Path, Store, Symbol, Term};
use rustc_hash::FxHashMap;

/// The text beside the picture takes its letters from the start of the alphabet.
const LETTERS: [&str; 8] = ["M", "N", "P", "Q", "R", "L", "U", "V"];
const MOST_LETTERS: usize = 3;
/// In characters.
const SHORTEST_PART: usize = 9;
/// Letters are chosen by the first terms alone.
const SAMPLED_TERMS: usize = 50;
/// Of a term that stands in the place of its node.
const MOST_LINES: usize = 3;

/// Each term with the redexes to underline, and a place that has changed and must stay in sight.
#[derive(Default)]
pub(in crate::session) struct PictureTerms(pub Vec<(Tagged, Option<Path>)>);

/// The store that these are given gets the letters as names, so it must be a scratch copy.
impl PictureTerms {
    pub fn push(&mut self, term: Tagged, changed: Option<&Path>) {
        self.0.push((term, changed.cloned()));
    }

    fn plain(&self, store: &mut Store, display: &Display) -> Script {
        self.script(store, display, &[])
    }

    /// It is absent if no part is worth a letter.
    fn with_letters(&self, store: &mut Store, display: &Display) -> Option<Script> {
        let letters = self.choose_letters(store, display);
        (!letters.is_empty()).then(|| self.script(store, display, &letters))
    }

    /// Letters come only after whole terms on one line each, and before wrapping or leaving out.
    pub fn fit<T>(
        &self,
        store: &mut Store,
        display: &Display,
        room: Room,
        lay_out: impl Fn(&[Label], Room) -> (Scene, T),
    ) -> Fitted<T> {
        let plain = self.plain(store, display).fit(room, &lay_out);
        if plain.is_perfect() || self.0.len() > SAMPLED_TERMS {
            return plain;
        }
        let lettered = self
            .with_letters(store, display)
            .map(|script| script.fit(room, &lay_out));
        lettered
            .filter(|it| it.is_better_than(&plain))
            .unwrap_or(plain)
    }

    /// Each label depends on its own term alone, so it stays as it is when others come.
    pub fn labels_alone(&self, store: &mut Store, display: &Display, room: Room) -> Vec<Label> {
        let size = LabelSize {
            columns: (room.columns() / 2).clamp(18, 40),
            lines: 2,
        };
        let alone = |wording| labels(&[wording], size).swap_remove(0);
        self.plain(store, display)
            .terms
            .into_iter()
            .map(alone)
            .collect()
    }

    /// For a picture in which only some labels show. Letters come before wrapping here too.
    pub fn loosely<T>(
        &self,
        store: &mut Store,
        display: &Display,
        room: Room,
        lay_out: impl FnOnce(&[Label], Room) -> (Scene, T),
    ) -> Fitted<T> {
        let plain = self.plain(store, display);
        let lettered = plain
            .wraps_loosely(room)
            .then(|| self.with_letters(store, display));
        lettered.flatten().unwrap_or(plain).loosely(room, lay_out)
    }

    /// The terms stand in the place of their nodes if all of them fit there, and else beside dots.
    /// Some nodes have a name, such as `cdev X`.
    pub fn on_shape(
        &self,
        store: &mut Store,
        display: &Display,
        room: Room,
        shape: &Shape,
        appearance: &Appearance,
        names: &[(usize, String)],
    ) -> Scene {
        let named = |labels: &[Label]| {
            let mut labels = labels.to_vec();
            for (node, name) in names {
                labels[*node] = Label::statement(&format!("{name} = ")).then(&labels[*node]);
            }
            labels
        };
        if shape.stands_in_rows() {
            let in_place =
                |labels: &[Label], room| (shape.with_terms(&named(labels), appearance, room), ());
            let fitted = self.fit(&mut store.clone(), display, room, in_place);
            if fitted.fits && fitted.loss == 0.0 && fitted.lines <= MOST_LINES {
                return fitted.scene;
            }
        }
        self.loosely(store, display, room, |labels, room| {
            (shape.with_dots(&named(labels), appearance, room), ())
        })
        .scene
    }

    fn script(&self, store: &mut Store, display: &Display, letters: &[(Term, Symbol)]) -> Script {
        let mut script = Script::default();
        for (term, changed) in &self.0 {
            script
                .terms
                .push(display.wording_with(store, term, changed.as_ref(), letters));
        }
        for &(part, letter) in letters {
            let others: Abbreviations = letters.iter().copied().filter(|it| it.0 != part).collect();
            let meaning = display.wording_with(store, &Tagged::plain(part), None, &others);
            script
                .glosses
                .push((store.name(letter).to_owned(), meaning));
        }
        script
    }

    /// Takes the part that saves most, and then looks again at what is left.
    pub fn choose_letters(&self, store: &mut Store, display: &Display) -> Abbreviations {
        let mut letters = Abbreviations::new();
        if display.vocabulary.is_none() {
            return letters;
        }
        for name in LETTERS {
            // Any name of the document's or the prelude's is a symbol by now.
            if store.symbols.find(name).is_some() || letters.len() == MOST_LETTERS {
                continue;
            }
            let mut texts = Vec::new();
            for (term, _) in self.0.iter().take(SAMPLED_TERMS) {
                let busy = term.paths();
                texts.push((
                    display.print(store, term.term, LABEL, &letters, &in_sight(&busy)),
                    busy,
                ));
            }
            for &(part, _) in &letters {
                let unfolded = [(Path::default(), Wish::Unfolded)];
                texts.push((
                    display.print(store, part, LABEL, &letters, &unfolded),
                    vec![Path::default()],
                ));
            }
            match most_repeated(store, &texts) {
                Some(part) => letters.push((part, store.symbol(name))),
                None => break,
            }
        }
        letters
    }
}

/// The part whose letter would save the most characters. Each text has places that must stay in sight.
fn most_repeated(store: &Store, texts: &[(Printed, Vec<Path>)]) -> Option<Term> {
    let mut occurrences = Vec::<(Term, usize)>::new();
    for (printed, busy) in texts {
        let busy: Vec<usize> = busy.iter().map(|path| printed.find(path)).collect();
        for (at, extent) in printed.extents.iter().enumerate() {
            // A part with a variable that is bound outside it would mean nothing on its own.
            let stands_alone = extent.is_bracketed
                && extent.look == Look::Written
                && store.loose(extent.term) == 0;
            if stands_alone && !busy.iter().any(|it| printed.subtree(at).contains(it)) {
                occurrences.push((extent.term, printed.text_of(extent).chars().count()));
            }
        }
    }
    occurrences.retain(|&(_, length)| length >= SHORTEST_PART);
    let mut counts = FxHashMap::<Term, usize>::default();
    for (part, _) in &occurrences {
        *counts.entry(*part).or_default() += 1;
    }
    let repeated = occurrences.into_iter().filter(|(part, _)| counts[part] > 1);
    repeated
        .max_by_key(|(part, length)| length * (counts[part] - 1))
        .map(|(part, _)| part)
}
