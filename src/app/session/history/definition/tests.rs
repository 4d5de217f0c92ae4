use crate::session::history::moves::Move;
use crate::session::history::run::by_definition;
use crate::session::tests::{FACT, open};
use lambda_diamond::term::Passing;
use lambda_diamond::theory::random_terms::random_term;
use lambda_diamond::{Calculus, Options};

/// The board, one line for each move. Each move is checked against its single steps on the way.
fn board(text: &str, passing: Passing) -> (Vec<String>, String) {
    let session = &mut open(text, passing);
    let outcome = by_definition(session, Vec::new()).unwrap();
    session.go_to(&outcome.moves).unwrap();
    let terms: Vec<_> = session
        .replay
        .states
        .iter()
        .map(|state| state.term)
        .collect();
    for (made, ends) in outcome.moves.iter().zip(terms.windows(2)) {
        assert_eq!(&made.to_string().parse::<Move>().unwrap(), made);
        let steps = made
            .single_steps(&mut session.calculus.store, ends[0])
            .unwrap();
        assert_eq!(Some(steps.len() as u64), made.step_count());
        let contract = |term, path| session.calculus.contract(term, path).unwrap();
        assert_eq!(steps.iter().fold(ends[0], contract), ends[1], "{text}");
    }
    let line = |&term| session.display.text(&mut session.calculus.store, term, 200);
    (terms.iter().map(line).collect(), outcome.message)
}

fn boards(texts: &[&str], passing: Passing) -> String {
    let write = |text: &&str| {
        let (lines, message) = board(text, passing);
        format!("{}\n{message}", lines.join("\n"))
    };
    texts.iter().map(write).collect::<Vec<_>>().join("\n")
}

#[test]
fn factorial_takes_fewer_than_20_moves() {
    let (lines, _) = board(FACT, Passing::Name);
    assert_eq!(lines[1], "IF (ISZERO 2) 1 (MUL 2 (fact′ (PRED 2)))");
    assert_eq!((lines.len() - 1, lines.last().unwrap().as_str()), (13, "2"));
}

#[test]
fn programs_by_name() {
    let programs = [
        FACT,
        "fib = λn. LEQ n 1 n (ADD (fib (PRED n)) (fib (SUB n 2)))\nfib 2",
        "map = λf l. IF (ISNIL l) NIL (CONS (f (HEAD l)) (map f (TAIL l)))\nmap (MUL 2) (CONS 1 (CONS 3 NIL))",
        "from = λn. CONS n (from (SUCC n))\nHEAD (TAIL (from 0))",
        "nil = λn c. n\ncons = λh t n c. c h t\nsum = λl. l 0 (λh t. ADD h (sum t))\nsum (cons 1 (cons 2 nil))",
        ":use arithmetic\nfac = λn. IF (iszero n) 1 (mul n (fac (pred n)))\nfac 1",
        "square = λn. MUL n n\nsquare (ADD 1 2)",
        "true = λa b. a\nfalse = λa b. b\nnot = λp. p false true\nand = λp q. p q p\nand (not false) true",
        "S K K x",
        "FST (PAIR (I a) b)",
        "K a Ω",
        "Ω",
    ];
    insta::assert_snapshot!(boards(&programs, Passing::Name));
}

#[test]
fn programs_by_value() {
    let programs = [
        "fact = λn. ISZERO n (λd. 1) (λd. MUL n (fact (PRED n))) I\nfact 1",
        ":use arithmetic\nsum = Z (λf n. IF (iszero n) (λd. 0) (λd. add n (f (pred n))) I)\nsum 1",
        "FST (PAIR (I a) b)",
        "K a Ω",
    ];
    insta::assert_snapshot!(boards(&programs, Passing::Value));
}

#[test]
fn every_move_on_generated_programs_replays_as_single_steps() {
    let mut long_moves = 0;
    for seed in 0..300 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut calculus = Calculus::new(Options::default());
        let term = random_term(&mut calculus.store, rng, 7, 0);
        let names = [
            "2", "PAIR", "FST", "PRED", "IF", "TRUE", "Cf", "Ca", "twice", "loop", "K",
        ];
        let mut name = || names[rng.usize(..names.len())];
        let text = format!(
            ":const Cf Ca\n:delta Cf Ca = λx. x\ntwice = λf x. f (f x)\nloop = λn. ISZERO n K (λd. loop (PRED n))\n{} ({} {}) ({}) ({} {})",
            name(),
            name(),
            name(),
            calculus.print(term).unwrap(),
            name(),
            name(),
        );
        for passing in Passing::ALL {
            let session = &mut open(&text, passing);
            let mut moves = Vec::new();
            for _ in 0..8 {
                let term = session.go_to(&moves).unwrap();
                let Some(next) = session.next_by_definition(term) else {
                    break;
                };
                let steps = next
                    .single_steps(&mut session.calculus.store, term)
                    .unwrap();
                let contract = |term, path| session.calculus.contract(term, path).unwrap();
                let end = steps.iter().fold(term, contract);
                long_moves += usize::from(steps.len() > 1);
                moves.push(next);
                assert_eq!(session.go_to(&moves), Ok(end), "{text}");
            }
        }
    }
    assert!(long_moves > 300, "{long_moves}");
}
