//! Elsa's blocks, `eval NAME : term =b> term …`, whose layout is free.

use super::Rewritten;
use crate::read::elsa::block_at;
use crate::read::lex::{Kind, Token};
use crate::read::statements::heading;

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Other,
    Let,
    Block,
}

/// Also tells whether the text is a file of Elsa's, with blocks and `let`s and nothing else.
pub(super) fn rewrite(text: &str, tokens: Vec<Token>) -> (Vec<Token>, bool) {
    if !tokens.iter().any(|it| matches!(it.kind, Kind::Colon)) {
        return (tokens, false);
    }
    let blocks: Vec<Option<Kind>> = (0..tokens.len())
        .map(|at| block_at(text, &tokens[at..]))
        .collect();
    if blocks.iter().all(Option::is_none) {
        return (tokens, false);
    }
    // Whether a relation comes between each token and the next `let` or block.
    let mut has_relation_ahead = vec![false; tokens.len() + 1];
    for (at, token) in tokens.iter().enumerate().rev() {
        let is_keyword = blocks[at].is_some() || token.kind == Kind::Define;
        has_relation_ahead[at] =
            matches!(token.kind, Kind::Relation(_)) || (has_relation_ahead[at + 1] && !is_keyword);
    }

    let mut out = Rewritten::default();
    let (mut at, mut within, mut brackets, mut is_pure) = (0, Within::Other, 0_usize, true);
    while let Some(&token) = tokens.get(at) {
        if let Some(kind) = blocks[at] {
            let end = tokens[at + 2].end;
            out.keep(Token {
                kind,
                end,
                indent: Some(0),
                ..token
            });
            (at, within, brackets) = (at + 3, Within::Block, 0);
            continue;
        }
        let may_be_new =
            token.indent == Some(0) && brackets == 0 && at > 0 && tokens[at - 1].ends_term();
        let is_ours = may_be_new && !has_relation_ahead[at] && {
            let gap = &text[tokens[at - 1].end as usize..token.start as usize];
            within == Within::Let
                || gap.matches('\n').count() > 1
                || heading(&tokens[at..]).is_some()
        };
        match token.kind {
            Kind::Define => (within, brackets) = (Within::Let, 0),
            Kind::Directive => within = Within::Other,
            _ if is_ours => within = Within::Other,
            _ => {}
        }
        match token.kind {
            Kind::Open(_) => brackets += 1,
            Kind::Close(_) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        is_pure &= within != Within::Other;
        let indent = match (within, token.kind) {
            (Within::Other, _) => token.indent,
            (_, Kind::Define) => Some(0),
            (_, Kind::Relation(_)) => token.indent.map(|_| 0),
            _ => None,
        };
        out.keep(Token { indent, ..token });
        at += 1;
    }
    (out.tokens, is_pure)
}
