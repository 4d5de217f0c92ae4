//! Simple types, and the translation to combinators. Reduction knows nothing of either.

#[doc(hidden)]
pub mod combinators;
mod equations;
mod readings;
mod simple;
mod solution;

#[doc(hidden)]
pub use equations::Equations;
#[doc(hidden)]
pub use solution::Solution;

#[doc(hidden)]
pub use readings::BOOL;
pub(crate) use simple::Assignment;

use crate::error::{Bounded, Limit, excerpt};
use crate::limits::{MAX_QUOTED_TYPE, MAX_TYPED_SIZE};
use crate::print::{Style, Vocabulary, print_with};
use crate::read::read_type;
use crate::reduce::Calculus;
use crate::term::{Dir, Path, Shape, Store, Symbol, Term};

/// Names and binders of a subterm in a message.
const QUOTED_NAMES: usize = 12;

/// Each takes a look at all the types in scope.
const MOST_GENERALIZED: usize = 200;

/// A rule of the simply typed calculus.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypeRule {
    /// A variable has the type that the context gives it.
    Var,
    /// A constant has its own type, or the one that the context gives it.
    Const,
    /// If `M : B` with `x : A`, then `λx. M : A → B`.
    Abs,
    /// If `M : A → B` and `N : A`, then `M N : B`.
    App,
    /// As App, for a `let` whose uses have several types. The type of its λ begins with a `∀`.
    Let,
}

impl TypeRule {
    /// As a derivation names it.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            TypeRule::Var => "Var",
            TypeRule::Const => "Const",
            TypeRule::Abs => "Abs",
            TypeRule::App => "App",
            TypeRule::Let => "Let",
        }
    }
}

/// The type of one subterm.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TypeInference {
    /// The rule that gives it.
    pub rule: TypeRule,
    /// As text. A long one ends in `…`.
    pub ty: String,
    /// Positions in the derivation: the body's, or the function's and the argument's.
    pub premises: Vec<usize>,
}

/// A principal type.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Typed {
    /// Such as `(a → b) → a → b`.
    pub ty: String,
    /// Each free variable and declared constant, with its type.
    pub context: Vec<(String, String)>,
    /// One inference for each subterm, leftmost-outermost first.
    pub derivation: Vec<TypeInference>,
}

/// Why a term has no type.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Clash {
    /// The application whose equation cannot be solved.
    pub path: Path,
    /// In a sentence.
    pub message: String,
}

impl Calculus {
    /// The principal simple type of a term, or the clash that denies it one.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let two = calculus.term("2")?;
    /// assert_eq!(calculus.type_of(two)?.unwrap().ty, "(a → a) → a → a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn type_of(&mut self, term: Term) -> Result<Result<Typed, Clash>, Limit> {
        let claimed = self.scope.claimed_type(term);
        self.type_as_claimed(term, claimed)
    }

    /// With the `T` of a claim `M : T`, the term has that type or none.
    pub(crate) fn type_as_claimed(
        &mut self,
        term: Term,
        claimed: Option<Symbol>,
    ) -> Bounded<Result<Typed, Clash>> {
        let mut equations = Equations::of(&mut self.store, term)?;
        let principal = match equations.solve() {
            Ok(solution) => typed(&self.store, &equations, solution)?,
            Err(failing) if equations.is_about_application(&self.store, failing) => {
                return Ok(Err(clash(self, &equations, failing)?));
            }
            // The clash is within a use of a `let`. It is there too if each `let` has only one type.
            Err(_) => {
                let plain = Equations::plain(&mut self.store, term, false)?;
                let failing = plain.solve().err().ok_or(Limit::Type)?;
                return Ok(Err(clash(self, &plain, failing)?));
            }
        };
        // Where one type serves all the uses of each `let`, the derivation has just that one.
        let mut principal = principal;
        if principal
            .derivation
            .iter()
            .any(|it| it.rule == TypeRule::Let)
            && let Ok(plain) = Equations::plain(&mut self.store, term, false)
            && let Ok(solution) = plain.solve()
            && let Ok(simple) = typed(&self.store, &plain, solution)
            && (&simple.ty, &simple.context) == (&principal.ty, &principal.context)
        {
            (equations, principal) = (plain, simple);
        }
        let claimed = claimed.map(|it| self.store.name(it).to_owned());
        let Some(written) = claimed.and_then(|text| read_type(&text, &mut self.store).ok()) else {
            return Ok(Ok(principal));
        };
        equations.demand(equations.subterms[0].ty, &written);
        Ok(match equations.solve() {
            Ok(solution) => Ok(typed(&self.store, &equations, solution)?),
            Err(_) => Err(Clash {
                path: Path::default(),
                message: format!(
                    "The term does not have the type {}. Its most general type is {}, and putting types for the letters of that one cannot give yours.",
                    excerpt(&written.to_string()),
                    excerpt(&principal.ty)
                ),
            }),
        })
    }
}

