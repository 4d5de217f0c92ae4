//! What a written step claims about the terms on its two sides.

use crate::reduce::Strategy;
use crate::term::{Passing, RedexKind, Symbol};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Relation {
    /// `→`, by one of these rules.
    Step(Rules),
    /// `→*`
    Steps {
        with_eta: bool,
    },
    /// `→^3`
    Counted {
        count: u32,
        with_eta: bool,
    },
    /// The paper's `↬` with a count of 1, `↬^3`, or `↬*` with none.
    Left {
        count: Option<u32>,
    },
    /// `M : T`, which is a chain from `M` to itself. The symbol spells the type.
    HasType(Symbol),
    /// `⇒`
    Parallel,
    /// `=α`
    Alpha,
    /// `=β`
    Convertible {
        with_eta: bool,
    },
    Elsa(ElsaOperator),
}

/// What a sign says beyond its relation.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Marks {
    /// `←`
    pub is_backwards: bool,
    /// `→_v`
    pub passing: Option<Passing>,
    /// `→_{cbn}`
    pub strategy: Option<Strategy>,
    /// `⇒_4`
    pub label: Option<u32>,
    /// It has a mark that means nothing to us, so what it claims is not known.
    pub is_unknown: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Rules {
    pub beta: bool,
    pub delta: bool,
    pub eta: bool,
}

impl Rules {
    pub const BETA_DELTA: Rules = Rules {
        beta: true,
        delta: true,
        eta: false,
    };
    pub const ALL: Rules = Rules {
        eta: true,
        ..Rules::BETA_DELTA
    };

    pub fn allow(self, kind: RedexKind) -> bool {
        match kind {
            RedexKind::Beta => self.beta,
            RedexKind::Delta => self.delta,
            RedexKind::Eta => self.eta,
        }
    }
}

/// Such as `=b>`, `<n*=` and `=*:w>`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ElsaOperator {
    pub claim: ElsaClaim,
    pub is_backwards: bool,
    pub form: Option<NormalForm>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ElsaClaim {
    Alpha,
    Beta,
    Definitions,
    Eta,
    NormalStep,
    ApplicativeStep,
    Steps,
    NormalSteps,
    ApplicativeSteps,
    Normalizes,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NormalForm {
    Strong,
    Weak,
    Head,
}
