//! An expression in the course's notation, in the pieces that every term is printed in.

use super::Place;
use super::domains::Element;
use super::expression::{Expression, Head, Sort};
use crate::print::{Notation, Phrase, PieceKind, Space};
use crate::term::{Store, Symbol};
use std::fmt::{Display, Formatter};
use std::ops::Range;

/// A table with more entries is written as its size.
const MOST_WRITTEN_ENTRIES: usize = 32;

/// How tightly an expression holds together. One that is looser than its place gets brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Conjunction,
    Comparison,
    Abstraction,
    Sum,
    Application,
    Postfix,
    Atom,
}

impl Display for Element {
    fn fmt(&self, out: &mut Formatter) -> std::fmt::Result {
        match self {
            Element::Number(number) => write!(out, "{number}"),
            Element::Table(_) if self.entries().len() > MOST_WRITTEN_ENTRIES => {
                write!(out, "[{} numbers]", self.entries().len())
            }
            Element::Table(rows) => {
                let rows: Vec<String> = rows.iter().map(Element::to_string).collect();
                write!(out, "[{}]", rows.join(" "))
            }
        }
    }
}

struct Writer<'a> {
    store: &'a Store,
    phrase: Phrase,
    place: Place,
    spans: Vec<(Place, Range<usize>)>,
}

/// A written expression, and the bytes of each of its parts.
pub struct Written {
    pub phrase: Phrase,
    spans: Vec<(Place, Range<usize>)>,
}

impl Written {
    pub fn span(&self, place: &[usize]) -> Range<usize> {
        let found = self.spans.iter().find(|it| it.0 == place);
        found.map_or(0..0, |it| it.1.clone())
    }
}

impl Expression {
    pub fn written(&self, store: &Store) -> Written {
        let mut writer = Writer {
            store,
            phrase: Phrase::default(),
            place: Place::new(),
            spans: Vec::new(),
        };
        writer.write(self, Level::Conjunction);
        Written {
            phrase: writer.phrase,
            spans: writer.spans,
        }
    }

    pub fn text(&self, store: &Store) -> String {
        self.written(store).phrase.text
    }

    /// `_` is a space that no line may end at, `0` and `1` are the parts, and `x` and `y` are the names.
    /// `j` is an index, and `c` a cutoff. In a substitution for an index, `x` is that index.
    /// Each part comes with the least level at which it needs no brackets.
    fn form(&self, notation: Notation) -> (&'static str, Level, [Level; 2]) {
        use Level::*;
        let conventions = notation.conventions();
        let function = |form| (form, Application, [Atom, Atom]);
        let atom = |form| (form, Atom, [Atom, Conjunction]);
        match self.head {
            Head::Var(_) | Head::Ct(_) | Head::Unknown(_) | Head::Named(..) => atom("x"),
            Head::App => ("0 1", Application, [Application, Postfix]),
            Head::Lm(_) => ("λx. 0", Abstraction, [Abstraction; 2]),
            Head::Substitute(_) | Head::Replace(_) => {
                (conventions.substitution, Postfix, [Postfix, Conjunction])
            }
            Head::Index(_) => atom("j"),
            Head::Lambda => ("λ_0", Abstraction, [Abstraction; 2]),
            Head::Up(_) => ("↑c_0", Application, [Postfix; 2]),
            Head::Down(_) => ("↓c_0", Application, [Postfix; 2]),

            Head::Swap(..) => ("0[x_∧_y]", Postfix, [Postfix; 2]),
            Head::Fresh(_) => function("fresh_x 0"),
            Head::No(_) => function("no_0_x"),
            Head::Depth => function("depth_0"),
            Head::Enc => function("enc_0"),
            Head::Cdev if conventions.cdev.starts_with('0') => {
                (conventions.cdev, Postfix, [Postfix; 2])
            }
            Head::Cdev => function(conventions.cdev),
            Head::BoundVariables => function("bv_0"),
            Head::AlphaEqual => ("0 ≡_1", Comparison, [Abstraction; 2]),
            Head::Plus => ("0 +_1", Sum, [Sum, Application]),
            Head::Max => function("max_0 1"),
            Head::And => ("0 and_1", Conjunction, [Conjunction, Comparison]),
            Head::Union => ("0 ∪_1", Sum, [Sum, Application]),
            Head::Sem(Sort::Only) => function("sem_0 1"),
            Head::Sem(Sort::Term) => function("semt_0 1"),
            Head::Sem(Sort::Value) => function("semv_0 1"),
            Head::Rho => atom("ρ"),
            Head::Update(_) => atom("0[x_←_1]"),
            Head::Lookup(_) => function("ρ_x"),
            Head::InVl => function("invl_0"),
            Head::SemCt(_) => function("ct_x"),
            Head::SemApp => function("app_0 1"),
            Head::SemLm(_) => ("lm_(λx. 0)", Application, [Abstraction; 2]),
            Head::Truth(true) => atom("true"),
            Head::Truth(false) => atom("false"),
            Head::Number(_) | Head::Variables(_) | Head::Element(_) => atom(""),
        }
    }

