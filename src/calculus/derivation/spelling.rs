//! Judgements and rules as text.

use super::instance::{Choice, Instance};
use super::judgement::{Derivation, Judgement, Value};
use super::schema::{Condition, Letter, Pattern, Rule, Schema};
use crate::error::{Bounded, Limit};
use crate::limits::MAX_TEXT_BYTES;
use crate::print::{Notation, Phrase, PieceKind, Printed, Space, Style};
use crate::read::{Form, HEADING};
use crate::reduce::Calculus;
use crate::term::{Passing, Store, Symbol, Term};

/// Rules are lined up in a column, unless a judgement is longer than this.
const WIDEST_ALIGNED: usize = 60;

/// Adds words and signs. A word with a capital or an upright name is a name, and any other a variable.
fn write(phrase: &mut Phrase, text: &str) {
    let characters: Vec<char> = text.chars().collect();
    let is_in_word = |it: char| it.is_alphanumeric() || "_'′".contains(it);
    for word in characters.chunk_by(|&a, &b| is_in_word(a) && is_in_word(b)) {
        let kind = match word[0] {
            ' ' => PieceKind::Space(Space::Plain),
            '(' | '[' => PieceKind::Open,
            ')' | ']' => PieceKind::Close,
            first if first.is_uppercase() => PieceKind::Name,
            first if is_in_word(first) => PieceKind::Variable,
            _ => PieceKind::Operator,
        };
        phrase.push(kind, &String::from_iter(word), 0);
    }
}

/// Text that is no term, such as a type.
pub fn words(text: &str) -> Phrase {
    let mut phrase = Phrase::default();
    write(&mut phrase, text);
    phrase
}

/// How the parts of a judgement are written. A picture has letters for large ones, and plain text has not.
pub trait Speller {
    fn store(&mut self) -> &mut Store;

    fn term(&mut self, term: Term) -> Bounded<Phrase>;

    fn type_text(&mut self, ty: Term) -> String {
        self.store().type_text(ty, &[])
    }

    fn scheme_text(&mut self, scheme: Term) -> Bounded<String> {
        let (general, ty) = self.store().quantified(scheme)?;
        if general.is_empty() {
            return Ok(self.type_text(ty));
        }
        let store = self.store();
        let names: Vec<&str> = general.iter().map(|&name| store.name(name)).collect();
        Ok(format!(
            "∀{}. {}",
            names.join(" "),
            store.type_text(ty, &[])
        ))
    }

    fn assumptions_text(&mut self, context: &[(Symbol, Term)]) -> Bounded<String> {
        let assumption = |&(name, scheme): &(Symbol, Term)| {
            let ty = self.scheme_text(scheme)?;
            Ok(format!("{} : {ty}", self.store().name(name)))
        };
        Ok(context
            .iter()
            .map(assumption)
            .collect::<Bounded<Vec<_>>>()?
            .join(", "))
    }

    fn context_text(&mut self, context: &[(Symbol, Term)]) -> Bounded<String> {
        self.assumptions_text(context)
    }

    fn value(&mut self, value: &Value) -> Bounded<Phrase> {
        let mut phrase = Phrase::default();
        match value {
            Value::Term(term) => return self.term(*term),
            Value::Sequence(terms) => {
                for (nth, &term) in terms.iter().enumerate() {
                    write(&mut phrase, if nth == 0 { "[" } else { ", " });
                    phrase.append(&self.term(term)?);
                }
                write(&mut phrase, "]");
            }
            Value::Label(label) => phrase.push(PieceKind::Numeral, &label.to_string(), 0),
            Value::Name(name) => phrase.push(PieceKind::Variable, self.store().name(*name), 0),
            Value::Type(ty) => write(&mut phrase, &self.scheme_text(*ty)?),
            Value::Context(context) => write(&mut phrase, &self.context_text(context)?),
        }
        Ok(phrase)
    }

    fn judgement(&mut self, judgement: &Judgement) -> Bounded<Phrase> {
        let part = |part: &Option<Value>| {
            part.as_ref()
                .map_or(Ok(Phrase::of(PieceKind::Name, "?")), |it| self.value(it))
        };
        let parts = judgement
            .parts
            .iter()
            .map(part)
            .collect::<Bounded<Vec<_>>>()?;
        Ok(put_together(judgement.form, &parts, self.store().notation))
    }
}

fn is_letter(part: &Phrase) -> bool {
    matches!(&part.pieces[..], [piece] if piece.kind == PieceKind::Variable)
}

