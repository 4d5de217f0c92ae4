//! Printed text that knows where each subterm is.

use super::phrase::{Phrase, Piece, PieceKind};
use super::stream::{Event, Look, Style};
use super::write::{Written, write_for_display};
use crate::term::{Dir, Path, RedexKind, Store, Term};
use std::ops::{Deref, Range};

/// Where a subterm is in the text, in bytes and without its brackets.
#[derive(Clone)]
pub struct Extent {
    pub term: Term,
    pub look: Look,
    pub is_bracketed: bool,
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

/// A phrase, with the extents of its subterms leftmost-outermost first.
#[derive(Clone)]
pub struct Printed {
    pub phrase: Phrase,
    pub extents: Vec<Extent>,
}

impl Deref for Printed {
    type Target = Phrase;

    fn deref(&self) -> &Phrase {
        &self.phrase
    }
}

impl Extent {
    pub fn child(&self, dir: Dir) -> Option<usize> {
        self.children[usize::from(dir == Dir::Argument)]
    }
}

impl Printed {
    pub fn is_elided(&self) -> bool {
        self.extents
            .iter()
            .any(|extent| extent.look == Look::Elided)
    }

    /// The extents that are redexes, leftmost-outermost first.
    pub fn redexes(&self, store: &Store) -> impl Iterator<Item = (usize, RedexKind)> {
        let shown = self
            .extents
            .iter()
            .enumerate()
            .filter(|(_, extent)| matches!(extent.look, Look::Written | Look::Folded));
        shown.filter_map(|(at, extent)| Some((at, store.redex_kind(extent.term)?)))
    }

    pub fn path(&self, extent: usize) -> Path {
        let ancestry = std::iter::successors(self.extents[extent].parent, |&(parent, _)| {
            self.extents[parent].parent
        });
        let mut path = Path(ancestry.map(|(_, dir)| dir).collect());
        path.0.reverse();
        path
    }

    /// The extent at a path, or the folded name or ellipsis that hides it.
    pub fn find(&self, path: &Path) -> usize {
        let mut at = 0;
        for &dir in &path.0 {
            match self.extents[at].child(dir) {
                Some(child) => at = child,
                None => break,
            }
        }
        at
    }

    /// The extent at a path, if it is in sight.
    pub fn at(&self, path: &Path) -> Option<&Extent> {
        let step = |extent: &Extent, &dir: &Dir| Some(&self.extents[extent.child(dir)?]);
        path.0.iter().try_fold(&self.extents[0], step)
    }

    /// An extent and those below it.
    pub fn subtree(&self, root: usize) -> Range<usize> {
        let end = self.extents[root].span.end;
        root..root + self.extents[root..].partition_point(|it| it.span.start < end)
    }

    pub fn text_of(&self, extent: &Extent) -> &str {
        &self.text[extent.span.clone()]
    }

    /// Writes a term for display. A style with a budget always fits.
    pub fn new(store: &mut Store, term: Term, style: Style) -> Printed {
        let mut recorder = Recorder {
            has_indices: style.de_bruijn,
            ..Recorder::default()
        };
        match write_for_display(store, term, style, |written| recorder.record(written)) {
            Ok(text) => Printed {
                phrase: Phrase {
                    text,
                    pieces: recorder.pieces,
                },
                extents: recorder.extents,
            },
            Err(_) => Printed::new(store, term, style.within(0)),
        }
    }
}

#[derive(Default)]
struct Recorder {
    has_indices: bool,
    pieces: Vec<Piece>,
    extents: Vec<Extent>,
    /// The innermost extent that has begun and not ended, and the last one that has ended.
    current: usize,
    last_left: usize,
    /// The abstractions that are open.
    binders: Vec<usize>,
}

impl Recorder {
    fn record(&mut self, written: Written) {
        let Written {
            event,
            span,
            renamed,
        } = written;
        let current = self.current;
        let (kind, extent) = match event {
            Event::Enter {
                term,
                dir,
                look,
                is_bracketed,
            } => {
                return self.enter(term, dir, look, is_bracketed, span);
            }
            Event::Leave => return self.leave(span.end),
            Event::Unbind => {
                self.binders.pop();
                return;
            }
            Event::Open => (PieceKind::Open, self.extents.len()),
            Event::Close => (PieceKind::Close, self.last_left),
            Event::Text(kind, _) | Event::Name(kind, _) => (kind, current),
            Event::Numeral(_) => (PieceKind::Numeral, current),
            Event::Annotation(_) => (PieceKind::Annotation, current),
            Event::Bind(_) => {
                self.extents[current].binder = span.clone();
                self.extents[current].renamed = renamed;
                self.binders.push(current);
                (PieceKind::Binder, current)
            }
            Event::Bound(index) => {
                self.extents[current].bound_by =
                    self.binders.iter().nth_back(index as usize).copied();
                let kind = if self.has_indices {
                    PieceKind::Numeral
                } else {
                    PieceKind::Variable
                };
                (kind, current)
            }
        };
        // With de Bruijn indices a binder has no text.
        if !span.is_empty() {
            self.pieces.push(Piece { kind, span, extent });
        }
    }

    fn leave(&mut self, end: usize) {
        let extent = &mut self.extents[self.current];
        extent.span.end = end;
        self.last_left = self.current;
        self.current = extent.parent.map_or(0, |(parent, _)| parent);
    }

    fn enter(&mut self, term: Term, dir: Dir, look: Look, is_bracketed: bool, span: Range<usize>) {
        let new = self.extents.len();
        let parent = (new > 0).then_some(self.current);
        if let Some(parent) = parent {
            self.extents[parent].children[usize::from(dir == Dir::Argument)] = Some(new);
        }
        self.extents.push(Extent {
            term,
            look,
            is_bracketed,
            span,
            parent: parent.map(|parent| (parent, dir)),
            binder: 0..0,
            renamed: false,
            bound_by: None,
            children: [None; 2],
        });
        self.current = new;
    }
}
