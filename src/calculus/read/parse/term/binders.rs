//! What binds a name: a λ, the heading of a definition, and a `let`.

use super::{Context, Parser};
use crate::error::excerpt;
use crate::read::diagnostic::Diagnostic;
use crate::read::lex::{Kind, Token, count_names};
use crate::read::parse::code::{Binding, Op, Word};
use crate::read::parse::{Attempt, fail};
use crate::read::statements::heading;

impl Parser<'_> {
    fn bind(&mut self, at: usize) -> Attempt {
        let token = &self.tokens[at];
        self.code
            .extend(Word::of(token).map(|word| Op::bind(word, Binding::Lambda)));
        self.open_binders += 1;
        self.check_nesting(token)
    }

    pub(super) fn lambda(&mut self, lambda: usize) -> Attempt {
        let names = count_names(&self.tokens[self.at..]);
        if names == 0 {
            return fail(
                &self.tokens[lambda],
                "The binder is missing: a λ is followed by a name, as in “λx. x”.",
            );
        }
        let has_dot = self
            .tokens
            .get(self.at + names)
            .is_some_and(|token| token.kind == Kind::Dot);
        if !has_dot && names > 1 {
            let binder = self.tokens[self.at].span();
            let message = format!(
                "This λ has no dot, so only “{}” binds.",
                excerpt(&self.text[binder.clone()])
            );
            self.report.notice(Diagnostic::new(binder, message));
        }
        self.binders(if has_dot { names } else { 1 }, lambda)?;
        self.at += usize::from(has_dot);
        Ok(())
    }

    fn binders(&mut self, count: usize, opener: usize) -> Attempt {
        (self.at..self.at + count).try_for_each(|at| self.bind(at))?;
        self.at += count;
        let binders = count as u32;
        self.push(Context::Lambda { binders }, opener);
        Ok(())
    }

    /// Takes `f x y =`, and opens the frame of its term.
    pub(super) fn heading(&mut self, context: Context) -> Attempt {
        let names = heading(&self.tokens[self.at..]).expect("the caller has seen it");
        let equals = self.at + names.len();
        let is_number = |token: &&Token| self.text[token.span()].parse::<u64>().is_ok();
        let is_boolean = |token: &&Token| matches!(&self.text[token.span()], "TRUE" | "FALSE");
        if let Some(pattern) = names[1..].iter().find(is_boolean) {
            return fail(
                pattern,
                "A definition has no patterns. Write “f b = if b then … else …”.",
            );
        }
        if let Some(pattern) = names[1..].iter().find(is_number) {
            return fail(
                pattern,
                "A definition has no patterns. Write “f n = if n == 0 then … else …”.",
            );
        }
        self.code
            .extend(Word::of(&names[0]).map(|word| Op::bind(word, Binding::Recursion)));
        self.push(context, equals);
        self.at += 1;
        if names.len() > 1 {
            self.binders(names.len() - 1, equals)?;
        }
        self.at += 1;
        Ok(())
    }

    pub(super) fn start_binding(&mut self, blame: usize, earlier: u32) -> Attempt {
        if heading(&self.tokens[self.at..]).is_none() {
            let blamed = self.tokens.get(self.at).unwrap_or(&self.tokens[blame]);
            return fail(
                blamed,
                "A binding of a “let” is a name, “=” and a term: “let a = M in P”.",
            );
        }
        let name = self.at;
        self.heading(Context::LetValue { name, earlier })
    }

    pub(super) fn end_binding(&mut self) -> Attempt {
        let here = self.at;
        let (name, bindings) = match self.close_frame()? {
            (Context::LetValue { name, earlier }, _) => (name, earlier + 1),
            (Context::Whole, _) => return fail(&self.tokens[here], "This “in” has no “let”."),
            (_, opener) => return self.never_closed(opener),
        };
        self.code.push(Op::Unbind);
        self.bind(name)?;
        self.at += self.tokens[here..]
            .iter()
            .take_while(|token| token.kind == Kind::Semicolon)
            .count();
        if self
            .tokens
            .get(self.at)
            .is_none_or(|token| token.kind != Kind::In)
        {
            return self.start_binding(here, bindings);
        }
        self.push(Context::LetBody { bindings }, self.at);
        self.at += 1;
        Ok(())
    }
}
