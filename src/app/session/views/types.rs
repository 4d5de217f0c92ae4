//! The Types view: the current term's principal type, and how it is inferred.

use crate::limits::{MAX_SHOWN_EQUATIONS, WHOLE};
use crate::session::Session;
use crate::session::answers::shown::{Span, utf16_positions};
use crate::session::history::moves::Move;
use crate::session::text::display::in_sight;
use lambda_diamond::error::{Result, invalid};
use lambda_diamond::limits::MAX_QUOTED_TYPE;
use lambda_diamond::print::Printed;
use lambda_diamond::read::read_type;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Dir, Path, Store, Term};
use lambda_diamond::types::{BOOL, Equations, Solution, TypeRule, Typed};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// A term whose parts can be pointed at.
/// @internal
#[derive(Serialize, Tsify)]
pub struct TypedTerm {
    text: String,
    /// Leftmost-outermost first, each with its type if that is known.
    parts: Vec<(Span, Option<String>)>,
    /// The clash, or the application whose equation is at hand.
    marked: Option<Span>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct TypesView {
    term: TypedTerm,
    /// Absent if there is a clash.
    principal: Option<String>,
    context: String,
    /// The clash, and what the steps so far did to the type.
    remarks: Vec<String>,
}

impl TypedTerm {
    fn new(
        store: &Store,
        printed: Printed,
        marked: Option<&Path>,
        mut type_at: impl FnMut(usize) -> Option<String>,
    ) -> TypedTerm {
        let units = utf16_positions(&printed.text);
        let span = |at: usize| {
            Span(
                units[printed.extents[at].span.start],
                units[printed.extents[at].span.end],
            )
        };
        // The position of each extent among all the subterms.
        let mut positions = Vec::new();
        for extent in &printed.extents {
            positions.push(extent.parent.map_or(0, |(parent, dir)| {
                let function = store.child(printed.extents[parent].term, Dir::Function);
                let skipped = function
                    .filter(|_| dir == Dir::Argument)
                    .map_or(0, |it| store.size(it));
                positions[parent] + 1 + skipped as usize
            }));
        }
        TypedTerm {
            parts: positions
                .into_iter()
                .enumerate()
                .map(|(at, position)| (span(at), type_at(position)))
                .collect(),
            marked: marked.map(|path| span(printed.find(path))),
            text: printed.phrase.text,
        }
    }
}

fn assumptions(context: &[(String, String)]) -> String {
    context
        .iter()
        .map(|(name, ty)| format!("{name} : {ty}"))
        .collect::<Vec<_>>()
        .join(", ")
}

pub(in crate::session) fn types(session: &mut Session, moves: Vec<Move>) -> Result<TypesView> {
    let term = session.go_to(&moves)?;
    let calculus = &mut session.scratch();
    let typing = calculus.type_of(term)?;
    let mut remarks = Vec::from_iter(typing.as_ref().err().map(|clash| clash.message.clone()));
    remarks.extend(
        typing
            .as_ref()
            .ok()
            .and_then(|typed| about_lets(&mut calculus.store, term, typed)),
    );
    if !moves.is_empty() {
        remarks.extend(since_start(
            calculus,
            session.start,
            term,
            typing.as_ref().ok(),
        ));
    }
    let store = &mut calculus.store;
    let clash = typing.as_ref().err().map(|clash| clash.path.clone());
    let printed = session
        .display
        .print(store, term, WHOLE, &[], &in_sight(clash.as_slice()));
    let typed = typing.ok();
    let type_at = |position: usize| Some(typed.as_ref()?.derivation[position].ty.clone());
    Ok(TypesView {
        term: TypedTerm::new(store, printed, clash.as_ref(), type_at),
        context: typed
            .as_ref()
            .map_or(String::new(), |it| assumptions(&it.context)),
        principal: typed.map(|it| it.ty),
        remarks,
    })
}

/// The steps show a `let` as a redex, and typed as that it may have another type, or none.
fn about_lets(store: &mut Store, term: Term, typed: &Typed) -> Option<String> {
    typed
        .derivation
        .iter()
        .find(|it| it.rule == TypeRule::Let)?;
    let as_redex = Equations::plain(store, term, false).ok()?;
    let otherwise = match as_redex.solve() {
        Ok(mut solution) => format!(
            "only the type {}",
            solution.text(as_redex.subterms[0].ty, MAX_QUOTED_TYPE)
        ),
        Err(_) => "no type".to_owned(),
    };
    Some(format!(
        "You wrote this with “let”, so each use of its name has a type of its own. Written with λ, as it is shown, it would have {otherwise}."
    ))
}

fn fits(store: &mut Store, term: Term, ty: &str, context: &[(String, String)]) -> Option<bool> {
    let ty = read_type(ty, store).ok()?;
    let assumption =
        |(name, ty): &(String, String)| Some((store.symbol(name), read_type(ty, store).ok()?));
    let context = context.iter().map(assumption).collect::<Option<Vec<_>>>()?;
    Some(
        Equations::given(store, term, Some(&ty), &context)
            .ok()?
            .is_solvable(),
    )
}

/// Why a step can lose a type: it is no step of the typed calculus.
fn cause_of_loss(store: &mut Store, start: Term) -> &'static str {
    let names = store.names_in(start);
    if store
        .signature
        .rules
        .keys()
        .any(|(function, _)| names.contains(function))
    {
        return " A declared δ-rule need not keep types.";
    }
    match Equations::of(store, start).is_ok_and(|it| it.bases.contains_key(BOOL)) {
        true => {
            " That type takes Bool and “if” as built in. Here they are made of λs, and a step has opened those. So this says nothing against subject reduction."
        }
        false => "",
    }
}

