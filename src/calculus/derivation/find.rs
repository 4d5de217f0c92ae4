//! Searches for a derivation, by trying each rule on the goal and then on its premises. What is known
//! of a result is handed up to the premises, so most rules fail at once.

use super::explain::{Explainer, Obstacle};
use super::instance::Instance;
use super::judgement::{Derivation, Inference, Judgement, Value};
use super::rules::rules_of;
use super::schema::Rule;
use crate::error::{Bounded, Limit};
use crate::limits::{MAX_DERIVATION_DEPTH, MAX_JUDGEMENTS, MAX_SEARCH_WORK};
use crate::read::Form;
use crate::reduce::Calculus;
use crate::term::{Dir, Holds, Path, Store};
use crate::theory::RedexSet;
use crate::types::Assignment;
use rustc_hash::{FxHashMap, FxHashSet};

/// How far the reasons for a failure are followed up the tree.
const DEEPEST_OBSTACLE: usize = 6;

/// A judgement to derive, and where its term is within the first one.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Goal {
    judgement: Judgement,
    place: Path,
    /// Whether every result is wanted, and not only the first.
    wants_all: bool,
}

struct Search<'a> {
    calculus: &'a mut Calculus,
    /// The redexes that a step is to contract.
    guide: Option<&'a RedexSet>,
    types: Option<Assignment>,
    /// Here a premise comes before its conclusion, and may have several.
    found: Vec<Inference>,
    known: FxHashMap<Goal, Vec<usize>>,
    work: usize,
}

/// For a typing, types for all the subterms. The goal gets its type if that is open, and then also
/// types for its free names.
pub(super) fn assign_types(store: &mut Store, goal: &mut Judgement) -> Bounded<Option<Assignment>> {
    if goal.form != Form::Typing {
        return Ok(None);
    }
    let ty = match goal.parts[2] {
        Some(Value::Type(ty)) => Some(ty),
        _ => None,
    };
    let types = Assignment::of(store, goal.subject(), goal.context(), ty)?;
    if let (Some(types), None) = (&types, ty) {
        let mut context = goal.context().to_vec();
        context.extend(
            types
                .context
                .iter()
                .filter(|new| goal.context().iter().all(|old| old.0 != new.0)),
        );
        goal.parts[0] = Some(Value::Context(context));
        goal.parts[2] = types.at(store, &Path::default()).map(Value::Type);
    }
    Ok(types)
}

/// Gives App and Let the type of their argument.
pub(super) fn guess(
    instance: &mut Instance,
    store: &mut Store,
    types: Option<&Assignment>,
    place: &Path,
) {
    let ty = types.and_then(|it| it.at(store, &place.then(&[Dir::Argument])));
    instance.guess(store, ty);
}

