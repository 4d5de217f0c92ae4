//! Fresh exercises like an author's, which do not yield to guessing.
//!
//! A student's own questions come from here, so a change to what a seed gives changes the marks of
//! stored hand-ins. Only `u32` is drawn, since `usize` differs between machines.

use super::exercise::{Answer, Exercise, Input, Presentation, Problem, Verdict};
use fastrand::Rng;
use lambda_diamond::check::capturing;
use lambda_diamond::error::{Bounded, Result, invalid};
use lambda_diamond::print::{Style, print_with};
use lambda_diamond::reduce::{Calculus, Options, Redexes, Strategy};
use lambda_diamond::term::{Passing, Path, Shape, Store, Symbol, Term};

pub(crate) const LEVELS: u32 = 3;
const TRIES: usize = 30_000;
const BINDER_NAMES: [&str; 3] = ["x", "y", "z"];
/// Two of them are binders' names too, so that capture can happen.
const FREE_NAMES: [&str; 5] = ["a", "b", "f", "y", "z"];
/// Names that can stand for each other, and for each family a term that computes one of its kind.
const FAMILIES: [(&[&str], &str); 8] = [
    (&["TRUE", "FALSE"], "(NOT _)"),
    (&["AND", "OR"], "_"),
    (&["FST", "SND"], "_"),
    (&["a", "b", "c"], "_"),
    (&["0", "1", "2"], "((λk. k) _)"),
    (&["3", "4", "5", "6", "7"], "((λk. k) _)"),
    (&["succ", "pred"], "_"),
    (&["add", "mul", "sub"], "_"),
];

/// What a kind of exercise draws its term with. It may fill in the problem too.
pub(super) struct Drawing<'a> {
    pub store: &'a mut Store,
    pub rng: &'a mut Rng,
    pub problem: &'a mut Problem,
    /// From 1.
    pub level: u32,
    /// The same for every try, so that a kind can spread its answers evenly.
    pub seed: u64,
    /// Whether the author's term needs a binder renamed in its first step.
    pub is_about_capture: bool,
}

/// Out of ten inner nodes, how many are β-redexes, and how many abstractions without an argument.
#[derive(Clone, Copy)]
pub(super) struct Mix {
    pub redexes: u8,
    pub abstractions: u8,
    pub is_closed: bool,
}

impl Mix {
    pub const BUSY: Mix = Mix {
        redexes: 5,
        abstractions: 2,
        is_closed: false,
    };
    pub const BINDERS: Mix = Mix {
        redexes: 2,
        abstractions: 4,
        is_closed: false,
    };
    pub const CLOSED: Mix = Mix {
        redexes: 0,
        abstractions: 5,
        is_closed: true,
    };
}

