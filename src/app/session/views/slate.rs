//! A small diagram of named terms and arrows, for a beat of a proof or for a counterexample.

use crate::limits::SPOT;
use crate::prose::Caption;
use crate::scene::layout::{Arrow, Room, Seat, Sketch};
use crate::scene::{Ink, Item, Label, Stroke};
use crate::session::answers::picture::{Picture, Spot};
use crate::session::text::display::Display;
use crate::session::text::picture_terms::PictureTerms;
use crate::session::text::tagged::{Tag, Tagged};
use lambda_diamond::error::Bounded;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Term};

/// Names and binders of a term in a sentence.
const QUOTED_NAMES: usize = 16;

/// What is given has one colour, and what the proof builds has another.
pub(super) const GIVEN: usize = 0;
pub(super) const BUILT: usize = 1;
pub(super) const OTHER: usize = 2;

pub(super) fn arrow(stroke: Stroke, colour: usize, caption: impl Into<String>) -> Arrow {
    let arrow = Arrow::new(stroke, Ink::colour(colour), caption);
    if colour == BUILT {
        arrow.provided()
    } else {
        arrow
    }
}

pub(super) struct Slate<'a> {
    pub calculus: &'a mut Calculus,
    pub display: &'a Display,
    sketch: Sketch,
    terms: PictureTerms,
    /// What stands in place of the terms, in a diagram with letters.
    texts: Vec<String>,
}

impl<'a> Slate<'a> {
    pub fn new(calculus: &'a mut Calculus, display: &'a Display) -> Slate<'a> {
        Slate {
            calculus,
            display,
            sketch: Sketch::default(),
            terms: PictureTerms::default(),
            texts: Vec::new(),
        }
    }

    /// For a sentence.
    pub fn quote(&mut self, term: Term) -> Caption {
        Caption::term(
            self.display
                .text(&mut self.calculus.store, term, QUOTED_NAMES),
        )
    }

    pub fn term(&mut self, name: &'static str, term: Term, seat: (i32, usize)) -> usize {
        self.underlined(name, term, seat, &[])
    }

    /// Each set of redexes has the colour of the arrow that contracts it.
    pub fn underlined(
        &mut self,
        name: &'static str,
        term: Term,
        (column, row): (i32, usize),
        sets: &[(&[Path], usize)],
    ) -> usize {
        let tags = sets.iter().flat_map(|&(paths, colour)| {
            paths
                .iter()
                .map(move |it| (it.clone(), Tag { colour, family: 0 }))
        });
        let mut tags: Vec<_> = tags.collect();
        tags.sort_by(|a, b| a.0.cmp(&b.0));
        tags.dedup_by(|a, b| a.0 == b.0);
        self.terms.push(Tagged { term, tags }, None);
        let name = self.calculus.store.notation.restate(name);
        self.sketch.seats.push(Seat { name, column, row });
        self.sketch.seats.len() - 1
    }

    /// The name stays as it is.
    pub fn named(&mut self, name: String, term: Term, (column, row): (i32, usize)) {
        self.terms.push(Tagged::plain(term), None);
        self.sketch.seats.push(Seat { name, column, row });
    }

    pub fn join(&mut self, from: usize, to: usize, arrow: Arrow) {
        self.sketch.arrows.push((from, to, arrow));
    }

    /// A diagram has terms or such texts, and not both.
    pub fn lettered(&mut self, text: String, (column, row): (i32, usize)) {
        self.texts.push(text);
        self.sketch.seats.push(Seat {
            name: String::new(),
            column,
            row,
        });
    }

    pub fn is_empty(&self) -> bool {
        self.sketch.seats.is_empty()
    }

    pub fn picture(self, summary: &str, room: Room) -> Bounded<Picture> {
        let store = &mut self.calculus.store;
        let of_terms = self
            .terms
            .0
            .iter()
            .map(|it| self.display.text(store, it.0.term, SPOT));
        let texts = Vec::from_iter(self.texts.iter().cloned().chain(of_terms));
        let spot = |(from, to, arrow): &(usize, usize, Arrow)| {
            let text = format!("From {} to {}. {}", texts[*from], texts[*to], arrow.caption);
            Spot::new(Item::NONE, text.trim_end().to_owned())
        };
        let lay_out = |labels: &[_], room| (self.sketch.lay_out(labels, room), ());
        Ok(Picture {
            scene: match self.texts.is_empty() {
                true => self.terms.fit(store, self.display, room, lay_out).scene,
                false => {
                    lay_out(
                        &Vec::from_iter(self.texts.iter().map(|it| Label::statement(it))),
                        room,
                    )
                    .0
                }
            },
            summary: summary.to_owned(),
            spots: self.sketch.arrows.iter().map(spot).collect(),
        })
    }
}
