//! Reads a paragraph of a lesson. Only the markup that docs/formats.md lists means anything, and
//! all else stays as it was typed.
//!
//! The Markdown parser is given a masked copy of the text, of the same length. Whatever is kept is
//! then taken from the text itself, by position.

use super::{Alignment, Block, Caption, Inline, Prose};
use linkify::{LinkFinder, LinkKind};
use pulldown_cmark::{CodeBlockKind, Event, LinkType, OffsetIter, Options, Parser, Tag};
use std::ops::Range;

/// Markup that nests deeper is no markup. That bounds every recursion on prose.
const DEEPEST: usize = 24;
const SAFE_ADDRESSES: [&str; 4] = ["https://", "http://", "mailto:", "?"];
/// A line that begins so can begin no block.
const LEAD: &str = ". ";

impl Prose {
    /// `version` is that of the lesson.
    pub fn read(text: &str, version: u32) -> Prose {
        let with_terms = || Caption::with_terms(text).into();
        if version == 1 {
            return with_terms();
        }
        let is_for_slides = version > 2;
        let mask = match is_for_slides {
            true => without_formulas(text),
            false => text.to_owned(),
        };
        let as_blocks = Reader::new(text, &mask, is_for_slides).whole();
        // A block that lessons do not have, such as a heading, makes it all one paragraph.
        let as_one_line = || {
            let one_line = LEAD.to_owned() + &mask.replace('\n', " ");
            Reader::new(text, &one_line, is_for_slides).whole()
        };
        as_blocks.or_else(as_one_line).unwrap_or_else(with_terms)
    }
}

/// The length of the formula that a text begins with. As in Pandoc, no space stands just inside a
/// single dollar and no digit after the last, so that prices stay text.
fn formula_length(text: &str) -> Option<usize> {
    if let Some(rest) = text.strip_prefix("$$") {
        let (tex, after) = rest.split_once('$')?;
        return (!tex.is_empty() && after.starts_with('$')).then_some(tex.len() + 4);
    }
    let (tex, after) = text[1..].split_once('$')?;
    let is_tight = tex.trim() == tex && !tex.contains('`');
    let is_price = after.starts_with(|it: char| it.is_ascii_digit());
    (is_tight && !is_price).then_some(tex.len() + 2)
}

/// Each formula has only letters between its dollars, so that nothing in it is taken for Markdown.
fn without_formulas(text: &str) -> String {
    let mut mask = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let formula = (first == '$').then(|| formula_length(rest)).flatten();
        let length = match first {
            '\\' => 1 + rest[1..].chars().next().map_or(0, char::len_utf8),
            '`' => {
                let ticks = &rest[..rest.len() - rest.trim_start_matches('`').len()];
                let code = rest[ticks.len()..].find(ticks);
                ticks.len() + code.map_or(0, |code| code + ticks.len())
            }
            _ => formula.unwrap_or(first.len_utf8()),
        };
        let (taken, after) = rest.split_at(length);
        match formula {
            Some(_) => mask.extend(taken.bytes().map(|it| if it == b'$' { '$' } else { 'x' })),
            // The Markdown parser would take more dollars for formulas than lessons do.
            None if first == '$' => mask.push('%'),
            None => mask += taken,
        }
        rest = after;
    }
    mask
}

fn is_safe(address: &str) -> bool {
    let address = address.to_lowercase();
    SAFE_ADDRESSES.iter().any(|it| address.starts_with(it))
}

/// An address that stands in the text becomes a link.
fn with_links(words: Caption) -> Caption {
    let mut linked = Caption::default();
    for inline in words.0 {
        let Inline::Text(text) = &inline else {
            linked.push(inline);
            continue;
        };
        for span in LinkFinder::new().spans(text) {
            let address = match span.kind() {
                Some(LinkKind::Email) => format!("mailto:{}", span.as_str()),
                Some(_) => span.as_str().to_owned(),
                None => String::new(),
            };
            // Markup that lessons lack, such as an image, stays as it was typed.
            let is_in_markup = text[..span.start()].ends_with("](");
            linked.push(match is_safe(&address) && !is_in_markup {
                true => Inline::Link(address, span.as_str().into()),
                false => Inline::Text(span.as_str().to_owned()),
            });
        }
    }
    linked
}

