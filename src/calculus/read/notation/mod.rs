//! Other people's notation, rewritten token by token into the one grammar that `parse` knows. Each
//! pass takes linear time, and most leave at once a text that has nothing for them.

mod arrows;
mod conditionals;
mod definitions;
mod dots;
mod elsa;
mod equations;
mod indices;
mod languages;
mod layout;
mod remarks;
mod substitutions;

pub(super) use layout::bracketed_label;

use super::diagnostic::Report;
use super::elsa::has_keyword_line;
use super::lex::{Kind, Token};
use super::statements::own_names;
use super::{Edition, Scope};
use crate::term::Store;

/// Also tells whether the text is a file of Elsa's, which has no other notation.
pub(super) fn rewrite(
    text: &str,
    mut tokens: Vec<Token>,
    edition: Edition,
    other_bases: &[usize],
    store: &mut Store,
    scope: &Scope,
    report: &mut Report,
) -> (Vec<Token>, bool) {
    let is_written_work = edition >= Edition::Third && !has_keyword_line(text);
    if is_written_work {
        tokens = layout::drop_bullets(text, tokens, report);
        arrows::mark(text, &mut tokens, report);
        if edition > Edition::Third {
            tokens = dots::rewrite(text, tokens, report);
        }
        tokens = remarks::set_aside(text, tokens, store, scope, report);
        tokens = layout::drop_punctuation(text, tokens);
    }
    pair_lets(&mut tokens);
    if edition == Edition::First {
        blunt_new_signs(&mut tokens);
        return (tokens, false);
    }
    let (mut tokens, is_elsa) = elsa::rewrite(text, tokens);
    if is_elsa {
        return (tokens, true);
    }
    if is_written_work {
        tokens = definitions::rewrite(text, tokens, store, scope, report);
        tokens = substitutions::one_at_a_time(tokens, store);
    } else {
        tokens = layout::drop_labels(text, tokens, Edition::Second, report);
    }
    tokens = languages::rewrite(text, &tokens, report);
    tokens = substitutions::rewrite(tokens);
    conditionals::mark(&mut tokens, store);
    if edition > Edition::Third {
        mark_developments(&mut tokens, store, scope);
    }
    equations::mark(text, &mut tokens, edition, store, scope, report);
    tokens = indices::name(text, tokens, edition, other_bases, store, report);
    layout::notice_stray_spaces(text, &tokens, report);
    (tokens, false)
}

/// For a term that is cut out of a claim, where no label or remark can stand.
pub(super) fn rewrite_one_term(
    mut tokens: Vec<Token>,
    store: &mut Store,
    scope: &Scope,
) -> Vec<Token> {
    pair_lets(&mut tokens);
    tokens = substitutions::rewrite(substitutions::one_at_a_time(tokens, store));
    conditionals::mark(&mut tokens, store);
    mark_developments(&mut tokens, store, scope);
    tokens
}

/// `cdev` before a term is the complete development, unless the name has another meaning.
fn mark_developments(tokens: &mut [Token], store: &Store, scope: &Scope) {
    let Some(cdev) = store.symbols.find("cdev") else {
        return;
    };
    if scope.meaning(cdev).is_some() || own_names(tokens).contains(&cdev) {
        return;
    }
    for at in 1..tokens.len() {
        if tokens[at - 1].name() == Some(cdev)
            && tokens[at].starts_term()
            && tokens[at].indent.is_none()
        {
            tokens[at - 1].kind = Kind::Cdev;
        }
    }
}

/// A `let` with an `in` is a term, and any other begins a definition.
fn pair_lets(tokens: &mut [Token]) {
    let mut unpaired = Vec::new();
    for at in 0..tokens.len() {
        match tokens[at].kind {
            Kind::Define => unpaired.push(at),
            Kind::In => unpaired
                .pop()
                .into_iter()
                .for_each(|opener| tokens[opener].kind = Kind::Let),
            _ => {}
        }
    }
}

/// To the first edition these meant nothing, so in a skipped directive they joined and cut no lines.
fn blunt_new_signs(tokens: &mut [Token]) {
    for at in 0..tokens.len() {
        let has_parameters = at >= 2
            && tokens[at - 2..at].iter().all(|it| it.name().is_some())
            && tokens[at - 1].indent.is_none()
            && tokens[..at - 2]
                .last()
                .is_none_or(|it| it.kind != Kind::Directive);
        match tokens[at].kind {
            Kind::Open('{' | '⟨') | Kind::Close('}' | '⟩') | Kind::Operator(_) => {
                tokens[at].kind = Kind::Stray
            }
            Kind::Equals if has_parameters => tokens[at].kind = Kind::Stray,
            _ => {}
        }
    }
}

/// The tokens that a pass gives. One that is left out hands its place in the line to the next.
#[derive(Default)]
struct Rewritten {
    tokens: Vec<Token>,
    indent: Option<u16>,
}

impl Rewritten {
    fn with_room_for(tokens: &[Token]) -> Rewritten {
        Rewritten {
            tokens: Vec::with_capacity(tokens.len()),
            indent: None,
        }
    }

    fn keep(&mut self, token: Token) {
        let indent = self.indent.take().or(token.indent);
        self.tokens.push(Token { indent, ..token });
    }

    fn skip(&mut self, token: &Token) {
        self.indent = self.indent.or(token.indent);
    }

    /// A new token, for which a message blames `source`.
    fn invent(&mut self, kind: Kind, source: &Token) {
        self.keep(Token {
            kind,
            indent: None,
            ..*source
        });
    }
}
