//! What a rule is made of.

use crate::read::Form;
use crate::term::{Dir, Path};

/// A letter of a rule, such as the `X′` of `X ⇒ X′`.
pub type Letter = &'static str;
type Part = &'static Pattern;

/// A part of a judgement, with letters for what may vary.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Pattern {
    Any(Letter),

    App(Part, Part),
    Lm(Letter, Part),
    Constant(&'static str),
    /// `X[Y / y]`
    Subst(Part, Part, Letter),
    /// The result of the δ-rule for two constants.
    Constapp(Part, Part),
    Enc(Part),
    /// Any term with the same β-normal form. Where one must be chosen, it is that normal form.
    Convertible(Part),

    Number(u64),
    Plus(Part, Part),
    Times(Part, Part),
    /// `no X y`: how often `y` occurs in `X`.
    No(Part, Letter),

    Single(Part),
    Cons(Part, Part),
    Head(Part),
    MapLm(Letter, Part),
    /// The function goes through its sequence, and then the argument through its own.
    ZipApp(Part, Part),

    Base(&'static str),
    Arrow(Part, Part),
    /// `Γ, x : A`
    Extended(Part, Letter, Part),
    /// The type with a `∀` for each of its variables that the context does not mention.
    General(Part, Part),
    Let(Letter, Part, Part),
    If(Part, Part, Part),
}

/// What a rule asks for beside its premises.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Condition {
    /// By name there is nothing to ask.
    IsValue(Letter),
    /// By name it is a variable or a constant, and by value it is a value.
    IsPassedOver(Letter),
    IsVariable(Letter),
    IsConstant(Letter),
    HaveRule(Letter, Letter),
    /// The context, the term and the type.
    IsAssumed(Letter, Letter, Letter),
    /// The term and the type.
    IsBuiltIn(Letter, Letter),
    /// If the binder of this typing's λ has a type written on it, that is this one.
    IsAnnotation(Letter),
}

/// A judgement with letters. The relation is the rule's own, unless it is given.
#[derive(Debug, PartialEq)]
pub struct Schema(pub Option<Form>, pub &'static [Pattern]);

#[derive(Debug, PartialEq)]
pub struct Rule {
    pub name: &'static str,
    pub premises: &'static [Schema],
    pub conclusion: Schema,
    pub conditions: &'static [Condition],
}

impl Rule {
    /// Capitals, brackets, hyphens and the way a prime or a Greek letter is typed make no difference.
    pub fn is_called(&self, name: &str) -> bool {
        let plain = |name: &str| {
            let name = name
                .trim_matches(['(', ')', '[', ']', '.'])
                .to_lowercase()
                .replace(['\'', '’'], "′");
            name.replace("-reduction", "")
                .replace(['-', '_'], "")
                .replace("beta", "β")
                .replace("delta", "δ")
                .replace("xi", "ξ")
        };
        self.name == name || plain(self.name) == plain(name)
    }

    /// Whether it contracts the redex that its judgement is about.
    pub(super) fn contracts(&self) -> bool {
        self.name.starts_with(['β', 'δ'])
    }

    /// Where the term of a premise is, within the term of the conclusion.
    pub fn way_to(&self, premise: usize) -> Path {
        // The first part of a typing is its context.
        let subject = usize::from(matches!(self.conclusion.1[0], Pattern::Any("Γ")));
        let way = self
            .premises
            .get(premise)
            .and_then(|it| self.conclusion.1[subject].way_to(&it.1[subject]));
        Path(way.unwrap_or_default())
    }
}

impl Pattern {
    fn way_to(&self, wanted: &Pattern) -> Option<Vec<Dir>> {
        use Dir::{Argument, Body, Function};
        let parts: Vec<(&[Dir], Part)> = match *self {
            _ if self == wanted => return Some(Vec::new()),
            Pattern::App(x, y) | Pattern::ZipApp(x, y) => vec![(&[Function], x), (&[Argument], y)],
            Pattern::Lm(_, x) | Pattern::MapLm(_, x) => vec![(&[Body], x)],
            Pattern::Let(_, value, body) => vec![(&[Argument], value), (&[Function, Body], body)],
            Pattern::If(c, a, b) => vec![
                (&[Function, Function, Argument], c),
                (&[Function, Argument], a),
                (&[Argument], b),
            ],
            _ => Vec::new(),
        };
        parts
            .into_iter()
            .find_map(|(way, part)| Some([way, &part.way_to(wanted)?].concat()))
    }
}
