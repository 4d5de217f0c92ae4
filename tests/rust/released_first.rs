//! A program against the crate's first release. It must compile and pass unchanged in every later one.
//! `recursion.rs` and `semantics.rs` implement the released traits.

use lambda_diamond::recursion::{
    CdevModel, Counterexample, DepthModel, EncModel, NoModel, check_fsb, check_fsw, recurse,
};
use lambda_diamond::semantics::{Closures, Element};
use lambda_diamond::*;

fn calculus() -> Calculus {
    Calculus::new(Options {
        passing: Passing::Name,
        names: Names::Auto,
        eta: false,
        prelude: true,
    })
}

fn path(text: &str) -> Path {
    text.parse().unwrap()
}

/// Callers may match these with no other arm.
#[test]
fn the_closed_enums_have_their_variants() {
    let (Passing::Name | Passing::Value) = Options::default().passing;
    let (Names::Auto | Names::Words | Names::Letters) = Options::default().names;
    let _ = |(RedexKind::Beta | RedexKind::Delta | RedexKind::Eta): RedexKind| ();
    let _ = |(Stop::Done | Stop::Steps | Stop::Cycle | Stop::Limit(_)): Stop| ();
    let _ = |(Length::Steps(_) | Length::Unbounded): Length| ();
    let _ = |(Standardness::Standard(_) | Standardness::NotStandard(_)): Standardness| ();
    use ParallelRule as P;
    let _ = |(P::Beta | P::Delta | P::App | P::Refl | P::Xi): P| ();
    use SrsRule as S;
    let _ = |(S::Var | S::Ct | S::Red | S::Lm | S::App): S| ();
    use Limit::*;
    let limits = [
        Document,
        Text,
        Nesting,
        TheoryNesting,
        Memory,
        Label,
        Growth,
    ];
    assert!(
        limits
            .iter()
            .all(|&limit| Error::from(limit) == Error::Limit(limit))
    );
    use Strategy::*;
    let names = "normal applicative left head call-by-name call-by-value head-spine hybrid-normal \
                 hybrid-applicative complete";
    assert_eq!(
        names
            .split(' ')
            .map(|name| name.parse().unwrap())
            .collect::<Vec<Strategy>>(),
        [
            Normal,
            Applicative,
            Left,
            Head,
            CallByName,
            CallByValue,
            HeadSpine,
            HybridNormal,
            HybridApplicative,
            Complete
        ]
    );
}

#[test]
fn reading_and_printing() -> Result<(), Error> {
    let mut calculus = calculus();
    let Reading { terms, notices, .. } = calculus.clone().read("λx. x (λx. x y)\nλx.xx")?;
    let Notice {
        message,
        place: Place { line, .. },
        ..
    } = &notices[0];
    assert_eq!((terms.len(), message.is_empty(), *line), (2, false, 2));
    let term = calculus.term("λx. x (λx. x y)")?;
    assert_eq!(calculus.print(term)?, "λx. x (λx'. x' y)");
    let Err(Error::Syntax { place, message: _ }) = calculus.term("a)") else {
        panic!()
    };
    assert_eq!(place, Place { line: 1, column: 2 });
    assert!(matches!(calculus.term(""), Err(Error::Invalid(_))));
    Ok(())
}

#[test]
fn the_operators() -> Result<(), Limit> {
    let mut calculus = calculus();
    let store: &mut Store = calculus.store();
    let [x, y]: [Symbol; 2] = ["x", "y"].map(|name| store.symbol(name));
    let (var, ct) = (store.var(x), store.ct(y));
    let body: Term = store.app(var, ct);
    let function = store.lm(x, body)?;
    assert_eq!((store.name(x), store.depth(function)), ("x", 3));
    assert_eq!((store.fresh(x, function)?, store.no(body, x)?), (true, 1));
    assert_eq!(
        store.substitute(body, ct, x)?,
        store.substitute_all(body, &[(x, ct)])?
    );
    let swapped = store.swap(function, x, y)?;
    assert!(store.alpha_equal(function, swapped)?);
    assert_eq!(store.constapp(y, y), None);
    Ok(())
}

