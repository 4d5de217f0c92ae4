//! How a session's terms are printed: with which names, and how much of them.

use crate::limits::{LABEL, MAX_COLOURED_REDEXES};
use crate::scene::{Face, Ink, Wording};
use crate::session::answers::shown::{Showing, ShownTerm};
use crate::session::text::tagged::Tagged;
use lambda_diamond::print::{Printed, Style, Vocabulary, Wish, print_with};
use lambda_diamond::read::Sugar;
use lambda_diamond::reduce::Calculus;
use lambda_diamond::term::{Path, Store, Symbol, Term};
use serde::Deserialize;
use tsify::Tsify;

/// The user's choices about how terms look.
/// @internal
#[derive(Clone, Default, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Preferences {
    pub de_bruijn: bool,
    #[serde(default)]
    pub brackets: bool,
    pub fold: bool,
    pub unfolded: Vec<String>,
    #[serde(default)]
    #[tsify(optional)]
    pub face: Face,
}

pub(in crate::session) struct Display {
    /// Absent if nothing folds.
    pub vocabulary: Option<Vocabulary>,
    pub face: Face,
    sugars: Vec<(Term, Sugar)>,
    de_bruijn: bool,
    has_all_brackets: bool,
}

/// Wishes that some places be in sight, even where a name would hide them.
pub(in crate::session) fn in_sight(paths: &[Path]) -> Vec<(Path, Wish)> {
    let mut wishes: Vec<_> = paths
        .iter()
        .map(|path| (path.clone(), Wish::InSight))
        .collect();
    wishes.sort_unstable();
    wishes
}

impl Display {
    /// It serves this calculus and its later clones. `start` is the document's term.
    pub fn new(calculus: &mut Calculus, start: Term, preferences: &Preferences) -> Display {
        let Calculus { store, scope, .. } = calculus;
        let is_shown = |(_, sugar): &(Term, Sugar)| {
            let is_unfolded = |name: &String| name == sugar.sign() || name == sugar.function();
            preferences.fold
                && !preferences.de_bruijn
                && !preferences.unfolded.iter().any(is_unfolded)
        };
        Display {
            face: preferences.face,
            sugars: scope.sugars.iter().copied().filter(is_shown).collect(),
            has_all_brackets: preferences.brackets,
            vocabulary: preferences
                .fold
                .then(|| Vocabulary::new(store, scope, start, &preferences.unfolded)),
            de_bruijn: preferences.de_bruijn,
        }
    }

    pub fn style(&self, budget: usize) -> Style<'_> {
        Style {
            folding: self.vocabulary.as_ref().map(|it| &it.folding),
            de_bruijn: self.de_bruijn,
            sugars: &self.sugars,
            has_all_brackets: self.has_all_brackets,
            shadows: true,
            ..Style::PLAIN.within(budget)
        }
    }

    pub fn print(
        &self,
        store: &mut Store,
        term: Term,
        budget: usize,
        abbreviations: &[(Term, Symbol)],
        wishes: &[(Path, Wish)],
    ) -> Printed {
        Printed::new(
            store,
            term,
            Style {
                abbreviations,
                wishes,
                ..self.style(budget)
            },
        )
    }

    pub fn text(&self, store: &mut Store, term: Term, budget: usize) -> String {
        print_with(store, term, self.style(budget))
    }

    /// For a label that underlines the tagged redexes, and keeps them and `changed` in sight.
    pub fn wording(&self, store: &mut Store, tagged: &Tagged, changed: Option<&Path>) -> Wording {
        self.wording_with(store, tagged, changed, &[])
    }

    pub fn wording_with(
        &self,
        store: &mut Store,
        tagged: &Tagged,
        changed: Option<&Path>,
        abbreviations: &[(Term, Symbol)],
    ) -> Wording {
        let tags = tagged.tags.iter().take(MAX_COLOURED_REDEXES);
        let inked: Vec<_> = tags
            .map(|(path, tag)| (path.clone(), Ink::colour(tag.colour)))
            .collect();
        let mut foci: Vec<Path> = inked.iter().map(|(path, _)| path.clone()).collect();
        let printed = self.print(store, tagged.term, LABEL, abbreviations, &in_sight(&foci));
        foci.extend(changed.cloned());
        let class = store.class(tagged.term).unwrap_or(tagged.term);
        Wording::new(printed, self.face, class, &inked, &foci)
    }

    /// Only the tags on redexes that no name hides.
    pub fn without_hidden(
        &self,
        store: &mut Store,
        tagged: &Tagged,
        abbreviations: &[(Term, Symbol)],
    ) -> Tagged {
        let printed = self.print(store, tagged.term, LABEL, abbreviations, &[]);
        let mut shown = tagged.clone();
        shown.tags.retain(|(path, _)| printed.at(path).is_some());
        shown
    }

    /// No name hides a redex among `chosen`.
    pub fn show(
        &self,
        store: &mut Store,
        tagged: &Tagged,
        budget: usize,
        showing: Showing,
        chosen: &[Path],
    ) -> ShownTerm {
        let printed = self.print(store, tagged.term, budget, &[], &in_sight(chosen));
        ShownTerm::new(store, printed, tagged, showing, &[])
    }
}
