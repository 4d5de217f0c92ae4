//! A free de Bruijn index is the variable `free0`, `free1` and so on, counted from outside every λ.

use super::{Store, Symbol, Term};

const STEM: &str = "free";

/// The number in the name of such a variable.
#[doc(hidden)]
pub fn free_index(name: &str) -> Option<u32> {
    let digits = name.strip_prefix(STEM)?;
    let number = digits
        .parse::<u16>()
        .ok()
        .filter(|it| it.to_string() == digits)?;
    Some(number.into())
}

impl Store {
    #[doc(hidden)]
    pub fn name_of_free_index(&mut self, index: usize) -> Symbol {
        self.symbol(&format!("{STEM}{index}"))
    }

    /// The variable that a free index stands for.
    #[doc(hidden)]
    pub fn free_variable(&mut self, index: usize) -> Term {
        let name = self.name_of_free_index(index);
        self.var(name)
    }
}
