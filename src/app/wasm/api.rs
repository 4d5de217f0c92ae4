//! The public JavaScript API. Each call works in a copy of the calculus, so it leaves nothing
//! behind.

use super::boundary::{self, Settings, paths, plain, spell, text, whole_number};
use super::boundary::{Result, invalid};
use super::results::{self, kind_name, numbers, parallel_rule_name, srs_rule_name, stop_name};
use crate::limits::{DEFAULT_MAX_GRAPH_NODES, DEFAULT_MAX_STEPS, DEFAULT_SEARCHED_SIZE};
use lambda_diamond::error::Limit;
use lambda_diamond::limits::{DEFAULT_EVALUATION_STEPS, MAX_TEXT_BYTES};
use lambda_diamond::term::Term;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// The λ-calculus by name or by value. A `term` argument is a document, and means its last term.
#[wasm_bindgen]
pub struct Calculus(lambda_diamond::Calculus);

impl Calculus {
    fn with(&self, term: &JsValue) -> Result<(lambda_diamond::Calculus, Term)> {
        let mut calculus = self.0.clone();
        let term = calculus.term(&text(term, "A term")?)?;
        Ok((calculus, term))
    }
}

#[wasm_bindgen]
impl Calculus {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "CalculusOptions")] options: JsValue,
    ) -> Result<Calculus> {
        let settings = Settings::of(
            &options,
            &["passing", "source", "names", "eta", "prelude", "edition"],
        )?;
        let mut calculus = lambda_diamond::Calculus::new(settings.options()?);
        let edition = settings.number("edition", calculus.edition.number().into())?;
        calculus.set_edition(edition.try_into().unwrap_or(0))?;
        calculus.read(&settings.text("source", "")?)?;
        Ok(Calculus(calculus))
    }

    /// The terms of a document, and how its ambiguities were settled.
    pub fn read(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] text: JsValue,
    ) -> Result<Ts<results::Reading>> {
        let mut calculus = self.0.clone();
        let reading = calculus.read(&boundary::text(&text, "A document")?)?;
        let (mut terms, mut bytes) = (Vec::new(), 0);
        for &term in &reading.terms {
            let text = calculus.print(term)?;
            bytes += text.len();
            terms.push(text);
            if bytes > MAX_TEXT_BYTES {
                return Err(Limit::Text.into());
            }
        }
        plain(results::Reading {
            terms,
            notices: reading.notices.into_iter().map(Into::into).collect(),
        })
    }

    /// Whether two terms are equal up to the names of their binders.
    #[wasm_bindgen(js_name = alphaEqual)]
    pub fn alpha_equal(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] a: JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] b: JsValue,
    ) -> Result<bool> {
        let ((mut calculus, a), (other, mut b)) = (self.with(&a)?, self.with(&b)?);
        calculus.store.adopt(&other.store, &mut [&mut b]);
        Ok(calculus.store.alpha_equal(a, b)?)
    }

    /// Leftmost-outermost first.
    pub fn redexes(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
    ) -> Result<Vec<Ts<results::Redex>>> {
        let (calculus, term) = self.with(&term)?;
        let redex = |it: lambda_diamond::Redex| {
            plain(results::Redex {
                path: it.path.to_string(),
                kind: kind_name(it.kind),
                left: it.left,
            })
        };
        calculus.redexes(term)?.into_iter().map(redex).collect()
    }

    /// One step.
    pub fn contract(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] path: JsValue,
    ) -> Result<String> {
        let (mut calculus, term) = self.with(&term)?;
        let reduct = calculus.contract(term, &boundary::path(&path)?)?;
        Ok(calculus.print(reduct)?)
    }

    /// Steps by a strategy: `"normal"`, and at most 1,000,000 of them, unless the options say
    /// otherwise.
    pub fn reduce(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "ReduceOptions")] options: JsValue,
    ) -> Result<Ts<results::Reduction>> {
        let (mut calculus, term) = self.with(&term)?;
        let settings = Settings::of(&options, &["strategy", "maxSteps"])?;
        let strategy = settings.text("strategy", "normal")?.parse()?;
        let end = calculus.reduce(
            term,
            strategy,
            settings.number("maxSteps", DEFAULT_MAX_STEPS)?,
        );
        plain(results::Reduction {
            term: calculus.print(end.term)?,
            steps: end.steps as f64,
            stop: stop_name(end.stop),
        })
    }

    /// The reduction graph, up to 100,000 nodes unless the options say otherwise. Call `free()`
    /// when done with it.
    pub fn graph(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "GraphOptions")] options: JsValue,
    ) -> Result<Graph> {
        let (calculus, term) = self.with(&term)?;
        let max_nodes =
            Settings::of(&options, &["maxNodes"])?.number("maxNodes", DEFAULT_MAX_GRAPH_NODES)?;
        let mut graph = lambda_diamond::Graph::new(&calculus, term)?;
        graph.grow(max_nodes.try_into().unwrap_or(usize::MAX));
        Ok(Graph(graph))
    }

    /// The parallel step that contracts exactly these redexes.
    pub fn develop(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] paths: JsValue,
    ) -> Result<Ts<results::Development>> {
        let (mut calculus, term) = self.with(&term)?;
        let step = calculus.develop(term, &boundary::paths(&paths)?)?;
        let inference = |it: &lambda_diamond::ParallelInference| results::ParallelInference {
            rule: parallel_rule_name(it.rule),
            path: it.path.to_string(),
            label: it.label as f64,
            premises: numbers(&it.premises),
        };
        let derivation = step.derivation.iter().map(inference).collect();
        plain(results::Development {
            term: calculus.print(step.term)?,
            label: step.label as f64,
            derivation,
        })
    }

    /// What remains of the redexes `of` after the parallel step `paths`.
    pub fn residuals(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] paths: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] of: JsValue,
    ) -> Result<Vec<String>> {
        let (mut calculus, term) = self.with(&term)?;
        Ok(spell(&calculus.residuals(
            term,
            &boundary::paths(&paths)?,
            &boundary::paths(&of)?,
        )?))
    }

    /// The complete development.
    pub fn cdev(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
    ) -> Result<String> {
        let (mut calculus, term) = self.with(&term)?;
        let developed = calculus.cdev(term)?;
        Ok(calculus.print(developed)?)
    }

    /// The common reduct of two reductions, and the steps that continue each to it.
    pub fn join(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] left: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] right: JsValue,
    ) -> Result<Ts<results::Join>> {
        let (mut calculus, term) = self.with(&term)?;
        let join = calculus.join(term, &paths(&left)?, &paths(&right)?)?;
        plain(results::Join {
            term: calculus.print(join.term)?,
            left: spell(&join.left),
            right: spell(&join.right),
        })
    }

    /// A common reduct of two terms, and the steps to it from each. `b` is read after `a`.
    pub fn meet(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] a: JsValue,
        #[wasm_bindgen(unchecked_param_type = "string")] b: JsValue,
    ) -> Result<Ts<results::Meeting>> {
        let (mut calculus, a) = self.with(&a)?;
        let b = calculus.term(&text(&b, "A term")?)?;
        let meeting = calculus.meet(a, b);
        let verdict = meeting.verdict.name();
        plain(match meeting.valley {
            Some(valley) => results::Meeting::Met {
                verdict,
                term: calculus.print(valley.term)?,
                left: spell(&valley.left),
                right: spell(&valley.right),
            },
            None => results::Meeting::Apart { verdict },
        })
    }

    /// Whether a claim holds with these terms for its outer letters.
    #[wasm_bindgen(unchecked_return_type = "ChainVerdict")]
    pub fn holds(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] claim: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Record<string, string>")] terms: JsValue,
    ) -> Result<String> {
        let (claim, texts) = (
            text(&claim, "A claim")?,
            boundary::texts_by_name(&terms, "The terms")?,
        );
        let (mut calculus, mut terms) = (self.0.clone(), Vec::new());
        for (letter, text) in &texts {
            // What one term's document defines is not the claim's.
            let scope = calculus.scope.clone();
            terms.push((letter.as_str(), calculus.term(text)?));
            calculus.scope = scope;
        }
        Ok(calculus.holds(&claim, &terms)?.name().to_owned())
    }

    /// A smallest counterexample to a claim, among the instances of up to `maxSize` nodes. The default is 10.
    pub fn refute(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] claim: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "{ maxSize?: number }")] options: JsValue,
    ) -> Result<Ts<results::Refutation>> {
        let max_size =
            Settings::of(&options, &["maxSize"])?.number("maxSize", DEFAULT_SEARCHED_SIZE)?;
        let mut calculus = self.0.clone();
        let found = calculus.refute(
            &text(&claim, "A claim")?,
            max_size.try_into().unwrap_or(u32::MAX),
        )?;
        let printed = |(letter, term): (String, Term)| Ok((letter, calculus.print(term)?));
        plain(results::Refutation {
            terms: found
                .terms
                .map(|it| it.into_iter().map(printed).collect::<Result<_>>())
                .transpose()?,
            size: found.size,
            tried: found.tried as f64,
            undecided: found.undecided as f64,
        })
    }

    /// Whether two reductions of a term are equal up to permutation.
    pub fn equivalent(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] left: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] right: JsValue,
    ) -> Result<bool> {
        let (mut calculus, term) = self.with(&term)?;
        Ok(calculus.equivalent(term, &boundary::paths(&left)?, &boundary::paths(&right)?)?)
    }

    /// Whether the steps are a standard reduction sequence.
    #[wasm_bindgen(js_name = isStandard)]
    pub fn is_standard(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] paths: JsValue,
    ) -> Result<bool> {
        let (mut calculus, term) = self.with(&term)?;
        Ok(calculus.is_standard(term, &boundary::paths(&paths)?)?)
    }

    /// A standard reduction with the same ends.
    pub fn standardize(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] paths: JsValue,
    ) -> Result<Ts<results::Standardization>> {
        let (mut calculus, term) = self.with(&term)?;
        let standard = calculus.standardize(term, &boundary::paths(&paths)?)?;
        let inference = |it: &lambda_diamond::SrsInference| results::SrsInference {
            rule: srs_rule_name(it.rule),
            start: it.steps.start as u32,
            end: it.steps.end as u32,
            premises: numbers(&it.premises),
        };
        let derivation = standard.derivation.iter().map(inference).collect();
        plain(results::Standardization {
            paths: spell(&standard.paths),
            origins: numbers(&standard.origins),
            derivation,
        })
    }

    /// The standard sequence that the paper's proof builds, and each call that it makes.
    pub fn plotkin(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_param_type = "readonly string[]")] paths: JsValue,
    ) -> Result<Ts<results::Plotkin>> {
        let (mut calculus, term) = self.with(&term)?;
        let proof = calculus.plotkin(term, &boundary::paths(&paths)?)?;
        let call = |it: &lambda_diamond::PrependCall| results::PrependCall {
            parent: it.parent.map(|at| at as u32),
            case: it.case.name(),
            length: it.length as u32,
            label: it.label as f64,
            depth: it.depth,
        };
        plain(results::Plotkin {
            paths: spell(&proof.paths),
            calls: proof.calls.iter().map(call).collect(),
        })
    }

    /// The βδ-normal form by name, by evaluation: in at most 50,000,000 steps, unless the options
    /// say otherwise.
    pub fn normalize(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "NormalizeOptions")] options: JsValue,
    ) -> Result<Ts<results::Normalization>> {
        let (mut calculus, term) = self.with(&term)?;
        // `terms.map(calculus.normalize, calculus)` passes an index here, which has always been ignored.
        let options = if options.is_object() {
            options
        } else {
            JsValue::UNDEFINED
        };
        let settings = Settings::of(&options, &["maxSteps"])?;
        let max_steps = settings.number("maxSteps", DEFAULT_EVALUATION_STEPS)?;
        plain(match calculus.normalize_within(term, max_steps) {
            Ok(normal) => results::Normalization {
                term: Some(calculus.print(normal)?),
                stop: "done",
            },
            Err(stop) => results::Normalization {
                term: None,
                stop: stop_name(stop),
            },
        })
    }

    /// The text of a derivation of a judgement, or `null` if it has none. A `?` stands for a result,
    /// a label or a type that is to be found.
    #[wasm_bindgen(unchecked_return_type = "string | null")]
    pub fn derive(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] judgement: JsValue,
    ) -> Result<JsValue> {
        let text = self.0.derive(&boundary::text(&judgement, "A judgement")?)?;
        Ok(text.map_or(JsValue::NULL, JsValue::from))
    }

    /// Checks each step of each chain and graph, and each line of each derivation, in a document.
    pub fn check(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] text: JsValue,
    ) -> Result<Ts<results::Checked>> {
        plain(self.0.check(&boundary::text(&text, "A document")?)?.into())
    }

    /// The principal simple type, or the clash that denies the term one.
    #[wasm_bindgen(js_name = typeOf)]
    pub fn type_of(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
    ) -> Result<Ts<results::Typing>> {
        let (mut calculus, term) = self.with(&term)?;
        plain(match calculus.type_of(term)? {
            Ok(typed) => typed.into(),
            Err(clash) => results::Typing::Untyped {
                clash: results::Clash {
                    path: clash.path.to_string(),
                    message: clash.message,
                },
            },
        })
    }

    /// The translation to `S`, `K` and `I`.
    pub fn combinators(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
    ) -> Result<String> {
        let (calculus, term) = self.with(&term)?;
        Ok(calculus.combinators(term)?)
    }

    /// The HOAS encoding, over the constants `ctapp` and `ctlm`.
    pub fn encode(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
    ) -> Result<String> {
        let (mut calculus, term) = self.with(&term)?;
        let encoded = calculus.encode(term)?;
        Ok(calculus.print_encoded(encoded)?)
    }

    /// The inverse of `encode`.
    pub fn decode(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] term: JsValue,
    ) -> Result<String> {
        let mut calculus = self.0.clone();
        let encoded = calculus.read_encoded(&text(&term, "A term")?)?;
        let decoded = calculus.decode(encoded)?;
        Ok(calculus.print(decoded)?)
    }
}

