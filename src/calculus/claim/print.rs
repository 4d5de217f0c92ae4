//! Writes formulas in a course's notation, with their letters or with the terms that fill them.

use super::formula::{Choice, Comparison, Count, Formula, Sign};
use super::template::{Assignment, Template};
use crate::print::STAR;
use crate::read::{Relation, Rules};
use crate::term::{Store, Symbol, Term};

/// A stretch of a printed formula.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub text: String,
    /// Whether it is English, and no mathematics.
    pub is_words: bool,
    /// The letters that it is, or stands for.
    pub letters: Vec<String>,
}

/// How tightly a term holds together. A place takes a term of its own level or a later one without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Whole,
    Function,
    Atom,
}

/// Writes a term that fills a letter.
type Quote<'a> = &'a dyn Fn(&mut Store, Term) -> String;

pub struct Printer<'a> {
    store: &'a mut Store,
    /// Whether the letters are the paper's, and become those of the notation.
    restates: bool,
    filling: Option<(&'a Assignment, Quote<'a>)>,
    pieces: Vec<Piece>,
}

fn rule_letters(rules: Rules) -> String {
    let letters = [(rules.beta, "β"), (rules.delta, "δ"), (rules.eta, "η")];
    letters
        .iter()
        .filter(|it| it.0 && rules != Rules::BETA_DELTA)
        .map(|it| it.1)
        .collect()
}

impl Sign {
    pub fn spelling(&self, store: &Store) -> String {
        let eta = |with_eta: bool| if with_eta { "βη" } else { "" };
        match *self {
            Sign::Marked(.., ref spelling) => spelling.clone(),
            Sign::Standard => "→std".to_owned(),
            Sign::Plain(Relation::Step(rules)) => format!("→{}", rule_letters(rules)),
            Sign::Plain(Relation::Steps { with_eta }) => format!("→{}*", eta(with_eta)),
            Sign::Plain(Relation::Counted { count, with_eta }) => {
                format!("→{}^{count}", eta(with_eta))
            }
            Sign::Plain(Relation::Left { count: Some(1) }) => "↬".to_owned(),
            Sign::Plain(Relation::Left { count }) => {
                count.map_or("↬*".to_owned(), |it| format!("↬^{it}"))
            }
            Sign::Plain(Relation::HasType(claimed)) => format!(": {}", store.name(claimed)),
            Sign::Plain(Relation::Parallel) => store.notation.conventions().parallel.to_owned(),
            Sign::Plain(Relation::Convertible { with_eta }) => {
                (if with_eta { "=βη" } else { "=β" }).to_owned()
            }
            Sign::Plain(Relation::Alpha | Relation::Elsa(_)) => "≡".to_owned(),
        }
    }
}

impl Comparison {
    pub fn spelling(self) -> &'static str {
        ["<", "≤", "=", "≠", "≥", ">"][self as usize]
    }
}

