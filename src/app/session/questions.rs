//! All that the page can ask a session. None of it is public API.

use super::motion::text::TextFrame;
use super::views::*;
use super::{Session, prefer};
use crate::course::{Generated, Problem, Verdict, Worked};
use crate::session::answers::outline::{self, Outline};
use crate::session::answers::picture::{Beat, Labels, Picture};
use crate::session::answers::shown::ShownTerm;
use crate::session::history::moves::Move;
use crate::session::history::replay;
use crate::session::history::run::{self, Outcome, RunRequest};
use crate::session::text::display::Preferences;
use crate::session::text::transcript::{self, TranscriptRequest};
use lambda_diamond::error::Result;
use lambda_diamond::term::Path;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Each line names a question, the types of its request and its answer, and the function between
/// them.
macro_rules! questions {
    ($($name:ident($request:ty) -> $answer:ty = $function:path;)*) => {
        /// @internal
        #[derive(Deserialize, Tsify)]
        #[serde(rename_all = "camelCase")]
        pub enum Request {
            $($name($request),)*
        }

        /// @internal
        #[derive(Serialize, Tsify)]
        #[serde(rename_all = "camelCase")]
        #[allow(clippy::large_enum_variant, reason = "only one is held at a time")]
        pub enum Response {
            $($name($answer),)*
        }

        impl Request {
            pub(super) fn answer(self, session: &mut Session) -> Result<Response> {
                match self {
                    $(Request::$name(request) => $function(session, request).map(Response::$name),)*
                }
            }
        }
    };
}

questions! {
        Outline(()) -> Outline = outline::outline;
        Prefer(Preferences) -> () = prefer;
        ValidMoves(Vec<String>) -> usize = replay::valid_moves;
        AdvanceReplay(u32) -> Option<u32> = replay::advance;

        StartRun(RunRequest) -> () = run::start;
        AdvanceRun(u32) -> Option<u32> = run::advance;
        FinishRun(()) -> Outcome = run::finish;
        RunByDefinition(Vec<Move>) -> Outcome = run::by_definition;
        Evaluate(Vec<Move>) -> Outcome = run::evaluate;
        Transcript(TranscriptRequest) -> String = transcript::transcript;

        Steps(steps::StepsRequest) -> steps::StepsView = steps::steps;
        StepFilm(steps::StepFilmRequest) -> Vec<TextFrame> = steps::film;
        Substitution(Vec<Move>) -> Vec<calculation::ShownLine> = calculation::substitution;
        OpenRun(opened_run::OpenRunRequest) -> opened_run::OpenedRun = opened_run::open;
        TermPicture(term::TermPictureRequest) -> Picture = term::picture;
        TermBeats(term::TermPictureRequest) -> Vec<Beat> = term::beats;
        Graph(graph::GraphRequest) -> graph::GraphAnswer = graph::graph;
        GrowGraph(usize) -> Option<usize> = graph::grow;
        ForgetPlaces(()) -> () = graph::forget_places;
        WayTo(graph::WayRequest) -> graph::Way = graph::way_to;
        GraphItem(u32) -> ShownTerm = graph::item;
        GraphLabels(Vec<usize>) -> Labels = graph::labels;
        GraphTerms(()) -> Vec<String> = graph::plain_terms;
        BeginDrawing(()) -> String = drawing::begin;
        Drawing(drawing::DrawingRequest) -> drawing::DrawingView = drawing::drawing;
        DrawEdge(drawing::EdgeRequest) -> drawing::Extended = drawing::extend;
        Conversion(conversion::ConversionRequest) -> conversion::ConversionView = conversion::conversion;
        Develop(develop::DevelopRequest) -> develop::DevelopView = develop::develop;
        ParallelFilm(develop::ParallelFilmRequest) -> Vec<TextFrame> = develop::film;
        Diamond(diamond::DiamondRequest) -> diamond::DiamondView = diamond::diamond;
        Tiling(tiling::TilingRequest) -> tiling::TilingView = tiling::tiling;
        Standardize(standardize::StageRequest) -> standardize::StageView = standardize::stage;
        Standing(Vec<Move>) -> standardize::Standing = standardize::standing;
        Scramble(standardize::ScrambleRequest) -> Vec<Path> = standardize::scramble;
        BohmTree(meaning::BohmRequest) -> Picture = meaning::bohm_tree;
        Compare(meaning::CompareRequest) -> meaning::Likeness = meaning::compare;
        Hoas(hoas::HoasRequest) -> hoas::HoasView = hoas::hoas;
        Check(()) -> check::CheckView = check::check;
        AdvanceSearch((claim::Hunt, u32)) -> Option<f64> = claim::advance;
        Finding(claim::FindingRequest) -> claim::ClaimFinding = claim::finding;
        Derivation(derivation::DerivationRequest) -> derivation::DerivationView = derivation::derivation;
        Draft(derivation::written::DraftRequest) -> derivation::written::DraftView = derivation::written::draft;
        ApplyRule(derivation::written::RuleRequest) -> String = derivation::written::apply;
        Types(Vec<Move>) -> types::TypesView = types::types;
        Inference(types::InferenceRequest) -> types::InferenceView = types::inference;
        Combinators(Vec<Move>) -> combinators::Translation = combinators::combinators;
        Proof(proof::ProofRequest) -> proof::ProofView = proof::proof;
        ProofAsLatex(proof::ProofRequest) -> String = proof::as_latex;
        Broken(proof::broken::BrokenRequest) -> proof::broken::BrokenView = proof::broken::broken;
        Hunt(String) -> Option<(String, bool)> = proof::broken::hunt;
        Calculation(calculation::CalculationRequest) -> calculation::CalculationView = calculation::calculation;
        CalculationAsLatex(calculation::CalculationRequest) -> String = calculation::as_latex;

        TermToTap(Vec<Move>) -> room::Tappable = room::term_to_tap;
        CrowdGraph(room::CrowdRequest) -> room::CrowdGraph = room::crowd_graph;
        Tighten((Vec<Move>, Vec<Vec<Path>>)) -> Vec<Vec<Path>> = room::tighten;
        Corners(room::CornerRequest) -> Vec<Option<room::CornerQuestion>> = room::corners;
        Tally(room::TallyRequest) -> Vec<room::Group> = room::tally;

        Sheet(exercise::SheetRequest) -> exercise::ShownSheet = exercise::sheet;
        Mark(exercise::MarkRequest) -> Verdict = exercise::mark;
        Generate(exercise::GenerateRequest) -> Generated = exercise::generate;
        Solve(Problem) -> Worked = exercise::solve;
        YieldsToGuessing(Problem) -> bool = exercise::is_trivial;
}
