//! The plain objects of the public JavaScript API.

use lambda_diamond::check;
use lambda_diamond::error::Limit;
use lambda_diamond::reduce::Stop;
use lambda_diamond::term::RedexKind;
use lambda_diamond::theory::{ParallelRule, SrsRule};
use lambda_diamond::types;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const OPTIONS: &str = r#"
export interface CalculusOptions {
    passing?: "name" | "value";
    /** Definitions and directives that hold in every call. */
    source?: string;
    names?: "auto" | "words" | "letters";
    eta?: boolean;
    prelude?: boolean;
    /** Pins the rules of notation. The default is the newest. */
    edition?: 1 | 2 | 3 | 4;
}

export type Strategy = "normal" | "applicative" | "left" | "head" | "call-by-name" | "call-by-value" | "head-spine"
    | "hybrid-normal" | "hybrid-applicative" | "complete";

export interface ReduceOptions {
    strategy?: Strategy;
    maxSteps?: number;
}

export interface NormalizeOptions {
    maxSteps?: number;
}

export interface GraphOptions {
    maxNodes?: number;
}

export type ChainVerdict = "right" | "wrong" | "undecided";

export type Cause = "capture" | "free-renamed" | "bound-occurrence" | "missed-occurrence" | "brackets" | "associativity"
    | "several-steps" | "no-step" | "not-a-value" | "wrong-redex" | "not-normal" | "other"
    | "wrong-rule" | "missing-premise" | "wrong-premise" | "wrong-result" | "wrong-label" | "not-fresh" | "unfinished" | "shift";

export type Stop = "done" | "steps" | "cycle" | "memory" | "size";
"#;

pub(super) fn stop_name(stop: Stop) -> &'static str {
    match stop {
        Stop::Done => "done",
        Stop::Steps => "steps",
        Stop::Cycle => "cycle",
        Stop::Limit(Limit::Size) => "size",
        Stop::Limit(_) => "memory",
    }
}

pub(super) fn kind_name(kind: RedexKind) -> &'static str {
    match kind {
        RedexKind::Beta => "beta",
        RedexKind::Delta => "delta",
        RedexKind::Eta => "eta",
    }
}

pub(super) fn parallel_rule_name(rule: ParallelRule) -> &'static str {
    match rule {
        ParallelRule::Beta => "beta",
        ParallelRule::Delta => "delta",
        ParallelRule::App => "app",
        ParallelRule::Refl => "refl",
        ParallelRule::Xi => "xi",
    }
}

pub(super) fn srs_rule_name(rule: SrsRule) -> &'static str {
    match rule {
        SrsRule::Var => "var",
        SrsRule::Ct => "ct",
        SrsRule::Red => "red",
        SrsRule::Lm => "lm",
        SrsRule::App => "app",
    }
}

#[derive(Serialize, Tsify)]
pub struct Notice {
    pub message: String,
    pub line: u32,
    pub column: u32,
}

#[derive(Serialize, Tsify)]
pub struct Reading {
    pub terms: Vec<String>,
    pub notices: Vec<Notice>,
}

#[derive(Serialize, Tsify)]
pub struct Redex {
    pub path: String,
    #[tsify(type = "\"beta\" | \"delta\" | \"eta\"")]
    pub kind: &'static str,
    /// Whether the paper's left reduction takes it.
    pub left: bool,
}

#[derive(Serialize, Tsify)]
pub struct Reduction {
    pub term: String,
    pub steps: f64,
    #[tsify(type = "Stop")]
    pub stop: &'static str,
}

#[derive(Serialize, Tsify)]
pub struct Edge {
    pub to: u32,
    pub path: String,
}

#[derive(Serialize, Tsify)]
pub struct ParallelInference {
    #[tsify(type = "\"beta\" | \"delta\" | \"app\" | \"refl\" | \"xi\"")]
    pub rule: &'static str,
    /// The subterm that it is about.
    pub path: String,
    pub label: f64,
    /// Positions in the derivation.
    pub premises: Vec<u32>,
}

#[derive(Serialize, Tsify)]
pub struct Development {
    pub term: String,
    pub label: f64,
    /// The conclusion first, and every inference before its premises.
    pub derivation: Vec<ParallelInference>,
}

#[derive(Serialize, Tsify)]
pub struct Join {
    pub term: String,
    pub left: Vec<String>,
    pub right: Vec<String>,
}

#[derive(Serialize, Tsify)]
pub struct SrsInference {
    #[tsify(type = "\"var\" | \"ct\" | \"red\" | \"lm\" | \"app\"")]
    pub rule: &'static str,
    /// It derives the steps from `start` up to, but not including, `end`.
    pub start: u32,
    pub end: u32,
    /// Positions in the derivation.
    pub premises: Vec<u32>,
}

/// Its measure is `[length, label, depth]`, which is below that of its parent.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct PrependCall {
    /// A position among the calls. The first call for each given step has none.
    pub parent: Option<u32>,
    #[tsify(type = "\"empty\" | \"root\" | \"left\" | \"parts\"")]
    pub case: &'static str,
    pub length: u32,
    pub label: f64,
    pub depth: u32,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Plotkin {
    pub paths: Vec<String>,
    pub calls: Vec<PrependCall>,
}

#[derive(Serialize, Tsify)]
pub struct Standardization {
    pub paths: Vec<String>,
    /// For each step, the position of the given step that it comes from.
    pub origins: Vec<u32>,
    /// The conclusion first, and every inference before its premises.
    pub derivation: Vec<SrsInference>,
}

