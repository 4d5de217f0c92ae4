//! Give the principal type, or say that there is none.

use super::{Drawn, Kind, Set};
use crate::course::exercise::*;
use crate::course::generate::{Drawing, Mix};
use crate::course::writer::Writer;
use crate::prose::{Caption, caption};
use lambda_diamond::error::{Result, excerpt};
use lambda_diamond::read::{TypePart, WrittenType, read_type};
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Dir, Path, Store, Term};
use lambda_diamond::types::Equations;
use rustc_hash::FxHashSet;

pub const KIND: Kind = Kind::new("type", set, draw);

const NONE: &str = "none";
/// A worked solution explains no more than these.
const SHOWN_APPLICATIONS: usize = 6;

struct GiveType {
    term: Term,
    principal: Option<String>,
}

fn set(calculus: &mut Calculus, term: Term, _: &Problem) -> Set {
    let principal = calculus.type_of(term)?.ok().map(|typed| typed.ty);
    Ok(Box::new(GiveType { term, principal }))
}

pub(super) fn draw(drawing: &mut Drawing) -> Drawn {
    let term = drawing.term(Mix::CLOSED, 4);
    let equations = Equations::of(drawing.store, term)?;
    Ok(
        (equations.list.len() >= drawing.level as usize && equations.solve().is_ok())
            .then_some(term),
    )
}

/// An instance of a type is a mere renaming if it has as many parts and as many names.
fn measure(ty: &WrittenType) -> (usize, usize) {
    let name = |part: &TypePart| match part {
        TypePart::Name(name) => Some(name.clone()),
        TypePart::Arrow(..) => None,
    };
    (
        ty.0.len(),
        ty.0.iter().filter_map(name).collect::<FxHashSet<_>>().len(),
    )
}

/// A name such as `Int` stands for one type, where a letter stands for any.
fn fixed_names(ty: &WrittenType) -> impl Iterator<Item = &str> {
    let is_word = |name: &str| name.chars().filter(|it| it.is_alphabetic()).count() > 1;
    ty.0.iter().filter_map(move |part| match part {
        TypePart::Name(name) if is_word(name) => Some(&**name),
        _ => None,
    })
}

fn mark_instance(principal: &WrittenType, written: &WrittenType) -> Result<Verdict> {
    let needed: FxHashSet<&str> = fixed_names(principal).collect();
    if let Some(name) = fixed_names(written).find(|name| !needed.contains(name)) {
        return wrong(format!(
            "The term has that type, but “{}” is one fixed type. Write a letter where any type will do.",
            excerpt(name)
        ));
    }
    if measure(principal) != measure(written) {
        return wrong(
            "The term has that type, but a more general one too. Use one name twice only where you must.",
        );
    }
    Ok(Verdict::Right)
}

/// ML writes a type variable as `'a`.
fn without_quotes(typed: &str) -> String {
    let mut text = String::new();
    for character in typed.chars() {
        let is_prime = text.ends_with(|last: char| last.is_alphanumeric() || last == '\'');
        if character != '\'' || is_prime {
            text.push(character);
        }
    }
    text
}

/// Haskell writes `forall a b.` before a type, and logic `∀a b.`.
fn without_quantifier(typed: &str) -> &str {
    let quantified = typed.strip_prefix("forall ").or(typed.strip_prefix('∀'));
    quantified
        .and_then(|rest| rest.rsplit_once('.'))
        .map_or(typed, |(_, body)| body)
}

impl Exercise for GiveType {
    fn sheet(&self, _: &mut Store, _: &[Path]) -> Result<Sheet> {
        Sheet::typed(
            caption!(
                "Give the principal type of this term, with `->` for the arrow. If it has no type, write `none`."
            ),
            self.term,
        )
    }

    fn mark(&self, calculus: &mut Calculus, answer: &Answer) -> Result<Verdict> {
        let (store, typed) = (&mut calculus.store, answer.typed()?.trim());
        if [NONE, "no type"].contains(&typed.to_lowercase().as_str()) {
            return if self.principal.is_none() {
                Ok(Verdict::Right)
            } else {
                wrong(
                    "It has a type. Give each binder an unknown one, and see what each application needs.",
                )
            };
        }
        let written = match read_type(&without_quotes(without_quantifier(typed)), store) {
            Ok(written) => written,
            Err(mistake) => return unreadable(mistake.message),
        };
        let principal = self
            .principal
            .as_ref()
            .and_then(|ty| read_type(ty, store).ok());
        match principal {
            Some(principal)
                if Equations::given(store, self.term, Some(&written), &[])?.is_solvable() =>
            {
                mark_instance(&principal, &written)
            }
            _ => wrong(
                "The term does not have that type. Give each binder its type from yours. Does each function then take its argument, and has the body the last type?",
            ),
        }
    }

    fn solve(&self, writer: &mut Writer) -> Result<Worked> {
        let typed = match writer.calculus.type_of(self.term)? {
            Ok(typed) => typed,
            Err(clash) => return worked(Answer::Typed(NONE.to_owned()), clash.message),
        };
        let equations = Equations::of(&mut writer.calculus.store, self.term)?;
        let mut words = vec!["Give each binder an unknown type.".into()];
        for equation in equations.list.iter().take(SHOWN_APPLICATIONS) {
            let path = equations.path_to(&writer.calculus.store, equation.application);
            let function = typed.derivation[equation.application].premises[0];
            words.push(caption!(
                "For `{term}`, the function `{function}` gets the type `{ty}`.",
                term = writer.part(self.term, &path),
                function = writer.part(self.term, &path.then(&[Dir::Function])),
                ty = typed.derivation[function].ty
            ));
        }
        words.push("Each λ makes an arrow from its binder's type to its body's.".into());
        worked(Answer::Typed(typed.ty), Caption::joined(words, " "))
    }
}
