//! The rules, as the paper prints them. By value they are the same rules: section 4 differs from
//! section 3 only in the conditions `IsValue` and `IsPassedOver`.
//!
//! A step is `[source, result]`, and a parallel step has its label as a third part. A typing is
//! `[context, term, type]`.

use super::schema::Condition::*;
use super::schema::Pattern::{self, *};
use super::schema::{Condition, Rule, Schema};
use crate::read::Form;
use crate::types::BOOL;

pub fn rules_of(form: Form) -> &'static [Rule] {
    match form {
        Form::Step => STEP,
        Form::Left => LEFT,
        Form::Parallel | Form::Labelled => PARALLEL,
        Form::Encoded => ENCODED,
        Form::Standard => STANDARD,
        Form::Typing => TYPING,
    }
}

/// Whether any relation has a rule of this name.
pub(crate) fn is_rule(name: &str) -> bool {
    let all = [STEP, PARALLEL, ENCODED, STANDARD, TYPING];
    all.into_iter().flatten().any(|rule| rule.is_called(name))
}

const fn holds(parts: &'static [Pattern]) -> Schema {
    Schema(None, parts)
}

const fn rule(
    name: &'static str,
    premises: &'static [Schema],
    conclusion: &'static [Pattern],
) -> Rule {
    Rule {
        name,
        premises,
        conclusion: holds(conclusion),
        conditions: &[],
    }
}

impl Rule {
    const fn when(self, conditions: &'static [Condition]) -> Rule {
        Rule { conditions, ..self }
    }
}

const X: Pattern = Any("X");
const X1: Pattern = Any("X′");
const Y: Pattern = Any("Y");
const Y1: Pattern = Any("Y′");
const C1: Pattern = Any("c1");
const C2: Pattern = Any("c2");

const BETA: Rule =
    rule("β", &[], &[App(&Lm("y", &X), &Y), Subst(&X, &Y, "y")]).when(&[IsValue("Y")]);
const DELTA: Rule =
    rule("δ", &[], &[App(&C1, &C2), Constapp(&C1, &C2), Number(1)]).when(&[HaveRule("c1", "c2")]);
const APP_L: Rule = rule("AppL", &[holds(&[X, X1])], &[App(&X, &Y), App(&X1, &Y)]);
const APP_R: Rule = rule("AppR", &[holds(&[Y, Y1])], &[App(&X, &Y), App(&X, &Y1)]);

/// `→`: Definitions 15 and 38.
#[rustfmt::skip]
const STEP: &[Rule] = &[
    BETA,
    DELTA,
    APP_L,
    APP_R,
    rule("ξ", &[holds(&[X, X1])], &[Lm("y", &X), Lm("y", &X1)]),
];

/// `↬`: Definitions 23 and 40. It has no ξ.
const LEFT: &[Rule] = &[BETA, DELTA, APP_L, APP_R.when(&[IsPassedOver("X")])];

const M: Pattern = Any("m");
const N: Pattern = Any("n");

/// `⇒`: Definitions 19 and 39, with the labels of Definition 26. Refl is for any term, by Lemma 20.
/// By value β asks that `Y` be a value already: see the corrections in docs/theory.md.
#[rustfmt::skip]
const PARALLEL: &[Rule] = &[
    rule("β",
        &[holds(&[X, X1, M]), holds(&[Y, Y1, N])],
        &[App(&Lm("y", &X), &Y), Subst(&X1, &Y1, "y"), Plus(&Plus(&Number(1), &M), &Times(&N, &No(&X1, "y")))],
    ).when(&[IsValue("Y")]),
    DELTA,
    rule("App",
        &[holds(&[X, X1, M]), holds(&[Y, Y1, N])],
        &[App(&X, &Y), App(&X1, &Y1), Plus(&M, &N)],
    ),
    rule("ξ",
        &[holds(&[X, X1, M])],
        &[Lm("y", &X), Lm("y", &X1), M],
    ),
    rule("Refl", &[], &[X, X, Number(0)]),
];

const XS: Pattern = Any("Xs");
const YS: Pattern = Any("Ys");

/// `srs`: Definition 24.
#[rustfmt::skip]
const STANDARD: &[Rule] = &[
    rule("Var", &[], &[Single(&Any("x"))]).when(&[IsVariable("x")]),
    rule("Ct", &[], &[Single(&Any("c"))]).when(&[IsConstant("c")]),
    rule("Red", &[Schema(Some(Form::Left), &[X, Head(&XS)]), holds(&[XS])], &[Cons(&X, &XS)]),
    rule("Lm", &[holds(&[XS])], &[MapLm("x", &XS)]),
    rule("App", &[holds(&[XS]), holds(&[YS])], &[ZipApp(&XS, &YS)]),
];

pub(super) const CTAPP: &str = "ctapp";
pub(super) const CTLM: &str = "ctlm";
const AP: Pattern = Constant(CTAPP);
const LM: Pattern = Constant(CTLM);

/// `↬h`: Definition 35. δ′ is corrected, as in docs/theory.md.
#[rustfmt::skip]
const ENCODED: &[Rule] = &[
    rule("β′", &[], &[App(&App(&AP, &App(&LM, &X)), &Y), App(&X, &Y)]).when(&[IsValue("Y")]),
    rule("δ′", &[], &[App(&App(&AP, &C1), &C2), Enc(&Constapp(&C1, &C2))]).when(&[HaveRule("c1", "c2")]),
    rule("AppL′",
        &[holds(&[X, X1])],
        &[App(&App(&AP, &X), &Y), App(&App(&AP, &X1), &Y)],
    ),
    rule("AppR′",
        &[holds(&[Y, Y1])],
        &[App(&App(&AP, &X), &Y), App(&App(&AP, &X), &Y1)],
    ).when(&[IsPassedOver("X")]),
    rule("Compat", &[holds(&[Convertible(&X), Y1])], &[X, Convertible(&Y1)]),
];

const GAMMA: Pattern = Any("Γ");
const A: Pattern = Any("A");
const B: Pattern = Any("B");
const Z: Pattern = Any("Z");

/// Simple types, with a polymorphic `let`. They are not in the paper.
#[rustfmt::skip]
const TYPING: &[Rule] = &[
    rule("Var", &[], &[GAMMA, Any("x"), A]).when(&[IsAssumed("Γ", "x", "A")]),
    rule("Const", &[], &[GAMMA, Any("c"), A]).when(&[IsBuiltIn("c", "A")]),
    rule("Abs",
        &[holds(&[Extended(&GAMMA, "x", &A), X, B])],
        &[GAMMA, Lm("x", &X), Arrow(&A, &B)],
    ).when(&[IsAnnotation("A")]),
    rule("Let",
        &[holds(&[GAMMA, Y, A]), holds(&[Extended(&GAMMA, "x", &General(&A, &GAMMA)), X, B])],
        &[GAMMA, Let("x", &Y, &X), B],
    ),
    rule("If",
        &[holds(&[GAMMA, X, Base(BOOL)]), holds(&[GAMMA, Y, A]), holds(&[GAMMA, Z, A])],
        &[GAMMA, If(&X, &Y, &Z), A],
    ),
    rule("App",
        &[holds(&[GAMMA, X, Arrow(&A, &B)]), holds(&[GAMMA, Y, A])],
        &[GAMMA, App(&X, &Y), B],
    ),
];