#[derive(Serialize, Tsify)]
pub struct Normalization {
    /// Absent unless `stop` is `"done"`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub term: Option<String>,
    #[tsify(type = "Stop")]
    pub stop: &'static str,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct CheckedStep {
    /// Where its relation is written.
    pub line: u32,
    pub column: u32,
    #[tsify(type = "ChainVerdict")]
    pub verdict: &'static str,
    /// Only a wrong step has one.
    #[tsify(type = "Cause | null")]
    pub cause: Option<&'static str>,
    pub message: String,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct CheckedChain {
    /// Only an Elsa block has one.
    pub name: Option<String>,
    pub line: u32,
    #[tsify(type = "ChainVerdict")]
    pub verdict: &'static str,
    pub steps: Vec<CheckedStep>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct CheckedDerivation {
    pub line: u32,
    #[tsify(type = "ChainVerdict")]
    pub verdict: &'static str,
    /// One for each judgement, in the order of the text.
    pub steps: Vec<CheckedStep>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct CheckedGraph {
    pub line: u32,
    #[tsify(type = "ChainVerdict")]
    pub verdict: &'static str,
    /// Those of all its chains, in the order of the text.
    pub steps: Vec<CheckedStep>,
    /// The pairs of terms that it lacks an edge between.
    pub missing: u32,
    /// What is wrong with it as a whole. It is empty if nothing is.
    pub message: String,
}

#[derive(Serialize, Tsify)]
pub struct CheckedClaim {
    pub line: u32,
    /// If it is not, the claim may still be false.
    pub refuted: bool,
    /// The counterexample, or how far the search went.
    pub message: String,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null, hashmap_as_object)]
pub struct Refutation {
    /// A term for each outer letter.
    #[tsify(type = "Record<string, string> | null")]
    pub terms: Option<std::collections::BTreeMap<String, String>>,
    /// All instances have been tried whose freely chosen letters have up to so many nodes in all.
    pub size: u32,
    pub tried: f64,
    pub undecided: f64,
}

#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Meeting {
    Met {
        #[tsify(type = "\"right\"")]
        verdict: &'static str,
        term: String,
        left: Vec<String>,
        right: Vec<String>,
    },
    Apart {
        #[tsify(type = "\"wrong\" | \"undecided\"")]
        verdict: &'static str,
    },
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Checked {
    /// Whether all of it is right.
    pub ok: bool,
    pub chains: Vec<CheckedChain>,
    /// Absent if the document has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub derivations: Vec<CheckedDerivation>,
    /// Absent if the document has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub graphs: Vec<CheckedGraph>,
    /// Absent if the document has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub claims: Vec<CheckedClaim>,
    /// How ambiguous text was read, and what was not checked.
    pub notices: Vec<Notice>,
}

impl From<lambda_diamond::Notice> for Notice {
    fn from(notice: lambda_diamond::Notice) -> Notice {
        Notice {
            message: notice.message,
            line: notice.place.line,
            column: notice.place.column,
        }
    }
}

impl From<check::Checked> for Checked {
    fn from(checked: check::Checked) -> Checked {
        let step = |step: check::CheckedStep| CheckedStep {
            line: step.place.line,
            column: step.place.column,
            verdict: step.verdict.name(),
            cause: step.cause.map(check::Cause::name),
            message: step.message,
        };
        let chain = |chain: check::CheckedChain| CheckedChain {
            name: chain.name,
            line: chain.place.line,
            verdict: chain.verdict.name(),
            steps: chain.steps.into_iter().map(step).collect(),
        };
        let derivation = |it: check::CheckedDerivation| CheckedDerivation {
            line: it.place.line,
            verdict: it.verdict.name(),
            steps: it.steps.into_iter().map(step).collect(),
        };
        let graph = |it: check::CheckedGraph| CheckedGraph {
            line: it.place.line,
            verdict: it.verdict.name(),
            steps: it.steps.into_iter().map(step).collect(),
            missing: it.missing as u32,
            message: it.message,
        };
        let claim = |it: check::CheckedClaim| CheckedClaim {
            line: it.place.line,
            refuted: it.is_refuted,
            message: it.message,
        };
        Checked {
            ok: checked.ok,
            claims: checked.claims.into_iter().map(claim).collect(),
            graphs: checked.graphs.into_iter().map(graph).collect(),
            derivations: checked.derivations.into_iter().map(derivation).collect(),
            notices: checked.notices.into_iter().map(Notice::from).collect(),
            chains: checked.chains.into_iter().map(chain).collect(),
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct Assumption {
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
}

#[derive(Serialize, Tsify)]
pub struct TypeInference {
    #[tsify(type = "\"var\" | \"const\" | \"abs\" | \"app\" | \"let\"")]
    pub rule: String,
    /// A long one ends in `…`.
    #[serde(rename = "type")]
    pub ty: String,
    /// Positions in the derivation.
    pub premises: Vec<u32>,
}

#[derive(Serialize, Tsify)]
pub struct Clash {
    pub path: String,
    pub message: String,
}

#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Typing {
    Typed {
        #[serde(rename = "type")]
        ty: String,
        context: Vec<Assumption>,
        /// One inference for each subterm, leftmost-outermost first.
        derivation: Vec<TypeInference>,
    },
    Untyped {
        clash: Clash,
    },
}

impl From<types::Typed> for Typing {
    fn from(typed: types::Typed) -> Typing {
        let inference = |it: types::TypeInference| TypeInference {
            rule: it.rule.name().to_lowercase(),
            ty: it.ty,
            premises: numbers(&it.premises),
        };
        Typing::Typed {
            ty: typed.ty,
            context: typed
                .context
                .into_iter()
                .map(|(name, ty)| Assumption { name, ty })
                .collect(),
            derivation: typed.derivation.into_iter().map(inference).collect(),
        }
    }
}

pub(super) fn numbers(positions: &[usize]) -> Vec<u32> {
    positions.iter().map(|&position| position as u32).collect()
}