impl Drawing<'_> {
    pub fn choose<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        choices
            .get(self.rng.u32(..choices.len().max(1) as u32) as usize)
            .cloned()
    }

    pub fn name(&mut self, names: &[&str]) -> Symbol {
        let name = self.choose(names).expect("there are names");
        self.store.symbol(name)
    }

    /// At level 1 it has about `leaves` variables and binders, and two more at each further level.
    pub fn term(&mut self, mix: Mix, leaves: u32) -> Term {
        let leaves = leaves + 2 * (self.level - 1) + self.rng.u32(..2);
        self.part(mix, leaves, &mut Vec::new())
    }

    /// For a question that is about no term.
    pub fn any_term(&mut self) -> Term {
        let name = self.store.symbol(FREE_NAMES[0]);
        self.store.var(name)
    }

    pub fn text(&mut self, term: Term) -> String {
        print_with(
            self.store,
            term,
            Style {
                shadows: true,
                ..Style::PLAIN
            },
        )
    }

    /// The recursion is no deeper than `leaves`.
    fn part(&mut self, mix: Mix, leaves: u32, outer: &mut Vec<Symbol>) -> Term {
        let roll = self.rng.u8(..10);
        if (mix.is_closed && outer.is_empty()) || (leaves > 1 && roll < mix.abstractions) {
            return self.abstraction(mix, leaves, outer);
        }
        if leaves <= 1 {
            return self.variable(mix, outer);
        }
        let left = self.rng.u32(1..leaves);
        let function = if roll < mix.abstractions + mix.redexes && left > 1 {
            self.abstraction(mix, left, outer)
        } else {
            self.part(mix, left, outer)
        };
        let argument = self.part(mix, leaves - left, outer);
        self.store.app(function, argument)
    }

    fn abstraction(&mut self, mix: Mix, leaves: u32, outer: &mut Vec<Symbol>) -> Term {
        // Mostly a name that hides no other.
        let usual = self
            .store
            .symbol(BINDER_NAMES[outer.len() % BINDER_NAMES.len()]);
        let name = if self.rng.u8(..3) == 0 {
            self.name(&BINDER_NAMES)
        } else {
            usual
        };
        outer.push(name);
        let body = self.part(mix, leaves.saturating_sub(1), outer);
        outer.pop();
        self.store.intern(Shape::Lm(name, body))
    }

    fn variable(&mut self, mix: Mix, outer: &[Symbol]) -> Term {
        let is_bound = mix.is_closed || self.rng.u8(..4) > 0;
        let name = self
            .choose(outer)
            .filter(|_| is_bound)
            .unwrap_or_else(|| self.name(&FREE_NAMES));
        match outer.iter().rev().position(|&binder| binder == name) {
            Some(index) => self.store.intern(Shape::Bound(index as u32)),
            None => self.store.var(name),
        }
    }

    /// Whether a term's first step has the point of the author's: a renaming, or by value a redex
    /// that is blocked.
    pub fn keeps_to_topic(&mut self, term: Term) -> Bounded<bool> {
        let has_point =
            self.store.passing() == Passing::Name || has_blocked_redex(self.store, term);
        Ok(has_point
            && needs_renaming(self.store, term, self.problem.strategy)? == self.is_about_capture)
    }
}

fn has_blocked_redex(store: &Store, term: Term) -> bool {
    super::places::subterms(store, term).any(|(_, part)| store.is_blocked(part))
}

pub(super) fn needs_renaming(store: &mut Store, term: Term, strategy: Strategy) -> Bounded<bool> {
    let Some(path) = strategy.next_redex(store, term) else {
        return Ok(false);
    };
    let reduct = store.step(term, &path)?;
    Ok(capturing(store, reduct).is_some_and(|captured| captured != reduct))
}

/// A document, and a problem on its last term.
/// @internal
#[derive(serde::Serialize, tsify::Tsify)]
pub struct Generated {
    pub document: String,
    pub problem: Problem,
}

impl Problem {
    /// `document` is the author's, and `options` read it.
    pub(crate) fn generate(
        &self,
        document: &str,
        options: Options,
        level: u32,
        seed: u64,
    ) -> Result<Generated> {
        let draw = self
            .kind
            .draw
            .ok_or_else(|| invalid("Exercises of this kind are not generated."))?;
        let (rng, level) = (&mut Rng::with_seed(seed), level.clamp(1, LEVELS));
        let mut blank = Calculus::new(options);
        blank.edition = self.edition;
        let mut authors = blank.clone();
        let is_about_capture = match authors.term(document) {
            Ok(term) => self.is_about_capture(&mut authors, term)?,
            Err(_) => false,
        };
        let has_own_names = authors.store.signature.arithmetic
            || authors.scope.mentions_numeral
            || mentions_family(document);
        let mut calculus = blank.clone();
        for attempt in 0..TRIES {
            let mut problem = Problem {
                solution: None,
                ..self.clone()
            };
            let (text, term) =
                if self.kind.is_about_steps && has_own_names && attempt < TRIES / 1_000 {
                    let text = vary(document, rng, level);
                    calculus = blank.clone();
                    let term = calculus.term(&text)?;
                    (Some(text), term)
                } else {
                    let store = &mut calculus.store;
                    let mut drawing = Drawing {
                        store,
                        rng,
                        problem: &mut problem,
                        level,
                        seed,
                        is_about_capture,
                    };
                    let Some(term) = draw(&mut drawing)? else {
                        continue;
                    };
                    (None, term)
                };
            let Ok(exercise) = problem.set(&mut calculus, term) else {
                continue;
            };
            if text.as_deref() != Some(document) && !yields_to_guessing(&*exercise, &mut calculus)?
            {
                let style = Style {
                    shadows: true,
                    ..Style::PLAIN
                };
                let document = text.unwrap_or_else(|| print_with(&mut calculus.store, term, style));
                return Ok(Generated { document, problem });
            }
        }
        Err(invalid("No exercise of this kind was found."))
    }

