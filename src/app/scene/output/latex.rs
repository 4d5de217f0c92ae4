//! Text as LaTeX. Letters of any script stay as they are, symbols become their commands, and
//! nothing that a user has typed can become a command of its own.

use crate::scene::Face;
use crate::scene::typeface::{Font, Glyph, INDENT, Setting};
use lambda_diamond::print::{Line, Phrase, Piece, PieceKind, STAR};
use lambda_diamond::read::greek;
use std::collections::BTreeSet;
use std::ops::Range;

pub(crate) struct Latex;

/// Each symbol, and then its command in math mode.
const SYMBOLS: &str = "⟨langle ⟩rangle ⌜lceil ⌝rceil ⟦llbracket ⟧rrbracket {lbrace }rbrace \\backslash ~sim …dots ⋯cdots \
    ·cdot ×times ∘circ ∗ast ±pm ∞infty ⊢vdash ⊨models ⊤top ⊥bot ∀forall ∃exists ¬neg ∧wedge ∨vee ∪cup ∩cap ∖setminus \
    ∅emptyset ∈in ∉notin ⊂subset ⊆subseteq ⊃supset ⊇supseteq ≠neq ≡equiv ≤leq ≥geq ≈approx ≃simeq ≅cong ≔coloneqq \
    ∣mid →to ←leftarrow ↔leftrightarrow ⟶longrightarrow ↠twoheadrightarrow ↞twoheadleftarrow ↦mapsto ⇒Rightarrow \
    ⇐Leftarrow ⇔Leftrightarrow ⟹Longrightarrow ⇛Rrightarrow ↬looparrowright ⇝rightsquigarrow ↑uparrow ↓downarrow \
    ⇑Uparrow ⇓Downarrow ⊳rhd ◇lozenge ✓checkmark";
/// No package that every LaTeX has defines these.
const PROVIDED: [(&str, &str); 3] = [
    ("\\llbracket", "[\\!["),
    ("\\rrbracket", "]\\!]"),
    (
        "\\coloneqq",
        "\\mathrel{\\mathop:}\\mathrel{\\mkern-1.2mu}=",
    ),
];
/// For scripts that LaTeX's own font lacks. The first that is installed is taken.
const WIDE_FONTS: [&str; 4] = ["CMU Serif", "Noto Serif", "DejaVu Serif", "Times New Roman"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn symbols() -> impl Iterator<Item = (char, &'static str)> {
    let split = |entry: &'static str| {
        let mut characters = entry.chars();
        Some((characters.next()?, characters.as_str()))
    };
    SYMBOLS.split_whitespace().filter_map(split).chain(greek())
}

fn is_in_name(character: char) -> bool {
    (character.is_alphanumeric() && character != 'λ') || "_-'′?".contains(character)
}

/// A character that is set in math mode wherever it stands.
fn mathematical(character: char) -> Option<String> {
    if let Some(digit) = SUPERSCRIPTS.iter().position(|&it| it == character) {
        return Some(format!("{{}}^{digit}"));
    }
    Some(match character {
        '₀'..='₉' => format!("{{}}_{}", character as u32 - '₀' as u32),
        '′' => "{}'".to_owned(),
        '−' => "-".to_owned(),
        '⁺' => "{}^+".to_owned(),
        STAR => "{}^{*}".to_owned(),
        '<' | '>' | '|' => character.to_string(),
        _ => {
            let (_, command) = symbols().find(|&(symbol, _)| symbol == character)?;
            // A space after a letter would end its name when it is read back.
            let end = if is_in_name(character) { "{}" } else { " " };
            format!("\\{command}{end}")
        }
    })
}

