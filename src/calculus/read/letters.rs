//! Whether `xy` is one name or two.

use super::diagnostic::{Diagnostic, Fix};
use super::elsa::resembles_heading;
use super::lex::{Kind, Token};
use super::parse::{Binding, Op, Parsed, Word, parse};
use super::statements::{headings, own_names};
use super::sugar::Operator;
use super::{Edition, Scope};
use crate::error::{Limit, excerpt};
use crate::limits::{MAX_REPORTED, MAX_STORE_NODES};
use crate::term::{Store, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// How a run of letters is read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Names {
    /// As words, but for those that make better sense as letters.
    #[default]
    Auto,
    /// `xy` is one name.
    Words,
    /// `xy` is `x y`.
    Letters,
}

type Symbols = FxHashSet<Symbol>;

struct Speller<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    edition: Edition,
    store: &'a mut Store,
    scope: &'a Scope,
    /// The names that the document defines or declares.
    declared: Symbols,
    /// If the text is set tightly, as `λu.u(uk)` is: the letters that stand alone in its chains.
    loose_letters: Option<Symbols>,
}

/// A word that is free if it stays whole, and the binders that its letters would have.
struct Use {
    word: Word,
    letters: Vec<(Symbol, Option<Word>)>,
}

pub(super) fn parse_as(
    names: Names,
    text: &str,
    tokens: Vec<Token>,
    edition: Edition,
    store: &mut Store,
    scope: &Scope,
) -> Parsed {
    let mut words = parse(text, &tokens, edition);
    words.declare_arithmetic(store, edition);
    if names == Names::Words {
        return words;
    }
    let defined = headings(&tokens).filter_map(|heading| heading[0].name());
    let declared = words
        .constants
        .iter()
        .chain(&words.variables)
        .map(|word| word.name);
    let mut speller = Speller {
        declared: defined.chain(declared).collect(),
        loose_letters: None,
        text,
        tokens,
        edition,
        store,
        scope,
    };
    if speller.split_differences(&words) {
        words = parse(text, &speller.tokens, edition);
    }
    if names == Names::Auto {
        return speller.decide(words);
    }
    let all = speller.candidates();
    speller.parse_apart(&all).unwrap_or_else(|| {
        words
            .report
            .error(Diagnostic::new(0..0, Limit::Memory.to_string()));
        words
    })
}

fn ops(parsed: &Parsed) -> impl Iterator<Item = &Op> {
    parsed
        .statements
        .iter()
        .flat_map(|statement| &statement.code)
}

fn binders(parsed: &Parsed) -> impl Iterator<Item = (Word, bool)> {
    ops(parsed).filter_map(|op| match *op {
        Op::Bind {
            word,
            used,
            binding: Binding::Lambda,
        } => Some((word, used)),
        _ => None,
    })
}

