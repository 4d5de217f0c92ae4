//! Why a claim is wrong. A message points into the student's own term, and does not give the answer.

use super::judge::{Judge, Settled};
use super::likeness::{differing_atoms, have_same_words};
use super::{Cause, mistakes, shifts};
use crate::error::{Bounded, excerpt};
use crate::limits::{LEAST_CLAIM_FUEL, MAX_DIAGNOSED_SIZE};
use crate::read::Rules;
use crate::reduce::{Calculus, Strategy};
use crate::term::{Dir, Holds, Passing, Path, RedexKind, Shape, Store, Term};

/// Why a step is wrong.
#[derive(Debug, Clone)]
pub struct Fault {
    /// The kind of mistake.
    pub cause: Cause,
    /// In the student's term.
    pub part: Option<Path>,
    /// For the student.
    pub words: String,
}

impl Fault {
    /// A mistake in one part of the student's term.
    pub fn at(cause: Cause, part: Path, words: impl Into<String>) -> Fault {
        Fault {
            cause,
            part: Some(part),
            words: words.into(),
        }
    }

    /// A mistake that has no place.
    pub fn whole(cause: Cause, words: impl Into<String>) -> Fault {
        Fault {
            cause,
            part: None,
            words: words.into(),
        }
    }

    /// The same mistake in other words.
    pub fn saying(self, words: impl Into<String>) -> Fault {
        let words = words.into();
        Fault { words, ..self }
    }

    /// `quoted` is the faulty part, as the student wrote it.
    pub fn message(&self, quoted: Option<&str>) -> String {
        let Some(quoted) = quoted else {
            return self.words.clone();
        };
        let on_one_line = quoted.split_whitespace().collect::<Vec<_>>().join(" ");
        format!("Look at “{}”. {}", excerpt(&on_one_line), self.words)
    }
}

const REGROUPED: &str = "All the parts are there, but the brackets group them otherwise. Application groups to the left, and a λ reaches as far right as it can.";
const HALF_RENAMED: &str = "A binder was renamed, but not each of its occurrences.";
const WRONG_DELTA: &str = "No step gives this. Check what the rule for the two constants gives.";
const ONLY_EQUAL: &str =
    "No step gives this, though the whole term comes to the same as the one before.";

fn words_for(cause: Cause) -> &'static str {
    match cause {
        Cause::Capture => {
            "A free variable was captured: it moved under a binder of the same name. First give that binder a name that is not in use."
        }
        Cause::FreeRenamed => {
            "A free variable was renamed, which changes the term. Rename the binder instead."
        }
        Cause::BoundOccurrence => {
            "An occurrence under an inner λ with the same name was replaced. That λ has a variable of its own, which stays."
        }
        Cause::MissedOccurrence => {
            "An occurrence of the variable was left as it was. Each one is replaced."
        }
        Cause::Brackets => {
            "Brackets are missing. An argument or a result stays one term, so it keeps its brackets."
        }
        Cause::Associativity => {
            "The function took more than its one argument. Application groups to the left: “f a b” is “(f a) b”."
        }
        Cause::SeveralSteps => "This takes more than one step. Write the terms between.",
        Cause::NoStep => "This is the same term as before: no redex was contracted.",
        Cause::NotAValue => {
            "That would do by name. By value, an argument must be a value before it is passed."
        }
        _ => {
            "No step gives this. Put the argument for each occurrence of the variable, and copy the rest."
        }
    }
}

/// The smallest place that holds all that differs in two terms, up to α.
pub(super) fn difference(store: &mut Store, a: Term, b: Term) -> Bounded<Option<Path>> {
    let (mut a, mut b) = (store.class(a)?, store.class(b)?);
    if a == b {
        return Ok(None);
    }
    let mut place = Path::default();
    loop {
        let dir;
        (dir, a, b) = match (store.shape(a), store.shape(b)) {
            (Shape::App(f, x), Shape::App(g, y)) if x == y => (Dir::Function, f, g),
            (Shape::App(f, x), Shape::App(g, y)) if f == g => (Dir::Argument, x, y),
            (Shape::Lm(_, body), Shape::Lm(_, other)) => (Dir::Body, body, other),
            _ => return Ok(Some(place)),
        };
        place.0.push(dir);
    }
}

