//! A step, set out for motion: what each part of the term does, and where each part of the result
//! comes from. The text, the syntax tree and the Tromp diagram all play this one staging.

#[cfg(test)]
mod tests;
pub(super) mod text;
mod tokens;

use crate::limits::{MAX_MOVING_NAMES, MAX_MOVING_STEPS};
use crate::scene::layout::Casting;
use crate::session::history::moves::Move;
use lambda_diamond::print::{Look, Printed, Style, Wish};
use lambda_diamond::reduce::Strategy;
use lambda_diamond::term::{Dir, Path, RedexKind, Store, Term};
use lambda_diamond::theory::RedexSet;
use lambda_diamond::theory::origin::{Origin, origin};
use lambda_diamond::theory::residual::{follow, occurrences};

/// After how many beats the redex is lit, the body has made room, and the copies have arrived. In
/// the rest of the third beat the lights go out, and names fold again.
pub(super) const TIMES: [f32; 3] = [1.0, 2.0, 2.7];

/// The steps that are to be shown as one.
pub(super) enum Change {
    Parallel(RedexSet),
    /// Steps on one part. Its redexes do not all exist at first, so only its two ends are shown.
    Run(Path, Vec<Path>),
}

impl Change {
    pub fn of(store: &mut Store, term: Term, made: &Move) -> Option<Change> {
        match made {
            Move::Step(path) => Some(Change::Parallel(RedexSet::single(path))),
            Move::Run(Strategy::Complete, 1, place) if place.0.is_empty() => {
                RedexSet::all(store, term).ok().map(Change::Parallel)
            }
            Move::Run(_, count, place) if *count <= MAX_MOVING_STEPS as u64 => {
                Some(Change::Run(place.clone(), made.single_steps(store, term)?))
            }
            Move::Run(..) | Move::Evaluate => None,
        }
    }

    fn steps(&self) -> Vec<Path> {
        match self {
            Change::Parallel(set) => set.sequence(),
            Change::Run(_, steps) => steps.clone(),
        }
    }
}

/// The extent of one text that an extent of the next comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Source {
    pub extent: usize,
    /// Otherwise it only comes out of that one, as a definition comes out of its name.
    pub is_same_node: bool,
}

impl Source {
    fn at(printed: &Printed, place: &Path) -> Source {
        Source {
            extent: printed.find(place),
            is_same_node: printed.at(place).is_some(),
        }
    }

    /// For two texts of one term, which fold different parts.
    pub fn between(earlier: &Printed, later: &Printed) -> Vec<Source> {
        let source = |at| Source::at(earlier, &later.path(at));
        (0..later.extents.len()).map(source).collect()
    }
}

pub(super) struct Staging {
    /// The term, with the function of each redex written out.
    pub opened: Printed,
    pub roles: Vec<Casting>,
    /// The result, in which nothing has folded yet.
    pub result: Printed,
    /// For each extent of the result.
    pub sources: Vec<Source>,
}

pub(super) fn is_followable(printed: &Printed) -> bool {
    let names = printed.extents.iter().filter(|it| it.children[1].is_none());
    names.count() <= MAX_MOVING_NAMES && !printed.is_elided()
}

impl Staging {
    /// `shown` is the term as the user sees it. Gives nothing for what is too large to follow.
    pub fn new(
        store: &mut Store,
        style: Style,
        shown: &Printed,
        change: &Change,
    ) -> Option<Staging> {
        let steps = change.steps();
        if !is_followable(shown) || steps.len() > MAX_MOVING_STEPS {
            return None;
        }
        let print = |store: &mut Store, term, wishes: &[(Path, Wish)]| {
            let style = Style {
                wishes,
                ..style.within(MAX_MOVING_NAMES)
            };
            Some(Printed::new(store, term, style)).filter(is_followable)
        };
        let mut terms = vec![shown.extents[0].term];
        let opened = print(store, terms[0], &opening(store, shown, change)?)?;
        let mut wishes = wishes_of(&opened);
        if let Change::Run(place, _) = change {
            wishes.retain(|(path, _)| !place.covers(path));
        }
        for (at, step) in steps.iter().enumerate() {
            follow(store, terms[at], step, &mut wishes).ok()?;
            terms.push(store.step(terms[at], step).ok()?);
        }
        let result = print(store, terms[steps.len()], &wishes)?;
        let source = |at| match origin(store, &terms, &steps, result.path(at)) {
            Origin::Node(place) => Source::at(&opened, &place),
            Origin::MadeFrom(place) => Source {
                extent: opened.find(&place),
                is_same_node: false,
            },
        };
        let sources: Vec<Source> = (0..result.extents.len()).map(source).collect();
        Some(Staging {
            roles: roles(store, &opened, change, &sources),
            opened,
            result,
            sources,
        })
    }