#[test]
fn steps_and_graphs() -> Result<(), Error> {
    let mut calculus = calculus();
    let term = calculus.term("(λx. x x) (I c)")?;
    let Redex {
        path: first,
        kind,
        left,
        ..
    } = calculus.redexes(term)?.remove(0);
    assert_eq!(
        (first.to_string(), kind, left),
        (String::new(), RedexKind::Beta, true)
    );
    assert_eq!(
        calculus.next_redex(term, Strategy::Applicative),
        Some(path("a"))
    );
    let reduct = calculus.contract(term, &first)?;
    let Reduction {
        term: end,
        steps,
        stop,
        ..
    } = calculus.reduce(reduct, Strategy::Normal, 9);
    assert_eq!(
        (calculus.normalize(term), steps, stop),
        (Ok(end), 2, Stop::Done)
    );

    let mut graph = Graph::new(&calculus, term)?;
    graph.grow(100);
    assert_eq!(
        (
            graph.node_count(),
            graph.edge_count(),
            graph.is_complete(),
            graph.limit()
        ),
        (6, 7, true, None)
    );
    let Edge {
        to, path: redex, ..
    } = graph.edges(0).unwrap().remove(1);
    assert_eq!(
        (graph.term(to).unwrap()?.as_str(), redex),
        ("(λx. x x) c", path("a"))
    );
    let facts: Facts = graph.facts();
    assert_eq!(
        (facts.shortest, facts.longest),
        (Some(2), Some(Length::Steps(3)))
    );
    assert_eq!(
        (facts.normal_form.is_some(), facts.has_cycle),
        (true, Some(false))
    );
    assert_eq!(facts.weakly_normalizing, facts.strongly_normalizing);
    Ok(())
}

#[test]
fn the_theorems() -> Result<(), Error> {
    let mut calculus = calculus();
    let term = calculus.term("(λx. x x) (I c)")?;
    let both = [path("a"), path("")];
    let Development {
        term: end,
        label,
        derivation,
        ..
    } = calculus.develop(term, &both)?;
    let ParallelInference {
        rule,
        path: root,
        label: last,
        premises,
        ..
    } = &derivation[0];
    assert_eq!(
        (*rule, root, *last, premises.len()),
        (ParallelRule::Beta, &both[1], label, 2)
    );
    assert_eq!(calculus.cdev(term)?, end);
    assert_eq!(
        calculus.residuals(term, &both[1..], &both[..1])?,
        [path("f"), path("a")]
    );
    let Join {
        term: corner,
        left,
        right,
        ..
    } = calculus.join(term, &both[..1], &both[1..])?;
    assert_eq!((corner, left.len(), right.len()), (end, 1, 2));

    assert!(!calculus.is_standard(term, &both)?);
    let Standardness::NotStandard(offences) = calculus.standardness(term, &both)? else {
        panic!()
    };
    let Offence {
        step,
        passed_by,
        encloses,
        ..
    } = offences[0];
    assert_eq!((step, passed_by, encloses), (1, 0, true));
    let standard: Standardization = calculus.standardize(term, &both)?;
    let stage @ Stage {
        moved,
        placed,
        copied,
        dropped,
        ..
    } = &standard.stages[0];
    assert_eq!(
        (*moved, *placed, &copied[..], dropped.len()),
        (1, 1, &[0][..], 0)
    );
    assert_eq!(
        (standard.steps_at(stage).len(), standard.paths.len()),
        (3, 3)
    );
    let SrsInference {
        rule,
        steps,
        premises,
        ..
    } = &standard.derivation[0];
    assert_eq!((*rule, steps, premises.len()), (SrsRule::Red, &(0..3), 1));
    assert_eq!(standard.origins, [1, 0, 0]);
    let split: Split = calculus.split(term, &both[..1])?;
    assert_eq!((split.term, split.parallel_step()), (term, &both[..1]));
    let commuted: Commuted = calculus.commute(term, &both[..1])?;
    assert_eq!(commuted.left_steps[0], both[1]);
    Ok(())
}

#[test]
fn encodings_models_and_domains() -> Result<(), Error> {
    let mut calculus = calculus();
    let term = calculus.term("I c")?;
    let encoded = calculus.encode(term)?;
    let text = calculus.print_encoded(encoded)?;
    assert_eq!(text, "ctapp (ctlm (λx. x)) c");
    assert_eq!(
        (calculus.read_encoded(&text)?, calculus.decode(encoded)?),
        (encoded, term)
    );
    let EncodedStep {
        path: root,
        term: applied,
        normal,
        ..
    } = calculus.encoded_left_step(encoded)?.unwrap();
    assert_eq!((root, applied), (path(""), term));

    let store = calculus.store();
    assert_eq!(recurse(&EncModel, store, term)?, encoded);
    let failures: [Option<Counterexample>; 3] = [
        check_fsb(&NoModel, store, &[term])?,
        check_fsw(&DepthModel, store, &[term])?,
        check_fsw(&CdevModel, store, &[term])?,
    ];
    assert!(failures.iter().all(Option::is_none));
    let _: fn(&mut Closures, &mut Store, Element) -> Result<Term, Stop> = Closures::read_back;
    let _: fn(u64) -> Closures = Closures::new;
    assert_eq!(calculus.normalize(term), Ok(normal));
    Ok(())
}
