use super::*;

fn request(topic: &str, domain: &str, given: &str, other: &str) -> Value {
    json!({ "moves": [], "topic": topic, "domain": domain, "given": given, "other": other, "strides": [] })
}

fn written(text: &str, passing: Passing, request: Value) -> String {
    let answer = ask(&mut open(text, passing), "calculation", request);
    let mut out = format!(
        "{text}   {}{}\n",
        said(&answer["given"]),
        said(&answer["error"])
    );
    for calculation in answer["calculations"].as_array().into_iter().flatten() {
        for line in calculation.as_array().unwrap() {
            let [sign, term, clause, condition] = [
                &line["sign"],
                &line["term"]["text"],
                &line["clause"],
                &line["condition"],
            ]
            .map(said);
            out += format!("{sign:>2} {term}   {clause} {condition}").trim_end();
            out += "\n";
        }
    }
    out + &said(&answer["verdict"]) + "\n\n"
}

#[test]
fn calculations_read_as_in_the_paper() {
    let cases = [
        ("λy. x y", "substitution", "closures", "", ""),
        ("x y", "composition", "closures", "x := a; y := x", ""),
        ("λy. x", "swapping", "closures", "", ""),
        ("λy. x y", "freshness", "closures", "y", ""),
        ("λx. x", "alpha", "closures", "", ""),
        ("λx. x", "bound-variables", "closures", "", ""),
        ("λx. x", "depth", "closures", "", ""),
        ("I a", "cdev", "closures", "", ""),
        ("λy. x", "compositionality", "closures", "", ""),
        ("(λx. x) y", "sem", "closures", "y := K", ""),
        ("f (I a)", "sem", "tables-of-two", "", ""),
        ("1", "sem", "tables-of-three", "", "3"),
        ("f a", "sem", "tables-of-two", "f := 1", ""),
        ("λx. x x", "sem", "tables-of-two", "", ""),
        ("SUCC 1", "sem", "tables-of-three", "", ""),
        ("λz. (λx. x x) z", "soundness", "closures", "", ""),
        ("(λx. x x) a", "soundness", "counting", "", ""),
        ("a", "soundness", "counting", "", ""),
        ("a", "substitution", "closures", "I := a", ""),
    ];
    let by_name = cases.map(|(text, topic, domain, given, other)| {
        written(text, Passing::Name, request(topic, domain, given, other))
    });
    let by_value = written(
        "I a",
        Passing::Value,
        request("soundness", "tables-of-two", "", ""),
    );
    insta::assert_snapshot!(by_name.concat() + &by_value);
}

#[test]
fn only_no_and_enc_are_said_to_reflect_freshness() {
    for (function, reflects) in [
        ("depth", false),
        ("no", true),
        ("enc", true),
        ("cdev", false),
    ] {
        let words = written("x", Passing::Name, request(function, "closures", "", ""));
        assert_eq!(words.contains("reflects freshness"), reflects, "{words}");
        assert_eq!(words.contains("is injective"), function == "enc", "{words}");
    }
}

#[test]
fn a_stride_takes_one_part_and_keeps_the_result() {
    let mut request = request("occurrences", "closures", "x", "");
    request["strides"] = json!([[0, 2]]);
    let lines = written("x y (x x)", Passing::Name, request.clone());
    assert!(lines.contains("= 1 + no (x x) x   4 lines\n"), "{lines}");
    assert!(lines.contains("= 3\n"));
    let latex = ask(
        &mut open("x y (x x)", Passing::Name),
        "calculationAsLatex",
        request,
    );
    assert!(latex.as_str().unwrap().contains("\\text{4 lines}"));
}
