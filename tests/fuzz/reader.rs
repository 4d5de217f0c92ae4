//! Any text is read or refused, and what is read prints as text that reads back to the same term.

#![no_main]

use lambda_diamond::read::has_elsa_block;
use lambda_diamond::{Calculus, Error, Names, Options, Passing, Strategy};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let names = [Names::Auto, Names::Words, Names::Letters][bytes.len() % 3];
    let passing = [Passing::Name, Passing::Value][bytes.len() % 2];
    let mut calculus = Calculus::new(Options {
        names,
        passing,
        ..Options::default()
    });
    let Ok(reading) = calculus.read(&text) else {
        return;
    };
    for &term in reading.terms.iter().take(3) {
        if calculus.store().depth(term) > 300 {
            continue;
        }
        let _ = calculus.type_of(term);
        let reduct = calculus.reduce(term, Strategy::Applicative, 2).term;
        let Ok(printed) = calculus.print(reduct) else {
            continue;
        };
        if printed.len() > 20_000 {
            continue;
        }
        // Constants read back only with their declarations, so a document that has some is held to less.
        let mut other = Calculus::new(Options {
            names: Names::Words,
            prelude: false,
            ..Options::default()
        });
        let directive = if text.contains("use") {
            ":use arithmetic\n"
        } else {
            ""
        };
        let mut read_back = |heading: &str| {
            let again = other.term(&format!("{heading}{printed}"))?;
            Ok::<_, Error>(other.print(again)?)
        };
        let mut again = read_back(directive);
        // Elsa has names such as `9` and `a#b`, which read back only within one of its blocks.
        if has_elsa_block(&text) && again.as_ref() != Ok(&printed) {
            again = read_back("conf t : ");
        }
        match again {
            Ok(again) if directive.is_empty() && !text.contains("const") => {
                assert_eq!(again, printed)
            }
            Ok(_) => {}
            Err(error) => assert!(text.contains("const"), "{printed}: {error}"),
        }
    }
});