    fn names(&self) -> [Option<Symbol>; 2] {
        match self.head {
            Head::Var(x) | Head::Ct(x) | Head::Unknown(x) | Head::SemCt(x) => [Some(x), None],
            Head::Substitute(x) | Head::Fresh(x) | Head::No(x) => [Some(x), None],
            Head::Update(x) | Head::Lookup(x) | Head::Named(x, _) => [Some(x), None],
            Head::Lm(binder) | Head::SemLm(binder) => [Some(binder.name), None],
            Head::Swap(x, y) => [Some(x), Some(y)],
            _ => [None; 2],
        }
    }
}

/// Cuts a form into words and single signs.
fn tokens(mut form: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = form.chars().next()?;
        let word = form
            .find(|it: char| !it.is_ascii_lowercase())
            .unwrap_or(form.len());
        let length = if form.starts_with(":=") {
            2
        } else {
            word.max(first.len_utf8())
        };
        let (token, rest) = form.split_at(length);
        form = rest;
        Some(token)
    })
}

impl Writer<'_> {
    fn push(&mut self, kind: PieceKind, text: &str) {
        self.phrase.push(kind, text, 0);
    }

    fn write(&mut self, expression: &Expression, least: Level) {
        let (form, level, of_parts) = expression.form(self.store.notation);
        if level < least {
            self.push(PieceKind::Open, "(");
        }
        let start = self.phrase.text.len();
        self.write_value(&expression.head);
        for token in tokens(form) {
            match token {
                "0" | "1" => {
                    let nth = usize::from(token == "1");
                    self.place.push(nth);
                    self.write(&expression.parts[nth], of_parts[nth]);
                    self.place.pop();
                }
                "j" | "c" => self.write_index(&expression.head, token == "c"),
                "x" if matches!(expression.head, Head::Replace(_)) => {
                    self.write_index(&expression.head, false)
                }
                "x" | "y" => self.write_name(expression, usize::from(token == "y")),
                "_" => self.push(PieceKind::Space(Space::Unbreakable), " "),
                sign => self.write_sign(sign),
            }
        }
        self.spans
            .push((self.place.clone(), start..self.phrase.text.len()));
        if level < least {
            self.push(PieceKind::Close, ")");
        }
    }

    fn write_index(&mut self, head: &Head, is_lowered: bool) {
        let (Head::Index(number) | Head::Up(number) | Head::Down(number) | Head::Replace(number)) =
            head
        else {
            return;
        };
        let lowered =
            |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?).filter(|_| is_lowered);
        let digits = String::from_iter(
            number
                .to_string()
                .chars()
                .map(|it| lowered(it).unwrap_or(it)),
        );
        self.push(PieceKind::Numeral, &digits);
    }

    fn write_name(&mut self, expression: &Expression, nth: usize) {
        let kind = match expression.head {
            Head::Ct(_) | Head::SemCt(_) => PieceKind::Constant,
            Head::Named(..) => PieceKind::Name,
            Head::Lm(_) | Head::SemLm(_) => PieceKind::Binder,
            _ => PieceKind::Variable,
        };
        if let Some(name) = expression.names()[nth] {
            self.push(kind, self.store.spoken_name(name));
        }
    }

    fn write_sign(&mut self, sign: &str) {
        let kind = match sign {
            " " if self.phrase.text.ends_with('.') => PieceKind::Space(Space::AfterDot),
            " " => PieceKind::Space(Space::Plain),
            "(" | "[" | "{" => PieceKind::Open,
            ")" | "]" | "}" => PieceKind::Close,
            "λ" => PieceKind::Lambda,
            "." => PieceKind::Dot,
            "," => PieceKind::Comma,
            "ρ" => PieceKind::Variable,
            _ if sign.starts_with(char::is_alphabetic) => PieceKind::Name,
            _ if sign.starts_with(char::is_numeric) => PieceKind::Numeral,
            _ => PieceKind::Operator,
        };
        self.push(kind, sign);
    }

    fn write_value(&mut self, head: &Head) {
        match head {
            Head::Number(number) => self.write_sign(&number.to_string()),
            Head::Element(element) => {
                for token in tokens(&element.to_string()) {
                    self.write_sign(token);
                }
            }
            Head::Variables(set) => {
                self.write_sign("{");
                for (nth, &x) in set.iter().enumerate() {
                    if nth > 0 {
                        self.write_sign(",");
                        self.write_sign(" ");
                    }
                    self.push(PieceKind::Variable, self.store.name(x));
                }
                self.write_sign("}");
            }
            _ => {}
        }
    }
}
