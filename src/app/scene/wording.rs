//! A term that is to become a label, once a layout has chosen how large labels may be.

use super::typeface::Glyph;
use super::{Face, Ink, Label};
use lambda_diamond::print::{Abridged, Abridger, Phrase, PieceKind, Printed};
use lambda_diamond::term::{Path, Term};
use rustc_hash::FxHashMap;

/// With more underlines than this, a label has none.
const MOST_UNDERLINES: usize = 6;

/// The most that a label may take.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct LabelSize {
    pub columns: usize,
    pub lines: usize,
}

pub(crate) struct Wording {
    printed: Printed,
    face: Face,
    /// Its α-class.
    class: Term,
    /// Extents, leftmost-outermost first.
    underlined: Vec<(usize, Ink)>,
    /// The extents to keep in sight, the most important first.
    foci: Vec<usize>,
}

impl Wording {
    /// `redexes` is sorted.
    pub fn new(
        printed: Printed,
        face: Face,
        class: Term,
        redexes: &[(Path, Ink)],
        foci: &[Path],
    ) -> Wording {
        let mut underlined: Vec<_> = redexes
            .iter()
            .map(|(path, ink)| (printed.find(path), *ink))
            .collect();
        if underlined.len() > MOST_UNDERLINES {
            underlined.clear();
        }
        let foci = foci.iter().map(|path| printed.find(path)).collect();
        Wording {
            printed,
            face,
            class,
            underlined,
            foci,
        }
    }

    pub(super) fn length(&self) -> usize {
        self.printed.text.len()
    }

    /// Its width on one line.
    pub(super) fn columns(&self) -> usize {
        self.face.columns(&self.printed) as usize + 1
    }

    /// It wraps before it leaves anything out. If even the way to the foci is too long, it keeps
    /// only the first, and then drops what is round that.
    fn abridged(&self, size: LabelSize, foci: &[usize]) -> Abridged {
        let length = |phrase: &Phrase| self.face.columns(phrase) as usize;
        let fits = |phrase: &Phrase| {
            if length(phrase) > size.columns * size.lines {
                return false;
            }
            let lines = self.face.lines(phrase, size.columns);
            lines.len() <= size.lines && lines.iter().all(|line| line.width <= size.columns as f32)
        };
        let mut attempt = Abridger::new(&self.printed, 0, foci).fullest(fits);
        let first = &foci[..foci.len().min(1)];
        if attempt.is_err() && foci.len() > 1 {
            attempt = Abridger::new(&self.printed, 0, first).fullest(fits);
        }
        let extents = &self.printed.extents;
        let ancestry =
            std::iter::successors(first.first().copied(), |&at| Some(extents[at].parent?.0));
        let mut roots: Vec<usize> = ancestry.filter(|&at| extents[at].is_bracketed).collect();
        while attempt.is_err() && !roots.is_empty() {
            let middle = roots.len() / 2;
            attempt = Abridger::new(&self.printed, roots[middle], first).fullest(fits);
            roots.truncate(middle);
        }
        attempt.unwrap_or_else(|shortest| {
            if length(&shortest.phrase) <= 2 * size.columns * size.lines {
                return shortest;
            }
            Abridged {
                phrase: Phrase::of(PieceKind::Ellipsis, "…"),
                spans: vec![None; extents.len()],
                lost: self.length(),
            }
        })
    }

    fn label(&self, size: LabelSize, foci: &[usize]) -> Label {
        let Abridged {
            phrase,
            spans,
            lost,
        } = self.abridged(size, foci);
        let in_sight = |&(extent, ink): &(usize, Ink)| Some((spans[extent].clone()?, ink));
        let underlined: Vec<_> = self.underlined.iter().filter_map(in_sight).collect();
        Label {
            lost,
            ..Label::wrapped(&phrase, self.face, &underlined, size.columns)
        }
    }

    /// The innermost extent at the first byte where its text differs from another's.
    fn difference_from(&self, other: &Wording) -> usize {
        let pairs = self.printed.text.bytes().zip(other.printed.text.bytes());
        let same = pairs.take_while(|(own, others)| own == others).count();
        let mut extents = self.printed.extents.iter();
        extents
            .rposition(|extent| extent.span.start <= same && same <= extent.span.end)
            .unwrap_or(0)
    }
}

/// For each label that reads the same as that of another term, the position of the first such.
fn doubles(wordings: &[Wording], labels: &[Label]) -> Vec<(usize, usize)> {
    let mut firsts = FxHashMap::<&[Glyph], usize>::default();
    let mut doubles = Vec::new();
    for (at, label) in labels.iter().enumerate() {
        let first = *firsts.entry(&label.glyphs).or_insert(at);
        if wordings[first].class != wordings[at].class {
            doubles.push((at, first));
        }
    }
    doubles
}

/// Two different terms never get the same label. Each shows where they differ, or else gets a number.
pub(crate) fn labels(wordings: &[Wording], size: LabelSize) -> Vec<Label> {
    let mut labels: Vec<Label> = wordings.iter().map(|it| it.label(size, &it.foci)).collect();
    for (at, first) in doubles(wordings, &labels) {
        for (own, other) in [(at, first), (first, at)] {
            let wording = &wordings[own];
            let foci = [
                &[wording.difference_from(&wordings[other])],
                &wording.foci[..],
            ]
            .concat();
            labels[own] = wording.label(size, &foci);
        }
    }
    for (at, _) in doubles(wordings, &labels) {
        labels[at]
            .glyphs
            .extend(Label::words(&format!("  #{}", at + 1)).glyphs);
    }
    labels
}
