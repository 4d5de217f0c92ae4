//! Terms as postfix code, which needs no recursion to build, to read or to drop.

use crate::read::lex::Token;
use crate::read::sugar::Sugar;
use crate::term::Symbol;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A name, where it was written.
#[derive(Debug, Clone, Copy)]
pub(in crate::read) struct Word {
    pub name: Symbol,
    pub start: u32,
    pub end: u32,
}

impl Word {
    pub fn of(token: &Token) -> Option<Word> {
        token.name().map(|name| Word::at(token, name))
    }

    /// A name that was not written, at the token that stands for it.
    pub fn at(token: &Token, name: Symbol) -> Word {
        Word {
            name,
            start: token.start,
            end: token.end,
        }
    }

    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::read) enum Op {
    /// `binder` is the position of its `Bind`.
    Name {
        word: Word,
        binder: Option<u32>,
    },
    /// Starts a scope.
    Bind {
        word: Word,
        used: bool,
        binding: Binding,
    },
    Unbind,
    Apply,
    /// Applies the earlier term so many times to the later one.
    Power(u32),
    /// The complete development of the last term.
    Develop,
    /// Applies the later term to the earlier one.
    Let,
    /// Puts the last two or three terms together. `span` is that of its sign.
    Sugar {
        sugar: Sugar,
        span: [u32; 2],
    },
    /// An operator without operands, as in `(+ 1 2)`.
    Function {
        sugar: Sugar,
        span: [u32; 2],
    },
    /// As `Let` if it is a prefix and as `Apply` if not, with the redex contracted at once.
    Substitute {
        is_prefix: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::read) enum Binding {
    Lambda,
    /// Round a named term. It exists only if it is used.
    Recursion,
    /// Round a branch of a conditional. It exists only by value, and no name refers to it.
    Delay,
}

impl Op {
    pub fn bind(word: Word, binding: Binding) -> Op {
        Op::Bind {
            word,
            used: false,
            binding,
        }
    }
}

/// Points each name at its binder, and marks the binders that are used.
pub(super) fn link_names(code: &mut [Op]) {
    let (mut visible, mut scopes) = (FxHashMap::<Symbol, Option<u32>>::default(), Vec::new());
    for at in 0..code.len() {
        match code[at] {
            Op::Bind {
                binding: Binding::Delay,
                ..
            } => scopes.push(None),
            Op::Bind { word, .. } => {
                let hidden = visible.insert(word.name, Some(at as u32)).flatten();
                scopes.push(Some((word.name, hidden)));
            }
            Op::Unbind => visible.extend(scopes.pop().flatten()),
            Op::Name { word, .. } => {
                let binder = visible.get(&word.name).copied().flatten();
                code[at] = Op::Name { word, binder };
                if let Some(Op::Bind { used, .. }) = binder.map(|binder| &mut code[binder as usize])
                {
                    *used = true;
                }
            }
            _ => {}
        }
    }
}