fn typed(store: &Store, equations: &Equations, mut solution: Solution) -> Bounded<Typed> {
    let mut room = MAX_TYPED_SIZE;
    let mut whole = |ty| {
        let text = solution.text(ty, room);
        room = room.checked_sub(text.len()).ok_or(Limit::Type)?;
        Ok(text)
    };
    let ty = whole(equations.subterms[0].ty)?;
    let assumption = |&(name, ty)| Ok((store.name(name).to_owned(), whole(ty)?));
    let context = equations
        .context
        .iter()
        .map(assumption)
        .collect::<Bounded<_>>()?;
    let inference = |(at, subterm): (usize, &equations::Subterm)| {
        let (rule, premises) = match store.shape(subterm.term) {
            Shape::Bound(_) | Shape::Var(_) => (TypeRule::Var, Vec::new()),
            Shape::Ct(_) => (TypeRule::Const, Vec::new()),
            Shape::Lm(..) => (TypeRule::Abs, vec![at + 1]),
            Shape::App(function, _) => (
                TypeRule::App,
                vec![at + 1, at + 1 + store.size(function) as usize],
            ),
        };
        TypeInference {
            rule,
            ty: solution.text(subterm.ty, MAX_QUOTED_TYPE),
            premises,
        }
    };
    let mut derivation: Vec<TypeInference> = equations
        .subterms
        .iter()
        .enumerate()
        .map(inference)
        .collect();
    if equations.has_copied_lets {
        generalize_lets(store, equations, &mut solution, &mut derivation);
    }
    Ok(Typed {
        ty,
        context,
        derivation,
    })
}

/// In `let f = K in M` each use of `f` has a type of its own, and the λ takes the type that they are all
/// instances of: `(∀a b. a → b → a) → …`. A variable is general unless a name in scope has it.
fn generalize_lets(
    store: &Store,
    equations: &Equations,
    solution: &mut Solution,
    derivation: &mut [TypeInference],
) {
    let subterms = &equations.subterms;
    // The type of each name in scope, and the position at which its scope ends.
    let mut in_scope = Vec::from_iter(equations.context.iter().map(|&(_, ty)| (ty, usize::MAX)));
    let mut lets = 0;
    for (at, subterm) in subterms.iter().enumerate() {
        while in_scope.pop_if(|(_, end)| *end <= at).is_some() {}
        let is_of_let = at > 0 && store.binding(subterms[at - 1].term).is_some();
        if let Some(from) = solution.domain(subterm.ty)
            && matches!(store.shape(subterm.term), Shape::Lm(..))
            && !is_of_let
        {
            in_scope.push((from, at + store.size(subterm.term) as usize));
        }
        let Some([function, _]) = store
            .binding(subterm.term)
            .filter(|_| lets < MOST_GENERALIZED)
        else {
            continue;
        };
        lets += 1;
        let value = subterms[at + 1 + store.size(function) as usize].ty;
        let fixed = solution.variables_in(in_scope.iter().map(|&(ty, _)| ty));
        let mut general = solution.variables_in([value].into_iter());
        general.retain(|it| !fixed.contains(it));
        if !general.is_empty() {
            let mut text = |ty| solution.text(ty, MAX_QUOTED_TYPE);
            let names = Vec::from_iter(general.into_iter().map(&mut text)).join(" ");
            derivation[at + 1].ty = format!("(∀{names}. {}) → {}", text(value), text(subterm.ty));
            derivation[at].rule = TypeRule::Let;
        }
    }
}

fn clash(calculus: &mut Calculus, equations: &Equations, failing: usize) -> Bounded<Clash> {
    let Calculus { store, scope, .. } = calculus;
    let equation = &equations.list[failing];
    let (term, path) = (
        equations.subterms[0].term,
        equations.path_to(store, equation.application),
    );
    let binders = store.binder_names(term, &path);
    let vocabulary = Vocabulary::new(store, scope, term, &[]);
    let style = Style {
        folding: Some(&vocabulary.folding),
        ..Style::PLAIN.within(QUOTED_NAMES)
    };
    let mut quote = |dir| {
        let part = store.open_all(store.part(term, &path.then(&[dir])), &binders)?;
        Ok(print_with(store, part, style))
    };
    let (function, argument) = (quote(Dir::Function)?, quote(Dir::Argument)?);
    let mut known = Solution::new(equations, failing).expect("the equations before it are solved");
    let [function_type, argument_type] =
        [equation.function, equation.argument].map(|ty| known.text(ty, MAX_QUOTED_TYPE));
    let failure = Solution::new(equations, failing + 1).err();
    let reason = match (failure, known.domain(equation.function)) {
        (Some(solution::Failure::Mismatch), Some(needed)) => {
            format!(
                "but it needs one of type {}",
                known.text(needed, MAX_QUOTED_TYPE)
            )
        }
        (Some(solution::Failure::Mismatch), None) => "but the two do not fit".to_owned(),
        _ => "but for the two to fit, a type would have to contain itself".to_owned(),
    };
    let message = if known.is_base(equation.function) {
        format!(
            "“{function}” is applied to “{argument}”, but it has the type {function_type}, and is no function."
        )
    } else {
        format!(
            "“{function}”, of type {function_type}, is applied to “{argument}”, of type {argument_type}, {reason}."
        )
    };
    Ok(Clash { path, message })
}