    /// A copy of the argument stays lit until it has arrived.
    pub fn result_roles(&self) -> Vec<Casting> {
        let role = |source: &Source| match self.roles[source.extent] {
            Casting::Argument => Casting::Argument,
            _ => Casting::Bystander,
        };
        self.sources.iter().map(role).collect()
    }
}

/// The wishes that print a term as it is printed here, sorted.
fn wishes_of(printed: &Printed) -> Vec<(Path, Wish)> {
    let mut wishes = Vec::new();
    for (at, extent) in printed.extents.iter().enumerate() {
        match extent.look {
            Look::Written if extent.children[0].is_some() => {
                wishes.push((printed.path(at), Wish::Unfolded))
            }
            Look::Hidden => wishes.push((printed.path(at), Wish::Hidden)),
            _ => {}
        }
    }
    wishes
}

/// Wishes that keep what is shown, and bring into sight each λ that goes, with its variable.
fn opening(store: &Store, shown: &Printed, change: &Change) -> Option<Vec<(Path, Wish)>> {
    let term = shown.extents[0].term;
    let mut needed = Vec::new();
    match change {
        Change::Run(place, _) => needed.push(place.clone()),
        Change::Parallel(set) => {
            for redex in set.paths() {
                let body = redex.then(&[Dir::Function, Dir::Body]);
                match store.redex_kind(store.part(term, redex))? {
                    RedexKind::Delta => needed.push(redex.then(&[Dir::Function])),
                    RedexKind::Eta => needed.push(redex.then(&[Dir::Body, Dir::Argument])),
                    RedexKind::Beta => {
                        let places = occurrences(store, term, redex).ok()?;
                        needed.extend(
                            places
                                .iter()
                                .take(MAX_MOVING_NAMES)
                                .map(|it| body.then(&it.0)),
                        );
                        needed.push(body);
                    }
                }
            }
        }
    }
    let mut wishes = wishes_of(shown);
    let hides_needed = |place: &Path| needed.iter().any(|it| place.covers(it));
    wishes.retain(|(place, wish)| *wish != Wish::Hidden || !hides_needed(place));
    wishes.extend(needed.into_iter().map(|place| (place, Wish::InSight)));
    wishes.sort_unstable();
    Some(wishes)
}

fn roles(store: &Store, opened: &Printed, change: &Change, sources: &[Source]) -> Vec<Casting> {
    let mut roles = vec![Casting::Bystander; opened.extents.len()];
    let set = match change {
        Change::Parallel(set) => set,
        Change::Run(place, _) => {
            let part = opened.subtree(opened.find(place));
            roles[part.clone()].fill(Casting::Spent);
            for source in sources.iter().filter(|it| part.contains(&it.extent)) {
                roles[source.extent] = Casting::Argument;
            }
            return roles;
        }
    };
    // Outer redexes come first, so a part that plays in two has its role in the inner one.
    for redex in set.paths() {
        let at = |way: &[Dir]| opened.find(&redex.then(way));
        match store.redex_kind(opened.extents[at(&[])].term) {
            Some(RedexKind::Beta) => {
                let (function, argument) = (at(&[Dir::Function]), at(&[Dir::Argument]));
                for part in opened.subtree(argument) {
                    if !matches!(roles[part], Casting::Occurrence(_)) {
                        roles[part] = Casting::Argument;
                    }
                }
                for part in opened.subtree(function) {
                    if opened.extents[part].bound_by == Some(function) {
                        roles[part] = Casting::Occurrence(argument);
                    }
                }
                roles[at(&[])] = Casting::Spent;
                roles[function] = Casting::Spent;
            }
            Some(RedexKind::Eta) => {
                for way in [&[][..], &[Dir::Body], &[Dir::Body, Dir::Argument]] {
                    roles[at(way)] = Casting::Spent;
                }
            }
            Some(RedexKind::Delta) | None => roles[opened.subtree(at(&[]))].fill(Casting::Spent),
        }
    }
    roles
}