fn put_together(form: Form, parts: &[Phrase], notation: Notation) -> Phrase {
    let parallel = notation.conventions().parallel;
    let mut phrase = Phrase::default();
    let sign = match form {
        Form::Standard => {
            phrase.push(PieceKind::Keyword, "srs", 0);
            write(&mut phrase, " ");
            phrase.append(&parts[0]);
            return phrase;
        }
        Form::Step => "→".to_owned(),
        Form::Left => "↬".to_owned(),
        Form::Labelled if is_letter(&parts[2]) => format!("{parallel}_"),
        Form::Labelled if parts[2].pieces.len() == 1 => format!("{parallel}_{}", parts[2].text),
        Form::Parallel | Form::Labelled => parallel.to_owned(),
        Form::Encoded => "↬h".to_owned(),
        Form::Typing => "⊢".to_owned(),
    };
    phrase.append(&parts[0]);
    write(&mut phrase, if parts[0].text.is_empty() { "" } else { " " });
    phrase.push(PieceKind::Keyword, &sign, 0);
    if form == Form::Labelled && is_letter(&parts[2]) {
        phrase.append(&parts[2]);
    }
    write(&mut phrase, " ");
    phrase.append(&parts[1]);
    if form == Form::Typing {
        write(&mut phrase, " : ");
        phrase.append(&parts[2]);
    }
    phrase
}

/// Writes each part out, in some style.
pub struct Spelling<'a> {
    store: &'a mut Store,
    style: Style<'a>,
    /// Only a typing tells a `let` from the redex that it stands for.
    pub has_lets: bool,
}

impl<'a> Spelling<'a> {
    pub fn new(store: &'a mut Store, style: Style<'a>) -> Spelling<'a> {
        Spelling {
            store,
            style,
            has_lets: false,
        }
    }
}

impl Speller for Spelling<'_> {
    fn store(&mut self) -> &mut Store {
        self.store
    }

    fn term(&mut self, term: Term) -> Bounded<Phrase> {
        if self.style.budget > MAX_TEXT_BYTES && self.store.size(term) as usize > MAX_TEXT_BYTES / 4
        {
            return Err(Limit::Text);
        }
        let term = if self.has_lets {
            self.store.spell_lets(term)?
        } else {
            term
        };
        Ok(Printed::new(
            self.store,
            term,
            Style {
                has_lets: self.has_lets,
                ..self.style
            },
        )
        .phrase)
    }
}

impl Derivation {
    /// As it is written in a document.
    pub fn text(&self, spelling: &mut Spelling) -> Bounded<String> {
        spelling.has_lets = self.0[0].judgement.form == Form::Typing;
        let (mut depths, mut lines, mut bytes) = (vec![0; self.0.len()], Vec::new(), 0);
        for (at, inference) in self.0.iter().enumerate() {
            inference
                .premises
                .iter()
                .for_each(|&premise| depths[premise] = depths[at] + 1);
            let line = "  ".repeat(depths[at]) + &spelling.judgement(&inference.judgement)?.text;
            bytes += line.len();
            if bytes > MAX_TEXT_BYTES {
                return Err(Limit::Text);
            }
            lines.push(line);
        }
        let widths = lines.iter().map(|line| line.chars().count());
        let width = widths.filter(|&it| it <= WIDEST_ALIGNED).max().unwrap_or(0);
        let mut text = format!("{HEADING}\n");
        for (line, inference) in lines.iter().zip(&self.0) {
            text += &match inference.rule {
                Some(rule) => format!("{line:width$}    by {}\n", rule.name),
                None => format!("{line}\n"),
            };
        }
        Ok(text)
    }

    /// What the letters of an inference's rule stand for, as far as it fits the rule.
    pub fn values_at(&self, calculus: &mut Calculus, at: usize) -> Bounded<Vec<(Letter, Value)>> {
        let inference = &self.0[at];
        let Some(rule) = inference.rule else {
            return Ok(Vec::new());
        };
        let premises: Vec<&Judgement> = inference
            .premises
            .iter()
            .map(|&it| &self.0[it].judgement)
            .collect();
        let choice = Choice::by_premises(&calculus.store, &inference.judgement, &premises);
        let mut instance = Instance::new(rule, inference.judgement.form, choice[0]);
        instance.start(calculus, &inference.judgement)?;
        for (schema, premise) in rule.premises.iter().zip(premises) {
            instance.misfit(calculus, schema, premise)?;
        }
        Ok(instance.values)
    }
}