/// Each letter with the digits, primes and marks after it. Nobody writes `-` or `?` in a textbook's
/// term.
pub(in crate::read) fn letters_of(word: &str) -> Vec<&str> {
    if word.contains(['-', '?']) {
        return vec![word];
    }
    let (mut letters, mut start, mut previous) = (Vec::new(), 0, '_');
    for (at, character) in word.char_indices() {
        let is_subscript = previous == '_' || matches!(character, 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ');
        if unicode_ident::is_xid_start(character) && !is_subscript {
            letters.push(&word[start..at]);
            start = at;
        }
        previous = character;
    }
    letters.push(&word[start..]);
    letters
}

/// Such as `ab`, `xyz` and `MN`.
fn is_alphabetical(letters: &[&str]) -> bool {
    let code = |letter: &str| letter.chars().next().map_or(0, u32::from);
    letters
        .windows(2)
        .all(|pair| code(pair[0]) + 1 == code(pair[1]))
}

fn has_vowel(letters: &[&str]) -> bool {
    letters.iter().any(|letter| "aeiouAEOU".contains(letter))
}

/// Such as `next` and `foo`. Textbooks seldom call a variable `e`, `i` or `o`.
fn is_plainly_a_word(letters: &[&str]) -> bool {
    let has_rare_variable = letters.iter().any(|letter| "eioEO".contains(letter));
    let is_spoken =
        (letters.len() >= 3 && has_rare_variable) || (letters.len() >= 4 && has_vowel(letters));
    is_spoken && !is_alphabetical(letters)
}

fn repeats_a_letter(letters: &[&str]) -> bool {
    FxHashSet::from_iter(letters).len() < letters.len()
}

impl Speller<'_> {
    /// Whether a name means something without a binder, and so stays whole.
    fn is_known(&self, name: Symbol) -> bool {
        self.declared.contains(&name)
            || self.scope.meaning(name).is_some()
            || self.is_built_in(self.store.name(name))
    }

    fn is_built_in(&self, name: &str) -> bool {
        name.bytes().all(|byte| byte.is_ascii_digit())
            || self.store.signature.built_in(name).is_some()
            // The HOAS constants, so that an encoded term reads as it was printed.
            || matches!(name.trim_end_matches('\''), "ctapp" | "ctlm")
    }

    fn letters(&self, name: Symbol) -> Vec<&str> {
        letters_of(self.store.name(name))
    }

    fn free_words(&self, parsed: &Parsed) -> Vec<Word> {
        let free = ops(parsed).filter_map(|op| match *op {
            Op::Name { word, binder: None } if !self.is_known(word.name) => Some(word),
            _ => None,
        });
        free.collect()
    }

    /// `n-1` is a difference if it means nothing whole, and each of its parts does. Tells whether
    /// there was one.
    fn split_differences(&mut self, words: &Parsed) -> bool {
        let mut free = self.free_words(words);
        free.retain(|word| self.store.name(word.name).contains('-'));
        if free.is_empty() || self.edition == Edition::First {
            return false;
        }
        let own = own_names(&self.tokens);
        let mut differences = FxHashMap::default();
        for word in free {
            let whole = self.store.name(word.name).to_owned();
            let parts: Vec<Symbol> = whole
                .split('-')
                .map(|part| self.store.symbol(part))
                .collect();
            let is_operand = |part: &Symbol| {
                own.contains(part) || self.is_known(*part) || self.letters(*part).len() == 1
            };
            if parts.iter().all(is_operand) && !own.contains(&word.name) {
                let minus = Kind::Operator(Operator::Minus);
                let kinds = parts
                    .into_iter()
                    .flat_map(|part| [minus, Kind::Name(part)])
                    .skip(1);
                differences.insert(word.name, kinds.collect());
            }
        }
        self.tokens = self.tokens_with(&differences);
        !differences.is_empty()
    }

    /// The tokens with some names in pieces, each keeping its word's span.
    fn tokens_with(&self, pieces: &FxHashMap<Symbol, Vec<Kind>>) -> Vec<Token> {
        let (text, tokens) = (self.text, &self.tokens);
        let (mut split, mut in_heading) = (Vec::with_capacity(tokens.len()), false);
        for (at, token) in tokens.iter().enumerate() {
            in_heading = token.kind == Kind::Directive
                || resembles_heading(text, &tokens[at..])
                || (in_heading && token.name().is_some() && token.indent.is_none());
            match token.name().and_then(|name| pieces.get(&name)) {
                Some(kinds) if !in_heading => {
                    let mut indent = token.indent;
                    split.extend(kinds.iter().map(|&kind| Token {
                        kind,
                        indent: indent.take(),
                        ..*token
                    }));
                }
                _ => split.push(*token),
            }
        }
        split
    }

    /// The names that could come apart.
    fn candidates(&self) -> Symbols {
        let mut names: Symbols = self.tokens.iter().filter_map(Token::name).collect();
        names.retain(|&name| self.letters(name).len() > 1 && !self.is_known(name));
        names
    }

    /// Gives nothing if there would be too many letters.
    fn parse_apart(&mut self, names: &Symbols) -> Option<Parsed> {
        let mut pieces = FxHashMap::default();
        for &name in names {
            let word = self.store.name(name).to_owned();
            let letters = letters_of(&word).into_iter();
            pieces.insert(
                name,
                letters
                    .map(|letter| Kind::Name(self.store.symbol(letter)))
                    .collect(),
            );
        }
        let split = self.tokens_with(&pieces);
        (split.len() <= MAX_STORE_NODES).then(|| parse(self.text, &split, self.edition))
    }

    /// Words, unless one of them shows that the document is written as textbooks are. Then each
    /// name comes apart or stays by its own evidence. The first edition took all of them apart.
    fn decide(&mut self, mut words: Parsed) -> Parsed {
        let free = self.free_words(&words);
        if free.is_empty() {
            self.notice_likely_letters(&mut words, &free);
            return words;
        }
        let mut candidates = self.candidates();
        if self.edition > Edition::First {
            for (word, _) in binders(&words) {
                if candidates.contains(&word.name) && self.stays_a_binder(word.name) {
                    candidates.remove(&word.name);
                }
            }
        }
        let is_worth_trying = !candidates.is_empty();
        let letters = is_worth_trying
            .then(|| self.parse_apart(&candidates))
            .flatten();
        let idle: FxHashSet<u32> = binders(&words)
            .filter(|(_, used)| !used)
            .map(|(word, _)| word.start)
            .collect();
        let uses = letters
            .as_ref()
            .map_or(Vec::new(), |letters| uses(letters, &free));
        self.loose_letters = self.loose_letters();
        let telltale = uses.iter().find(|it| self.is_telltale(it, &idle));
        let (Some(telltale), Some(mut letters)) = (telltale, letters) else {
            self.notice_likely_letters(&mut words, &free);
            return words;
        };
        if self.edition > Edition::First {
            let apart = self.names_with_evidence(&words, &uses, &idle, &candidates);
            if apart != candidates {
                letters = self.parse_apart(&apart).expect("they are fewer");
            }
        }
        let message = format!(
            "Read letter by letter, as in textbooks. As words, “{}” would be a free variable.",
            excerpt(&self.text[telltale.word.span()])
        );
        let notice = Diagnostic::new(telltale.word.span(), message);
        letters
            .report
            .notice(notice.with_fix(Fix::Names(Names::Words)));
        self.notice_words_among_letters(&mut letters);
        letters
    }

    /// In a text of letters, a short word that has stayed whole may be letters too.
    fn notice_words_among_letters(&self, parsed: &mut Parsed) {
        let is_doubtful = |word: &Word| {
            let letters = self.letters(word.name);
            letters.len() > 1 && !is_plainly_a_word(&letters)
        };
        for word in self
            .free_words(parsed)
            .into_iter()
            .filter(is_doubtful)
            .take(MAX_REPORTED)
        {
            let (notice, apart) = self.read_as_one(word);
            parsed.report.notice(notice.or_write(apart));
        }
    }

    /// The notice for a word that stays whole, and the word in letters.
    fn read_as_one(&self, word: Word) -> (Diagnostic, String) {
        let name = excerpt(self.store.name(word.name));
        let apart = self.letters(word.name).join(" ");
        let message = format!(
            "“{name}” is read as one name, not as “{}”.",
            excerpt(&apart)
        );
        (Diagnostic::new(word.span(), message), apart)
    }

    fn stays_a_binder(&self, name: Symbol) -> bool {
        let letters = self.letters(name);
        is_plainly_a_word(&letters) || (repeats_a_letter(&letters) && has_vowel(&letters))
    }

    /// A text is tight if it has a λ, and no space after a dot or between two names.
    fn loose_letters(&self) -> Option<Symbols> {
        let is_spaced = |pair: &[Token]| {
            let is_joint = pair[0].kind == Kind::Dot || pair.iter().all(|it| it.name().is_some());
            is_joint && pair[1].indent.is_none() && !pair[0].touches(&pair[1])
        };
        let has = |wanted: fn(&Token) -> bool| self.tokens.iter().any(wanted);
        if self.edition <= Edition::Third
            || !has(|it| it.kind == Kind::Lambda)
            || self.tokens.windows(2).any(is_spaced)
        {
            return None;
        }
        let is_chain = has(|it| matches!(it.kind, Kind::Relation(_)));
        let names = self.tokens.iter().filter_map(Token::name);
        Some(
            names
                .filter(|&name| is_chain && self.letters(name).len() == 1)
                .collect(),
        )
    }

    /// As letters it is all bound or defined, or it uses a binder that was idle. In a tight text, one known letter is enough.
    fn is_telltale(&self, found: &Use, idle: &FxHashSet<u32>) -> bool {
        let means_something =
            |&(letter, binder): &(Symbol, Option<Word>)| binder.is_some() || self.is_known(letter);
        let wakes = |(_, binder): &(Symbol, Option<Word>)| {
            binder.is_some_and(|it| idle.contains(&it.start))
        };
        let is_tight_with = |loose: &Symbols| {
            found
                .letters
                .iter()
                .any(|(letter, binder)| binder.is_some() || loose.contains(letter))
        };
        found.letters.iter().all(means_something)
            || (self.loose_letters.as_ref().is_some_and(is_tight_with) && !self.is_word(found))
            || (found.letters.iter().any(wakes)
                && (self.edition == Edition::First || !self.is_word(found)))
    }

    fn is_word(&self, found: &Use) -> bool {
        is_plainly_a_word(&self.letters(found.word.name))
    }

    fn names_with_evidence(
        &self,
        words: &Parsed,
        uses: &[Use],
        idle: &FxHashSet<u32>,
        candidates: &Symbols,
    ) -> Symbols {
        let binder_at: FxHashMap<u32, Symbol> = binders(words)
            .map(|(word, _)| (word.start, word.name))
            .collect();
        let mut apart = candidates.clone();
        apart.retain(|&name| self.looks_like_letters(name) || !has_vowel(&self.letters(name)));
        for found in uses {
            let hit = || {
                found
                    .letters
                    .iter()
                    .filter_map(|(_, binder)| binder_at.get(&binder.as_ref()?.start))
            };
            let has_sign = hit().count() > 0 || self.follows_bracket(found.word);
            if self.is_telltale(found, idle) || (has_sign && !self.is_word(found)) {
                apart.extend(
                    hit()
                        .chain([&found.word.name])
                        .filter(|it| candidates.contains(it)),
                );
            }
        }
        // In `(λx.xx)a → aa`, the `aa` is made of a variable that is in use already.
        let variables = self.letters_in_use(&apart);
        let made_of_them = uses.iter().map(|found| found.word.name);
        apart.extend(made_of_them.filter(|&name| self.is_made_of(name, &variables)));
        apart
    }

    /// The letters that stand alone, or will once some names have come `apart`.
    fn letters_in_use(&self, apart: &Symbols) -> FxHashSet<&str> {
        let names: Symbols = self.tokens.iter().filter_map(Token::name).collect();
        let loose = names
            .into_iter()
            .filter(|name| apart.contains(name) || self.letters(*name).len() == 1);
        loose.flat_map(|name| self.letters(name)).collect()
    }

    fn is_made_of(&self, name: Symbol, variables: &FxHashSet<&str>) -> bool {
        let letters = self.letters(name);
        letters.len() > 1
            && !is_plainly_a_word(&letters)
            && letters.iter().all(|it| variables.contains(it))
    }

    /// Textbooks leave no space in `(λx.x)ab`.
    fn follows_bracket(&self, word: Word) -> bool {
        let letters = self.letters(word.name);
        self.text[..word.start as usize].ends_with(')')
            && letters.len() > 1
            && !is_plainly_a_word(&letters)
    }

    /// Some combinators and then a stretch of the alphabet, as in `ab`, `MN` and `Sxyz`.
    fn looks_like_letters(&self, name: Symbol) -> bool {
        let letters = self.letters(name);
        let is_known = |letter: &&&str| {
            self.store
                .symbols
                .find(letter)
                .is_some_and(|it| self.is_known(it))
        };
        let rest = &letters[letters.iter().take_while(is_known).count()..];
        let is_usual = |letter: &&str| "fgxyz".contains(letter);
        let is_lone_vowel = rest.len() == 1 && "eiou".contains(rest[0]);
        letters.len() > 1 && !is_lone_vowel && (is_alphabetical(rest) || rest.iter().all(is_usual))
    }

    fn notice_likely_letters(&self, words: &mut Parsed, free: &[Word]) {
        let notice = |word: Word| self.read_as_one(word);
        if let Some(word) = self.likely_binder(words) {
            return words
                .report
                .notice(notice(word).0.with_fix(Fix::Names(Names::Letters)));
        }
        if free.is_empty() {
            return;
        }
        let variables = self.letters_in_use(&Symbols::default());
        let likely = free.iter().filter(|word| {
            self.looks_like_letters(word.name)
                || self.follows_bracket(**word)
                || self.is_made_of(word.name, &variables)
        });
        let likely: Vec<Word> = likely.copied().collect();
        let are_all = self.candidates() == likely.iter().map(|word| word.name).collect();
        if are_all && let Some(&word) = likely.first() {
            return words
                .report
                .notice(notice(word).0.with_fix(Fix::Names(Names::Letters)));
        }
        for (notice, apart) in likely.into_iter().take(MAX_REPORTED).map(notice) {
            words.report.notice(notice.or_write(apart));
        }
    }

    /// A binder such as `xy`, in a document where no binder is plainly a word.
    fn likely_binder(&self, words: &Parsed) -> Option<Word> {
        let (mut first, mut seen) = (None, FxHashSet::default());
        let has_several_letters = |word: &Word| {
            self.store
                .name(word.name)
                .chars()
                .skip(1)
                .any(unicode_ident::is_xid_start)
        };
        let names = binders(words)
            .map(|(word, _)| word)
            .filter(has_several_letters);
        for word in names.filter(|word| seen.insert(word.name)) {
            let letters = self.letters(word.name);
            if letters.len() > 1 && !self.is_known(word.name) {
                if letters.len() > 4 || (repeats_a_letter(&letters) && has_vowel(&letters)) {
                    return None;
                }
                first = first.or(Some(word));
            }
        }
        first
    }
}

/// The words that are `free` if they stay whole, as they are in a reading as `letters`.
fn uses(letters: &Parsed, free: &[Word]) -> Vec<Use> {
    let free_at: FxHashMap<u32, Word> = free.iter().map(|word| (word.start, *word)).collect();
    let mut uses = Vec::<Use>::new();
    for code in letters.statements.iter().map(|statement| &statement.code) {
        for op in code {
            let Op::Name {
                word: letter,
                binder,
            } = *op
            else {
                continue;
            };
            let Some(&word) = free_at.get(&letter.start) else {
                continue;
            };
            let binder = binder.and_then(|at| match code[at as usize] {
                Op::Bind { word, .. } => Some(word),
                _ => None,
            });
            match uses.last_mut() {
                Some(last) if last.word.start == word.start => {
                    last.letters.push((letter.name, binder))
                }
                _ => uses.push(Use {
                    word,
                    letters: vec![(letter.name, binder)],
                }),
            }
        }
    }
    uses
}
