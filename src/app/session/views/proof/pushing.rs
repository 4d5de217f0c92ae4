//! The whole reduction at each moment of Plotkin's proof, so that the threads can stay in sight.

use lambda_diamond::term::{Dir, Path, Shape, Store};
use lambda_diamond::theory::proofs::{Plotkin, PrependCall, PrependCase};
use std::ops::Range;

/// Where a call works, and which given steps it has in hand.
struct Context {
    place: Path,
    /// The given step that is being pushed.
    pushed: usize,
    /// For each step of its standard sequence, the given step that it comes from.
    origins: Vec<usize>,
}

/// A reduction from the start to the end. Each step is with the given one that it comes from.
pub(super) struct Moment {
    pub steps: Vec<(Path, usize)>,
    /// The single steps that make up the parallel step, and the standard sequence behind it.
    pub parallel: Range<usize>,
    pub behind: Range<usize>,
}

pub(super) struct Pushing {
    pub proof: Plotkin,
    pub given: Vec<(Path, usize)>,
    pub result: Vec<(Path, usize)>,
    contexts: Vec<Context>,
}

impl Context {
    fn emitted(&self, call: &PrependCall) -> Vec<(Path, usize)> {
        let origin = |nth: usize| match call.case {
            PrependCase::Empty => self.origins[nth],
            // The left step that has moved comes after those that it needs.
            PrependCase::Left if nth + 1 == call.emitted.len() => self.origins[0],
            _ => self.pushed,
        };
        call.emitted
            .iter()
            .enumerate()
            .map(|(nth, step)| (self.place.then(&step.0), origin(nth)))
            .collect()
    }

    /// That of a call which this one makes.
    fn next(&self, store: &Store, call: &PrependCall, is_first: bool) -> Context {
        let way = match store.shape(call.arguments.x) {
            _ if call.case != PrependCase::Parts => None,
            Shape::Lm(..) => Some(Dir::Body),
            _ => Some(if is_first {
                Dir::Function
            } else {
                Dir::Argument
            }),
        };
        let steps = call
            .arguments
            .xs
            .iter()
            .zip(&self.origins)
            .skip(usize::from(call.case == PrependCase::Left));
        Context {
            place: self.place.then(way.as_slice()),
            pushed: self.pushed,
            origins: steps
                .filter(|(step, _)| step.0.starts_with(way.as_slice()))
                .map(|it| *it.1)
                .collect(),
        }
    }
}

impl Pushing {
    pub fn new(store: &Store, proof: Plotkin, given: Vec<Path>) -> Pushing {
        let (mut contexts, mut result, mut pushed) = (
            Vec::<Context>::new(),
            Vec::<(Path, usize)>::new(),
            given.len(),
        );
        for (at, call) in proof.calls.iter().enumerate() {
            let context = match call.parent {
                Some(parent) => {
                    contexts[parent].next(store, &proof.calls[parent], parent + 1 == at)
                }
                None => {
                    pushed -= 1;
                    Context {
                        place: Path::default(),
                        pushed,
                        origins: result.drain(..).map(|it| it.1).collect(),
                    }
                }
            };
            result.extend(context.emitted(call));
            contexts.push(context);
        }
        Pushing {
            proof,
            given: given.into_iter().zip(0..).collect(),
            result,
            contexts,
        }
    }

    /// The given step that a call is about, from 0.
    pub fn pushed_by(&self, call: usize) -> usize {
        self.contexts[call].pushed
    }

    /// As it stands when a call begins.
    pub fn moment(&self, at: usize) -> Moment {
        let pushed = self.pushed_by(at);
        let mut moment = Moment {
            steps: self.given[..pushed].to_vec(),
            parallel: 0..0,
            behind: 0..0,
        };
        for (nth, (call, context)) in self
            .proof
            .calls
            .iter()
            .zip(&self.contexts)
            .enumerate()
            .filter(|it| it.1.1.pushed == pushed)
        {
            if nth < at {
                moment.steps.extend(context.emitted(call));
            } else if call.parent.is_none_or(|parent| parent < at) {
                let placed = |(step, origin): (&Path, usize)| (context.place.then(&step.0), origin);
                let start = moment.steps.len();
                moment.steps.extend(
                    call.arguments
                        .set
                        .sequence()
                        .iter()
                        .map(|step| placed((step, pushed))),
                );
                let middle = moment.steps.len();
                moment.steps.extend(
                    call.arguments
                        .xs
                        .iter()
                        .zip(context.origins.iter().copied())
                        .map(placed),
                );
                if nth == at {
                    (moment.parallel, moment.behind) = (start..middle, middle..moment.steps.len());
                }
            }
        }
        moment
    }
}

#[test]
fn each_moment_is_a_reduction_with_the_same_ends() {
    use lambda_diamond::theory::{check_steps, generate::scramble, random_terms::random_term};
    use lambda_diamond::{Calculus, Options, Passing};
    for (seed, passing) in (0..150).flat_map(|seed| Passing::ALL.map(|passing| (seed, passing))) {
        let calculus = &mut Calculus::new(Options {
            passing,
            prelude: false,
            ..Options::default()
        });
        let term = random_term(
            &mut calculus.store,
            &mut fastrand::Rng::with_seed(seed),
            8,
            0,
        );
        let given = scramble(&mut calculus.store, term, seed, 4).unwrap();
        let proof = calculus.plotkin(term, &given).unwrap();
        let store = &mut calculus.store;
        let (end, pushing) = (
            store.steps(term, &given).unwrap(),
            Pushing::new(store, proof, given),
        );
        assert_eq!(
            Vec::from_iter(pushing.result.iter().map(|it| it.0.clone())),
            pushing.proof.paths
        );
        for at in 0..pushing.proof.calls.len() {
            let steps = Vec::from_iter(pushing.moment(at).steps.into_iter().map(|it| it.0));
            let terms = check_steps(store, term, &steps, "the moment").unwrap();
            assert!(store.alpha_equal(terms[steps.len()], end).unwrap());
        }
    }
}