/// Subject reduction, as far as it holds. It is checked here, and not assumed.
fn since_start(
    calculus: &mut Calculus,
    start: Term,
    term: Term,
    now: Option<&Typed>,
) -> Option<String> {
    let Ok(first) = calculus.type_of(start).ok()? else {
        return now.map(|_| "The first term has no type, and this one has: a type need not go backwards over a step.".to_owned());
    };
    let store = &mut calculus.store;
    let ty = &first.ty;
    if !fits(store, term, ty, &first.context)? {
        return Some(format!(
            "The first term's type, {ty}, does not fit this one.{}",
            cause_of_loss(store, start)
        ));
    }
    Some(match now.filter(|now| now.ty != *ty) {
        Some(now) if fits(store, start, &now.ty, &[])? => {
            format!(
                "The type has stayed under each step, but for its letters: it was {ty}. That is subject reduction."
            )
        }
        Some(_) => format!(
            "The first term's type, {ty}, still fits. The principal type is now more general."
        ),
        None => "The type has stayed under each step. That is subject reduction.".to_owned(),
    })
}

/// @internal
#[derive(Deserialize, Tsify)]
pub struct InferenceRequest {
    pub moves: Vec<Move>,
    /// First the equations arise one by one, and then they are solved one by one.
    pub stage: usize,
}

/// @internal
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct InferenceView {
    last_stage: usize,
    caption: String,
    term: TypedTerm,
    /// Those that have arisen and are not solved, with what is known put in. The flag is for the one at hand.
    equations: Vec<(String, bool)>,
    /// What the solved ones say about the variables.
    solved: Vec<String>,
    so_far: String,
}

/// Such as `τ₁₂`.
fn unknown(number: usize) -> String {
    let lowered = |digit: char| {
        digit
            .to_digit(10)
            .and_then(|it| char::from_u32('₀' as u32 + it))
    };
    ['τ']
        .into_iter()
        .chain(number.to_string().chars().filter_map(lowered))
        .collect()
}

pub(in crate::session) fn inference(
    session: &mut Session,
    request: InferenceRequest,
) -> Result<InferenceView> {
    let term = session.go_to(&request.moves)?;
    let calculus = &mut session.scratch();
    let all = Equations::of(&mut calculus.store, term)?;
    let count = all.list.len();
    if count > MAX_SHOWN_EQUATIONS {
        return Err(invalid(format!(
            "Inference is shown for up to {MAX_SHOWN_EQUATIONS} applications, and this term has {count}."
        )));
    }
    let solvable = all.solve().err().unwrap_or(count);
    let last_stage = count + solvable;
    let stage = request.stage.min(last_stage);
    let (arisen, solved_count) = (stage.min(count), stage.saturating_sub(count));

    // No variable of a term is likely to look like these unknowns.
    let mut known = Solution::new(&all, solved_count).expect("so many can be solved");
    let variables = Vec::from_iter(
        all.variables()
            .zip(1..)
            .map(|(ty, number)| (ty, unknown(number))),
    );
    known.names = variables.iter().cloned().collect();
    let determined: Vec<_> = variables
        .into_iter()
        .filter(|&(ty, _)| known.meaning(ty) != ty)
        .collect();
    let mut text = |ty| known.text(ty, MAX_QUOTED_TYPE);

    let at_hand = if stage <= count && stage < last_stage {
        arisen.checked_sub(1)
    } else {
        Some(solved_count)
    };
    let at_hand = at_hand.filter(|&at| at < count);
    let mut equation = |at: usize| {
        (
            format!(
                "{} = {}",
                text(all.list[at].function),
                text(all.list[at].needed)
            ),
            Some(at) == at_hand,
        )
    };
    let equations = (solved_count..arisen).map(&mut equation).collect();
    let caption = match calculus.type_of(term)? {
        Err(clash) if stage == last_stage => format!("The next equation has no solution. {}", clash.message),
        _ if stage == last_stage => "All equations are solved. What is left is the principal type.".to_owned(),
        _ if stage == 0 => "Each variable gets an unknown type, and so does the result of each application.".to_owned(),
        _ if stage <= count => "An application gives an equation: its function's type is argument → result.".to_owned(),
        _ => "An equation is solved by making its two sides the same. What that tells is put into the rest.".to_owned(),
    };
    let store = &mut calculus.store;
    let place = at_hand.map(|at| all.path_to(store, all.list[at].application));
    let printed = session
        .display
        .print(store, term, WHOLE, &[], &in_sight(place.as_slice()));
    Ok(InferenceView {
        last_stage,
        caption,
        equations,
        solved: determined
            .into_iter()
            .map(|(ty, name)| format!("{name} := {}", text(ty)))
            .collect(),
        so_far: text(all.subterms[0].ty),
        term: TypedTerm::new(store, printed, place.as_ref(), |at| {
            Some(text(all.subterms[at].ty))
        }),
    })
}
