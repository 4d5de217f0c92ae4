//! Text as LaTeX that pdfLaTeX compiles. Only letters, digits and harmless punctuation pass through
//! as they are.

use crate::scene::typeface::{Font, Glyph, INDENT};
use lambda_diamond::print::{Line, Phrase, Piece, PieceKind};
use lambda_diamond::read::greek;
use std::ops::Range;

pub(crate) struct Latex;

fn is_in_name(character: char) -> bool {
    (character.is_alphanumeric() && character != 'λ') || "_-'′?".contains(character)
}

/// A character in math mode.
fn symbol(character: char) -> String {
    let command = match character {
        'λ' => Some("lambda"),
        'Α'..='ω' => greek()
            .find(|&(letter, _)| letter == character)
            .map(|(_, command)| command),
        '₀'..='₉' => return format!("{{}}_{}", character as u32 - '₀' as u32),
        '\'' | '′' => return "{}'".to_owned(),
        '_' => return "\\_".to_owned(),
        '#' => return "\\#".to_owned(),
        '-' => return "\\mbox{-}".to_owned(),
        ' ' => return "\\;".to_owned(),
        '(' | ')' | '.' | ',' | ':' | '?' | '+' | '=' | '@' | '*' | '<' | '>' | '!' | '|' | '['
        | ']' | ';' | '/' => {
            return character.to_string();
        }
        _ if character.is_ascii_alphanumeric() => return character.to_string(),
        '⟨' => Some("langle"),
        '⟩' => Some("rangle"),
        '…' => Some("dots"),
        '·' => Some("cdot"),
        '×' => Some("times"),
        '⊢' => Some("vdash"),
        '∀' => Some("forall"),
        '↠' => Some("twoheadrightarrow"),
        '\\' => Some("backslash"),
        '←' => Some("leftarrow"),
        '⇔' => Some("Leftrightarrow"),
        '≠' => Some("neq"),
        '≡' => Some("equiv"),
        '∧' => Some("wedge"),
        '∪' => Some("cup"),
        '{' => Some("lbrace"),
        '}' => Some("rbrace"),
        '⊥' => Some("bot"),
        '→' => Some("to"),
        '⇒' => Some("Rightarrow"),
        '↬' => Some("looparrowright"),
        '⌜' => Some("lceil"),
        '⌝' => Some("rceil"),
        _ => None,
    };
    command.map_or_else(
        || format!("\\mbox{{\\tiny U+{:04X}}}", character as u32),
        // A space after a letter would end its name when it is read back.
        |command| {
            format!(
                "\\{command}{}",
                if is_in_name(character) { "{}" } else { " " }
            )
        },
    )
}

impl Latex {
    /// Plain words, outside math mode.
    pub fn words(text: &str) -> String {
        let character = |character: char| match character {
            ' ' | '(' | ')' | '.' | ',' | ':' | '-' => character.to_string(),
            _ if character.is_ascii_alphanumeric() => character.to_string(),
            _ => format!("${}$", symbol(character)),
        };
        text.chars().map(character).collect()
    }

    /// Part of a line of a label, in math mode. Each word keeps the slant that it has on the canvas.
    pub(super) fn glyphs(glyphs: &[Glyph]) -> String {
        let is_letter = |glyph: &Glyph| glyph.character.is_ascii_alphabetic();
        let is_one_word =
            |a: &Glyph, b: &Glyph| is_letter(a) && is_letter(b) && a.font() == b.font();
        let word = |word: &[Glyph]| {
            let text: String = word.iter().map(|glyph| glyph.character).collect();
            match word[0].font() {
                _ if word[0].character == INDENT => "\\enspace ".to_owned(),
                // The label has its own spaces, so TeX must add none.
                _ if "→⇒↬⊢:=,;+×".contains(word[0].character) => {
                    format!("{{{}}}", symbol(word[0].character).trim_end())
                }
                _ if !is_letter(&word[0]) => symbol(word[0].character),
                Font::Italic => Latex::name(&text),
                Font::Upright => format!("\\mathrm{{{text}}}"),
                Font::Typewriter => format!("\\mathtt{{{text}}}"),
            }
        };
        glyphs.chunk_by(is_one_word).map(word).collect()
    }

    /// A name in math mode. Several letters are one word, and not a product.
    pub fn name(name: &str) -> String {
        let symbols: String = name.chars().map(symbol).collect();
        if name.chars().filter(char::is_ascii_alphabetic).count() < 2 {
            return symbols;
        }
        format!("\\mathit{{{symbols}}}")
    }

    /// Text that is no term, such as a type or a rule's name, in math mode.
    pub fn math(text: &str) -> String {
        let characters: Vec<char> = text.chars().collect();
        let runs = characters.chunk_by(|&a, &b| is_in_name(a) && is_in_name(b));
        let run = |run: &[char]| match run {
            ['-'] => "-".to_owned(),
            _ => Latex::name(&String::from_iter(run)),
        };
        runs.map(run).collect()
    }

    fn pieces(phrase: &Phrase, pieces: &[Piece]) -> String {
        let piece = |piece: &Piece| match piece.kind {
            PieceKind::Operator | PieceKind::Annotation => Latex::math(phrase.spelling(piece)),
            _ => Latex::name(phrase.spelling(piece)),
        };
        pieces.iter().map(piece).collect()
    }

    /// A term in math mode, line by line. `underlined` is in bytes.
    pub fn lines(phrase: &Phrase, underlined: Range<usize>, columns: usize) -> Vec<String> {
        let math = |bytes: Range<usize>| Latex::pieces(phrase, phrase.within(&bytes));
        let line = |line: Line| {
            let Range { start, end } = phrase.bytes_of(&line);
            let [from, to] = [underlined.start, underlined.end].map(|at| at.clamp(start, end));
            let mut out = "\\quad ".repeat(line.indent as usize / 2) + &math(start..from);
            if from < to {
                out += &format!("\\underline{{{}}}", math(from..to));
            }
            out + &math(to..end)
        };
        phrase
            .monospaced_lines(columns)
            .into_iter()
            .map(line)
            .collect()
    }
}
