//! A simple type as it is written.

use std::fmt;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum TypeToken {
    Name(Box<str>),
    Arrow,
    Open,
    Close,
}

#[derive(Debug, Clone, PartialEq)]
pub enum TypePart {
    Name(Box<str>),
    /// The positions of its two sides.
    Arrow(usize, usize),
}

/// Each part comes after those that it is made of, so the last is the whole.
#[derive(Debug, Clone, PartialEq)]
pub struct WrittenType(pub Vec<TypePart>);

impl WrittenType {
    /// The tokens make a type. Arrows group to the right.
    pub(super) fn from_tokens(tokens: Vec<TypeToken>) -> WrittenType {
        let mut parts = Vec::new();
        // The types between arrows, and for each open bracket how many came before it.
        let (mut sides, mut brackets) = (Vec::new(), vec![0]);
        for token in tokens.into_iter().chain([TypeToken::Close]) {
            match token {
                TypeToken::Name(name) => {
                    sides.push(parts.len());
                    parts.push(TypePart::Name(name));
                }
                TypeToken::Arrow => {}
                TypeToken::Open => brackets.push(sides.len()),
                TypeToken::Close => {
                    let inside = sides.split_off(brackets.pop().expect("the brackets match"));
                    sides.extend(inside.into_iter().rev().reduce(|to, from| {
                        parts.push(TypePart::Arrow(from, to));
                        parts.len() - 1
                    }));
                }
            }
        }
        WrittenType(parts)
    }
}

/// Writes a type from its root. It stops with an ellipsis, and gives false, after `most` bytes.
pub fn write_type<T: Copy>(
    out: &mut String,
    root: T,
    most: usize,
    sides: impl Fn(T) -> Option<(T, T)>,
    mut name: impl FnMut(T, &mut String),
) -> bool {
    let mut pending = vec![Ok(root)];
    while let Some(next) = pending.pop() {
        if out.len() > most {
            out.push('…');
            return false;
        }
        match next.map(|part| (part, sides(part))) {
            Err(text) => out.push_str(text),
            Ok((part, None)) => name(part, out),
            Ok((_, Some((from, to)))) if sides(from).is_some() => {
                pending.extend([Ok(to), Err(") → "), Ok(from), Err("(")]);
            }
            Ok((_, Some((from, to)))) => pending.extend([Ok(to), Err(" → "), Ok(from)]),
        }
    }
    true
}

impl fmt::Display for WrittenType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sides = |at: usize| match self.0[at] {
            TypePart::Arrow(from, to) => Some((from, to)),
            TypePart::Name(_) => None,
        };
        let name = |at: usize, text: &mut String| {
            if let TypePart::Name(name) = &self.0[at] {
                text.push_str(name);
            }
        };
        let mut text = String::new();
        write_type(&mut text, self.0.len() - 1, usize::MAX, sides, name);
        out.write_str(&text)
    }
}
