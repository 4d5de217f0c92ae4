//! A printed term as names and marks, each with the subterm that it belongs to.

use super::Source;
use lambda_diamond::print::Printed;

const MARKS: [char; 7] = ['(', ')', 'λ', '.', '⟨', ',', '⟩'];

#[derive(Clone)]
pub(super) struct Token {
    pub text: String,
    /// Absent for a name. An abstraction's name is its binder.
    pub mark: Option<char>,
    pub extent: usize,
    pub follows_space: bool,
}

pub(super) struct Tokens<'a> {
    pub printed: &'a Printed,
    pub list: Vec<Token>,
}

impl<'a> Tokens<'a> {
    pub fn new(printed: &'a Printed) -> Tokens<'a> {
        let mut owners = vec![0; printed.text.len()];
        for (at, extent) in printed.extents.iter().enumerate() {
            let bracket = usize::from(extent.is_bracketed);
            owners[extent.span.start - bracket..extent.span.end + bracket].fill(at);
        }
        let mut list = Vec::<Token>::new();
        let mut follows_space = false;
        for (byte, character) in printed.text.char_indices() {
            let extent = owners[byte];
            let mark = Some(character).filter(|it| MARKS.contains(it));
            let goes_on = |last: &Token| !follows_space && last.mark.or(mark).is_none();
            match list.last_mut() {
                _ if character == ' ' => {}
                Some(last) if goes_on(last) => last.text.push(character),
                _ => list.push(Token {
                    text: character.to_string(),
                    mark,
                    extent,
                    follows_space,
                }),
            }
            follows_space = character == ' ';
        }
        Tokens { printed, list }
    }

    fn find(&self, extent: usize, mark: Option<char>) -> Option<usize> {
        self.list
            .iter()
            .position(|it| it.extent == extent && it.mark == mark)
    }

    /// The token that a token of the next text comes from. A λ or a bracket that its subterm did
    /// not have yet is taken over from the spent subterms round it: `λx y. M` leaves `λy. M`.
    pub fn source_of(
        &self,
        token: &Token,
        source: Source,
        is_spent: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let extents = &self.printed.extents;
        let name = self
            .find(source.extent, None)
            .filter(|_| extents[source.extent].children[0].is_none());
        if !source.is_same_node {
            return name;
        }
        let parent = |&at: &usize| Some(extents[at].parent?.0).filter(|&parent| is_spent(parent));
        let round = std::iter::successors(parent(&source.extent), parent);
        let taken_over = round.filter_map(|extent| self.find(extent, Some(token.mark?)));
        self.find(source.extent, token.mark)
            .or(name)
            .or(taken_over.last())
    }
}
