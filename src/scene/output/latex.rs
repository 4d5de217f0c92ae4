//! Text as LaTeX that pdfLaTeX compiles. Only letters, digits and harmless punctuation pass through
//! as they are.

use crate::syntax::lines;
use std::ops::Range;

pub(crate) struct Latex;

const SMALL_GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi _ pi rho varsigma \
                           sigma tau upsilon varphi chi psi omega";
const CAPITAL_GREEK: &str =
    "_ _ Gamma Delta _ _ _ Theta _ _ Lambda _ _ Xi _ Pi _ _ Sigma _ Upsilon Phi _ Psi Omega";

/// A character in math mode.
fn symbol(character: char) -> String {
    let greek = |names: &'static str, first: char| {
        names
            .split(' ')
            .nth(character as usize - first as usize)
            .filter(|&name| name != "_")
    };
    let command = match character {
        'α'..='ω' => greek(SMALL_GREEK, 'α'),
        'Α'..='Ω' => greek(CAPITAL_GREEK, 'Α'),
        '₀'..='₉' => return format!("{{}}_{}", character as u32 - '₀' as u32),
        '\'' | '′' => return "{}'".to_owned(),
        '_' => return "\\_".to_owned(),
        '#' => return "\\#".to_owned(),
        '-' => return "\\mbox{-}".to_owned(),
        ' ' => return "\\;".to_owned(),
        '(' | ')' | '.' | ',' | ':' | '?' | '+' | '=' | '@' | '*' => return character.to_string(),
        _ if character.is_ascii_alphanumeric() => return character.to_string(),
        '…' => Some("dots"),
        '·' => Some("cdot"),
        '×' => Some("times"),
        '⊥' => Some("bot"),
        '→' => Some("to"),
        '⇒' => Some("Rightarrow"),
        '⌜' => Some("lceil"),
        '⌝' => Some("rceil"),
        _ => None,
    };
    command.map_or_else(
        || format!("\\mbox{{\\tiny U+{:04X}}}", character as u32),
        |command| format!("\\{command} "),
    )
}

impl Latex {
    /// Text in which every character has the same width.
    pub(super) fn typewriter(text: &str) -> String {
        let character = |character: char| match character {
            ' ' => "\\ ".to_owned(),
            '…' => "\\makebox[0.525em]{\\rmfamily\\tiny ...}".to_owned(),
            '(' | ')' | '.' | '@' | '\'' | '+' => character.to_string(),
            _ if character.is_ascii_alphanumeric() => character.to_string(),
            _ => format!("\\makebox[0.525em]{{${}$}}", symbol(character)),
        };
        text.chars().map(character).collect()
    }

    /// A term in math mode.
    pub fn math(text: &str) -> String {
        let (mut out, is_in_word) = (String::new(), |character: char| {
            character.is_ascii_alphabetic()
        });
        let characters: Vec<char> = text.chars().collect();
        for run in characters.chunk_by(|&a, &b| is_in_word(a) && is_in_word(b)) {
            match run {
                [character] => out += &symbol(*character),
                word => out += &format!("\\mathit{{{}}}", String::from_iter(word)),
            }
        }
        out
    }

    /// A term in math mode, line by line. `underlined` is in bytes.
    pub fn lines(text: &str, underlined: Range<usize>, columns: usize) -> Vec<String> {
        let characters: Vec<char> = text.chars().collect();
        let [from, to] =
            [underlined.start, underlined.end].map(|byte| text[..byte].chars().count());
        let math = |span: Range<usize>| Latex::math(&String::from_iter(&characters[span]));
        let line = |(indent, line): (usize, Range<usize>)| {
            let [from, to] = [from, to].map(|at| at.clamp(line.start, line.end));
            let mut out = "\\quad ".repeat(indent / 2) + &math(line.start..from);
            if from < to {
                out += &format!("\\underline{{{}}}", math(from..to));
            }
            out + &math(to..line.end)
        };
        lines(&characters, columns).into_iter().map(line).collect()
    }
}