/// A node for each α-class and an edge for each redex. Node 0 is the start.
#[wasm_bindgen]
pub struct Graph(lambda_diamond::Graph);

fn at_node<T>(node: &JsValue, find: impl FnOnce(usize) -> Option<T>) -> Result<T> {
    let node = whole_number(node, "A node")?;
    node.try_into()
        .ok()
        .and_then(find)
        .ok_or_else(|| invalid(format!("The graph has no node {node}.")))
}

#[wasm_bindgen]
impl Graph {
    #[wasm_bindgen(getter = nodeCount)]
    pub fn node_count(&self) -> usize {
        self.0.node_count()
    }

    #[wasm_bindgen(getter = edgeCount)]
    pub fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    /// Whether every reduct has been found.
    #[wasm_bindgen(getter)]
    pub fn complete(&self) -> bool {
        self.0.is_complete()
    }

    /// The limit on memory, nesting or edges that exploring ran into, as a sentence.
    #[wasm_bindgen(getter)]
    pub fn limit(&self) -> Option<String> {
        self.0.limit().map(|limit| limit.to_string())
    }

    pub fn term(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] node: JsValue,
    ) -> Result<String> {
        Ok(at_node(&node, |node| self.0.term(node))??)
    }

    /// Leftmost-outermost first.
    pub fn edges(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] node: JsValue,
    ) -> Result<Vec<Ts<results::Edge>>> {
        let edge = |it: lambda_diamond::Edge| {
            plain(results::Edge {
                to: it.to as u32,
                path: it.path.to_string(),
            })
        };
        at_node(&node, |node| self.0.edges(node))?
            .into_iter()
            .map(edge)
            .collect()
    }
}