impl Judge<'_> {
    /// A verdict stands even if its search has used all the fuel, and still gets its reason.
    pub(super) fn look_for<T>(
        &mut self,
        job: impl FnOnce(&mut Self) -> Settled<Option<T>>,
    ) -> Option<T> {
        let left = self.fuel;
        let given = (left / 8).max(LEAST_CLAIM_FUEL);
        self.fuel = given;
        let found = job(self).ok().flatten();
        self.fuel = left.saturating_sub(given - self.fuel);
        found
    }

    fn is_reachable(&mut self, from: Term, to: Term) -> bool {
        self.look_for(|judge| judge.reduction(from, to)).is_some()
    }

    fn fault_against(&mut self, cause: Cause, right: Term, to: Term) -> Settled<Fault> {
        let mut part = difference(&mut self.calculus.store, right, to)?.unwrap_or_default();
        // A lone variable is hard to find, and says little.
        if self
            .calculus
            .store
            .size(self.calculus.store.part(to, &part))
            == 1
        {
            part.0.pop();
        }
        Ok(Fault::at(cause, part, words_for(cause)))
    }

    pub(super) fn diagnose_step(&mut self, from: Term, to: Term, rules: Rules) -> Fault {
        let passing = self.calculus.store.passing();
        if self.are_same(from, to).is_ok_and(|same| same) {
            return Fault::whole(Cause::NoStep, words_for(Cause::NoStep));
        }
        let any_step = |judge: &mut Self| {
            let path = judge.look_for(|judge| judge.single_step(from, to, Rules::ALL))?;
            let store = &judge.calculus.store;
            Some((store.redex_kind(store.part(from, &path))?, path))
        };
        if let Some((kind, path)) = self
            .with_other_rules(passing, true, any_step)
            .filter(|it| !rules.allow(it.0))
        {
            let words = format!(
                "That is a step, but by the rule {0}: write “→{0}”.",
                kind.letter()
            );
            return Fault::at(Cause::Other, path, words);
        }
        if passing == Passing::Value
            && let Some((_, path)) = self.with_other_rules(Passing::Name, false, any_step)
        {
            return Fault::at(Cause::NotAValue, path, words_for(Cause::NotAValue));
        }
        // A wrong rule can give a real reduct by chance, and then the steps are the likelier.
        if self.is_reachable(from, to) {
            let mut fault = Fault::whole(Cause::SeveralSteps, words_for(Cause::SeveralSteps));
            let has_operators = !self.calculus.scope.sugars.is_empty();
            if self.calculus.store.signature.arithmetic && has_operators {
                fault.words +=
                    " An operation takes one argument at a time, so “2 + 1” needs two steps.";
            }
            return fault;
        }
        if let Some(fault) = self.slip(from, to) {
            return fault;
        }
        let are_equal = |judge: &mut Self| Ok(judge.are_convertible(from, to)?.then_some(()));
        let fault = self.nearest_step(from, to);
        if fault.part.is_some() && self.look_for(are_equal).is_some() {
            return fault.saying(ONLY_EQUAL);
        }
        fault
    }

    pub(super) fn diagnose_reduction(&mut self, from: Term, to: Term) -> Fault {
        let is_by_value = self.calculus.store.passing() == Passing::Value;
        if is_by_value
            && self.with_other_rules(Passing::Name, false, |judge| judge.is_reachable(from, to))
        {
            return Fault::whole(Cause::NotAValue, words_for(Cause::NotAValue));
        }
        if let Some(fault) = self.slip(from, to) {
            return fault;
        }
        if self.is_reachable(to, from) {
            return Fault::whole(
                Cause::Other,
                "The steps go the other way: this term reduces to the one before it.",
            );
        }
        let against_normal_form = self.look_for(|judge| {
            let is_normal = !judge.calculus.store.holds(to, Holds::REDEX);
            let normal = judge.normal_form(from).filter(|_| is_normal);
            normal
                .map(|(normal, _)| judge.fault_against(Cause::Other, normal, to))
                .transpose()
        });
        let words = "No steps lead here. Make them one at a time, to find where they go elsewhere."
            .to_owned();
        Fault {
            cause: Cause::Other,
            part: against_normal_form.and_then(|fault| fault.part),
            words,
        }
    }

    pub(crate) fn diagnose_parallel_step(&mut self, from: Term, to: Term) -> Fault {
        let by_name = |judge: &mut Self| judge.look_for(|judge| judge.parallel_step(from, to));
        if self.calculus.store.passing() == Passing::Value
            && self
                .with_other_rules(Passing::Name, false, by_name)
                .is_some()
        {
            return Fault::whole(Cause::NotAValue, words_for(Cause::NotAValue));
        }
        if self.is_reachable(from, to) {
            let words = "This takes more than one parallel step. That contracts only redexes which are there already, and treats all copies of an argument alike.";
            return Fault::whole(Cause::SeveralSteps, words);
        }
        self.diagnose_reduction(from, to)
    }

    pub(crate) fn diagnose_renaming(&mut self, from: Term, to: Term) -> Fault {
        let store = &mut self.calculus.store;
        let part = difference(store, from, to)
            .ok()
            .flatten()
            .unwrap_or_default();
        let (cause, words) = match [from, to].map(|term| store.shape(store.part(term, &part))) {
            [Shape::Var(_), Shape::Var(_)] => (
                Cause::FreeRenamed,
                "A free variable keeps its name. Only binders may be renamed.",
            ),
            [Shape::Var(_) | Shape::Bound(_), Shape::Bound(_)] => (
                Cause::Capture,
                "This variable now belongs to another binder than before.",
            ),
            [Shape::Bound(_), Shape::Var(_)] => (
                Cause::MissedOccurrence,
                "This variable was bound, and is now free. Rename it with its binder.",
            ),
            _ => (
                Cause::Other,
                "The two terms differ here in more than the names of binders.",
            ),
        };
        Fault::at(cause, part, words)
    }

    /// The wrong rule that turns one term into the other, if one does.
    pub(super) fn slip(&mut self, from: Term, to: Term) -> Option<Fault> {
        let size = self.calculus.store.size(from);
        if size > MAX_DIAGNOSED_SIZE {
            return None;
        }
        self.look_for(|judge| {
            let mut vaguer = None;
            for (path, _) in judge
                .redexes(from)?
                .into_iter()
                .filter(|it| it.1 == RedexKind::Beta)
            {
                let right = judge.step(from, &path)?;
                if judge.are_same(right, to)? {
                    continue;
                }
                if judge.is_nameless {
                    judge.spend(size.into())?;
                    if let Some(words) = shifts::slip(&mut judge.calculus.store, from, &path, to) {
                        return Ok(Some(
                            judge.fault_against(Cause::Shift, right, to)?.saying(words),
                        ));
                    }
                    // The other wrong rules are about names.
                    continue;
                }
                let Calculus { store, scope, .. } = &mut judge.calculus;
                for (cause, result) in mistakes::results(store, &scope.sugars, from, &path)? {
                    judge.spend(u64::from(size) / 4)?;
                    if judge.are_same(result, to)? {
                        return judge.fault_against(cause, right, to).map(Some);
                    }
                }
                if judge.would_capture(from, &path)?
                    && let Some(fault) = judge.bad_renaming(right, to)?
                {
                    return Ok(Some(fault));
                }
                vaguer = vaguer.or_else(|| judge.regrouping(right, to));
            }
            Ok(vaguer)
        })
    }

    /// The fault of a term that is the right one but for its brackets.
    pub fn regrouping(&mut self, right: Term, to: Term) -> Option<Fault> {
        if !have_same_words(&self.calculus.store, right, to) {
            return None;
        }
        let fault = self.fault_against(Cause::Brackets, right, to).ok()?;
        Some(fault.saying(REGROUPED))
    }

    /// A written substitution is made as it is read, so a capture in it shows in the next term.
    pub(super) fn capture_in(&mut self, from: Term, to: Term) -> Option<Fault> {
        let captured = mistakes::capturing(&mut self.calculus.store, from)?;
        self.are_same(captured, to).ok().filter(|&same| same)?;
        self.fault_against(Cause::Capture, from, to).ok()
    }

    pub(super) fn would_capture(&mut self, from: Term, path: &Path) -> Settled<bool> {
        let right = self.step(from, path)?;
        Ok(mistakes::capturing(&mut self.calculus.store, right)
            .is_some_and(|captured| captured != right))
    }

    /// What went wrong in a renaming that the step needs, if the terms differ only in variables.
    fn bad_renaming(&mut self, right: Term, to: Term) -> Settled<Option<Fault>> {
        let classes = (self.class(right)?, self.class(to)?);
        let store = &self.calculus.store;
        let Some(pairs) = differing_atoms(store, classes.0, classes.1) else {
            return Ok(None);
        };
        let known = store.names_in(right);
        let all_are = |kind: &dyn Fn(&(Shape, Shape)) -> bool| pairs.iter().all(kind);
        let is_new_name = |pair: &_| matches!(pair, (Shape::Var(_) | Shape::Bound(_), Shape::Var(name)) if !known.contains(name));
        let is_captured = |pair: &_| matches!(pair, (Shape::Var(_), Shape::Bound(_)));
        let is_set_free = |pair: &_| matches!(pair, (Shape::Bound(_), Shape::Var(_)));
        Ok(if all_are(&is_new_name) {
            Some(self.fault_against(Cause::FreeRenamed, right, to)?)
        } else if all_are(&is_captured) {
            Some(self.fault_against(Cause::Capture, right, to)?)
        } else if all_are(&is_set_free) {
            Some(
                self.fault_against(Cause::MissedOccurrence, right, to)?
                    .saying(HALF_RENAMED),
            )
        } else {
            None
        })
    }

    /// Where the term differs from the reduct that it is most like.
    fn nearest_step(&mut self, from: Term, to: Term) -> Fault {
        if self.calculus.next_redex(from, Strategy::Normal).is_none() {
            return Fault::whole(
                Cause::Other,
                "The term before this one has no redex, so it makes no step.",
            );
        }
        let nearest = self.look_for(|judge| {
            let mut faults = Vec::new();
            for (path, kind) in judge.redexes(from)? {
                let right = judge.step(from, &path)?;
                let fault = judge.fault_against(Cause::Other, right, to)?;
                faults.push(match kind {
                    RedexKind::Delta => fault.saying(WRONG_DELTA),
                    RedexKind::Beta | RedexKind::Eta => fault,
                });
            }
            let store = &judge.calculus.store;
            let size = |fault: &Fault| {
                fault
                    .part
                    .as_ref()
                    .map(|part| store.size(store.part(to, part)))
            };
            Ok(faults.into_iter().min_by_key(size))
        });
        nearest.unwrap_or_else(|| Fault::whole(Cause::Other, words_for(Cause::Other)))
    }
}
