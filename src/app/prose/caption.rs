//! Builds the engine's own sentences. What is filled into one is never read as markup.

use super::{Caption, Inline};
use std::fmt::Display;
use std::ops::{Add, AddAssign};

/// A sentence in which backticks set a term, with its holes filled by name:
///
/// `caption!("The redex `{redex}` has {count}.", redex, count = counted(2, "copy"))`
macro_rules! caption {
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // The compiler checks that the holes and the names agree.
        let _ = format_args!(concat!($template) $(, $name = "")*);
        let parts = [$((stringify!($name), $crate::prose::caption!(@part $name $($value)?))),*];
        $crate::prose::Caption::filled($template, &parts)
    }};
    (@part $name:ident) => { $crate::prose::caption!(@part $name $name) };
    (@part $name:ident $value:expr) => {{
        use $crate::prose::Fill as _;
        $value.as_caption()
    }};
}
pub(crate) use caption;

/// As `caption!`, for a sentence with the paper's letters and signs. They become those of a notation.
macro_rules! stated {
    ($notation:expr, $template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        let _ = format_args!(concat!($template) $(, $name = "")*);
        let parts = [$((stringify!($name), $crate::prose::caption!(@part $name $($value)?))),*];
        $crate::prose::Caption::filled(&$notation.restate($template), &parts)
    }};
}
pub(crate) use stated;

/// What can fill a hole.
pub(crate) trait Fill {
    fn as_caption(&self) -> Caption;
}

impl<Text: Display + ?Sized> Fill for Text {
    fn as_caption(&self) -> Caption {
        self.to_string().into()
    }
}

impl Fill for Caption {
    fn as_caption(&self) -> Caption {
        self.clone()
    }
}

impl Caption {
    pub fn term(text: impl Into<String>) -> Caption {
        Caption(vec![Inline::Term(text.into())])
    }

    pub fn strong(words: impl Into<Caption>) -> Caption {
        Caption(vec![Inline::Strong(words.into())])
    }

    pub fn joined(parts: impl IntoIterator<Item = Caption>, joint: &str) -> Caption {
        let joined = parts.into_iter().reduce(|all, part| all + joint + part);
        joined.unwrap_or_default()
    }

    /// A text with no markup but backticks. This is all that a lesson of version 1 has.
    pub fn with_terms(text: &str) -> Caption {
        Caption::cut_at_backticks(text, |part| part.into())
    }

    pub fn filled(template: &str, parts: &[(&str, Caption)]) -> Caption {
        let fill = |mut rest: &str| {
            let mut words = Caption::default();
            while let Some((before, hole)) = rest.split_once('{')
                && let Some((name, after)) = hole.split_once('}')
            {
                words += before;
                words += Caption::joined(
                    parts
                        .iter()
                        .filter(|it| it.0 == name)
                        .map(|it| it.1.clone()),
                    "",
                );
                rest = after;
            }
            words + rest
        };
        Caption::cut_at_backticks(template, fill)
    }

    fn cut_at_backticks(text: &str, read: impl Fn(&str) -> Caption) -> Caption {
        let part = |(nth, part): (usize, &str)| match nth % 2 {
            0 => read(part),
            _ => Caption::term(read(part).plain()),
        };
        Caption::joined(text.split('`').enumerate().map(part), "")
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn push(&mut self, inline: Inline) {
        match (self.0.last_mut(), inline) {
            (_, Inline::Text(text)) if text.is_empty() => {}
            (Some(Inline::Text(before)), Inline::Text(text)) => *before += &text,
            (_, inline) => self.0.push(inline),
        }
    }

    /// The same, with a change to its ordinary words.
    pub fn reworded(mut self, change: impl Fn(&str) -> String) -> Caption {
        for inline in &mut self.0 {
            if let Inline::Text(text) = inline {
                *text = change(text);
            }
        }
        self
    }

    pub(super) fn formulas(&self) -> Vec<(String, bool)> {
        let formulas = |inline: &Inline| match inline {
            Inline::Text(_) | Inline::Term(_) => Vec::new(),
            Inline::Formula(tex) => vec![(tex.clone(), false)],
            Inline::DisplayedFormula(tex) => vec![(tex.clone(), true)],
            Inline::Emphasis(words) | Inline::Strong(words) | Inline::Link(_, words) => {
                words.formulas()
            }
        };
        self.0.iter().flat_map(formulas).collect()
    }

    /// Without any markup, as for a screen reader.
    pub fn plain(&self) -> String {
        let plain = |inline: &Inline| match inline {
            Inline::Text(text) | Inline::Term(text) => text.clone(),
            Inline::Formula(tex) | Inline::DisplayedFormula(tex) => tex.clone(),
            Inline::Emphasis(words) | Inline::Strong(words) | Inline::Link(_, words) => {
                words.plain()
            }
        };
        self.0.iter().map(plain).collect()
    }

    /// As a lesson would write it, and as a terminal shows it.
    pub fn marked(&self) -> String {
        let marked = |inline: &Inline| match inline {
            Inline::Text(text) => text.clone(),
            Inline::Term(text) => format!("`{text}`"),
            Inline::Formula(tex) => format!("${tex}$"),
            Inline::DisplayedFormula(tex) => format!("$${tex}$$"),
            Inline::Emphasis(words) => format!("*{}*", words.marked()),
            Inline::Strong(words) => format!("**{}**", words.marked()),
            Inline::Link(address, words) => format!("[{}]({address})", words.marked()),
        };
        self.0.iter().map(marked).collect()
    }
}

/// Any text is ordinary words.
impl From<String> for Caption {
    fn from(text: String) -> Caption {
        let mut caption = Caption::default();
        caption.push(Inline::Text(text));
        caption
    }
}

impl From<&str> for Caption {
    fn from(text: &str) -> Caption {
        text.to_owned().into()
    }
}

impl<More: Into<Caption>> AddAssign<More> for Caption {
    fn add_assign(&mut self, more: More) {
        for inline in more.into().0 {
            self.push(inline);
        }
    }
}

impl<More: Into<Caption>> Add<More> for Caption {
    type Output = Caption;

    fn add(mut self, more: More) -> Caption {
        self += more;
        self
    }
}