/// A character outside math mode.
fn ordinary(character: char) -> String {
    match character {
        '#' | '$' | '%' | '&' | '_' => format!("\\{character}"),
        '^' => "\\textasciicircum{}".to_owned(),
        // After `\\` or `\item`, these would begin an argument.
        '[' | ']' | '*' => format!("{{{character}}}"),
        '`' | '‘' => "{`}".to_owned(),
        '’' => "'".to_owned(),
        '“' => "{``}".to_owned(),
        '”' | '"' => "''".to_owned(),
        '–' => "--".to_owned(),
        '—' => "---".to_owned(),
        _ if character.is_control() || character.is_whitespace() => " ".to_owned(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ => mathematical(character).map_or(character.to_string(), |math| format!("${math}$")),
    }
}

/// A character in math mode.
fn symbol(character: char) -> String {
    match character {
        '\'' => "{}'".to_owned(),
        '_' | '#' | '%' | '&' | '$' => format!("\\{character}"),
        ' ' => "\\;".to_owned(),
        _ if character.is_ascii_alphanumeric() || "().,:;?!+=@*[]/".contains(character) => {
            character.to_string()
        }
        _ => {
            mathematical(character).unwrap_or_else(|| format!("\\mbox{{{}}}", ordinary(character)))
        }
    }
}

/// Whether a character is part of a word that math mode has no command for.
fn is_letter(character: char) -> bool {
    character.is_alphabetic() && (character.is_ascii() || mathematical(character).is_none())
}

fn is_lowered(glyph: &Glyph) -> bool {
    glyph.setting == Setting::Lowered
}

fn spelling(glyphs: &[Glyph]) -> String {
    glyphs.iter().map(|glyph| glyph.character).collect()
}

/// A name in math mode. Several letters are one word, and not a product.
fn word(name: &str, font: Font) -> String {
    let symbols: String = name.chars().map(symbol).collect();
    let letters: String = name.chars().filter(|&it| is_letter(it)).collect();
    let shape = match font {
        _ if letters.is_empty() => return symbols,
        Font::Italic if letters.len() == 1 => return symbols,
        Font::Italic => "it",
        Font::Upright => "rm",
        Font::Typewriter => "tt",
    };
    match letters.is_ascii() {
        true => format!("\\math{shape}{{{symbols}}}"),
        false => format!("\\text{shape}{{{}}}", Latex::words(name)),
    }
}

/// Whether pdfLaTeX can set a character, with the encoding T1.
fn is_latin(character: char) -> bool {
    matches!(character, '\0'..='ſ' | 'Ș'..='ț' | '„' | '‚' | '€')
        && !"ĦħĸĿŀŉŦŧſ".contains(character)
}

impl Latex {
    pub fn has_command(command: &str) -> bool {
        symbols().any(|(_, known)| known == command)
    }

    /// Plain words, outside math mode.
    pub fn words(text: &str) -> String {
        text.chars().map(ordinary).collect()
    }

    /// The same, with each of their spaces kept.
    pub fn spaced_words(text: &str) -> String {
        Vec::from_iter(text.split(' ').map(Latex::words)).join("~")
    }

    /// A formula in TeX, with commands for its other characters.
    pub fn in_ascii(tex: &str) -> String {
        let character = |it: char| match it {
            ' '..='~' => it.to_string(),
            _ => mathematical(it).map_or_else(
                || format!("\\text{{{}}}", ordinary(it)),
                |math| format!("\\ensuremath{{{math}}}"),
            ),
        };
        tex.chars().map(character).collect()
    }

    /// Part of a line of a label, in math mode. Each word keeps the slant that it has on the canvas.
    pub(super) fn glyphs(glyphs: &[Glyph]) -> String {
        let is_one_run = |a: &Glyph, b: &Glyph| {
            let are_letters = is_letter(a.character) && is_letter(b.character);
            (are_letters && a.font() == b.font()) || (is_lowered(a) && is_lowered(b))
        };
        let run = |run: &[Glyph]| {
            let text = spelling(run);
            match run[0].character {
                _ if is_lowered(&run[0]) => format!("{{}}_{{{}}}", text.trim_start_matches('_')),
                INDENT => "\\enspace ".to_owned(),
                // The label has its own spaces, so TeX must add none.
                sign if "→⇒⇛↬⊢:=,;+×".contains(sign) => {
                    format!("{{{}}}", symbol(sign).trim_end())
                }
                first if is_letter(first) => word(&text, run[0].font()),
                other => symbol(other),
            }
        };
        glyphs.chunk_by(is_one_run).map(run).collect()
    }

    /// A piece of a term, in math mode and as the screen sets it.
    pub fn piece(kind: PieceKind, text: &str) -> String {
        if matches!(kind, PieceKind::Operator | PieceKind::Annotation) {
            return Latex::math(text);
        }
        let unprimed = text.trim_end_matches(['\'', '′']);
        let primes: String = text[unprimed.len()..].chars().map(symbol).collect();
        let glyphs = Vec::from_iter(Face::Book.set(kind, unprimed));
        let (stem, lowered) =
            glyphs.split_at(glyphs.iter().take_while(|it| !is_lowered(it)).count());
        let digits = spelling(lowered);
        let subscript = match digits.strip_prefix('_') {
            Some(digits) => format!("_{{{digits}}}"),
            None if digits.is_empty() => digits,
            // `x1` and `x_1` are two names. The second pair of braces lets each read back as itself.
            None => format!("_{{{{{digits}}}}}"),
        };
        let font = match kind {
            PieceKind::Variable | PieceKind::Binder => Font::Italic,
            _ => Font::Upright,
        };
        word(&spelling(stem), font) + &subscript + &primes
    }

    /// Text that has not been read as a term, such as a type or a caption's term, in math mode.
    pub fn math(text: &str) -> String {
        let characters: Vec<char> = text.chars().collect();
        let runs = characters.chunk_by(|&a, &b| is_in_name(a) && is_in_name(b));
        let run = |run: &[char]| {
            let text = String::from_iter(run);
            let is_named = run[0].is_uppercase() && run.get(1).is_some_and(|it| it.is_alphabetic());
            match run {
                ['-'] => text,
                _ if is_named || text == "cdev" => Latex::piece(PieceKind::Name, &text),
                _ => Latex::piece(PieceKind::Variable, &text),
            }
        };
        runs.map(run).collect()
    }

    /// A term in math mode, line by line. `underlined` is in bytes.
    pub fn lines(phrase: &Phrase, underlined: Range<usize>, columns: usize) -> Vec<String> {
        let piece = |piece: &Piece| Latex::piece(piece.kind, phrase.spelling(piece));
        let math = |bytes: Range<usize>| String::from_iter(phrase.within(&bytes).iter().map(piece));
        let line = |line: Line| {
            let Range { start, end } = phrase.bytes_of(&line);
            let [from, to] = [underlined.start, underlined.end].map(|at| at.clamp(start, end));
            let mut out = "\\quad ".repeat(line.indent as usize / 2) + &math(start..from);
            if from < to {
                out += &format!("\\underline{{{}}}", math(from..to));
            }
            out + &math(to..end)
        };
        let lines = phrase.monospaced_lines(columns);
        lines.into_iter().map(line).collect()
    }

    /// The characters of some LaTeX that only a Unicode engine can set.
    fn foreign_in(body: &str) -> BTreeSet<char> {
        let lines = body.lines().filter(|line| !line.starts_with('%'));
        lines
            .flat_map(str::chars)
            .filter(|&it| !is_latin(it))
            .collect()
    }

    /// A sentence on what pdfLaTeX cannot set, if there is any.
    pub fn warning_on(body: &str) -> Option<String> {
        let foreign = String::from_iter(Latex::foreign_in(body));
        (!foreign.is_empty()).then(|| {
            format!("Use XeLaTeX or LuaLaTeX, with a font that has these characters: {foreign}")
        })
    }

    fn definitions_for(body: &str) -> String {
        let used = PROVIDED
            .iter()
            .filter(|(command, _)| body.contains(command));
        let definition = |(command, meaning): &(&str, &str)| {
            format!("\\providecommand{{{command}}}{{{meaning}}}\n")
        };
        used.map(definition).collect()
    }

    /// LaTeX to paste into a document, after comments that say what it needs.
    pub fn snippet(packages: &str, body: &str) -> String {
        let warning = Latex::warning_on(body).map_or(String::new(), |it| format!("% {it}\n"));
        let definitions = Latex::definitions_for(body);
        format!("% Needs \\usepackage{{{packages}}}\n{warning}{definitions}{body}")
    }

    /// A document for any engine. What one cannot set is reported in its log as a missing character.
    pub fn document(head: &str, body: &str) -> String {
        let foreign = Latex::foreign_in(body);
        let missing = |&character: &char| {
            let code = format!("{:04X}", u32::from(character));
            format!(
                "  \\DeclareUnicodeCharacter{{{code}}}{{\\typeout{{Missing character: (U+{code})}}\\fbox{{?}}}}\n"
            )
        };
        let or_else = |others, font| {
            format!(
                "\\IfFontExistsTF{{{font}}}{{\\setmainfont{{{font}}}\\setmonofont{{{font}}}}}{{{others}}}"
            )
        };
        let fonts = match foreign.is_empty() {
            true => String::new(),
            false => WIDE_FONTS.iter().rev().fold(String::new(), or_else),
        };
        format!(
            "{head}\\usepackage{{amsmath,amssymb,iftex}}\n\\ifPDFTeX\n  \\usepackage[T1]{{fontenc}}\\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{}}\n{}\
             \\else\n  \\usepackage{{fontspec}}{fonts}\n\\fi\n{}\\begin{{document}}\n{body}\\end{{document}}\n",
            String::from_iter(foreign.iter().map(missing)),
            Latex::definitions_for(body),
        )
    }
}