impl<'a> Printer<'a> {
    /// For a user's claim, whose letters stay.
    pub fn new(store: &'a mut Store) -> Printer<'a> {
        Printer {
            store,
            restates: false,
            filling: None,
            pieces: Vec::new(),
        }
    }

    /// For a formula of ours.
    pub fn restating(store: &'a mut Store) -> Printer<'a> {
        Printer {
            restates: true,
            ..Printer::new(store)
        }
    }

    pub fn filled(self, terms: &'a Assignment, quote: Quote<'a>) -> Printer<'a> {
        Printer {
            filling: Some((terms, quote)),
            ..self
        }
    }

    pub fn formula(mut self, formula: &Formula) -> Vec<Piece> {
        self.add_formula(formula);
        self.pieces
    }

    pub fn template(mut self, template: &Template) -> Vec<Piece> {
        self.add_template(template, Level::Whole);
        self.pieces
    }

    pub fn count(mut self, count: &Count) -> Vec<Piece> {
        self.add_count(count);
        self.pieces
    }

    pub fn letter(&self, letter: Symbol) -> String {
        let name = self.store.name(letter).replace('\'', "′");
        if self.restates {
            self.store.notation.letter(&name)
        } else {
            name
        }
    }

    fn add(&mut self, text: &str, is_words: bool) {
        match self.pieces.last_mut() {
            Some(last) if last.is_words == is_words && last.letters.is_empty() => last.text += text,
            _ => self.pieces.push(Piece {
                text: text.to_owned(),
                is_words,
                letters: Vec::new(),
            }),
        }
    }

    fn signs(&mut self, text: &str) {
        self.add(text, false);
    }

    fn words(&mut self, text: &str) {
        self.add(text, true);
    }

    fn variable(&mut self, x: Symbol) {
        let name = self
            .filling
            .map_or(x, |(terms, _)| terms.variable(self.store, x));
        self.signs(&self.store.name(name).replace('\'', "′"));
    }

    /// The text of what has to be computed to be shown.
    fn computed(&mut self, template: &Template) -> Option<String> {
        let (terms, quote) = self.filling?;
        let is_opaque = matches!(
            template,
            Template::Letter(_) | Template::Cdev(_) | Template::Substitution(..)
        );
        let has_terms = template.letters().iter().all(|&it| terms.get(it).is_some());
        let term = (is_opaque && has_terms).then(|| terms.fill(self.store, template).ok())??;
        Some(quote(self.store, term))
    }

    fn level_of(&self, template: &Template, computed: Option<&str>) -> Level {
        let conventions = self.store.notation.conventions();
        let of_form = |form: &str| {
            if form.starts_with('0') {
                Level::Atom
            } else {
                Level::Whole
            }
        };
        match (template, computed) {
            (_, Some(text)) if !text.contains(' ') => Level::Atom,
            (_, Some(text))
                if text.starts_with('λ') || text.starts_with("let ") || text.starts_with("if ") =>
            {
                Level::Whole
            }
            (_, Some(text)) if text.contains(['+', '−', '×', '*', '=', '≤']) => Level::Whole,
            (_, Some(_)) | (Template::App(..), _) => Level::Function,
            (Template::Lm(..), _) => Level::Whole,
            (Template::Cdev(_), _) => of_form(conventions.cdev),
            (Template::Substitution(..), _) => of_form(conventions.substitution),
            _ => Level::Atom,
        }
    }

    fn add_form(&mut self, form: &str, term: &Template, substitution: Option<(Symbol, &Template)>) {
        for character in form.chars() {
            match (character, substitution) {
                ('0', _) => self.add_template(term, Level::Atom),
                ('1', Some((_, replacement))) => self.add_template(replacement, Level::Whole),
                ('x', Some((x, _))) => self.variable(x),
                ('_', _) => self.signs(" "),
                (STAR, _) => self.signs("*"),
                (other, _) => self.signs(&other.to_string()),
            }
        }
    }

    fn add_template(&mut self, template: &Template, place: Level) {
        let computed = self.computed(template);
        let has_brackets = self.level_of(template, computed.as_deref()) < place;
        let conventions = self.store.notation.conventions();
        if has_brackets {
            self.signs("(");
        }
        match (template, computed) {
            (_, Some(text)) => {
                let letters = template
                    .letters()
                    .into_iter()
                    .map(|it| self.letter(it))
                    .collect();
                self.pieces.push(Piece {
                    text,
                    is_words: false,
                    letters,
                });
            }
            (Template::Letter(letter), _) => {
                let text = self.letter(*letter);
                self.pieces.push(Piece {
                    letters: vec![text.clone()],
                    text,
                    is_words: false,
                });
            }
            (Template::Var(name) | Template::Named(name, _), _) => self.variable(*name),
            (Template::App(function, argument), _) => {
                self.add_template(function, Level::Function);
                self.signs(" ");
                self.add_template(argument, Level::Atom);
            }
            (Template::Lm(x, body), _) => {
                self.signs("λ");
                self.variable(*x);
                self.signs(". ");
                self.add_template(body, Level::Whole);
            }
            (Template::Cdev(term), _) => self.add_form(conventions.cdev, term, None),
            (Template::Substitution(term, x, by), _) => {
                self.add_form(conventions.substitution, term, Some((*x, by)))
            }
        }
        if has_brackets {
            self.signs(")");
        }
    }

    fn add_count(&mut self, count: &Count) {
        let (name, term) = match count {
            Count::Numeral(number) => return self.words(&number.to_string()),
            Count::Size(term) => ("size ", term),
            Count::Depth(term) => ("depth ", term),
            Count::Redexes(term) => ("redexes ", term),
            Count::Reducts(term) => ("reducts ", term),
            Count::No(term, _) => ("no ", term),
        };
        self.words(name);
        self.add_template(term, Level::Atom);
        if let Count::No(_, x) = count {
            self.signs(" ");
            self.variable(*x);
        }
    }

    fn add_related(&mut self, from: &Template, sign: &str, to: &Template) {
        self.add_template(from, Level::Whole);
        self.signs(&format!(" {sign} "));
        self.add_template(to, Level::Whole);
    }

    /// Only an atom, or the negation of one, stands in another formula without brackets.
    fn add_part(&mut self, part: &Formula) {
        if matches!(
            part,
            Formula::And(_)
                | Formula::Or(_)
                | Formula::If(..)
                | Formula::ForAll(..)
                | Formula::ForSome(..)
        ) {
            self.words("(");
            self.add_formula(part);
            self.words(")");
        } else {
            self.add_formula(part);
        }
    }

    fn add_joined(&mut self, parts: &[Formula], joint: &str) {
        for (nth, part) in parts.iter().enumerate() {
            if nth > 0 {
                self.words(joint);
            }
            self.add_part(part);
        }
    }

    fn add_quantified(&mut self, words: &str, choices: &[Choice], body: &Formula) {
        self.words(words);
        self.signs(&Vec::from_iter(choices.iter().map(|it| self.letter(it.letter))).join(" "));
        self.words(": ");
        self.add_formula(body);
    }

    fn add_formula(&mut self, formula: &Formula) {
        match formula {
            Formula::Related(term, sign @ Sign::Plain(Relation::HasType(_)), _) => {
                self.add_template(term, Level::Whole);
                self.signs(&format!(" {}", sign.spelling(self.store)));
            }
            Formula::Related(from, sign, to) => {
                self.add_related(from, &sign.spelling(self.store), to)
            }
            Formula::Fresh(x, term) => {
                self.variable(*x);
                self.words(" fresh for ");
                self.add_template(term, Level::Whole);
            }
            Formula::Is(term, property) => {
                self.add_template(term, Level::Whole);
                self.words(&format!(" is {}", property.words()));
            }
            Formula::Compared(left, comparison, right) => {
                self.add_count(left);
                self.words(&format!(" {} ", comparison.spelling()));
                self.add_count(right);
            }
            Formula::Not(inner) => match &**inner {
                Formula::Related(from, sign, to) if *sign == Sign::SAME => {
                    self.add_related(from, "≠", to)
                }
                Formula::Is(term, property) => {
                    self.add_template(term, Level::Whole);
                    self.words(&format!(" is not {}", property.words()));
                }
                other => {
                    self.words("not ");
                    self.add_part(other);
                }
            },
            Formula::And(parts) => self.add_joined(parts, " and "),
            Formula::Or(parts) => self.add_joined(parts, " or "),
            Formula::If(condition, conclusion) => {
                self.words("if ");
                match **condition {
                    Formula::And(_) | Formula::Or(_) => self.add_formula(condition),
                    _ => self.add_part(condition),
                }
                self.words(" then ");
                self.add_formula(conclusion);
            }
            Formula::ForAll(choices, body) => self.add_quantified("for all ", choices, body),
            Formula::ForSome(choices, body) => self.add_quantified("for some ", choices, body),
        }
    }
}
