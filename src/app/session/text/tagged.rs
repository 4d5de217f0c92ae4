//! Redexes with a colour and a number, which they hand on to their residuals.

use crate::scene::Ink;
use crate::session::history::replay::State;
use lambda_diamond::error::Bounded;
use lambda_diamond::term::{Path, Store, Term};
use lambda_diamond::theory::RedexSet;

#[derive(Clone, Copy)]
pub(in crate::session) struct Tag {
    pub colour: usize,
    pub family: usize,
}

/// A term with some of its redexes tagged.
#[derive(Clone)]
pub(in crate::session) struct Tagged {
    pub term: Term,
    /// Sorted.
    pub tags: Vec<(Path, Tag)>,
}

impl Tagged {
    pub fn plain(term: Term) -> Tagged {
        Tagged {
            term,
            tags: Vec::new(),
        }
    }

    pub fn one(term: Term, path: &Path, colour: usize) -> Tagged {
        Tagged::alike(term, std::slice::from_ref(path), colour)
    }

    /// The paths are sorted.
    pub fn alike(term: Term, paths: &[Path], colour: usize) -> Tagged {
        let tag = Tag {
            colour,
            family: colour + 1,
        };
        Tagged {
            term,
            tags: paths.iter().map(|path| (path.clone(), tag)).collect(),
        }
    }

    /// Numbers these redexes from 1, each with the colour that it has in the history.
    pub fn numbered<'a>(state: &State, paths: impl IntoIterator<Item = &'a Path>) -> Tagged {
        let tag = |(at, path): (usize, &Path)| {
            let colour = state.colour(path).unwrap_or(at % Ink::COLOURS);
            (
                path.clone(),
                Tag {
                    colour,
                    family: at + 1,
                },
            )
        };
        Tagged {
            term: state.term,
            tags: paths.into_iter().enumerate().map(tag).collect(),
        }
    }

    pub fn paths(&self) -> Vec<Path> {
        self.tags.iter().map(|(path, _)| path.clone()).collect()
    }

    pub fn only(&self, set: &RedexSet) -> Tagged {
        let tags = self.tags.iter().filter(|(path, _)| set.contains(path));
        Tagged {
            term: self.term,
            tags: tags.cloned().collect(),
        }
    }

    /// Makes a parallel step. The tags go to the residuals.
    pub fn after(&self, store: &mut Store, set: &RedexSet) -> Bounded<Tagged> {
        let mut tags = self.tags.clone();
        let term = set.contract_following(store, self.term, &mut tags)?;
        Ok(Tagged { term, tags })
    }
}
