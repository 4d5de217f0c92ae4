//! Which of a lesson's formulas can be set outside the page. A formula is the author's own TeX, so
//! it may use only commands that are known to do nothing but set mathematics.

use crate::scene::output::Latex;

/// Beside those of the symbols that `Latex` knows.
const COMMANDS: &str = "epsilon vartheta phi varrho ell gets rightarrow longleftarrow Longleftarrow Longleftrightarrow \
    longleftrightarrow longmapsto hookrightarrow rightleftarrows rightrightarrows leadsto xrightarrow xleftarrow iff implies \
    ne le ge leqslant geqslant ll gg nleq nmid preceq succeq prec succ doteq triangleq subsetneq sqsubseteq sqcup sqcap uplus \
    varnothing land lor lnot nexists dashv vDash Vdash nvdash perp parallel ldots cdots vdots ddots prime star ast bullet \
    diamond Diamond Box square blacksquare triangle triangleright triangleleft dagger pm div oplus otimes colon partial \
    sum prod bigcup bigcap bigvee bigwedge bigsqcup int lceil rceil lfloor rfloor lvert rvert vert Vert lbrack rbrack \
    left right middle big Big bigg Bigg bigl bigr Bigl Bigr not frac dfrac tfrac binom sqrt overline underline overbrace \
    underbrace overrightarrow overset underset stackrel bar hat widehat tilde widetilde vec dot ddot text textit textbf \
    textrm textsf texttt mathrm mathsf mathtt mathit mathbf mathbb mathcal mathfrak boldsymbol mathrel mathbin mathop \
    operatorname displaystyle textstyle scriptstyle limits quad qquad hline max min sup inf lim log dim mod bmod pmod";
const ENVIRONMENTS: &str = "aligned gathered cases array matrix pmatrix bmatrix";
/// The parser of MathML recurses, and nobody means a longer formula.
const LONGEST: usize = 2_000;
const MOST_GROUPS: usize = 100;

fn is_known(command: &str, after: &str) -> bool {
    let is_environment = |name: &str| after.starts_with(&format!("{{{name}}}"));
    match command {
        "" => after.starts_with([',', ':', ';', '!', ' ', '{', '}', '|', '_', '&', '#']),
        "begin" | "end" => ENVIRONMENTS.split(' ').any(is_environment),
        _ => Latex::has_command(command) || COMMANDS.split_whitespace().any(|it| it == command),
    }
}

/// The formula in TeX that is safe to run, or else why it cannot be set.
pub(super) fn vetted(formula: &str) -> Result<String, String> {
    if formula.len() > LONGEST || formula.matches(['{', '\\']).count() > 3 * MOST_GROUPS {
        return Err("it is too long".to_owned());
    }
    // `^^` spells any character, a backslash too.
    if formula.contains("^^") || formula.replace("\\#", "").contains(['%', '#', '$']) {
        return Err("it has “^^”, “%” or “#”".to_owned());
    }
    for after_backslash in formula.replace("\\\\", " ").split('\\').skip(1) {
        let after = after_backslash.trim_start_matches(|it: char| it.is_ascii_alphabetic());
        let command = &after_backslash[..after_backslash.len() - after.len()];
        if !is_known(command, after) {
            return Err(format!("“\\{command}” is not among the commands for paper"));
        }
    }
    // The page breaks a line wherever it is told to, and LaTeX only within an environment.
    Ok(
        match formula.contains("\\\\") && !formula.contains("\\begin") {
            true => format!("\\begin{{gathered}}{formula}\\end{{gathered}}"),
            false => formula.to_owned(),
        },
    )
}
