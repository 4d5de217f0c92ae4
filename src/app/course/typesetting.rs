//! A lesson's markup as LaTeX. Nothing in it can run a command of its own.

use crate::scene::output::Latex;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// All that a formula may use. One with any other command is set as text.
const COMMANDS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi varphi chi psi omega \
    Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega to gets mapsto rightarrow leftarrow Rightarrow Leftarrow Leftrightarrow leftrightarrow \
    longrightarrow twoheadrightarrow looparrowright rightsquigarrow rightleftarrows Downarrow downarrow Uparrow uparrow iff implies vdash models \
    equiv neq ne leq le geq ge sim simeq approx cong subseteq subset supseteq in notin cup cap setminus emptyset times cdot circ land lor lnot neg \
    wedge vee forall exists bot top mid dots ldots cdots infty prime star ast sum prod langle rangle lceil rceil lfloor rfloor left right not \
    frac dfrac sqrt overline underline bar hat tilde vec text mathrm mathsf mathtt mathit mathbf mathbb mathcal operatorname quad qquad max min \
    begin{aligned} end{aligned} begin{cases} end{cases} begin{array} end{array}";

pub(super) fn words(text: &str) -> String {
    let character = |character: char| match character {
        '?'
        | '!'
        | ';'
        | '/'
        | 'À'..='Ï'
        | 'Ñ'..='Ö'
        | 'Ø'..='Ý'
        | 'ß'..='ï'
        | 'ñ'..='ö'
        | 'ø'..='ý' => character.to_string(),
        '\'' | '’' => "'".to_owned(),
        '‘' => "`".to_owned(),
        '“' => "``".to_owned(),
        '”' | '"' => "''".to_owned(),
        '–' => "--".to_owned(),
        '—' => "---".to_owned(),
        '%' | '&' | '$' => format!("\\{character}"),
        _ => Latex::words(character.encode_utf8(&mut [0; 4])),
    };
    text.chars().map(character).collect()
}

fn is_harmless(formula: &str) -> bool {
    let is_known = |after_backslash: &str| {
        let is_whole = |command: &&str| {
            let rest = after_backslash.strip_prefix(*command);
            rest.is_some_and(|rest| {
                command.ends_with('}') || !rest.starts_with(char::is_alphabetic)
            })
        };
        after_backslash.starts_with([',', ';', '!', ' ', '{', '}', '|'])
            || COMMANDS.split_whitespace().any(|it| is_whole(&it))
    };
    // `^^` spells any character, a backslash too.
    let is_plain =
        formula.is_ascii() && !formula.contains("^^") && !formula.contains(['%', '#', '$']);
    is_plain
        && formula
            .replace("\\\\", " ")
            .split('\\')
            .skip(1)
            .all(is_known)
}

fn code(text: &str) -> String {
    let line = |line: &str| {
        format!(
            "\\mbox{{\\ttfamily {}}}",
            words(line).replace(' ', "~").replace("~$", "\\ $")
        )
    };
    format!(
        "\\begin{{quote}}\n{}\n\\end{{quote}}\n",
        Vec::from_iter(text.lines().map(line)).join("\\\\\n")
    )
}

pub(super) fn latex_of(paragraph: &str, has_formulas: bool) -> String {
    let options = if has_formulas {
        Options::ENABLE_TABLES | Options::ENABLE_MATH
    } else {
        Options::empty()
    };
    let mut out = String::new();
    let (mut is_code, mut is_first_cell) = (false, true);
    for event in Parser::new_ext(paragraph, options) {
        out += &match event {
            Event::Text(text) if is_code => code(&text),
            Event::Code(term) => format!(
                "${}$",
                Latex::math(&term.replace("->>", "↠").replace("->", "→"))
                    .replace("\\;", "\\;\\allowbreak ")
            ),
            Event::InlineMath(tex) if is_harmless(&tex) => format!("${tex}$"),
            Event::DisplayMath(tex) if is_harmless(&tex) => format!("\\[{tex}\\]"),
            Event::Text(text)
            | Event::Html(text)
            | Event::InlineHtml(text)
            | Event::InlineMath(text)
            | Event::DisplayMath(text) => words(&text.replace('\n', " ")),
            Event::SoftBreak | Event::HardBreak => "\n".to_owned(),
            Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
                is_code = !is_code;
                String::new()
            }
            Event::Start(Tag::Table(columns)) => format!(
                "\\begin{{center}}\\begin{{tabular}}{{{}}}\n",
                "l".repeat(columns.len())
            ),
            Event::Start(Tag::TableHead | Tag::TableRow) => {
                is_first_cell = true;
                String::new()
            }
            Event::Start(Tag::TableCell) if std::mem::take(&mut is_first_cell) => "{}".to_owned(),
            other => markup(&other).to_owned(),
        };
    }
    out + "\n"
}

fn markup(event: &Event) -> &'static str {
    match event {
        Event::Start(Tag::Emphasis) => "\\emph{",
        Event::Start(Tag::Strong) => "\\textbf{",
        Event::End(TagEnd::Emphasis | TagEnd::Strong) => "}",
        Event::Start(Tag::BlockQuote(_)) => "\\begin{quote}\n",
        Event::End(TagEnd::BlockQuote(_)) => "\\end{quote}\n",
        Event::Start(Tag::List(None)) => "\\begin{itemize}\n",
        Event::End(TagEnd::List(false)) => "\\end{itemize}\n",
        Event::Start(Tag::List(Some(_))) => "\\begin{enumerate}\n",
        Event::End(TagEnd::List(true)) => "\\end{enumerate}\n",
        Event::Start(Tag::Item) => "\\item{} ",
        Event::End(TagEnd::Item | TagEnd::Paragraph | TagEnd::Heading(_)) => "\n",
        Event::Start(Tag::TableCell) => " & ",
        Event::End(TagEnd::TableHead) => " \\\\ \\hline\n",
        Event::End(TagEnd::TableRow) => " \\\\\n",
        Event::End(TagEnd::Table) => "\\end{tabular}\\end{center}\n",
        _ => "",
    }
}
