//! Terms as postfix code, which needs no recursion to build, to read or to drop.

use crate::syntax::lex::Token;
use crate::term::Symbol;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A name, where it was written.
#[derive(Debug, Clone, Copy)]
pub(in crate::syntax) struct Word {
    pub name: Symbol,
    pub start: u32,
    pub end: u32,
}

impl Word {
    pub fn of(token: &Token) -> Option<Word> {
        token.name().map(|name| Word {
            name,
            start: token.start,
            end: token.end,
        })
    }

    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::syntax) enum Op {
    /// `binder` is the position of its `Bind`.
    Name {
        word: Word,
        binder: Option<u32>,
    },
    /// Starts a scope. A `recursive` one, round a named term, exists only if it is `used`.
    Bind {
        word: Word,
        used: bool,
        recursive: bool,
    },
    /// Ends the scope of a λ, or of a recursive name.
    Unbind,
    Apply,
    /// Applies the later term to the earlier one.
    Let,
}

/// Points each name at its binder, and marks the binders that are used.
pub(super) fn link_names(code: &mut [Op]) {
    let (mut visible, mut scopes) = (FxHashMap::<Symbol, Option<u32>>::default(), Vec::new());
    for at in 0..code.len() {
        match code[at] {
            Op::Bind { word, .. } => scopes.push((
                word.name,
                visible.insert(word.name, Some(at as u32)).flatten(),
            )),
            Op::Unbind => visible.extend(scopes.pop()),
            Op::Name { word, .. } => {
                let binder = visible.get(&word.name).copied().flatten();
                code[at] = Op::Name { word, binder };
                if let Some(Op::Bind { used, .. }) = binder.map(|binder| &mut code[binder as usize])
                {
                    *used = true;
                }
            }
            Op::Apply | Op::Let => {}
        }
    }
}
