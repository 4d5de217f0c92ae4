//! Terms to text that reads back, as words, to the same term.

use super::naming::Namer;
use super::pieces::{Look, Piece, Pieces, Style};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_TEXT_BYTES;
use crate::term::{Dir, Path, Store, Term};
use std::ops::Range;

/// Where a subterm is in the text, in bytes and without its brackets.
#[derive(Clone)]
pub(crate) struct Extent {
    pub term: Term,
    pub look: Look,
    pub span: Range<usize>,
    /// The extent round this one, and the way from it.
    pub parent: Option<(usize, Dir)>,
    /// Of an abstraction: its binder's name.
    pub binder: Range<usize>,
    pub renamed: bool,
    /// Of a bound variable: the extent of its abstraction.
    pub bound_by: Option<usize>,
    /// The extents of the function or body, and of the argument.
    pub children: [Option<usize>; 2],
}

/// Text, with the extents of its subterms leftmost-outermost first.
#[derive(Default)]
pub(crate) struct Printed {
    pub text: String,
    pub extents: Vec<Extent>,
}

impl Printed {
    pub fn path(&self, extent: usize) -> Path {
        let ancestry = std::iter::successors(self.extents[extent].parent, |&(parent, _)| {
            self.extents[parent].parent
        });
        let mut path = Path(ancestry.map(|(_, dir)| dir).collect());
        path.0.reverse();
        path
    }

    /// The extent at a path, or the folded name or ellipsis that hides it.
    pub fn at(&self, path: &Path) -> Option<&Extent> {
        path.0
            .iter()
            .try_fold(self.extents.first()?, |extent, &dir| match extent.look {
                Look::Written => extent.children[usize::from(dir == Dir::Argument)]
                    .map(|child| &self.extents[child]),
                _ => Some(extent),
            })
    }

    /// Writes a term for display. A style with a budget always fits.
    pub fn new(store: &mut Store, term: Term, style: Style) -> Printed {
        let mut printed = Printed::default();
        printed.text = write_for_display(store, term, style, Some(&mut printed.extents));
        printed
    }
}

/// The whole term, with nothing folded.
pub(crate) fn print(store: &Store, term: Term) -> Bounded<String> {
    // Every node takes a byte at least.
    if store.size(term) as usize > MAX_TEXT_BYTES {
        return Err(Limit::Text);
    }
    write(store, term, Style::PLAIN, None)
}

/// The text of `Printed::new` alone.
pub(crate) fn print_with(store: &mut Store, term: Term, style: Style) -> String {
    write_for_display(store, term, style, None)
}

fn write_for_display(
    store: &mut Store,
    term: Term,
    mut style: Style,
    mut extents: Option<&mut Vec<Extent>>,
) -> String {
    if style.folding.is_some() && store.class(term).is_err() {
        style.folding = None;
    }
    write(store, term, style, extents.as_deref_mut()).unwrap_or_else(|_| {
        extents.into_iter().for_each(Vec::clear);
        "…".to_owned()
    })
}

fn write(
    store: &Store,
    term: Term,
    style: Style,
    extents: Option<&mut Vec<Extent>>,
) -> Bounded<String> {
    let mut namer = Namer::new(store, Pieces::new(store, term, style));
    let mut recorder = extents.map(|extents| Recorder {
        extents,
        current: None,
        binders: Vec::new(),
    });
    let mut text = String::new();
    for piece in Pieces::new(store, term, style) {
        let (start, mut renamed) = (text.len(), false);
        match piece {
            Piece::Text(part) => text.push_str(part),
            Piece::Name(name) => {
                let name = store.name(name);
                // Beside indices, a name that starts with a digit needs a mark.
                text.extend(
                    (style.de_bruijn && name.starts_with(|first: char| first.is_ascii_digit()))
                        .then_some('#'),
                );
                text.push_str(name);
            }
            Piece::Numeral(number) => text.push_str(&number.to_string()),
            Piece::Bound(index) if style.de_bruijn => text.push_str(&index.to_string()),
            Piece::Bound(index) => text.push_str(namer.name(index)),
            Piece::Bind(name) if !style.de_bruijn => {
                renamed = namer.bind(name);
                text.push_str(namer.name(0));
            }
            Piece::Unbind => namer.unbind(),
            Piece::Bind(_) | Piece::Enter(..) | Piece::Leave => {}
        }
        if let Some(recorder) = &mut recorder {
            recorder.record(piece, start..text.len(), renamed);
        }
        if text.len() > MAX_TEXT_BYTES {
            return Err(Limit::Text);
        }
    }
    Ok(text)
}

struct Recorder<'a> {
    extents: &'a mut Vec<Extent>,
    current: Option<usize>,
    binders: Vec<usize>,
}

impl Recorder<'_> {
    fn record(&mut self, piece: Piece, span: Range<usize>, renamed: bool) {
        if let Piece::Enter(term, dir, look) = piece {
            let (new, parent) = (self.extents.len(), self.current.map(|parent| (parent, dir)));
            if let Some((parent, dir)) = parent {
                self.extents[parent].children[usize::from(dir == Dir::Argument)] = Some(new);
            }
            self.extents.push(Extent {
                term,
                look,
                span,
                parent,
                binder: 0..0,
                renamed,
                bound_by: None,
                children: [None; 2],
            });
            self.current = Some(new);
            return;
        }
        let Some(current) = self.current else { return };
        let extent = &mut self.extents[current];
        match piece {
            Piece::Leave => {
                (extent.span.end, self.current) =
                    (span.end, extent.parent.map(|(parent, _)| parent))
            }
            Piece::Bind(_) => {
                (extent.binder, extent.renamed) = (span, renamed);
                self.binders.push(current);
            }
            Piece::Unbind => drop(self.binders.pop()),
            Piece::Bound(index) => {
                extent.bound_by = self.binders.iter().nth_back(index as usize).copied()
            }
            _ => {}
        }
    }
}
