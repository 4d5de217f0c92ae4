//! What the user types beside the term: variables, and lists such as `x := I; y := a b`.

use super::Desk;
use lambda_diamond::calculation::{Expression, Head};
use lambda_diamond::error::{Result, excerpt, invalid};
use lambda_diamond::term::{Shape, Symbol};

impl<'a> Desk<'a> {
    pub(super) fn read_term(&mut self, text: &str) -> Result<Expression> {
        let term = self.calculus.answer_about(self.term, text)?;
        Expression::named(&mut self.calculus.store, term)
    }

    pub(super) fn read_variable(&mut self, text: &str) -> Result<Symbol> {
        let term = self.calculus.answer_about(self.term, text).ok();
        match term.map(|term| self.calculus.store.shape(term)) {
            Some(Shape::Var(x)) => Ok(x),
            _ => Err(invalid(format!(
                "“{}” is no variable.",
                excerpt(text.trim())
            ))),
        }
    }

    /// Each variable, with the text after its `:=`.
    pub(super) fn read_pairs<'t>(&mut self, text: &'t str) -> Result<Vec<(Symbol, &'t str)>> {
        let pair = |pair: &'t str| {
            let halves = pair.split_once(":=").or_else(|| pair.split_once('='));
            let (name, value) = halves.filter(|it| !it.1.trim().is_empty()).ok_or_else(|| {
                invalid("Write a variable, then “:=”, and then what it stands for. Put “;” between several.")
            })?;
            Ok((self.read_variable(name)?, value.trim()))
        };
        text.split(';')
            .filter(|it| !it.trim().is_empty())
            .map(pair)
            .collect()
    }

    pub(super) fn read_substitutions<const N: usize>(
        &mut self,
        text: &str,
    ) -> Result<[(Symbol, Expression); N]> {
        let pairs = self.read_pairs(text)?.into_iter();
        let pairs: Vec<_> = pairs
            .map(|(x, term)| Ok((x, self.read_term(term)?)))
            .collect::<Result<_>>()?;
        pairs.try_into().map_err(|_| match N {
            1 => invalid("Write one substitution, such as “x := y z”."),
            _ => invalid("Write two substitutions, such as “x := y z; y := a”."),
        })
    }

    /// Two different names to suggest: a free variable, and a binder that could capture.
    pub(super) fn telling_names(&self) -> [String; 2] {
        let (mut free, mut bound) = (Vec::new(), Vec::new());
        for part in self.named.walk() {
            match part.head {
                Head::Var(x) if self.named.has_free(x) => free.push(self.calculus.store.name(x)),
                Head::Lm(x) => bound.push(self.calculus.store.name(x.name)),
                _ => {}
            }
        }
        let x = free.first().or(bound.first()).copied().unwrap_or("x");
        let others = bound.iter().chain(&free).chain(&["y", "z"]);
        let y = others.copied().find(|&name| name != x).unwrap_or_default();
        [x, y].map(str::to_owned)
    }

    pub(super) fn given_or(&self, suggestion: String) -> String {
        if self.given.is_empty() {
            suggestion
        } else {
            self.given.to_owned()
        }
    }
}
