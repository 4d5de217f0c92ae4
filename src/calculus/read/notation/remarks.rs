//! Remarks in the margin of a chain, which are known by their words.
//!
//! ```text
//! → k k (by β)        = m   [unfold K]        → k k - one beta step        = { definition } m
//! ```
//!
//! A word counts only if it is no name in the chain, so `(m n)` is a term, and so is `(step a)` in
//! a chain that begins with a `step`.

use super::Rewritten;
use crate::error::{counted, excerpt};
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token, lines};
use crate::read::statements::{heading, own_names, wants_more};
use crate::read::{Operator, Scope};
use crate::term::{Store, Symbol};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Words that make a remark even beside a chain's first term, whose names are not known yet.
const SURE_WORDS: &str =
    "by via using since because beta alpha delta eta unfold unfolding definition";
const WORDS: &str = "α β δ η def defn subst step steps redex rule fold folding nf lemma qed done";
const STEMS: &str = "reduc substitut defin renam expand appl contract simplif convers conver evaluat normal inlin replac unfold";
/// Words that belong to a remark if they lead up to one.
const FILLERS: &str = "one two three four single the an another first then now just only left right outer inner leftmost outermost innermost with no is in of to this";

/// A term straight after one of these is the end of a step, and so is one after a verb and a link.
const RULES: &str = "α β δ η alpha beta delta eta";
const VERBS: &str = "reduc evaluat simplif normal conver";
const LINKS: &str = "to is gives yields";

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Word {
    Other,
    Filler,
    Likely,
    Sure,
}

struct Margin<'a> {
    text: &'a str,
    scope: &'a Scope,
    own: FxHashSet<Symbol>,
    /// Those of the first term of the chain at hand.
    names: FxHashSet<Symbol>,
    store: &'a Store,
}

fn is_sign(token: &Token) -> bool {
    matches!(token.kind, Kind::Relation(_) | Kind::Equals)
}

