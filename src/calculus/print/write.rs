//! Terms to text that reads back, as words, to the same term.

use super::naming::Namer;
use super::stream::{Event, Stream, Style};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_TEXT_BYTES;
use crate::term::{Holds, Store, Term, free_index};
use std::ops::Range;

/// An event, and the bytes of the text that it became.
pub(super) struct Written {
    pub event: Event,
    pub span: Range<usize>,
    /// Of a binder: whether it could not keep its name.
    pub renamed: bool,
}

/// The whole term, with nothing folded.
pub fn print(store: &Store, term: Term) -> Bounded<String> {
    // Every node takes a byte at least.
    if store.size(term) as usize > MAX_TEXT_BYTES {
        return Err(Limit::Text);
    }
    write(store, term, Style::PLAIN, drop)
}

/// Writes a term for display. A style with a budget always fits.
pub fn print_with(store: &mut Store, term: Term, style: Style) -> String {
    write_for_display(store, term, style, drop).unwrap_or_else(|_| "…".to_owned())
}

pub(super) fn write_for_display(
    store: &mut Store,
    term: Term,
    mut style: Style,
    watch: impl FnMut(Written),
) -> Bounded<String> {
    // Folding compares α-classes, and a full store cannot make them.
    if style.folding.is_some() && store.class(term).is_err() {
        style.folding = None;
    }
    write(store, term, style, watch)
}

fn write(
    store: &Store,
    term: Term,
    style: Style,
    mut watch: impl FnMut(Written),
) -> Bounded<String> {
    let mut namer = Namer::new(store, Stream::new(store, term, style), style.shadows);
    let has_indices = style.de_bruijn && store.holds(term, Holds::BINDER_NAME);
    let (mut text, mut binders) = (String::new(), 0);
    for event in Stream::new(store, term, style) {
        let start = text.len();
        let mut renamed = false;
        match event {
            Event::Bind(_) => binders += 1,
            Event::Unbind => binders -= 1,
            _ => {}
        }
        match event {
            Event::Name(_, name) if style.de_bruijn && free_index(store.name(name)).is_some() => {
                text.extend(
                    free_index(store.name(name)).map(|index| (index + binders).to_string()),
                );
            }
            Event::Text(_, part) => text.push_str(part),
            Event::Open => text.push('('),
            Event::Close => text.push(')'),
            Event::Name(_, name) => {
                let name = store.name(name);
                // Beside indices, a name that starts with a digit needs a mark.
                if has_indices && name.starts_with(|first: char| first.is_ascii_digit()) {
                    text.push('#');
                }
                text.push_str(name);
            }
            Event::Numeral(number) => text.push_str(&number.to_string()),
            Event::Bound(index) if style.de_bruijn => text.push_str(&index.to_string()),
            Event::Bound(index) => text.push_str(namer.name(index)),
            Event::Bind(name) if !style.de_bruijn => {
                renamed = namer.bind(name);
                text.push_str(namer.name(0));
            }
            Event::Annotation(binder) => {
                text.push(':');
                text.extend(store.symbols.annotation(binder).map(|it| &**it));
            }
            Event::Unbind => namer.unbind(),
            Event::Bind(_) | Event::Enter { .. } | Event::Leave => {}
        }
        watch(Written {
            event,
            span: start..text.len(),
            renamed,
        });
        if text.len() > MAX_TEXT_BYTES {
            return Err(Limit::Text);
        }
    }
    Ok(text)
}