impl Search<'_> {
    /// The rules to try, the most telling first.
    fn rules_for(&self, goal: &Goal, depth: usize) -> Vec<&'static Rule> {
        let judgement = &goal.judgement;
        let mut rules: Vec<&Rule> = rules_of(judgement.form).iter().collect();
        // Two uses of Compat do no more than one.
        rules.retain(|rule| rule.name != "Compat" || depth == 0);
        let is_refl = |rule: &Rule| rule.name == "Refl";
        let has_work = match self.guide {
            Some(set) => {
                rules.retain(|rule| rule.contracts() == set.contains(&goal.place));
                set.reaches_into(&goal.place)
            }
            None => self.calculus.store.holds(judgement.subject(), Holds::REDEX),
        };
        if self.guide.is_some() || (!has_work && rules.iter().any(|rule| is_refl(rule))) {
            rules.retain(|rule| is_refl(rule) != has_work);
        }
        // Where the result is open, the step that contracts most comes first.
        if judgement.parts.get(1).is_some_and(Option::is_some) {
            rules.sort_by_key(|rule| !is_refl(rule));
        }
        rules
    }

    fn spend(&mut self, work: usize) -> Bounded<()> {
        self.work += work;
        self.calculus.store.check_memory()?;
        if self.work > MAX_SEARCH_WORK {
            Err(Limit::Search)
        } else {
            Ok(())
        }
    }

    fn premise(&mut self, instance: &Instance, nth: usize, goal: &Goal) -> Bounded<Goal> {
        let judgement = instance.judgement(self.calculus, &instance.rule.premises[nth])?;
        let needs_place = self.guide.is_some() || self.types.is_some();
        Ok(Goal {
            wants_all: (goal.wants_all || instance.has_put_off) && !judgement.is_complete(),
            place: if needs_place {
                goal.place.then(&instance.rule.way_to(nth).0)
            } else {
                Path::default()
            },
            judgement,
        })
    }

    /// Derivations of a goal, each with other results.
    fn solve(&mut self, goal: &Goal, depth: usize) -> Bounded<Vec<usize>> {
        if let Some(known) = self.known.get(goal) {
            return Ok(known.clone());
        }
        if depth > MAX_DERIVATION_DEPTH || goal.judgement.has_huge_type(&self.calculus.store) {
            return Err(Limit::Search);
        }
        let (mut solutions, mut results) = (Vec::new(), FxHashSet::default());
        'rules: for rule in self.rules_for(goal, depth) {
            for instance in rule
                .starts(self.calculus, &goal.judgement)?
                .unwrap_or_default()
            {
                for (instance, premises) in self.with_premises(instance, goal, depth)? {
                    let judgement = instance.conclude(self.calculus, &goal.judgement)?;
                    let holds = instance
                        .clone()
                        .misfit(self.calculus, &rule.conclusion, &judgement)?
                        .is_none();
                    if holds && results.insert(judgement.clone()) {
                        solutions.push(self.found.len());
                        self.found.push(Inference {
                            judgement,
                            rule: Some(rule),
                            premises,
                        });
                        if !goal.wants_all {
                            break 'rules;
                        }
                    }
                }
            }
        }
        self.known.insert(goal.clone(), solutions.clone());
        Ok(solutions)
    }

    /// Each way to derive all the premises of an instance.
    fn with_premises(
        &mut self,
        mut instance: Instance,
        goal: &Goal,
        depth: usize,
    ) -> Bounded<Vec<(Instance, Vec<usize>)>> {
        guess(
            &mut instance,
            &mut self.calculus.store,
            self.types.as_ref(),
            &goal.place,
        );
        let rule = instance.rule;
        let size = self.calculus.store.size(goal.judgement.subject()) as usize;
        let mut ways = vec![(instance, Vec::new())];
        for (nth, schema) in rule.premises.iter().enumerate() {
            for (instance, premises) in std::mem::take(&mut ways) {
                let premise = self.premise(&instance, nth, goal)?;
                for solution in self.solve(&premise, depth + 1)? {
                    self.spend(1 + size / 16)?;
                    let mut instance = instance.clone();
                    instance.misfit(self.calculus, schema, &self.found[solution].judgement)?;
                    ways.push((instance, [&premises[..], &[solution]].concat()));
                }
            }
        }
        Ok(ways)
    }

    fn tree_of(&self, root: usize) -> Bounded<Derivation> {
        let mut inferences = Vec::<Inference>::new();
        let mut pending = vec![(root, None::<usize>)];
        while let Some((next, conclusion)) = pending.pop() {
            let here = inferences.len();
            if here == MAX_JUDGEMENTS {
                return Err(Limit::Judgements);
            }
            if let Some(conclusion) = conclusion {
                inferences[conclusion].premises.push(here);
            }
            let mut inference = self.found[next].clone();
            pending.extend(
                inference
                    .premises
                    .drain(..)
                    .rev()
                    .map(|premise| (premise, Some(here))),
            );
            inferences.push(inference);
        }
        Ok(Derivation(inferences))
    }

    /// Where each rule gets stuck on a goal that has no derivation.
    fn obstacles(
        &mut self,
        goal: &Goal,
        depth: usize,
        explainer: &mut Explainer,
        out: &mut Vec<Obstacle>,
    ) -> Bounded<()> {
        for rule in rules_of(goal.judgement.form)
            .iter()
            .filter(|rule| rule.name != "Compat")
        {
            let mut obstacle = |sentence| {
                out.push(Obstacle {
                    depth,
                    rule: rule.name,
                    sentence,
                })
            };
            let mut instance = match rule.starts(self.calculus, &goal.judgement)? {
                Ok(mut starts) => starts.swap_remove(0),
                Err((instance, misfit)) => {
                    obstacle(
                        explainer
                            .misfit(self.calculus, &instance, misfit, &goal.judgement)?
                            .1,
                    );
                    continue;
                }
            };
            guess(
                &mut instance,
                &mut self.calculus.store,
                self.types.as_ref(),
                &goal.place,
            );
            let mut stuck = None;
            for nth in 0..rule.premises.len() {
                let premise = self.premise(&instance, nth, goal)?;
                if stuck.is_none() && self.solve(&premise, depth + 1)?.is_empty() {
                    stuck = Some(premise);
                }
            }
            let Some(premise) = stuck else {
                obstacle(format!(
                    "{} fits the term, but no premises make it give this result.",
                    rule.name
                ));
                continue;
            };
            let needed = explainer.judgement(self.calculus, &premise.judgement)?;
            obstacle(format!(
                "{} needs {needed}, which has no derivation.",
                rule.name
            ));
            if depth < DEEPEST_OBSTACLE {
                self.obstacles(&premise, depth + 1, explainer, out)?;
            }
        }
        Ok(())
    }
}

fn begin<'a>(
    calculus: &'a mut Calculus,
    goal: &Judgement,
    guide: Option<&'a RedexSet>,
) -> Bounded<(Search<'a>, Goal)> {
    let mut judgement = goal.clone();
    let search = Search {
        types: assign_types(&mut calculus.store, &mut judgement)?,
        calculus,
        guide,
        found: Vec::new(),
        known: FxHashMap::default(),
        work: 0,
    };
    Ok((
        search,
        Goal {
            judgement,
            place: Path::default(),
            wants_all: false,
        },
    ))
}

/// With a guide, a step contracts exactly those redexes. The calculus must be without η.
pub fn find(
    calculus: &mut Calculus,
    goal: &Judgement,
    guide: Option<&RedexSet>,
) -> Bounded<Option<Derivation>> {
    let (mut search, goal) = begin(calculus, goal, guide)?;
    if goal.judgement.form == Form::Typing && search.types.is_none() {
        return Ok(None);
    }
    search
        .solve(&goal, 0)?
        .first()
        .map(|&root| search.tree_of(root))
        .transpose()
}

/// Why a goal has no derivation: each rule with its reason, and under it the reasons for a premise.
pub fn obstacles(calculus: &mut Calculus, goal: &Judgement) -> Bounded<Vec<Obstacle>> {
    let mut explainer = Explainer::new(goal);
    let (mut search, goal) = begin(calculus, goal, None)?;
    if goal.judgement.form == Form::Typing && search.types.is_none() {
        let sentence = explainer.no_type(search.calculus, &goal.judgement)?;
        return Ok(vec![Obstacle {
            depth: 0,
            rule: "App",
            sentence,
        }]);
    }
    let mut out = Vec::new();
    search.obstacles(&goal, 0, &mut explainer, &mut out)?;
    Ok(out)
}