    fn is_about_capture(&self, calculus: &mut Calculus, term: Term) -> Result<bool> {
        let term = super::kinds::substitution_as_redex(calculus, term, self).unwrap_or(term);
        Ok(needs_renaming(&mut calculus.store, term, self.strategy)?)
    }
}

fn words(line: &str) -> Vec<String> {
    let characters: Vec<char> = line.chars().collect();
    let runs = characters.chunk_by(|a, b| a.is_alphanumeric() == b.is_alphanumeric());
    runs.map(String::from_iter).collect()
}

fn mentions_family(document: &str) -> bool {
    words(document).iter().any(|word| {
        word.len() > 1
            && FAMILIES
                .iter()
                .any(|(names, _)| names.contains(&word.as_str()))
    })
}

/// A program keeps its shape, and gets other names of the same families in its last line. Each
/// further level computes one more of them.
fn vary(document: &str, rng: &mut Rng, level: u32) -> String {
    let (lead, last) = document.split_at(document.rfind('\n').map_or(0, |at| at + 1));
    let mut to_compute = level - 1;
    let mut varied = |word: String| {
        let is_binder = word.len() == 1 && last.contains(&format!("λ{word}"));
        let Some((names, computed)) = FAMILIES
            .iter()
            .find(|(names, _)| names.contains(&word.as_str()) && !is_binder)
        else {
            return word;
        };
        let name = names[rng.u32(..names.len() as u32) as usize];
        if to_compute == 0 || *computed == "_" {
            return name.to_owned();
        }
        to_compute -= 1;
        computed.replace('_', name)
    };
    lead.to_owned() + &words(last).into_iter().map(&mut varied).collect::<String>()
}

/// Whether an answer that needs no thought is right. The kinds that are answered click by click see
/// to that as they draw.
pub(crate) fn yields_to_guessing(exercise: &dyn Exercise, calculus: &mut Calculus) -> Result<bool> {
    let sheet = exercise.sheet(&mut calculus.store, &[])?;
    let clickable = |(_, term, role): &(_, Term, Presentation)| match role {
        Presentation::Open => Some(Redexes::first(&calculus.store, *term, usize::MAX)),
        Presentation::Among(places, _) => {
            Some(places.iter().map(|place| place.answer.clone()).collect())
        }
        _ => None,
    };
    let open: Vec<Vec<Path>> = sheet.lines.iter().filter_map(clickable).collect();
    let marking = |keep: fn(&[Path]) -> Option<&[Path]>| {
        Answer::Marked(
            open.iter()
                .map(|paths| keep(paths).unwrap_or_default().to_vec())
                .collect(),
        )
    };
    let guesses = match sheet.input {
        Input::Sets => vec![
            marking(|all| Some(all)),
            marking(|_| None),
            marking(|all| all.get(..1)),
            marking(|all| all.rchunks(1).next()),
        ],
        Input::Choices => [true, false]
            .map(|it| Answer::Chosen(vec![Some(it); open.len() + exercise.statements().len()]))
            .into(),
        Input::Typing | Input::Writing => {
            let copied = sheet
                .lines
                .first()
                .filter(|(_, _, role)| matches!(role, Presentation::Given))
                .map(|&(_, term, _)| calculus.print(term))
                .transpose()?;
            ["λx. x", "a → a", "none"]
                .map(str::to_owned)
                .into_iter()
                .chain(copied)
                .map(Answer::Typed)
                .collect()
        }
        Input::OnePlace | Input::Steps | Input::Words => Vec::new(),
    };
    for guess in guesses {
        if exercise.mark(calculus, &guess)? == Verdict::Right {
            return Ok(true);
        }
    }
    Ok(false)
}
