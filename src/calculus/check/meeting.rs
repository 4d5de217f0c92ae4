//! The witness of `M =β N`: a common reduct, and the steps to it from each side.

use super::Verdict;
use super::claims::by_steps;
use super::judge::{Judge, Leg, Outcome, Settled, Spent};
use crate::limits::MAX_MEETING_STEPS;
use crate::read::{Chain, Relation};
use crate::reduce::{Calculus, Strategy};
use crate::term::{Path, Term};
use crate::theory::{Join, RedexSet, Zigzag};
use rustc_hash::FxHashMap;

/// Of each graph, in the search for a near corner.
const NEAR_TERMS: usize = 300;

/// Whether two terms have a common reduct.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Meeting {
    /// Undecided also if the steps to it are too many to list.
    pub verdict: Verdict,
    /// Only if the verdict is right. Its left steps are from the first term.
    pub valley: Option<Join>,
}

type Valley = [Vec<Path>; 2];

/// The reducts of a term, as far as they have been found.
struct Growing {
    /// Each class, with the one that it was found from and the step.
    found: Vec<(Term, usize, Path)>,
    numbers: FxHashMap<Term, usize>,
    expanded: usize,
}

impl Growing {
    fn from(class: Term) -> Growing {
        Growing {
            found: vec![(class, 0, Path::default())],
            numbers: FxHashMap::from_iter([(class, 0)]),
            expanded: 0,
        }
    }

    fn can_grow(&self) -> bool {
        self.expanded < self.found.len() && self.found.len() < NEAR_TERMS
    }

    /// Adds all that is one step further.
    fn grow(&mut self, judge: &mut Judge) -> Settled<()> {
        for at in std::mem::replace(&mut self.expanded, self.found.len())..self.found.len() {
            for (path, _) in judge.redexes(self.found[at].0)? {
                let reduct = judge.step(self.found[at].0, &path)?;
                let class = judge.class(reduct)?;
                if *self.numbers.entry(class).or_insert(self.found.len()) == self.found.len() {
                    self.found.push((class, at, path));
                }
            }
        }
        Ok(())
    }

    fn way_to(&self, class: Term) -> Option<Vec<Path>> {
        let way = std::iter::successors(Some(*self.numbers.get(&class)?), |&at| {
            Some(self.found[at].1)
        });
        let mut steps = Vec::from_iter(
            way.take_while(|&at| at > 0)
                .map(|at| self.found[at].2.clone()),
        );
        steps.reverse();
        Some(steps)
    }
}

impl Judge<'_> {
    /// The two graphs grow in turn until they touch.
    fn near_valley(&mut self, a: Term, b: Term) -> Settled<Option<Valley>> {
        let [mut left, mut right] = [self.class(a)?, self.class(b)?].map(Growing::from);
        loop {
            let valleys = left
                .found
                .iter()
                .filter_map(|it| Some([right.way_to(it.0)?, left.way_to(it.0)?]));
            if let Some([of_b, of_a]) = valleys.min_by_key(|it| it[0].len() + it[1].len()) {
                return Ok(Some([of_a, of_b]));
            }
            if !left.can_grow() && !right.can_grow() {
                let are_whole = [left, right].iter().all(|it| it.expanded == it.found.len());
                return if are_whole { Ok(None) } else { Err(Spent) };
            }
            for side in [&mut left, &mut right]
                .into_iter()
                .filter(|it| it.can_grow())
            {
                side.grow(self)?;
            }
        }
    }

    /// The single steps of some legs, and the class of each term on the way.
    fn listed(&mut self, mut term: Term, legs: &[Leg]) -> Settled<(Vec<Path>, Vec<Term>)> {
        let (mut steps, mut classes) = (Vec::new(), vec![self.class(term)?]);
        for leg in legs {
            let rounds = if let Leg::Run(_, count, _) = leg {
                *count
            } else {
                1
            };
            for _ in 0..rounds {
                let paths = match leg {
                    Leg::Step(path) => vec![path.clone()],
                    Leg::Run(strategy, _, place) => {
                        let part = self.calculus.store.part(term, place);
                        let paths = match self.calculus.next_redex(part, *strategy) {
                            Some(path) => vec![path],
                            None => RedexSet::all(&self.calculus.store, part)?.sequence(),
                        };
                        paths.iter().map(|path| place.then(&path.0)).collect()
                    }
                };
                for path in paths {
                    term = self.step(term, &path)?;
                    classes.push(self.class(term)?);
                    steps.push(path);
                }
                if steps.len() > MAX_MEETING_STEPS {
                    return Err(Spent);
                }
            }
        }
        Ok((steps, classes))
    }

    fn valley(&mut self, a: Term, b: Term) -> Settled<Option<Valley>> {
        if let Some(found) = self.attempt(8, |judge| judge.near_valley(a, b)) {
            return Ok(found);
        }
        let legs = match self
            .normal_form(a)
            .and_then(|it| Some([it, self.normal_form(b)?]))
        {
            Some([(one, _), (other, _)]) if !self.are_same(one, other)? => None,
            Some(ends) => Some(
                ends.map(|(_, steps)| vec![Leg::Run(Strategy::Normal, steps, Path::default())]),
            ),
            None if self.have_different_trees(a, b) => None,
            None => self.far_valley(a, b)?,
        };
        let Some([of_a, of_b]) = legs else {
            return Ok(None);
        };
        // The two reductions may have met before their ends.
        let ((left, on_left), (right, on_right)) = (self.listed(a, &of_a)?, self.listed(b, &of_b)?);
        let numbers: FxHashMap<Term, usize> = on_right
            .iter()
            .enumerate()
            .rev()
            .map(|(at, &it)| (it, at))
            .collect();
        let corners = on_left
            .iter()
            .enumerate()
            .filter_map(|(i, class)| Some((i, *numbers.get(class)?)));
        let (i, j) = corners.min_by_key(|(i, j)| i + j).ok_or(Spent)?;
        Ok(Some([left[..i].to_vec(), right[..j].to_vec()]))
    }

    /// The witness if there is one, within the budget of one claim.
    fn meeting(&mut self, a: Term, b: Term) -> Settled<Option<Valley>> {
        let mut found = Err(Spent);
        self.settle(self.document.store.passing(), false, |judge| {
            found = judge.valley(a, b);
            Ok(by_steps([]))
        });
        found
    }

    fn steps_of(&mut self, from: Term, legs: &[Leg]) -> Option<Vec<Path>> {
        let mut steps = None;
        self.settle(self.document.store.passing(), false, |judge| {
            steps = Some(judge.listed(from, legs)?.0);
            Ok(by_steps([]))
        });
        steps
    }
}

