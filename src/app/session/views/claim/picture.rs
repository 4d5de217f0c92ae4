//! A counterexample in the shape of its claim: the given steps, the one that cannot be had, and what there is in its place.

use crate::course::Writer;
use crate::course::claims::as_caption;
use crate::scene::layout::{Arrow, Room};
use crate::scene::{Ink, Manner, Stroke};
use crate::session::Session;
use crate::session::answers::picture::Picture;
use crate::session::views::shape_of_claim::{Diagram, caption_of, stroke_of};
use crate::session::views::slate::{GIVEN, Slate};
use lambda_diamond::claim::{Claim, Formula, Printer, Property, Sign, Template, Trial};
use lambda_diamond::error::Result;
use lambda_diamond::term::{Holds, Path, Term};
use lambda_diamond::theory::RedexSet;
use serde::Serialize;
use tsify::Tsify;

/// Of the terms that a failing arrow's relation does lead to.
const MOST_INSTEAD: usize = 2;

/// The work that explains a counterexample.
/// @internal
#[derive(Serialize, Tsify)]
pub struct ClaimOpening {
    document: String,
    view: &'static str,
    /// The redexes of the single steps that the hypotheses give.
    steps: Vec<Path>,
}

#[derive(PartialEq)]
enum Node {
    Named(Template),
    Instead(Term),
}

fn add_instead(
    diagram: &mut Diagram<Node>,
    trial: &mut Trial,
    from: &Template,
    sign: &Sign,
) -> Result<()> {
    let term = trial.fill(from)?;
    let reached = trial.after(term, sign)?;
    let mut shown = vec![term];
    for (_, to, _) in diagram
        .arrows
        .iter()
        .filter(|it| diagram.nodes[it.0] == Node::Named(from.clone()))
    {
        if let Node::Named(template) = &diagram.nodes[*to] {
            shown.push(trial.fill(template)?);
        }
    }
    let store = &mut trial.calculus.store;
    let is_new = |&&reduct: &&Term| {
        shown
            .iter()
            .all(|&it| store.alpha_equal(it, reduct) == Ok(false))
    };
    for &reduct in reached.terms.iter().filter(is_new).take(MOST_INSTEAD) {
        let mut arrow = Arrow::new(stroke_of(sign), Ink::TEXT, "");
        arrow.manner = Manner::Faded;
        diagram.join(Node::Named(from.clone()), Node::Instead(reduct), arrow);
    }
    Ok(())
}

fn diagram_of(trial: &mut Trial, claim: &Claim, failing: &Formula) -> Result<Diagram<Node>> {
    let mut diagram = Diagram::new();
    let named = |template: &Template| Node::Named(template.clone());
    let given = |sign: &Sign| Arrow::new(stroke_of(sign), Ink::colour(GIVEN), caption_of(sign));
    for hypothesis in claim.body.hypotheses() {
        if let Formula::Related(from, sign, to) = hypothesis {
            diagram.join(named(from), named(to), given(sign));
        }
    }
    for template in failing.templates() {
        if let Template::Cdev(term) = template {
            diagram.join(
                named(term),
                named(template),
                Arrow::new(Stroke::Parallel, Ink::TEXT, ""),
            );
        }
    }
    let wanted = match failing {
        Formula::ForSome(_, body) => body.conjuncts(),
        other => vec![other],
    };
    for part in wanted {
        let is_known = |template: &Template| {
            template
                .letters()
                .iter()
                .all(|&it| trial.terms.get(it).is_some())
        };
        match part {
            Formula::Related(from, sign, to) => {
                diagram.join(named(from), named(to), Arrow::crossed_out(stroke_of(sign)));
                if is_known(from) {
                    add_instead(&mut diagram, trial, from, sign)?;
                }
            }
            Formula::Is(term, Property::Normal | Property::StronglyNormalizing)
                if is_known(term) =>
            {
                diagram.node(named(term));
                add_instead(&mut diagram, trial, term, &Sign::STEP)?;
            }
            other => {
                let templates = other.all_parts().into_iter().flat_map(Formula::templates);
                templates
                    .filter(|it| is_known(it))
                    .for_each(|it| _ = diagram.node(named(it)));
            }
        }
    }
    for letter in claim
        .letters()
        .filter(|_| diagram.nodes.is_empty())
        .collect::<Vec<_>>()
    {
        diagram.node(Node::Named(Template::Letter(letter)));
    }
    Ok(diagram)
}

fn opening(session: &Session, trial: &mut Trial, claim: &Claim, top: Term) -> Result<ClaimOpening> {
    let mut steps = Vec::new();
    for hypothesis in claim.body.hypotheses() {
        if let Formula::Related(from, sign, to) = hypothesis
            && *sign == Sign::STEP
            && trial.fill(from)? == top
        {
            let (to, store) = (trial.fill(to)?, &mut trial.calculus.store);
            let redexes = RedexSet::all(store, top)?;
            let leads_there = |path: &&Path| {
                store
                    .step(top, path)
                    .and_then(|it| store.alpha_equal(it, to))
                    == Ok(true)
            };
            steps.extend(redexes.paths().iter().find(leads_there).cloned());
        }
    }
    let mentions = |is_it: fn(&Formula) -> bool| claim.body.all_parts().into_iter().any(is_it);
    let view = match steps.len() {
        2.. => "church-rosser",
        _ if mentions(|it| matches!(it, Formula::Is(_, Property::Typable))) => "types",
        _ if mentions(
            |it| matches!(it, Formula::Related(_, sign, _) if *sign == Sign::PARALLEL),
        ) =>
        {
            "develop"
        }
        _ if mentions(|it| it.templates().into_iter().any(Template::has_cdev)) => "develop",
        _ => "reduce",
    };
    let document = format!(
        "{}\n\n{}",
        session.text.trim_end(),
        Writer::new(trial.calculus, top).text(top)
    );
    Ok(ClaimOpening {
        document,
        view,
        steps,
    })
}

pub(super) fn draw(
    session: &Session,
    trial: &mut Trial,
    claim: &Claim,
    failing: &Formula,
    summary: &str,
    room: Room,
) -> Result<(Picture, Option<ClaimOpening>)> {
    let diagram = diagram_of(trial, claim, failing)?;
    let mut labelled = Vec::new();
    for node in &diagram.nodes {
        labelled.push(match node {
            Node::Instead(term) => (String::new(), *term),
            Node::Named(template) => {
                let store = &mut trial.calculus.store;
                let name = as_caption(&Printer::new(store).template(template)).plain();
                let unknown = store.symbol("?");
                match template
                    .letters()
                    .iter()
                    .all(|&it| trial.terms.get(it).is_some())
                {
                    _ if template.letters().is_empty() => (String::new(), trial.fill(template)?),
                    true => (name, trial.fill(template)?),
                    false => (name, store.var(unknown)),
                }
            }
        });
    }
    let terms = trial
        .terms
        .0
        .iter()
        .map(|it| it.1)
        .chain(labelled.iter().map(|it| it.1));
    let top = terms
        .into_iter()
        .find(|&it| trial.calculus.store.holds(it, Holds::REDEX));
    let opening = top
        .map(|top| opening(session, trial, claim, top))
        .transpose()?;
    let mut slate = Slate::new(trial.calculus, &session.display);
    for ((name, term), seat) in labelled.into_iter().zip(diagram.seats()) {
        slate.named(name, term, seat);
    }
    diagram
        .arrows
        .into_iter()
        .for_each(|(from, to, arrow)| slate.join(from, to, arrow));
    Ok((slate.picture(summary, room)?, opening))
}
