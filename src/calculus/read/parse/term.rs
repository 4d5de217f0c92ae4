//! The grammar of a term. The parser keeps its own stack, with a frame for each open construct.
//!
//! ```text
//! term    = operand (operator operand)*
//! operand = atom* (atom | open)
//! open    = λ name+ . term  |  let (name+ = term ;)+ in term  |  if term then term else term
//! atom    = name  |  ( term )  |  ⟨ term, term ⟩  |  atom [x := term]  |  [x := term] (atom | open)
//!         | atom^n (atom | open)
//! ```

use super::code::{Binding, Op, Word, link_names};
use super::mistakes::{COMPARISONS, explain};
use super::{Attempt, fail};
use crate::error::{Limit, excerpt};
use crate::limits::MAX_NESTING;
use crate::read::diagnostic::{Diagnostic, Report};
use crate::read::lex::{Kind, Token, count_names};
use crate::read::statements::heading;
use crate::read::sugar::{Operator, Precedence, Sugar};
use crate::term::Symbol;

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Whole,
    /// `start` is where the code of the atom that they end begins.
    Brackets {
        start: usize,
        commas: usize,
    },
    Lambda {
        binders: u32,
    },
    LetValue {
        name: usize,
        earlier: u32,
    },
    LetBody {
        bindings: u32,
    },
    RightOperand(Operator),
    Condition,
    Consequent,
    Alternative,
    /// The one atom after `[N/x]`.
    Substituted,
    /// The one atom after `f^n`.
    Iterated(u32),
}

/// What the substitution of `g k [g := m]` acts on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Atom,
    Application,
}

pub(super) const NARROW_SUBSTITUTION: &str =
    "This substitution acts only on the name or bracket just";

struct Construct {
    context: Context,
    /// The token to blame if the frame stays empty or open.
    opener: usize,
    filled: bool,
    /// Where its code begins.
    start: usize,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    code: Vec<Op>,
    /// The scope of `M[x := N]` begins before `M`, whose code is written by then. These go there.
    late_binds: Vec<(usize, Op)>,
    frames: Vec<Construct>,
    open_brackets: u32,
    open_binders: u32,
    open_conditions: u32,
    reach: Reach,
    report: &'a mut Report,
}