/// A chain as single steps in both directions. If a link gives none, its number comes back instead.
#[doc(hidden)]
pub fn zigzag_of(calculus: &mut Calculus, chain: &Chain) -> Result<Zigzag, usize> {
    let document = calculus.clone();
    let (mut judge, mut zigzag) = (Judge::new(&document), Zigzag::at(chain.first.term));
    let mut before = chain.first.term;
    for (nth, link) in chain.links.iter().enumerate() {
        let (left, right) = (std::mem::replace(&mut before, link.to.term), link.to.term);
        let [down, up] = match link.relation {
            Relation::Convertible { .. } => judge.meeting(left, right).ok().flatten().ok_or(nth)?,
            Relation::Elsa(_) => return Err(nth),
            relation => {
                let (from, to) = if link.marks.is_backwards {
                    (right, left)
                } else {
                    (left, right)
                };
                let Outcome::Right(Some(legs)) = judge.claim(relation, from, to) else {
                    return Err(nth);
                };
                let steps = judge.steps_of(from, &legs).ok_or(nth)?;
                if link.marks.is_backwards {
                    [Vec::new(), steps]
                } else {
                    [steps, Vec::new()]
                }
            }
        };
        zigzag
            .add_valley(&mut calculus.store, &down, right, &up)
            .map_err(|_| nth)?;
    }
    Ok(zigzag)
}

impl Calculus {
    /// A common reduct of two terms by β and δ, and the steps to it. A near one is preferred to the normal form.
    ///
    /// ```
    /// # use lambda_diamond::*;
    /// # let mut calculus = Calculus::new(Options::default());
    /// let (a, b) = (calculus.term("Y m")?, calculus.term("m (Y m)")?);
    /// let valley = calculus.meet(a, b).valley.expect("they are convertible");
    /// assert_eq!((valley.left.len(), valley.right.len()), (2, 1));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn meet(&mut self, a: Term, b: Term) -> Meeting {
        let found = Judge::new(self).meeting(a, b);
        let join = |[left, right]: Valley| {
            Ok(Join {
                term: self.store.steps(a, &left)?,
                left,
                right,
            })
        };
        match found.and_then(|valley| valley.map(join).transpose()) {
            Ok(None) => Meeting {
                verdict: Verdict::Wrong,
                valley: None,
            },
            Ok(valley) => Meeting {
                verdict: Verdict::Right,
                valley,
            },
            Err(Spent) => Meeting {
                verdict: Verdict::Undecided,
                valley: None,
            },
        }
    }
}
