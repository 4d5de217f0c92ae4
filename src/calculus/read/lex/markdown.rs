//! What dresses written work and is no part of it: Markdown's marks, and headings such as `Step 2:`.

use super::Lexer;
use super::characters::{is_line_end, name_length};

const FENCE: &str = "```";
const MARKUP: [&str; 3] = ["**", "*", "`"];
const HEADINGS: [&str; 10] = [
    "step", "line", "answer", "solution", "result", "question", "q", "exercise", "problem", "part",
];

impl Lexer<'_> {
    pub(super) fn eat_markdown(&mut self, first: char) -> bool {
        match first {
            '>' | '•' if self.starts_statement => self.eat(&["> ", "•"]),
            '`' if self.starts_statement && self.eat_fence() => true,
            '*' | '`' => self.eat_closing_mark() || self.eat_opening_mark(),
            _ => false,
        }
    }

    /// A line such as ```` ```text ````.
    fn eat_fence(&mut self) -> bool {
        let line = self.ahead();
        let is_fence = line
            .strip_prefix(FENCE)
            .is_some_and(|language| !language.contains('`'));
        if is_fence {
            self.at += self.rest().find(is_line_end).unwrap_or(self.rest().len());
        }
        is_fence
    }

    pub(super) fn is_at_closing_mark(&self) -> bool {
        let follows_text = !self.text[..self.at].ends_with(char::is_whitespace);
        // In `**M →* N**` the first star is the arrow's, and in `**→***` too.
        let closes = |mark: &str| {
            self.rest()
                .strip_prefix(mark)
                .is_some_and(|after| !after.starts_with('*'))
        };
        follows_text && self.open_markup.is_some_and(closes)
    }

    fn eat_closing_mark(&mut self) -> bool {
        let mark = self.open_markup.filter(|_| self.is_at_closing_mark());
        self.open_markup = self.open_markup.filter(|_| mark.is_none());
        self.eat(mark.as_slice())
    }

    /// It stands apart from what is before it and touches what follows, which `a * b` and `a*b` do not.
    pub(super) fn opening_mark(&self) -> Option<&'static str> {
        let ahead = self.ahead();
        let mark = MARKUP.into_iter().find(|mark| ahead.starts_with(mark))?;
        let inside = &ahead[mark.len()..];
        let closes =
            |(at, _): (usize, &str)| at > 0 && !inside[..at].ends_with(char::is_whitespace);
        let (end, _) = inside.match_indices(mark).find(|&found| closes(found))?;
        let touches_term =
            self.follows_term() && !self.text[..self.at].ends_with(char::is_whitespace);
        // Haskell's ``a `f` b`` applies `f`, and must not be read as `a f b`.
        let is_infix = self.follows_term() && name_length(inside) == end;
        let opens = !inside.starts_with(char::is_whitespace) && !touches_term && !is_infix;
        (opens && self.open_markup.is_none()).then_some(mark)
    }

    fn eat_opening_mark(&mut self) -> bool {
        let mark = self.opening_mark();
        self.open_markup = self.open_markup.or(mark);
        self.eat(mark.as_slice())
    }

    /// Such as `Step 2:`, `Q1b:` and `Answer:`. A small `q :` is a term with its type.
    pub(super) fn eat_heading(&mut self) -> bool {
        let ahead = self.ahead();
        let Some((heading, after)) = ahead
            .split_once(':')
            .filter(|(_, after)| !after.starts_with(['=', ':']))
        else {
            return false;
        };
        let (word, number) = heading.split_at(
            heading
                .find(|it: char| !it.is_ascii_alphabetic())
                .unwrap_or(heading.len()),
        );
        let is_number = number
            .trim_start()
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || "().".contains(it));
        let is_known = HEADINGS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word));
        let is_heading = is_known && is_number && !heading.ends_with(' ') && heading.len() > 1;
        if is_heading {
            self.at += ahead.len() - after.len();
        }
        is_heading
    }
}