impl<'a> Parser<'a> {
    pub fn new(
        text: &'a str,
        tokens: &'a [Token],
        reach: Reach,
        report: &'a mut Report,
    ) -> Parser<'a> {
        Parser {
            text,
            tokens,
            at: 0,
            code: Vec::with_capacity(2 * tokens.len()),
            late_binds: Vec::new(),
            frames: Vec::new(),
            open_brackets: 0,
            open_binders: 0,
            open_conditions: 0,
            reach,
            report,
        }
    }

    /// The term from the token at `start` to the end.
    pub fn term(mut self, start: usize) -> Attempt<Vec<Op>> {
        self.at = start;
        self.push(Context::Whole, start.saturating_sub(1));
        self.rest()?;
        Ok(self.finish())
    }

    /// The term that `f x y = M` gives to `f`, which is at `start`.
    pub fn definition(mut self, start: usize) -> Attempt<Vec<Op>> {
        self.at = start;
        self.heading(Context::Whole)?;
        self.rest()?;
        self.code.push(Op::Unbind);
        Ok(self.finish())
    }

    fn rest(&mut self) -> Attempt {
        while self.at < self.tokens.len() {
            self.token()?;
        }
        match self.close_frame()? {
            (Context::Whole, _) => Ok(()),
            (_, opener) => self.never_closed(opener),
        }
    }

    fn finish(mut self) -> Vec<Op> {
        let mut code = self.code;
        if !self.late_binds.is_empty() {
            // Of two at one place, the later is the outer.
            self.late_binds.reverse();
            self.late_binds.sort_by_key(|&(place, _)| place);
            let mut late = self.late_binds.into_iter().peekable();
            for (at, op) in std::mem::take(&mut code).into_iter().enumerate() {
                code.extend(std::iter::from_fn(|| {
                    Some(late.next_if(|it| it.0 == at)?.1)
                }));
                code.push(op);
            }
        }
        link_names(&mut code);
        code
    }

    fn token(&mut self) -> Attempt {
        let (here, token) = (self.at, &self.tokens[self.at]);
        let starts_binding =
            here > 0 && token.indent.is_some() && heading(&self.tokens[here..]).is_some();
        if matches!(token.kind, Kind::Semicolon | Kind::In) || starts_binding {
            return self.end_binding();
        }
        self.at += 1;
        match token.kind {
            Kind::Name(name) => {
                let word = Word::at(token, name);
                self.code.push(Op::Name { word, binder: None });
                self.atom(self.code.len() - 1)
            }
            Kind::Open('(' | '[' | '⟨')
            | Kind::Substitution {
                is_prefix: true, ..
            } => self.open_bracket(here, self.code.len()),
            Kind::Close(bracket) => self.close_bracket(token, bracket),
            Kind::Comma => self.comma(token),
            Kind::Lambda => self.lambda(here),
            Kind::Let => self.start_binding(here, 0),
            Kind::Operator(operator) => self.operator(here, operator),
            // Here no definition can be meant.
            Kind::Equals
                if token.is(self.text, "=") && self.open_brackets + self.open_conditions > 0 =>
            {
                self.operator(here, Operator::Equal)
            }
            Kind::If => {
                self.open_conditions += 1;
                self.push(Context::Condition, here);
                Ok(())
            }
            Kind::Then => {
                self.open_conditions = self.open_conditions.saturating_sub(1);
                self.branch(here, Context::Condition, Context::Consequent)
            }
            Kind::Else => self.branch(here, Context::Consequent, Context::Alternative),
            other => fail(token, explain(other, &self.text[token.span()])),
        }
    }

    fn push(&mut self, context: Context, opener: usize) {
        self.frames.push(Construct {
            context,
            opener,
            filled: false,
            start: self.code.len(),
        });
    }

    fn top(&mut self) -> &mut Construct {
        self.frames
            .last_mut()
            .expect("the frame of the whole term is closed last")
    }

    fn check_nesting(&self, token: &Token) -> Attempt {
        if self.open_brackets.max(self.open_binders) > MAX_NESTING {
            return fail(token, Limit::Nesting.to_string());
        }
        Ok(())
    }

    /// An atom is complete, unless a substitution follows it. Its code begins at `start`.
    fn atom(&mut self, mut start: usize) -> Attempt {
        if let Some(Kind::Power(count)) = self.tokens.get(self.at).map(|it| it.kind) {
            self.push(Context::Iterated(count), self.at);
            self.at += 1;
            return Ok(());
        }
        let Some(
            next @ Token {
                kind:
                    Kind::Substitution {
                        variable,
                        is_prefix: false,
                    },
                ..
            },
        ) = self.tokens.get(self.at)
        else {
            self.operand();
            return Ok(());
        };
        if self.top().filled && self.reach == Reach::Application {
            self.code.push(Op::Apply);
            self.top().filled = false;
            start = self.top().start;
        } else if self.top().filled {
            self.notice_reach(next, "before");
        }
        self.late_binds
            .push((start, Op::bind(Word::at(next, *variable), Binding::Lambda)));
        self.code.push(Op::Unbind);
        self.at += 1;
        self.open_bracket(self.at - 1, start)
    }

    /// A term is complete: it is the first of its frame, or an argument.
    fn operand(&mut self) {
        loop {
            let Construct {
                context, opener, ..
            } = *self.top();
            match context {
                Context::Iterated(count) => self.code.push(Op::Power(count)),
                Context::Substituted if self.reach == Reach::Atom => {
                    self.end_prefix_substitution(opener)
                }
                _ => break,
            }
            self.frames.pop();
        }
        if std::mem::replace(&mut self.top().filled, true) {
            self.code.push(Op::Apply);
        }
    }

    fn end_prefix_substitution(&mut self, opener: usize) {
        self.code
            .extend([Op::Unbind, Op::Substitute { is_prefix: true }]);
        if self.tokens[self.at - 1].ends_term()
            && self.tokens.get(self.at).is_some_and(Token::starts_term)
        {
            self.notice_reach(&self.tokens[opener], "after");
        }
    }

    fn notice_reach(&mut self, substitution: &Token, side: &str) {
        let message = format!("{NARROW_SUBSTITUTION} {side} it. For more, add brackets.");
        self.report
            .notice(Diagnostic::new(substitution.span(), message));
    }

    fn bind(&mut self, at: usize) -> Attempt {
        let token = &self.tokens[at];
        self.code
            .extend(Word::of(token).map(|word| Op::bind(word, Binding::Lambda)));
        self.open_binders += 1;
        self.check_nesting(token)
    }

    fn lambda(&mut self, lambda: usize) -> Attempt {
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
    fn heading(&mut self, context: Context) -> Attempt {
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

    fn start_binding(&mut self, blame: usize, earlier: u32) -> Attempt {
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

    fn end_binding(&mut self) -> Attempt {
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

    fn operator(&mut self, here: usize, operator: Operator) -> Attempt {
        let token = &self.tokens[here];
        if !self.top().filled {
            return self.lone_operator(here, operator);
        }
        while let Construct {
            context: Context::RightOperand(earlier),
            opener,
            ..
        } = *self.top()
            && earlier.precedence() >= operator.precedence()
        {
            if earlier.precedence() == Precedence::Comparison {
                return fail(token, "Comparisons do not chain. Add brackets, or use AND.");
            }
            self.frames.pop();
            self.sugar(Sugar::Infix(earlier), opener);
        }
        self.push(Context::RightOperand(operator), here);
        Ok(())
    }

    /// An operator with nothing on its left is a function, as in Scheme's `(+ 1 2)`.
    fn lone_operator(&mut self, here: usize, operator: Operator) -> Attempt {
        let token = &self.tokens[here];
        let after = &self.tokens[self.at..];
        if operator == Operator::Minus
            && after
                .first()
                .is_some_and(|it| token.touches(it) && it.starts_term())
        {
            return fail(token, "There are no negative numbers, and “-” stops at 0.");
        }
        let has_one_operand =
            count_names(after) == 1 && after.get(1).is_none_or(|it| !it.starts_term());
        if has_one_operand || matches!(self.top().context, Context::RightOperand(_)) {
            return fail(
                token,
                "This operator lacks its left operand. For Haskell's “(+ 1)” write “λx. x + 1”.",
            );
        }
        self.code.push(Op::Function {
            sugar: Sugar::Infix(operator),
            span: [token.start, token.end],
        });
        self.operand();
        Ok(())
    }

    fn sugar(&mut self, sugar: Sugar, sign: usize) {
        let span = [self.tokens[sign].start, self.tokens[sign].end];
        self.code.push(Op::Sugar { sugar, span });
    }

    fn branch(&mut self, keyword: usize, ending: Context, beginning: Context) -> Attempt {
        let (context, opener) = self.close_frame()?;
        if context == Context::Whole {
            return fail(
                &self.tokens[keyword],
                "This branch is cut off from its “if”.",
            );
        }
        if context != ending {
            return self.never_closed(opener);
        }
        if ending == Context::Consequent {
            self.code.push(Op::Unbind);
        }
        let nameless = Word::at(&self.tokens[keyword], Symbol::ANONYMOUS);
        self.code.push(Op::bind(nameless, Binding::Delay));
        self.push(beginning, keyword);
        Ok(())
    }

    fn open_bracket(&mut self, here: usize, start: usize) -> Attempt {
        self.open_brackets += 1;
        self.push(Context::Brackets { start, commas: 0 }, here);
        self.check_nesting(&self.tokens[here])
    }

    fn comma(&mut self, token: &Token) -> Attempt {
        match self.close_frame()? {
            (Context::Brackets { start, commas }, opener)
                if matches!(self.tokens[opener].kind, Kind::Open('(' | '⟨')) =>
            {
                let commas = commas + 1;
                self.push(Context::Brackets { start, commas }, opener);
                Ok(())
            }
            _ => fail(token, explain(Kind::Comma, ",")),
        }
    }

    fn close_bracket(&mut self, token: &Token, bracket: char) -> Attempt {
        let (Context::Brackets { start, commas }, opener) = self.close_frame()? else {
            if token.is(self.text, ">") {
                return fail(token, format!("There is no operator “>”. {COMPARISONS}"));
            }
            return fail(
                token,
                format!("This closing bracket “{bracket}” has no opening one."),
            );
        };
        self.open_brackets -= 1;
        let opening = &self.tokens[opener];
        match (opening.kind, bracket) {
            (
                Kind::Substitution {
                    variable,
                    is_prefix: true,
                },
                _,
            ) => {
                self.code
                    .push(Op::bind(Word::at(opening, variable), Binding::Lambda));
                self.push(Context::Substituted, opener);
                return Ok(());
            }
            (Kind::Substitution { .. }, _) => self.code.push(Op::Substitute { is_prefix: false }),
            (Kind::Open('⟨'), _) if commas == 0 => return self.never_closed(opener),
            (Kind::Open('('), ')') | (Kind::Open('['), ']') | (Kind::Open('⟨'), '⟩') => {}
            _ => {
                let open = &self.text[opening.span()];
                return fail(
                    token,
                    format!("This “{bracket}” does not match the bracket “{open}” that is open."),
                );
            }
        }
        (0..commas).for_each(|_| self.sugar(Sugar::Pair, opener));
        self.atom(start)
    }

    /// Ends all that reaches as far right as it can, and then the frame round that.
    fn close_frame(&mut self) -> Attempt<(Context, usize)> {
        while let Some(Construct {
            context,
            opener,
            filled,
            ..
        }) = self.frames.pop()
        {
            if !filled {
                return self.empty_frame(context, opener);
            }
            match context {
                Context::Lambda { binders } => self.unbind(binders, &[Op::Unbind]),
                Context::LetBody { bindings } => self.unbind(bindings, &[Op::Unbind, Op::Let]),
                Context::RightOperand(operator) => self.sugar(Sugar::Infix(operator), opener),
                Context::Substituted => {
                    self.end_prefix_substitution(opener);
                    self.operand();
                }
                Context::Alternative => {
                    self.code.push(Op::Unbind);
                    self.sugar(Sugar::Conditional, opener);
                    self.operand();
                }
                _ => return Ok((context, opener)),
            }
        }
        Ok((Context::Whole, 0))
    }

    fn unbind(&mut self, count: u32, ending: &[Op]) {
        (0..count).for_each(|_| self.code.extend(ending));
        self.open_binders -= count;
        self.operand();
    }

    fn empty_frame(&self, context: Context, opener: usize) -> Attempt<(Context, usize)> {
        let blamed = &self.tokens[opener];
        match context {
            Context::Lambda { .. } if blamed.kind == Kind::Lambda => fail(
                blamed,
                "The body of this λ is missing: write a term after the dot.",
            ),
            Context::Brackets { commas: 1.., .. } => {
                fail(blamed, "A part of this pair is missing.")
            }
            Context::Brackets { .. } if self.at > opener + 1 => {
                fail(blamed, "There is no term between these brackets.")
            }
            Context::Substituted => fail(blamed, "This substitution has no term to act on."),
            Context::Iterated(_) => fail(
                blamed,
                "A power needs an argument: “f^3 x” is “f (f (f x))”.",
            ),
            // The caller has the better message: an open bracket, or a token that cannot start a
            // term.
            Context::Brackets { .. } => Ok((context, opener)),
            Context::Whole if opener == 0 => Ok((context, opener)),
            _ => fail(
                blamed,
                format!("A term is missing after “{}”.", &self.text[blamed.span()]),
            ),
        }
    }

    fn never_closed<T>(&self, opener: usize) -> Attempt<T> {
        let token = &self.tokens[opener];
        match (token.kind, &self.text[token.span()]) {
            (Kind::Open('⟨'), sign) => fail(
                token,
                format!("This “{sign}” begins no pair. {COMPARISONS}"),
            ),
            (Kind::Open(_) | Kind::Substitution { .. }, bracket) => {
                fail(token, format!("This bracket “{bracket}” is never closed."))
            }
            (Kind::If | Kind::Then, _) => {
                fail(token, "This conditional is cut off before its “else”.")
            }
            _ => fail(token, "This binding is never followed by “in”."),
        }
    }
}