impl Pattern {
    /// Each letter is a piece of the kind `Variable`.
    pub fn phrase(&self, notation: Notation) -> Phrase {
        use Pattern::*;
        let substitution = notation
            .conventions()
            .substitution
            .replace('x', "2")
            .replace('_', " ");
        // In these templates each digit is a part. After a `!` it is bracketed, unless it is one word.
        let (template, parts): (&str, &[Pattern]) = match *self {
            Any(letter) => return Phrase::of(PieceKind::Variable, &notation.letter(letter)),
            Constant(name) | Base(name) => return Phrase::of(PieceKind::Constant, name),
            Number(number) => return Phrase::of(PieceKind::Numeral, &number.to_string()),
            App(&x @ App(..), &y) => ("0 !1", &[x, y]),
            App(&x, &y) => ("!0 !1", &[x, y]),
            Lm(y, &x) => ("λ0. 1", &[Any(y), x]),
            Subst(&x, &replacement, y) => (&substitution, &[x, replacement, Any(y)]),
            Constapp(&c1, &c2) => ("constapp 0 1", &[c1, c2]),
            Enc(&x) => ("enc !0", &[x]),
            Convertible(&x) => ("(any term =β 0)", &[x]),
            Plus(&m, &n) => ("0 + 1", &[m, n]),
            Times(&m, &n) => ("0 × 1", &[m, n]),
            No(&x, y) => ("(occurrences of 1 in 0)", &[x, Any(y)]),
            Single(&x) => ("[0]", &[x]),
            Cons(&x, &xs) => ("(0 · 1)", &[x, xs]),
            Head(&xs) => ("hd 0", &[xs]),
            MapLm(x, &xs) => ("(map (λ0) 1)", &[Any(x), xs]),
            ZipApp(&xs, &ys) => ("(zipApp 0 1)", &[xs, ys]),
            Arrow(&a, &b) => ("0 → 1", &[a, b]),
            Extended(&context, x, &a) => ("0, 1 : 2", &[context, Any(x), a]),
            General(&a, _) => ("∀… 0", &[a]),
            Let(x, &value, &body) => ("let 0 = 1 in 2", &[Any(x), value, body]),
            If(&c, &a, &b) => ("if 0 then 1 else 2", &[c, a, b]),
        };
        fill(
            template,
            &Vec::from_iter(parts.iter().map(|it| it.phrase(notation))),
        )
    }
}

fn fill(template: &str, parts: &[Phrase]) -> Phrase {
    let mut phrase = Phrase::default();
    let mut is_guarded = false;
    for character in template.chars() {
        match character.to_digit(10).map(|digit| &parts[digit as usize]) {
            Some(part) if std::mem::take(&mut is_guarded) && part.pieces.len() > 1 => {
                phrase.append(&fill("(0)", std::slice::from_ref(part)))
            }
            Some(part) => phrase.append(part),
            None if character == '!' => is_guarded = true,
            None if character.is_ascii_alphabetic() => {
                phrase.push(PieceKind::Keyword, &character.to_string(), 0)
            }
            None => phrase.push(PieceKind::Operator, &character.to_string(), 0),
        }
    }
    phrase
}

impl Rule {
    /// A premise or the conclusion, in a derivation of this form.
    pub fn phrase(&self, schema: &Schema, form: Form, notation: Notation) -> Phrase {
        let parts: Vec<Phrase> = schema.1.iter().map(|it| it.phrase(notation)).collect();
        put_together(schema.0.unwrap_or(form), &parts, notation)
    }

    /// What the rule asks beside its premises, and a label that is too long to stand on its arrow.
    pub fn remarks(&self, form: Form, passing: Passing, notation: Notation) -> Vec<Phrase> {
        let by_name = passing == Passing::Name;
        let remark = |condition: &Condition| {
            let (template, letters): (&str, &[Letter]) = match condition {
                Condition::IsValue(_) if by_name => return None,
                Condition::IsAnnotation(_) => return None,
                Condition::IsPassedOver(x) if by_name => ("if 0 is a variable or a constant", &[x]),
                Condition::IsValue(x) | Condition::IsPassedOver(x) => ("if 0 is a value", &[x]),
                Condition::IsVariable(x) => ("if 0 is a variable", &[x]),
                Condition::IsConstant(c) => ("if 0 is a constant", &[c]),
                Condition::HaveRule(c1, c2) => ("if 0 and 1 are constants with a rule", &[c1, c2]),
                Condition::IsAssumed(context, x, a) => {
                    ("if 0 gives 1 the type 2", &[context, x, a])
                }
                Condition::IsBuiltIn(c, a) => ("if 0 is built in, with the type 1", &[c, a]),
            };
            Some(fill(
                template,
                &Vec::from_iter(letters.iter().map(|&it| Pattern::Any(it).phrase(notation))),
            ))
        };
        let label = self.conclusion.1.get(2).map(|it| it.phrase(notation));
        let label = label.filter(|it| form == Form::Labelled && it.pieces.len() > 1);
        let conditions = self.conditions.iter().filter_map(remark);
        conditions
            .chain(label.map(|label| fill("with the label 0", &[label])))
            .collect()
    }
}