/// The tokens of a line in units: a bracket with all that it holds, or a single token.
fn units(line: &[Token]) -> Vec<Range<usize>> {
    let mut units = Vec::<Range<usize>>::new();
    let mut depth = 0_usize;
    for (at, token) in line.iter().enumerate() {
        match units.last_mut() {
            Some(open) if depth > 0 => open.end = at + 1,
            _ => units.push(at..at + 1),
        }
        match token.kind {
            Kind::Open('(' | '[' | '{') => depth += 1,
            Kind::Close(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    units
}

impl Margin<'_> {
    fn word(&self, token: &Token) -> Word {
        let is_meant = |name: &Symbol| {
            self.own.contains(name)
                || self.names.contains(name)
                || self.scope.meaning(*name).is_some()
        };
        let Some(name) = token.name().filter(|name| !is_meant(name)) else {
            return if matches!(token.kind, Kind::In) {
                Word::Filler
            } else {
                Word::Other
            };
        };
        let word = self
            .store
            .name(name)
            .split('-')
            .next()
            .unwrap_or("")
            .to_lowercase();
        let is_among = |words: &str| words.split(' ').any(|known| known == word);
        if is_among(SURE_WORDS) {
            Word::Sure
        } else if is_among(WORDS) || STEMS.split(' ').any(|stem| word.starts_with(stem)) {
            Word::Likely
        } else if is_among(FILLERS) {
            Word::Filler
        } else {
            Word::Other
        }
    }

    /// A lone `by` is more likely `b y`.
    fn begins_remark(&self, tokens: &[Token], least: Word) -> bool {
        let is_lone_by = tokens[0].is(self.text, "by")
            && tokens
                .get(1)
                .is_none_or(|it| matches!(it.kind, Kind::Close(_)));
        self.word(&tokens[0]) >= least && !is_lone_by
    }

    fn is_bracketed_remark(&self, unit: &[Token], least: Word) -> bool {
        let is_round = matches!(unit[0].kind, Kind::Open('('));
        let least = if is_round { least } else { Word::Likely };
        // In square brackets, this would be a substitution to carry out.
        let tells_substitution = is_round && unit.get(2).is_some_and(|it| it.is(self.text, ":="));
        unit.len() > 2
            && (tells_substitution
                || (1..unit.len()).any(|at| self.begins_remark(&unit[at..], least)))
    }

    fn is_separator(&self, token: &Token) -> bool {
        let is_mark = matches!(
            token.kind,
            Kind::Operator(Operator::Minus) | Kind::Comma | Kind::Colon | Kind::Semicolon
        );
        is_mark || ["—", "|", "←"].iter().any(|mark| token.is(self.text, mark))
    }

    /// Where a remark without brackets begins, whose first telling word is at `word`.
    fn start_of_words(&self, line: &[Token], word: usize) -> usize {
        let back_over = |is_lead: &dyn Fn(&Token) -> bool| {
            word - line[..word]
                .iter()
                .rev()
                .take_while(|it| is_lead(it))
                .count()
        };
        let is_filler = |token: &Token| self.word(token) == Word::Filler;
        // The `2` of `k - 2 beta steps` counts steps, and that of `n - 2 by β` is subtracted.
        let takes_count = !["by", "via", "using"]
            .iter()
            .any(|it| line[word].is(self.text, it));
        let is_count = |token: &Token| {
            token.is(self.text, "a") || self.text[token.span()].parse::<u8>().is_ok()
        };
        let after_separator =
            back_over(&|token| is_filler(token) || (takes_count && is_count(token)));
        match line[..after_separator].last() {
            Some(before) if self.is_separator(before) => after_separator - 1,
            _ => back_over(&is_filler),
        }
    }

    /// The remarks of a line, as ranges of its tokens. It may begin with a chain's first term.
    fn remarks_in(&mut self, line: &[Token], mut is_in_first_term: bool) -> Vec<Range<usize>> {
        let units = units(line);
        let mut remarks = Vec::<Range<usize>>::new();
        let mut first_term = Vec::new();
        for unit in &units {
            let (tokens, is_last) = (&line[unit.clone()], unit.end == line.len());
            let least = if is_in_first_term {
                Word::Sure
            } else {
                Word::Likely
            };
            let follows_sign = line[..unit.start].last().is_some_and(is_sign);
            // Straight after a sign, a term is due.
            let is_term = follows_sign
                && (is_last
                    || matches!(tokens[0].kind, Kind::Open('(') | Kind::Name(_))
                        && self.word(&line[unit.start + usize::from(tokens.len() > 1)])
                            < Word::Sure);
            if is_sign(&tokens[0]) {
                self.names.extend(first_term.drain(..));
                is_in_first_term = false;
            } else if !is_term
                && (is_last || !is_in_first_term)
                && self.is_bracketed_remark(tokens, least)
            {
                remarks.push(unit.clone());
            } else if !follows_sign && self.begins_remark(&line[unit.start..], least) {
                let start = self.start_of_words(line, unit.start);
                remarks.push(start.max(remarks.last().map_or(0, |it| it.end))..line.len());
                break;
            } else if is_in_first_term {
                first_term.extend(tokens.iter().filter_map(Token::name));
            }
        }
        self.names.extend(first_term);
        remarks
    }

    /// Whether a remark could be a step or a claim, as `⇝ b`, `beta b` and `which reduces to b` are.
    fn could_be_claim(&self, remark: &[Token]) -> bool {
        let spelling = |token: &Token| self.text[token.span()].to_lowercase();
        let is_among =
            |words: &str, token: &Token| words.split(' ').any(|it| it == spelling(token));
        let is_own = |token: &Token| token.name().is_some_and(|it| self.own.contains(&it));
        let is_defined = |token: &Token| {
            token
                .name()
                .is_some_and(|it| self.scope.meaning(it).is_some())
        };
        let begins_term = |token: &Token| match token.name() {
            Some(name) => {
                is_own(token)
                    || is_defined(token)
                    || self.names.contains(&name)
                    || spelling(token).chars().count() == 1 && self.word(token) == Word::Other
            }
            None => token.starts_term(),
        };
        // `x := a` and `K = λx y. x` only say what is put for a name.
        let gives_name = |at: usize| {
            at > 0
                && (is_own(&remark[at - 1])
                    || remark[at].kind == Kind::Equals
                        && (is_defined(&remark[at - 1]) || !remark[at].is(self.text, "=")))
        };
        let tells_substitution = remark
            .iter()
            .any(|it| it.is(self.text, ":=") || it.kind == Kind::Slash);
        let (mut has_verb, mut has_words) = (false, false);
        remark.windows(2).enumerate().any(|(at, pair)| {
            let is_bare_rule = is_among(RULES, &pair[0])
                && !has_words
                && !matches!(remark[0].kind, Kind::Open(_))
                && !tells_substitution;
            has_verb |= VERBS
                .split(' ')
                .any(|stem| spelling(&pair[0]).contains(stem));
            has_words |= pair[0].name().is_some();
            let leads_on = is_bare_rule
                || has_verb && is_among(LINKS, &pair[0])
                || is_sign(&pair[0]) && !gives_name(at);
            leads_on && begins_term(&pair[1])
        })
    }

    /// `f x = M` is a claim if `f` has a meaning already.
    fn is_definition(&self, line: &[Token], defined: &mut FxHashSet<Symbol>) -> bool {
        let is_new = |name| self.scope.meaning(name).is_none() && defined.insert(name);
        match heading(line) {
            Some(names) => names[0].name().is_some_and(is_new) || names.len() == 1,
            None => matches!(line[0].kind, Kind::Define | Kind::Directive),
        }
    }
}

pub(super) fn set_aside(
    text: &str,
    mut tokens: Vec<Token>,
    store: &Store,
    scope: &Scope,
    report: &mut Report,
) -> Vec<Token> {
    if !tokens.iter().any(is_sign) {
        return tokens;
    }
    let mut margin = Margin {
        text,
        scope,
        store,
        own: own_names(&tokens),
        names: FxHashSet::default(),
    };
    // Before words, a bare `←` points at a remark.
    for at in 1..tokens.len() {
        if tokens[at - 1].is(text, "←") && margin.word(&tokens[at]) > Word::Other {
            tokens[at - 1].kind = Kind::Dot;
        }
    }
    let lines: Vec<&[Token]> = lines(&tokens).collect();
    let mut out = Rewritten::with_room_for(&tokens);
    let mut defined = FxHashSet::default();
    let (mut is_in_chain, mut is_in_definition) = (false, false);
    for (nth, line) in lines.iter().enumerate() {
        let goes_on = out
            .tokens
            .last()
            .is_some_and(|it| wants_more(it.kind) && !it.is(text, "."))
            || line[0].indent > Some(0);
        let is_whole_remark = is_in_chain
            && margin.word(&line[usize::from(line.len() > 1 && line[0].name().is_none())])
                == Word::Sure;
        let is_new = !(goes_on || is_sign(&line[0]) || is_whole_remark) || heading(line).is_some();
        if is_new {
            margin.names.clear();
            is_in_definition = margin.is_definition(line, &mut defined);
            is_in_chain = false;
        }
        is_in_definition &= !is_sign(&line[0]);
        let has_sign = line.iter().any(is_sign);
        let leads_to_sign = lines.get(nth + 1).is_some_and(|next| is_sign(&next[0]));
        let mut remarks = Vec::new();
        if !is_in_definition && (is_in_chain || has_sign || leads_to_sign) {
            remarks = margin.remarks_in(line, !is_in_chain);
            is_in_chain |= has_sign;
        } else {
            margin.names.extend(line.iter().filter_map(Token::name));
        }
        let mut kept = 0;
        for remark in remarks {
            line[kept..remark.start]
                .iter()
                .for_each(|&token| out.keep(token));
            out.skip(&line[remark.start]);
            let span = line[remark.start].span().start..line[remark.end - 1].span().end;
            match margin.could_be_claim(&line[remark.clone()]) {
                true => report.unread.push(span),
                false => report.remarks.push(span),
            }
            kept = remark.end;
        }
        line[kept..].iter().for_each(|&token| out.keep(token));
        // A line that is all remark hands its place to no token of the next.
        out.indent = None;
    }
    if let Some(first) = report.remarks.first().cloned() {
        let others = match report.remarks.len() - 1 {
            0 => String::new(),
            count => format!(
                " There {} {}.",
                if count == 1 { "is" } else { "are" },
                counted(count, "other")
            ),
        };
        let message = format!(
            "“{}” is set aside as a remark.{others}",
            excerpt(&text[first.clone()])
        );
        report.notice(Diagnostic::new(first, message));
    }
    out.tokens
}