/// Each method reads up to the end of what is open. It gives nothing if that has markup which
/// lessons do not have, or nests too deep.
struct Reader<'a> {
    text: &'a str,
    events: OffsetIter<'a>,
    /// The bytes that the mask has before the text.
    lead: usize,
    is_for_slides: bool,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, mask: &'a str, is_for_slides: bool) -> Reader<'a> {
        let options = match is_for_slides {
            true => Options::ENABLE_TABLES | Options::ENABLE_MATH,
            false => Options::empty(),
        };
        Reader {
            text,
            events: Parser::new_ext(mask, options).into_offset_iter(),
            lead: mask.len() - text.len(),
            is_for_slides,
        }
    }

    fn source(&self, bytes: Range<usize>) -> &'a str {
        let [start, end] = [bytes.start, bytes.end].map(|at| at.saturating_sub(self.lead));
        self.text.get(start..end).unwrap_or_default()
    }

    fn next(&mut self) -> Option<(Event<'a>, Range<usize>)> {
        let next = self.events.next();
        next.filter(|(event, _)| !matches!(event, Event::End(_)))
    }

    fn whole(mut self) -> Option<Prose> {
        let defines_links = self.events.reference_definitions().iter().next().is_some();
        self.blocks(0).filter(|_| !defines_links)
    }

    fn blocks(&mut self, depth: usize) -> Option<Prose> {
        let (mut blocks, mut bare) = (Vec::new(), Caption::default());
        let depth = Some(depth + 1).filter(|&it| it < DEEPEST)?;
        while let Some((event, bytes)) = self.next() {
            let block = match event {
                Event::Start(Tag::Paragraph) => self.paragraph(depth)?,
                Event::Start(Tag::List(first)) => self.list(first, depth)?,
                Event::Start(Tag::BlockQuote(_)) if self.is_for_slides => {
                    Block::Quote(self.blocks(depth)?)
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) if self.is_for_slides => {
                    self.code()
                }
                Event::Start(Tag::Table(columns)) => self.table(&columns, depth)?,
                inline => {
                    bare.push(self.inline(inline, bytes, depth)?);
                    continue;
                }
            };
            blocks.extend(self.bare(&mut bare));
            blocks.push(block);
        }
        blocks.extend(self.bare(&mut bare));
        Some(Prose(blocks))
    }

    fn linked(&self, words: Caption) -> Caption {
        match self.is_for_slides {
            true => with_links(words),
            false => words,
        }
    }

    fn bare(&self, words: &mut Caption) -> Option<Block> {
        (!words.is_empty()).then(|| Block::Bare(self.linked(std::mem::take(words))))
    }

    fn paragraph(&mut self, depth: usize) -> Option<Block> {
        let words = self.inlines(depth)?;
        Some(match words.0[..] {
            [Inline::DisplayedFormula(_)] => Block::Bare(words),
            _ => Block::Paragraph(self.linked(words)),
        })
    }

    fn list(&mut self, first: Option<u64>, depth: usize) -> Option<Block> {
        let mut items = Vec::new();
        while self.next().is_some() {
            items.push(self.blocks(depth)?);
        }
        // Markdown allows nine digits.
        Some(Block::List(first.map(|it| it as u32), items))
    }

    fn code(&mut self) -> Block {
        let mut code = String::new();
        while let Some((_, bytes)) = self.next() {
            code += self.source(bytes);
        }
        Block::Code(code.trim_end_matches('\n').to_owned())
    }

    fn table(&mut self, columns: &[pulldown_cmark::Alignment], depth: usize) -> Option<Block> {
        let mut rows = Vec::new();
        while self.next().is_some() {
            let mut cells = Vec::new();
            while self.next().is_some() {
                cells.push(with_links(self.inlines(depth)?));
            }
            rows.push(cells);
        }
        let alignment = |column: &pulldown_cmark::Alignment| match column {
            pulldown_cmark::Alignment::None => Alignment::Unset,
            pulldown_cmark::Alignment::Left => Alignment::Left,
            pulldown_cmark::Alignment::Center => Alignment::Center,
            pulldown_cmark::Alignment::Right => Alignment::Right,
        };
        Some(Block::Table(columns.iter().map(alignment).collect(), rows))
    }

    fn inlines(&mut self, depth: usize) -> Option<Caption> {
        let mut words = Caption::default();
        let depth = Some(depth + 1).filter(|&it| it < DEEPEST)?;
        while let Some((event, bytes)) = self.next() {
            words.push(self.inline(event, bytes, depth)?);
        }
        Some(words)
    }

    fn inline(&mut self, event: Event, bytes: Range<usize>, depth: usize) -> Option<Inline> {
        let source = self.source(bytes.clone());
        let as_typed = Inline::Text(source.to_owned());
        Some(match event {
            Event::Text(_) | Event::InlineHtml(_) => as_typed,
            Event::SoftBreak | Event::HardBreak => Inline::Text("\n".to_owned()),
            Event::Code(term) => Inline::Term(term.into_string()),
            Event::InlineMath(_) | Event::DisplayMath(_) => self.formula(bytes).unwrap_or(as_typed),
            Event::Start(Tag::Emphasis) => Inline::Emphasis(self.inlines(depth)?),
            Event::Start(Tag::Strong) => Inline::Strong(self.inlines(depth)?),
            Event::Start(Tag::Link {
                link_type,
                dest_url,
                ..
            }) => {
                let scheme = if link_type == LinkType::Email {
                    "mailto:"
                } else {
                    ""
                };
                let (address, words) = (format!("{scheme}{dest_url}"), self.inlines(depth)?);
                if is_safe(&address) {
                    Inline::Link(address, words)
                } else {
                    as_typed
                }
            }
            Event::Start(Tag::Image { .. }) => self.inlines(depth).and(Some(as_typed))?,
            _ => return None,
        })
    }

    /// The Markdown parser takes more for a formula than lessons do.
    fn formula(&self, bytes: Range<usize>) -> Option<Inline> {
        let onwards = self.source(bytes.start..self.lead + self.text.len());
        formula_length(onwards).filter(|&length| length == bytes.len())?;
        let source = self.source(bytes);
        let mut tex = source.trim_matches('$').to_owned();
        if self.text.starts_with('>') {
            tex = tex.replace("\n>", "\n");
        }
        Some(match source.starts_with("$$") {
            true => Inline::DisplayedFormula(tex),
            false => Inline::Formula(tex),
        })
    }
}
