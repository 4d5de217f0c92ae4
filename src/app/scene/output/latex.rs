//! Text as LaTeX that pdfLaTeX compiles. Only letters, digits and harmless punctuation pass through
//! as they are.

use lambda_diamond::print::lines;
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
        '(' | ')' | '.' | ',' | ':' | '?' | '+' | '=' | '@' | '*' | '<' => {
            return character.to_string();
        }
        _ if character.is_ascii_alphanumeric() => return character.to_string(),
        '⟨' => Some("langle"),
        '⟩' => Some("rangle"),
        '…' => Some("dots"),
        '·' => Some("cdot"),
        '×' => Some("times"),
        '⊢' => Some("vdash"),
        '⊥' => Some("bot"),
        '→' => Some("to"),
        '⇒' => Some("Rightarrow"),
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
        let characters: Vec<char> = text.chars().collect();
        let mut out = String::new();
        for run in characters.chunk_by(|&a, &b| is_in_name(a) && is_in_name(b)) {
            let symbols: String = run.iter().copied().map(symbol).collect();
            match run {
                ['-'] => out.push('-'),
                _ if run.iter().filter(|it| it.is_ascii_alphabetic()).count() < 2 => {
                    out += &symbols
                }
                _ => out += &format!("\\mathit{{{symbols}}}"),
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
