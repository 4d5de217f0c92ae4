use crate::support::*;
use lambda_diamond::{Passing, Strategy as Order};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn enc_is_adequate_for_syntax(x in tree(), y in tree(), z in name()) {
        let mut lab = Lab::new(Passing::Name);
        let (x, y, z) = (lab.of(&x), lab.of(&y), lab.symbol(z));
        let (enc_x, enc_y) = (lab.encode(x)?, lab.encode(y)?);
        // A left inverse makes it injective.
        assert_eq!(lab.decode(enc_x)?, x);
        assert_eq!(lab.store().alpha_equal(enc_x, enc_y)?, lab.store().alpha_equal(x, y)?);
        assert_eq!(lab.store().fresh(z, enc_x)?, lab.store().fresh(z, x)?);
        assert!(lab.all(enc_x).is_empty());
        let substituted = lab.store().substitute(x, y, z)?;
        assert_eq!(lab.encode(substituted)?, lab.store().substitute(enc_x, enc_y, z)?);
    }

    #[test]
    fn enc_is_injective_on_terms_that_are_nearly_the_same(x in tree()) {
        let mut lab = Lab::new(Passing::Name);
        let x = lab.of(&x);
        let [y, z, unused] = ["y", "z", "unused"].map(|name| lab.symbol(name));
        // Closing over `y` first makes the second an α-variant with other names.
        let closed = lab.store().lm(y, x)?;
        let variant = lab.store().swap(closed, y, unused)?;
        let near = lab.store().swap(closed, z, unused)?;
        let [enc_closed, enc_variant, enc_near] = [closed, variant, near].map(|term| lab.encode(term).unwrap());
        assert_ne!(enc_closed, enc_variant);
        assert!(lab.store().alpha_equal(enc_closed, enc_variant)?);
        assert_eq!(lab.store().alpha_equal(enc_closed, enc_near)?, lab.store().fresh(z, closed)?);
    }

    #[test]
    fn a_left_step_and_an_encoded_step_imply_each_other(tree in tree(), passing in passing()) {
        let mut lab = Lab::new(passing);
        let x = lab.of(&tree);
        let (y, enc_x) = (lab.next_redex(x, Order::Left).map(|left| lab.after(x, &[left])), lab.encode(x)?);
        let step = lab.encoded_left_step(enc_x)?;
        assert_eq!(step.as_ref().map(|step| lab.decode(step.normal).unwrap()), y);
        if let Some(step) = step {
            assert_eq!(lab.normalize(step.term), Ok(step.normal));
        }
    }
}

#[test]
fn correction_3_delta_is_encoded_on_both_sides() {
    let mut lab = Lab::new(Passing::Name);
    let term = lab.read_encoded("ctapp Cf Cf").unwrap();
    let step = lab.encoded_left_step(term).unwrap().unwrap();
    assert_eq!(
        lab.print_encoded(step.term).unwrap(),
        "ctlm (λx. ctapp Cf x)"
    );
}

#[test]
fn a_users_own_ctapp_is_not_confused_with_the_encodings() {
    for (text, encoded) in [
        ("ctapp ctlm'", "ctapp ctapp' ctlm''"),
        (
            ":const ctlm\nλctapp. ctapp ctlm",
            "ctlm (λctapp'. ctapp ctapp' ctlm')",
        ),
        ("ctapp = λx. x\nctapp y", "ctapp (ctlm (λx. x)) y"),
    ] {
        let mut lab = Lab::plain(Passing::Name);
        let term = lab.text(text);
        let encoding = lab.encode(term).unwrap();
        assert_eq!(lab.print_encoded(encoding).unwrap(), encoded);
        let read = lab.read_encoded(encoded).unwrap();
        let decoded = lab.decode(read).unwrap();
        lab.same(decoded, term);
    }
}

#[test]
fn decoding_says_where_a_term_encodes_nothing() {
    let mut lab = Lab::plain(Passing::Name);
    for (text, start) in [
        ("ctlm (λy. ctapp y (y y))", "“y y”, at the path \"aba\""),
        ("ctapp a", "“ctapp a”, at the path \"\""),
        ("ctapp ctlm a", "“ctlm”, at the path \"fa\""),
    ] {
        let term = lab.read_encoded(text).unwrap();
        let message = lab.decode(term).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}
