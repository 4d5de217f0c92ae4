/* tslint:disable */
/* eslint-disable */

/** @internal */
export type Path = string;
/** @internal */
export type Move = string;
/** @internal */
export type Passing = "name" | "value";
/** @internal */
export type Edition = 1 | 2 | 3 | 4;
/** @internal */
export type Names = "auto" | "words" | "letters";
/** @internal */
export type Notation = "paper" | "barendregt" | "plfa" | "pierce";



export interface CalculusOptions {
    passing?: "name" | "value";
    /** Definitions and directives that hold in every call. */
    source?: string;
    names?: "auto" | "words" | "letters";
    eta?: boolean;
    prelude?: boolean;
    /** Pins the rules of notation. The default is the newest. */
    edition?: 1 | 2 | 3 | 4;
}

export type Strategy = "normal" | "applicative" | "left" | "head" | "call-by-name" | "call-by-value" | "head-spine"
| "hybrid-normal" | "hybrid-applicative" | "complete";

export interface ReduceOptions {
    strategy?: Strategy;
    maxSteps?: number;
}

export interface NormalizeOptions {
    maxSteps?: number;
}

export interface GraphOptions {
    maxNodes?: number;
}

export type ChainVerdict = "right" | "wrong" | "undecided";

export type Cause = "capture" | "free-renamed" | "bound-occurrence" | "missed-occurrence" | "brackets" | "associativity"
| "several-steps" | "no-step" | "not-a-value" | "wrong-redex" | "not-normal" | "other"
| "wrong-rule" | "missing-premise" | "wrong-premise" | "wrong-result" | "wrong-label" | "not-fresh" | "unfinished" | "shift";

export type Stop = "done" | "steps" | "cycle" | "memory" | "size";


/**
 * @internal
 */
export interface Answered {
    question: string;
    answer: Answer;
    /**
     * The one that the answer was typed under.
     */
    edition?: Edition;
}

/**
 * @internal
 */
export interface BohmRequest {
    moves: Move[];
    /**
     * The address of each click.
     */
    opened: string[];
}

/**
 * @internal
 */
export interface BrokenRequest {
    moves: Move[];
    without: string;
    room: Room;
}

/**
 * @internal
 */
export interface BrokenView {
    /**
     * What is different in the broken calculus.
     */
    change: Caption;
    /**
     * What to hunt for.
     */
    question: string;
    isCounterexample: boolean;
    words: Caption;
    picture: Picture;
    /**
     * The case of the general proof that has a line which no longer follows, under its title.
     */
    refused: [string, ProofSheet] | undefined;
}

/**
 * @internal
 */
export interface CalculationRequest {
    moves: Move[];
    topic: Topic;
    domain: Domain;
    /**
     * The valuation, or what else the topic takes. Where it is blank, something is suggested.
     */
    given: string;
    /**
     * A term whose table stands beside that of the current one.
     */
    other: string;
    /**
     * The lines from which a part is worked out at once, each after the number of its calculation.
     */
    strides: [number, number][];
}

/**
 * @internal
 */
export interface CalculationView {
    source: string;
    statement: Caption;
    given: string;
    calculations: ShownLine[][];
    verdict: Caption;
    table: ShownTable | undefined;
    square: string[];
}

/**
 * @internal
 */
export interface CheckView {
    claims: ShownClaim[];
    graphs: ShownGraph[];
    text: string;
    chains: ShownChain[];
    /**
     * The first line of each derivation, and its verdict. One that is only unfinished is undecided.
     */
    derivations: [string, ChainVerdict][];
}

/**
 * @internal
 */
export interface ClaimFinding {
    words: Caption;
    /**
     * These two come with a counterexample.
     */
    picture: Picture | undefined;
    opening: ClaimOpening | undefined;
}

/**
 * @internal
 */
export interface ClassList {
    /**
     * As CSV.
     */
    text: string;
    /**
     * The teacher's word on what each column holds, where the headings are unknown.
     */
    columns?: Column[];
}

/**
 * @internal
 */
export interface CommonMistake {
    text: Caption;
    /**
     * For a slide, as a lesson writes them: the question, and what is wrong with the answer.
     */
    asked: string;
    diagnosis: string;
    /**
     * Where its first example is in the table.
     */
    row: number;
    question: number;
}

/**
 * @internal
 */
export interface CompareRequest {
    moves: Move[];
    /**
     * Without one, the last term is compared with the first.
     */
    other: string | undefined;
}

/**
 * @internal
 */
export interface ConversionRequest {
    beat: number;
    /**
     * What a student has marked on the two sides of the next tile.
     */
    marked: [string[], string[]];
    room: Room;
}

/**
 * @internal
 */
export interface ConversionView {
    /**
     * The last beat.
     */
    last: number;
    caption: string;
    picture: Picture;
    /**
     * Of laying the last tile.
     */
    beats: Beat[];
    /**
     * The links of the two paths, and the node where they meet.
     */
    bold: number[];
    nextTile: NextTile | undefined;
    /**
     * The second term, if only its Böhm tree tells it from the first.
     */
    toCompare: string | undefined;
}

/**
 * @internal
 */
export interface CornerRequest {
    moves: Move[];
    sides: [string[], string[]];
}

/**
 * @internal
 */
export interface CrowdGraph {
    picture: Picture;
    /**
     * Each term, with the node that each of its redexes leads to.
     */
    nodes: [Tappable, number[]][];
}

/**
 * @internal
 */
export interface CrowdRequest {
    moves: Move[];
    room: Room;
}

/**
 * @internal
 */
export interface DerivationRequest {
    moves: Move[];
    claim: Claim;
    /**
     * The judgement that the picture stands on, if that is not the conclusion.
     */
    foot?: number;
    room: Room;
}

/**
 * @internal
 */
export interface DerivationView {
    judgement: string;
    /**
     * Absent if there is no derivation.
     */
    figure: Figure | undefined;
    /**
     * Where each rule then gets stuck, and how many premises up that is.
     */
    obstacles: [number, string][];
}

/**
 * @internal
 */
export interface DevelopRequest {
    moves: Move[];
    /**
     * Without a choice, the first redex is chosen.
     */
    chosen: string[] | undefined;
    /**
     * The steps so far of the user's own order.
     */
    order: string[];
    asOrders: boolean;
    /**
     * Whether the picture has all the parallel reducts, if they are few enough.
     */
    asFamily?: boolean;
    /**
     * Whether a slide has yet to introduce the marks on what remains of a redex.
     */
    hidesResiduals?: boolean;
    /**
     * How much of the triangle is drawn. Without one, all is.
     */
    beat?: number;
    room: Room;
}

/**
 * @internal
 */
export interface DevelopView {
    /**
     * `X`, `Y` and `cdev X`.
     */
    terms: [ShownTerm, ShownTerm, ShownTerm];
    all: string[];
    chosen: string[];
    /**
     * The chosen step as single steps.
     */
    sequence: string[];
    label: string;
    /**
     * What is left to do in `Y`, and what is new.
     */
    remark: string;
    /**
     * The terms of the user's own order, each with what remains of the set.
     */
    order: ShownTerm[];
    /**
     * For each of those, the length of the longest development that is left.
     */
    heights: string[];
    /**
     * For each node of the family, a set that gives it.
     */
    family: string[][];
    finished: boolean;
    picture: Picture;
    /**
     * The items of the picture that the user's order goes through.
     */
    trail: number[];
}

/**
 * @internal
 */
export interface DiamondRequest {
    moves: Move[];
    /**
     * Without a choice, the sides are the two redexes that show most.
     */
    left: string[] | undefined;
    right: string[] | undefined;
    /**
     * Whether each side is one redex, and not a set.
     */
    singly: boolean;
    withCdev: boolean;
    /**
     * Whether a slide has yet to introduce the complete development.
     */
    hidesCdev?: boolean;
    /**
     * How much is drawn. Without one, all is.
     */
    beat?: number;
    room: Room;
}

/**
 * @internal
 */
export interface DiamondView {
    term: ShownTerm;
    sides: [string[], string[]];
    verdict: string;
    picture: Picture;
    beats: Beat[];
    /**
     * The redexes of each side, as single steps.
     */
    sequences: [string[], string[]];
}

/**
 * @internal
 */
export interface DraftRequest {
    draft: Draft;
    /**
     * The line to work on. Unless it is open, that is the first open one.
     */
    goal?: number;
    foot?: number;
    room: Room;
}

/**
 * @internal
 */
export interface DraftView {
    /**
     * The one that the spans are in.
     */
    text: string;
    figure: Figure;
    /**
     * The lines that have no rule yet, the one to work on, and the rules of its relation.
     */
    open: number[];
    goal: number | undefined;
    rules: RuleCard[];
    /**
     * On the other lines that are not right, each with whether it is wrong.
     */
    remarks: [Span, string, boolean][];
}

/**
 * @internal
 */
export interface DrawingRequest {
    pad: Sketchpad;
    /**
     * The node whose redexes are offered. Without one it is the end of the last edge.
     */
    at?: number;
    /**
     * Whether the student has said that it is complete.
     */
    isDeclared: boolean;
    room: Room;
}

/**
 * @internal
 */
export interface DrawingView {
    picture: Picture;
    /**
     * The text of each node.
     */
    terms: string[];
    at: number;
    term: ShownTerm;
    /**
     * How many edges Next can add.
     */
    missing: number;
    isFinished: boolean;
    /**
     * What is said of it, once it has been declared complete.
     */
    verdict: string;
    /**
     * The node that lacks an edge.
     */
    overlooked: number | undefined;
    /**
     * The text without its last edge.
     */
    undone: string | undefined;
}

/**
 * @internal
 */
export interface Earnable {
    name: string;
    /**
     * The student's right answer, or what has been stored of it.
     */
    own: string | undefined;
    /**
     * The term that is borrowed until there is one, unless the prelude has the name.
     */
    ours: string | undefined;
}

/**
 * @internal
 */
export interface EdgeRequest {
    pad: Sketchpad;
    from: number;
    redex: string;
    /**
     * The node that the student takes the result for. Without one, they say that it is new.
     */
    to?: number;
    /**
     * The result, if they have written it.
     */
    typed: string;
}

/**
 * @internal
 */
export interface Extended {
    /**
     * Absent if the edge is refused.
     */
    text: string | undefined;
    message: string;
}

/**
 * @internal
 */
export interface Fact {
    name: string;
    value: string;
    isTerm: boolean;
}

/**
 * @internal
 */
export interface Figure {
    picture: Picture;
    judgements: ShownJudgement[];
    /**
     * The one that the whole derivation is about. A sequence has none.
     */
    term: Formula | undefined;
    latex: string;
}

/**
 * @internal
 */
export interface Finding {
    message: string;
    span: Span;
    line: number;
    column: number;
    /**
     * The other reading: a setting, or a change to the text.
     */
    names: Names | undefined;
    replacement: Replacement | undefined;
}

/**
 * @internal
 */
export interface FindingRequest {
    hunt: Hunt;
    /**
     * Terms for the letters. Without them it is about what the search has found so far.
     */
    proposal?: string;
    room: Room;
}

/**
 * @internal
 */
export interface GenerateRequest {
    like: Problem;
    level: number;
    seed: number;
}

/**
 * @internal
 */
export interface Glyph {
    span: Span;
    source: number | undefined;
    light: Light | undefined;
    /**
     * Of the innermost redex round it that is being followed.
     */
    colour: number | undefined;
}

/**
 * @internal
 */
export interface Gradebook {
    marked: Marked;
    /**
     * The texts of files of marking.
     */
    markings: string[];
    class?: ClassList;
    wantsFeedback: boolean;
}

/**
 * @internal
 */
export interface GradescopeResult {
    visibility?: string;
    score: number;
    output: string;
    output_format: string;
    tests: GradescopeTest[];
}

/**
 * @internal
 */
export interface GradescopeTest {
    name: string;
    score: number;
    max_score: number;
    status: string;
    output: string;
    output_format: string;
    name_format: string;
}

/**
 * @internal
 */
export interface GraphAnswer {
    /**
     * Absent if the page's picture is still right.
     */
    view: GraphView | undefined;
    facts: Fact[];
    /**
     * Absent if the graph's shape says more, and has the branch in it.
     */
    near: Near | undefined;
    /**
     * The items to make bold, and the node to give a ground.
     */
    bold: number[];
    current: number | undefined;
    /**
     * The links from the user's last term, each with its redex.
     */
    onward: [number, string][];
    /**
     * In a shape: for each link, a number that all of its family have.
     */
    families: number[];
    routes: Route[];
    flips: ShownFlip[];
    /**
     * Where no tiles are drawn: each flip in words, and the path after it.
     */
    listedFlips: [string, string[]][];
    /**
     * The nodes and the links of the path, by which it can be dragged.
     */
    grips: number[];
    caption: string;
    stages: number;
}

/**
 * @internal
 */
export interface GraphRequest {
    /**
     * The graph is extended along all of these.
     */
    branches: Move[][];
    /**
     * The user's branch.
     */
    moves: Move[];
    /**
     * Without one, the picture is the graph alone.
     */
    subject?: Subject;
    /**
     * Their paths are laid over it.
     */
    strategies: Strategy[];
    byForce: boolean;
    lacking: boolean;
    /**
     * Whether the page still has the last picture.
     */
    hasPicture: boolean;
    pace: Pace;
    room: Room;
}

/**
 * @internal
 */
export interface GraphView {
    picture: Picture;
    nodes: number;
    complete: boolean;
    limit: string | undefined;
    /**
     * It changes when nodes have been placed afresh, and not round those that were drawn.
     */
    layout: number;
    isGrown: boolean;
    /**
     * Whether it is too large for a shape.
     */
    isLarge: boolean;
    /**
     * Whether it shows steps that are steps by name alone.
     */
    hasGhosts: boolean;
}

/**
 * @internal
 */
export interface Group {
    count: number;
    verdict: "right" | "wrong" | "undecided" | "unreadable" | "unfinished";
    /**
     * With its variables renamed. A group of answers that are no terms has none.
     */
    term: string | undefined;
    diagnosis: Caption;
}

/**
 * @internal
 */
export interface HandIn {
    /**
     * The sheet's title, and its `@id` if it has one.
     */
    lesson: string;
    id?: string;
    name: string;
    answers: Answered[];
}

/**
 * @internal
 */
export interface HoasRequest {
    moves: Move[];
    room: Room;
}

/**
 * @internal
 */
export interface HoasView {
    verdict: string;
    picture: Picture;
}

/**
 * @internal
 */
export interface HoledLine {
    /**
     * Neither has what is left out.
     */
    formula: Caption;
    reason: string;
    hole: Hole | undefined;
}

/**
 * @internal
 */
export interface Import {
    csv: string;
    /**
     * What the teacher must know before importing it.
     */
    warnings: string[];
}

/**
 * @internal
 */
export interface InferenceRequest {
    moves: Move[];
    /**
     * First the equations arise one by one, and then they are solved one by one.
     */
    stage: number;
}

/**
 * @internal
 */
export interface InferenceView {
    lastStage: number;
    caption: string;
    term: TypedTerm;
    /**
     * Those that have arisen and are not solved, with what is known put in. The flag is for the one at hand.
     */
    equations: [string, boolean][];
    /**
     * What the solved ones say about the variables.
     */
    solved: string[];
    soFar: string;
}

/**
 * @internal
 */
export interface LessonPage {
    title: string;
    words: Prose;
    /**
     * Without one, the page leaves the work as it is.
     */
    document: string | undefined;
    passing: Passing;
    names: Names;
    notation: Notation;
    /**
     * Those of its document, which a talk shows in the place of the editor.
     */
    definitions: string | undefined;
    isStepwise: boolean;
    activity: "redex" | "step" | "cdev" | "counterexample" | "paths" | "game" | undefined;
    image: [string, string] | undefined;
    eta: boolean;
    strategy: Strategy;
    branches: string[][];
    problem: Problem | undefined;
    view: string | undefined;
    overlay: Strategy[];
    showsLacking: boolean;
    chosen: string[] | undefined;
    sides: string | undefined;
    pictures: string[];
    edition: Edition;
    hidden: string[];
    prediction: Prose | undefined;
    /**
     * Whether the prediction has the page's term in it.
     */
    quotesTerm: boolean;
    reveal: Prose;
    /**
     * A wrong choice has a reply.
     */
    choices: [Prose, Prose | undefined][];
    notes: Prose;
    work: string | undefined;
    /**
     * What answers and progress are kept under.
     */
    question: string | undefined;
    hints: Prose[];
    allowsSolution: boolean;
    points: number | undefined;
    withholds: boolean;
    /**
     * Whether only the teacher can mark its answer.
     */
    isInWords: boolean;
    partOf: number | undefined;
    isPersonal: boolean;
    isGenerated: boolean;
}

/**
 * @internal
 */
export interface Library {
    /**
     * For each name, the student's own definition.
     */
    earned: (string | undefined)[];
    /**
     * For each page, its document with those of them that it uses.
     */
    documents: (string | undefined)[];
}

/**
 * @internal
 */
export interface LibraryRequest {
    /**
     * In the order of the course.
     */
    names: Earnable[];
    pages: Usage[];
}

/**
 * @internal
 */
export interface LinePiece {
    text: string;
    isWords: boolean;
    /**
     * The letters that it is, or stands for.
     */
    letters: string[];
}

/**
 * @internal
 */
export interface Mark {
    status: MarkStatus;
    score: number;
    message: Caption;
    /**
     * Where it is one of the checker's causes.
     */
    cause: string | undefined;
    /**
     * The student's own question, if it is personal, and the model answer to that.
     */
    asked: Prose;
    model: Prose;
    answer: string;
    /**
     * The same for equal answers.
     */
    key: string;
    /**
     * The checker's score, and what the teacher has decided for all who gave this answer, and for this student.
     */
    checked: number | undefined;
    group: Ruling;
    own: Ruling;
}

/**
 * @internal
 */
export interface MarkRequest {
    problem: Problem;
    answer: Answer;
    /**
     * The one that the answer was typed under.
     */
    edition?: Edition;
}

/**
 * @internal
 */
export interface Marked {
    title: string;
    /**
     * The sheet's identity: its `@id`, or else its title.
     */
    id: string;
    questions: Question[];
    rows: MarkedFile[];
    /**
     * The names of the files of Elsa homework.
     */
    handedOut: string[];
    /**
     * In an autograder all the files are this student's, whatever they are called.
     */
    submitter: string | undefined;
    /**
     * Whether students are to get no verdicts before the teacher gives them out.
     */
    withholds: boolean;
    /**
     * About the sheet.
     */
    warnings: string[];
}

/**
 * @internal
 */
export interface Marking {
    format: string;
    version: number;
    /**
     * The sheet's identity.
     */
    sheet: string;
    decisions: Decision[];
    assignments?: Assignment[];
}

/**
 * @internal
 */
export interface Marks {
    questions: Question[];
    /**
     * Of all the questions together.
     */
    points: number;
    rows: MarkedFile[];
    reports: Reports;
    /**
     * All the decisions, as the text of one file.
     */
    marking: string;
    /**
     * A page of HTML for each student, after the name of its file.
     */
    feedback: [string, string][];
    warnings: string[];
}

/**
 * @internal
 */
export interface Near {
    picture: Picture;
    /**
     * The current term's item.
     */
    current: number;
    /**
     * For each spot: how many moves of the branch to keep, and the move to make then.
     */
    ways: [number, Move | undefined][];
    /**
     * The links to the next terms, each with its redex.
     */
    onward: [number, string][];
}

/**
 * @internal
 */
export interface NextTile {
    /**
     * The top, with the redexes of its two steps, and the terms that those lead to.
     */
    top: ShownTerm;
    sides: [ShownTerm, ShownTerm];
    /**
     * For each side, whether what is marked there leads to the corner.
     */
    isClosed: [boolean, boolean];
}

/**
 * @internal
 */
export interface OpenRunRequest {
    /**
     * The last of them is the run.
     */
    moves: Move[];
    /**
     * How many of its steps come before those to show.
     */
    from: number;
    count: number;
}

/**
 * @internal
 */
export interface OpenedRun {
    rows: Row[];
    /**
     * For each row, the moves to it from the start of the run.
     */
    ways: Move[][];
}

/**
 * @internal
 */
export interface Outcome {
    /**
     * To add to the branch.
     */
    moves: Move[];
    message: string;
    /**
     * Whether a larger budget could get further.
     */
    resumable: boolean;
    /**
     * Another strategy, which does reach the normal form from where the run began.
     */
    endsBy: Strategy | undefined;
    /**
     * Whether no strategy does, while with `:use arithmetic` one would.
     */
    wantsArithmetic: boolean;
}

/**
 * @internal
 */
export interface Outline {
    /**
     * An earlier one only if the text would mean something else today.
     */
    edition: Edition;
    errors: Finding[];
    notices: Finding[];
    terms: string[];
    hasChains: boolean;
    hasClaims: boolean;
    /**
     * Whether the chosen term begins a written graph, or a conversion.
     */
    hasGraph: boolean;
    hasConversion: boolean;
    /**
     * Whether there are δ-rules.
     */
    hasRules: boolean;
    /**
     * Which of them the session is about.
     */
    chosen: number;
    /**
     * Each defined name, with what it stands for.
     */
    definitions: [string, string][];
    /**
     * Equal for two sessions in which the same steps make the same terms. Absent if there is no
     * term to work on.
     */
    fingerprint: string | undefined;
}

/**
 * @internal
 */
export interface Paper {
    versions: PaperVersion[];
    /**
     * A whole document.
     */
    latex: string;
    /**
     * What LaTeX will not set as the page does.
     */
    warnings: string[];
    /**
     * What pdfLaTeX cannot set.
     */
    advice: string | undefined;
}

/**
 * @internal
 */
export interface PaperItem {
    heading: string;
    /**
     * Each after its line in the lesson.
     */
    paragraphs: [number, Prose][];
    /**
     * The lines that are left for the answer.
     */
    room: number;
}

/**
 * @internal
 */
export interface PaperRequest {
    sheet: string;
    /**
     * How many numbered versions to make, if questions are personal.
     */
    versions: number;
    isKey: boolean;
}

/**
 * @internal
 */
export interface PaperVersion {
    title: string;
    items: PaperItem[];
}

/**
 * @internal
 */
export interface ParallelFilmRequest {
    moves: Move[];
    chosen: string[];
}

/**
 * @internal
 */
export interface Picture {
    scene: Uint8Array;
    summary: string;
    spots: Spot[];
}

/**
 * @internal
 */
export interface ProofBeat {
    number: number;
    /**
     * How many opened beats it is under.
     */
    depth: number;
    title: string;
    /**
     * What the paper calls it. It may be empty.
     */
    source: string;
    /**
     * For a call of `prepend`: its measure, and the part of it that has fallen.
     */
    measure: [[number, number, number], number | undefined] | undefined;
    canOpen: boolean;
    isOpen: boolean;
}

/**
 * @internal
 */
export interface ProofRequest {
    moves: Move[];
    theorem: Theorem;
    /**
     * The numbers of the beats that the reader has opened, or closed if they were open at first.
     */
    opened: number[];
    /**
     * A position among the beats that can be seen.
     */
    at: number;
    /**
     * Whether a diagram with letters has turned into its instance.
     */
    onTerm?: boolean;
    room: Room;
}

/**
 * @internal
 */
export interface ProofRow {
    /**
     * A form such as `X ≡ U V` has none.
     */
    number: number | undefined;
    general: LinePiece[];
    reason: string;
    /**
     * The rules or clauses that the reason names.
     */
    grounds: Caption[];
    instance: LinePiece[];
    isRefused: boolean;
}

/**
 * @internal
 */
export interface ProofSheet {
    claim: Caption;
    rows: ProofRow[];
    /**
     * Whose term the instance is on.
     */
    instanceHeading: string;
    /**
     * What has been checked, and what only tested.
     */
    standing: string;
}

/**
 * @internal
 */
export interface ProofView {
    beats: ProofBeat[];
    /**
     * The position of the beat at hand, and its sentences.
     */
    at: number;
    words: Caption;
    sheet: ProofSheet | undefined;
    picture: Picture | undefined;
    /**
     * Whether the picture has letters, and an instance that it can turn into.
     */
    canTurn: boolean;
    lemmas: LemmaPlace[];
}

/**
 * @internal
 */
export interface Question {
    name: string;
    /**
     * Its identity, which stays under another number or title. Any others are those that it had with fewer tests.
     */
    fingerprints: string[];
    /**
     * A right answer for the feedback, where the sheet allows one.
     */
    model: Prose;
    points: number;
    text: Prose;
    /**
     * The document that it is about, if it has a term that all students share.
     */
    document: string | undefined;
    passing: Passing;
}

/**
 * @internal
 */
export interface Remark {
    kind: RemarkKind;
    span: Span;
}

/**
 * @internal
 */
export interface Replacement {
    span: Span;
    text: string;
    label: string;
}

/**
 * @internal
 */
export interface Reports {
    /**
     * The most common first.
     */
    mistakes: CommonMistake[];
    /**
     * The answers that the teacher has to mark.
     */
    undecided: string[];
    table: string;
    csv: string;
    /**
     * With a class list: who has handed in nothing, the names that fit nobody, and the marks for Canvas and Moodle.
     */
    missing: string[];
    strangers: string[];
    canvas: Import | undefined;
    moodle: Import | undefined;
    /**
     * One for each row.
     */
    gradescope: GradescopeResult[];
}

/**
 * @internal
 */
export interface RuleCard {
    name: string;
    premises: Formula[];
    conclusion: Formula;
    remarks: Formula[];
    /**
     * Such as `X = a b`.
     */
    values: Formula[];
}

/**
 * @internal
 */
export interface RuleRequest {
    draft: Draft;
    goal: number;
    rule: string;
    /**
     * Whether results are filled in as soon as they follow.
     */
    flows: boolean;
}

/**
 * @internal
 */
export interface Rules {
    passing: Passing;
    names: Names;
    eta: boolean;
    prelude: boolean;
    /**
     * The edition that the text was stored under. It keeps the meaning that it had then.
     */
    edition?: Edition;
    notation?: Notation;
}

/**
 * @internal
 */
export interface RunRequest {
    moves: Move[];
    strategy: Strategy;
    maxSteps: number;
}

/**
 * @internal
 */
export interface ScrambleRequest {
    moves: Move[];
    seed: number;
}

/**
 * @internal
 */
export interface SheetLine {
    name: string;
    term: ShownTerm;
    /**
     * Whether the student clicks in it. Its colours then give nothing away.
     */
    isOpen: boolean;
}

/**
 * @internal
 */
export interface SheetRequest {
    problem: Problem;
    /**
     * The steps so far of an answer that is a reduction.
     */
    made: string[];
    /**
     * They lead to the term that it is set on. A lesson's has none.
     */
    moves?: Move[];
    /**
     * What has been typed so far.
     */
    typed?: string;
}

/**
 * @internal
 */
export interface ShownClaim {
    formula: Caption;
    /**
     * The letters that are freely chosen.
     */
    letters: string[];
    /**
     * On a capital that is no letter.
     */
    note: Caption | undefined;
}

/**
 * @internal
 */
export interface ShownFlip {
    handle: number;
    tile: number;
    /**
     * The nodes and the links of its far side. Dragging the path onto one of them flips it too.
     */
    across: number[];
    /**
     * The whole path after the flip.
     */
    steps: string[];
    text: string;
}

/**
 * @internal
 */
export interface ShownGraph {
    verdict: ChainVerdict;
    message: string;
    chains: ShownChain[];
    term: number;
}

/**
 * @internal
 */
export interface ShownLesson {
    title: string;
    /**
     * Its `@id`, if it has one.
     */
    id: string | undefined;
    version: number;
    warnings: string[];
    pages: LessonPage[];
    /**
     * Each with its line, and whether it is displayed.
     */
    formulas: [number, string, boolean][];
}

/**
 * @internal
 */
export interface ShownLine {
    /**
     * Between it and the line before.
     */
    sign: string;
    /**
     * The part that has changed is marked, and so is the one that will.
     */
    term: ShownTerm;
    /**
     * The equation that gives this line.
     */
    clause: string;
    /**
     * Why the equation applies.
     */
    condition: Caption;
    /**
     * The number of the line, if a stride can begin on it, and whether one does.
     */
    stride: [number, boolean] | undefined;
}

/**
 * @internal
 */
export interface ShownLink {
    sign: Span;
    term: Span;
    part: Span | undefined;
    verdict: ChainVerdict;
    message: string;
    /**
     * What was set aside beside it.
     */
    remarks: Span[];
}

/**
 * @internal
 */
export interface ShownRedex {
    path: string;
    rule: string;
    span: Span;
    /**
     * What to click: its λ, its folded name or its constant.
     */
    target: Span;
    argument: Span | undefined;
    /**
     * The binder and its occurrences.
     */
    variables: Span[];
    level: number;
    /**
     * Absent for a redex that is no residual of those followed.
     */
    colour: number | undefined;
    /**
     * The number of the redex that it is a residual of.
     */
    family: number | undefined;
}

/**
 * @internal
 */
export interface ShownSheet {
    task: Caption;
    lines: SheetLine[];
    statements: Prose[];
    aid: Aid | undefined;
    input: Input;
    /**
     * How many of the clicks so far the next one follows.
     */
    kept: number;
    opening: Opening | undefined;
    /**
     * Terms to click in, each with its name, and with the whole answer after a click on each of its redexes.
     */
    ends: [string, ShownTerm, Clicks][];
    shape: Picture | undefined;
}

/**
 * @internal
 */
export interface ShownTable {
    /**
     * The argument's type, and then each term.
     */
    heads: string[];
    /**
     * An argument, with the result of each term, and whether those differ.
     */
    rows: [string[], boolean][];
}

/**
 * @internal
 */
export interface ShownTerm {
    text: string;
    /**
     * The kind of each unit of the text. See `text/kinds.rs`.
     */
    kinds: string;
    redexes: ShownRedex[];
    remarks: Remark[];
    /**
     * For each binder, one after another: how many spans it has, and then from and to for the
     * binder and each occurrence.
     */
    bindings: number[];
    elided: boolean;
}

/**
 * @internal
 */
export interface StageRequest {
    moves: Move[];
    /**
     * Stage 0 is the branch itself, and the last is standard.
     */
    stage: number;
    /**
     * Whether the rules of `srs` stand beside the standard sequence.
     */
    showsRules?: boolean;
    room: Room;
}

/**
 * @internal
 */
export interface StageView {
    stages: number;
    caption: string;
    /**
     * What has come of all the stages so far, for one who has not watched them.
     */
    outcome: string;
    /**
     * The steps at the stage that is shown.
     */
    steps: string[];
    picture: Picture;
}

/**
 * @internal
 */
export interface Standing {
    /**
     * A sentence for each step that a standard sequence could not take.
     */
    offences: string[];
    /**
     * The redexes of the last term that it may no longer take.
     */
    passed: string[];
}

/**
 * @internal
 */
export interface StepFilmRequest {
    /**
     * The last of them is the one to show.
     */
    moves: Move[];
    pace: Pace;
    folds: Fold[];
}

/**
 * @internal
 */
export interface StepsRequest {
    moves: Move[];
    pace: Pace;
    maxRows: number;
    /**
     * Oldest first.
     */
    folds?: Fold[];
    wantsFoldables?: boolean;
}

/**
 * @internal
 */
export interface StepsView {
    /**
     * The last few moves.
     */
    rows: Row[];
    current: ShownTerm;
    wheres: WhereLine[];
    foldables: Foldable[];
    plain: string | undefined;
    status: string;
    /**
     * Whether the term is stuck short of a number that `:use arithmetic` would reach.
     */
    wantsArithmetic: boolean;
    /**
     * The move that Step makes.
     */
    next: Move | undefined;
    left: string | undefined;
}

/**
 * @internal
 */
export interface Submission {
    file: string;
    content: Content;
}

/**
 * @internal
 */
export interface TallyRequest {
    moves: Move[];
    problem: Problem;
    /**
     * Each with how many have given it.
     */
    answers: [Answer, number][];
}

/**
 * @internal
 */
export interface TermPictureRequest {
    moves: Move[];
    asDiagram: boolean;
}

/**
 * @internal
 */
export interface TextFrame {
    /**
     * What no glyph covers is not seen, but it still decides where lines break.
     */
    text: string;
    kinds: string;
    glyphs: Glyph[];
    /**
     * In beats.
     */
    time: number;
    /**
     * What happens on the way to this frame.
     */
    caption: string;
}

/**
 * @internal
 */
export interface TilingRequest {
    left: Move[];
    right: Move[];
    /**
     * How many moves the two branches share.
     */
    fork: number;
    /**
     * How many tiles to show.
     */
    laid: number;
    room: Room;
}

/**
 * @internal
 */
export interface TilingView {
    tiles: number;
    caption: string;
    picture: Picture;
    /**
     * Of laying the last tile.
     */
    beats: Beat[];
}

/**
 * @internal
 */
export interface TranscriptRequest {
    moves: Move[];
    /**
     * How many of them only lead to the start.
     */
    skip: number;
    asLatex: boolean;
    /**
     * Whether a move of several steps stays one line.
     */
    keepsMoves?: boolean;
    /**
     * Whether plain text has the document's names, with their definitions, and not only λs.
     */
    keepsNames?: boolean;
}

/**
 * @internal
 */
export interface Translation {
    lines: TranslationLine[];
    /**
     * Whether lines are left out before the last.
     */
    isAbridged: boolean;
    /**
     * The result, as text that means it in this document.
     */
    term: string;
}

/**
 * @internal
 */
export interface TranslationLine {
    text: string;
    /**
     * The abstraction that the next rule takes, and that rule's combinator.
     */
    next: [Span, string] | undefined;
}

/**
 * @internal
 */
export interface TypesView {
    term: TypedTerm;
    /**
     * Absent if there is a clash.
     */
    principal: string | undefined;
    context: string;
    /**
     * The clash, and what the steps so far did to the type.
     */
    remarks: string[];
}

/**
 * @internal
 */
export interface UnknownRows {
    rows: string[][] | undefined;
}

/**
 * @internal
 */
export interface Way {
    /**
     * How many moves of the branch it starts after.
     */
    keep: number;
    steps: string[];
}

/**
 * @internal
 */
export interface WayRequest {
    moves: Move[];
    item: number;
}

/**
 * @internal
 */
export type Alignment = "unset" | "left" | "center" | "right";

/**
 * @internal
 */
export type Answer = { typed: string } | { picked: string[] } | { marked: string[][] } | { chosen: (boolean | undefined)[] };

/**
 * @internal
 */
export type Block = { paragraph: Caption } | { bare: Caption } | { code: string } | { quote: Prose } | { list: [number | undefined, Prose[]] } | { table: [Alignment[], Caption[][]] };

/**
 * @internal
 */
export type Clicks = [string, string][];

/**
 * @internal
 */
export type Content = { text: string } | { unreadable: string };

/**
 * @internal
 */
export type Domain = "closures" | "tables-of-two" | "tables-of-three" | "counting";

/**
 * @internal
 */
export type FileKind = "lesson" | "handIn" | "marking" | "elsa" | "other";

/**
 * @internal
 */
export type FileStatus = "marked" | "damaged" | "duplicate" | "foreign";

/**
 * @internal
 */
export type Inline = { text: string } | { term: string } | { formula: string } | { displayedFormula: string } | { emphasis: Caption } | { strong: Caption } | { link: [string, Caption] };

/**
 * @internal
 */
export type Light = "spent" | "occurrence" | "argument" | "renamed";

/**
 * @internal
 */
export type Likeness = { answer: "equal"; reason: string } | { answer: "different"; reason: string } | { answer: "unknown"; reason: string };

/**
 * @internal
 */
export type MarkStatus = "right" | "wrong" | "undecided" | "missing";

/**
 * @internal
 */
export type Prose = Block[];

/**
 * @internal
 */
export type RemarkKind = "folded" | "hiding" | "blocked" | "copy" | "renamed" | "call";

/**
 * @internal
 */
export type Request = { outline: undefined } | { prefer: Preferences } | { validMoves: string[] } | { advanceReplay: number } | { startRun: RunRequest } | { advanceRun: number } | { finishRun: undefined } | { runByDefinition: Move[] } | { evaluate: Move[] } | { transcript: TranscriptRequest } | { steps: StepsRequest } | { stepFilm: StepFilmRequest } | { substitution: Move[] } | { openRun: OpenRunRequest } | { termPicture: TermPictureRequest } | { termBeats: TermPictureRequest } | { graph: GraphRequest } | { growGraph: number } | { forgetPlaces: undefined } | { wayTo: WayRequest } | { graphItem: number } | { graphLabels: number[] } | { graphTerms: undefined } | { beginDrawing: undefined } | { drawing: DrawingRequest } | { drawEdge: EdgeRequest } | { conversion: ConversionRequest } | { develop: DevelopRequest } | { parallelFilm: ParallelFilmRequest } | { diamond: DiamondRequest } | { tiling: TilingRequest } | { standardize: StageRequest } | { standing: Move[] } | { scramble: ScrambleRequest } | { bohmTree: BohmRequest } | { compare: CompareRequest } | { hoas: HoasRequest } | { check: undefined } | { advanceSearch: [Hunt, number] } | { finding: FindingRequest } | { derivation: DerivationRequest } | { draft: DraftRequest } | { applyRule: RuleRequest } | { types: Move[] } | { inference: InferenceRequest } | { combinators: Move[] } | { proof: ProofRequest } | { proofAsLatex: ProofRequest } | { broken: BrokenRequest } | { hunt: string } | { calculation: CalculationRequest } | { calculationAsLatex: CalculationRequest } | { termToTap: Move[] } | { crowdGraph: CrowdRequest } | { tighten: [Move[], string[][]] } | { corners: CornerRequest } | { tally: TallyRequest } | { sheet: SheetRequest } | { mark: MarkRequest } | { generate: GenerateRequest } | { solve: Problem } | { yieldsToGuessing: Problem };

/**
 * @internal
 */
export type Response = { outline: Outline } | { prefer: undefined } | { validMoves: number } | { advanceReplay: number | undefined } | { startRun: undefined } | { advanceRun: number | undefined } | { finishRun: Outcome } | { runByDefinition: Outcome } | { evaluate: Outcome } | { transcript: string } | { steps: StepsView } | { stepFilm: TextFrame[] } | { substitution: ShownLine[] } | { openRun: OpenedRun } | { termPicture: Picture } | { termBeats: Beat[] } | { graph: GraphAnswer } | { growGraph: number | undefined } | { forgetPlaces: undefined } | { wayTo: Way } | { graphItem: ShownTerm } | { graphLabels: Labels } | { graphTerms: string[] } | { beginDrawing: string } | { drawing: DrawingView } | { drawEdge: Extended } | { conversion: ConversionView } | { develop: DevelopView } | { parallelFilm: TextFrame[] } | { diamond: DiamondView } | { tiling: TilingView } | { standardize: StageView } | { standing: Standing } | { scramble: string[] } | { bohmTree: Picture } | { compare: Likeness } | { hoas: HoasView } | { check: CheckView } | { advanceSearch: number | undefined } | { finding: ClaimFinding } | { derivation: DerivationView } | { draft: DraftView } | { applyRule: string } | { types: TypesView } | { inference: InferenceView } | { combinators: Translation } | { proof: ProofView } | { proofAsLatex: string } | { broken: BrokenView } | { hunt: [string, boolean] | undefined } | { calculation: CalculationView } | { calculationAsLatex: string } | { termToTap: Tappable } | { crowdGraph: CrowdGraph } | { tighten: string[][] } | { corners: (CornerQuestion | undefined)[] } | { tally: Group[] } | { sheet: ShownSheet } | { mark: Verdict } | { generate: Generated } | { solve: Worked } | { yieldsToGuessing: boolean };

/**
 * @internal
 */
export type Stride = "step" | "definition";

/**
 * @internal
 */
export type Theorem = { about: "confluence"; sides: [string[], string[]] } | { about: "branches"; sides: [Move[], Move[]] } | { about: "standardization" };

/**
 * @internal
 */
export type Topic = "sem" | "soundness" | "substitution" | "composition" | "swapping" | "equivariance" | "freshness" | "occurrences" | "alpha" | "depth" | "no" | "enc" | "cdev" | "bound-variables" | "compositionality";

/**
 * @internal
 */
export type Verdict = { verdict: "right" } | { verdict: "wrong"; diagnosis: Caption; cause: string | undefined; witness: string | undefined } | { verdict: "undecided"; diagnosis: Caption; witness: string | undefined } | { verdict: "unfinished" };

/**
 * A change to a score or a comment. It is about an answer, so it holds for a late hand-in with the same one,
 * and for no answer that has changed.
 * @internal
 */
export interface Decision {
    question: string;
    fingerprint?: string;
    /**
     * The `key` of a mark.
     */
    answer: string;
    /**
     * Without one it is for all who gave this answer.
     */
    student?: string;
    /**
     * The hand-in that it was made on. While that is there, the decision stays with it, whoever has the same name.
     */
    file?: string;
    /**
     * Left out, it is not changed. Null takes it back.
     */
    score?: number | null;
    /**
     * Left out, it is not changed.
     */
    comment?: string;
    /**
     * In milliseconds. Version 1 has none, and counts as earliest.
     */
    time?: number;
}

/**
 * A document, and a problem on its last term.
 * @internal
 */
export interface Generated {
    document: string;
    problem: Problem;
}

/**
 * A document, and how to read it.
 * @internal
 */
export interface Source {
    text: string;
    /**
     * Which of its terms. Without a choice it is the last.
     */
    term?: number;
    rules: Rules;
    preferences: Preferences;
}

/**
 * A file that is not marked has no marks and no total.
 * @internal
 */
export interface MarkedFile {
    file: string;
    /**
     * A hash of its text.
     */
    digest: string;
    name: string;
    /**
     * The student's identity, and all by which a stored decision may know them.
     */
    student: string;
    aliases: string[];
    /**
     * For a hand-in that is known only by the name typed in it: its own name and its hash.
     */
    fileKey: string | undefined;
    /**
     * Their position on the class list.
     */
    onList: number | undefined;
    /**
     * Whose the teacher has said it is, if anyone's.
     */
    assignedTo: string;
    /**
     * The title under which it has answered this sheet's questions, if that is another.
     */
    otherTitle: string | undefined;
    status: FileStatus;
    marks: Mark[];
    total: number | undefined;
    remark: string;
}

/**
 * A reduction that runs beside the edges.
 * @internal
 */
export interface Route {
    name: string;
    links: number[];
}

/**
 * A right answer, and how to find it.
 * @internal
 */
export interface Worked {
    answer: Answer;
    words: Caption;
}

/**
 * A scene that a motion passes through, after so many beats.
 * @internal
 */
export interface Beat {
    scene: Uint8Array;
    time: number;
}

/**
 * A subterm that can be folded or unfolded where it stands.
 * @internal
 */
export interface Foldable {
    path: string;
    span: Span;
    /**
     * What to click: its bracket, the dot or space beside it, or all of it once it is folded.
     */
    handle: Span;
    isFolded: boolean;
}

/**
 * A subterm that the user has folded or unfolded, in the term after so many moves.
 * @internal
 */
export interface Fold {
    after: number;
    path: string;
    isOpen: boolean;
}

/**
 * A teacher's sheet, and what the students handed in.
 * @internal
 */
export interface Homework {
    /**
     * The name and the text of each of its files. Only Elsa homework has several.
     */
    sheets: [string, string][];
    /**
     * For Elsa homework. A lesson names its own calculus.
     */
    passing: Passing;
    files: Submission[];
    /**
     * Who sent the files, where a platform knows. It may be a group.
     */
    submitters?: string[];
}

/**
 * A term whose parts can be pointed at.
 * @internal
 */
export interface TypedTerm {
    text: string;
    /**
     * Leftmost-outermost first, each with its type if that is known.
     */
    parts: [Span, string | undefined][];
    /**
     * The clash, or the application whose equation is at hand.
     */
    marked: Span | undefined;
}

/**
 * A term with its redexes to tap.
 * @internal
 */
export interface Tappable {
    text: string;
    redexes: [Span, string][];
}

/**
 * A term, and the move that follows it.
 * @internal
 */
export interface Row {
    term: ShownTerm;
    arrow: string;
    caption: string;
    /**
     * How many steps the move opens into.
     */
    count: number | undefined;
    /**
     * Whether the move is a β-step, which opens into its substitution.
     */
    substitutes: boolean;
    /**
     * Each name is explained once, at its last use.
     */
    wheres: WhereLine[];
}

/**
 * A tile's two sides, and some terms of which only one can be reached from both in a parallel step.
 * @internal
 */
export interface CornerQuestion {
    sides: [string, string];
    options: string[];
    right: number;
}

/**
 * An exercise on some term, as a lesson sets it.
 * @internal
 */
export interface Problem {
    kind: string;
    strategy: Strategy;
    /**
     * The lines of `@steps`.
     */
    branches: string[][];
    /**
     * Whether the lesson has named no strategy.
     */
    inAnyOrder?: boolean;
    /**
     * The lines of `@given` and of `@test`.
     */
    givens?: string[];
    tests?: string[];
    /**
     * The lines of `@spec`, and the names after `@without` and `@only`.
     */
    specs?: string[];
    without?: string[];
    only?: string[] | undefined;
    /**
     * The one that all these are written for.
     */
    edition?: Edition;
    /**
     * The author's answer, where the engine cannot find one.
     */
    solution?: string | undefined;
}

/**
 * From and to, in units of UTF-16.
 * @internal
 */
export type Span = [number, number];

/**
 * How Step chooses its move.
 * @internal
 */
export interface Pace {
    strategy: Strategy;
    stride: Stride;
}

/**
 * How the student answers.
 * @internal
 */
export type Input = "typing" | "writing" | "words" | "onePlace" | "steps" | "sets" | "choices";

/**
 * Its measure is `[length, label, depth]`, which is below that of its parent.
 */
export interface PrependCall {
    /**
     * A position among the calls. The first call for each given step has none.
     */
    parent: number | null;
    case: "empty" | "root" | "left" | "parts";
    length: number;
    label: number;
    depth: number;
}

/**
 * Its spans are in the document's text.
 * @internal
 */
export interface ShownChain {
    name: string | undefined;
    verdict: ChainVerdict;
    first: Span;
    remarks: Span[];
    steps: ShownLink[];
    /**
     * Which of the document's terms it starts from.
     */
    term: number;
    /**
     * Whether Church–Rosser can show its witness.
     */
    isConversion: boolean;
    /**
     * The history that it makes, as far as it is right and goes forwards.
     */
    moves: Move[];
}

/**
 * Judgement `n` of these is node `n` of the picture.
 * @internal
 */
export interface ShownJudgement {
    /**
     * Its position in the derivation.
     */
    at: number;
    isFolded: boolean;
    /**
     * Of the figure's term.
     */
    part: Span | undefined;
    card: RuleCard | undefined;
}

/**
 * Labels for some nodes of a large graph.
 * @internal
 */
export interface Labels {
    scene: Uint8Array;
}

/**
 * Something in a picture that can be read out, and perhaps chosen.
 * @internal
 */
export interface Spot {
    item: number;
    text: string;
    /**
     * The steps that choosing it makes. Absent if it cannot be chosen.
     */
    steps: string[] | undefined;
    /**
     * The spot whose steps come before these.
     */
    after: number | undefined;
    /**
     * For a spot that means something other than steps, what the view gives back when it is
     * chosen.
     */
    key: string | undefined;
}

/**
 * Text that is set like a term, with some stretches in numbered colours.
 * @internal
 */
export interface Formula {
    text: string;
    kinds: string;
    coloured: [Span, number][];
}

/**
 * The goal that the answer starts from, if that is a derivation.
 * @internal
 */
export interface Opening {
    text: string;
    /**
     * Whether results are filled in for the student.
     */
    flows: boolean;
}

/**
 * The size of a canvas without its margins, in a scene's units, when type is as small as it may be.
 * @internal
 */
export interface Room {
    width: number;
    height: number;
}

/**
 * The teacher's word on whose a file is.
 * @internal
 */
export interface Assignment {
    /**
     * Its path within any zip, and a hash of its text.
     */
    file: string;
    digest: string;
    /**
     * A student on the class list, or any name. Empty takes it back.
     */
    to: string;
    time: number;
}

/**
 * The user's choice of type for terms.
 * @internal
 */
export type Face = "book" | "typewriter";

/**
 * The user's choices about how terms look.
 * @internal
 */
export interface Preferences {
    deBruijn: boolean;
    brackets?: boolean;
    fold: boolean;
    unfolded: string[];
    face?: Face;
}

/**
 * The work that explains a counterexample.
 * @internal
 */
export interface ClaimOpening {
    document: string;
    view: string;
    /**
     * The redexes of the single steps that the hypotheses give.
     */
    steps: string[];
}

/**
 * What a column holds.
 * @internal
 */
export type Column = "name" | "first" | "last" | "id" | "email" | "login" | "canvasId" | "sisLogin" | "section" | "other";

/**
 * What a letter or a primed name stands for.
 * @internal
 */
export interface WhereLine {
    name: string;
    /**
     * For a primed name, the name that it is one step after.
     */
    after: string | undefined;
    meaning: ShownTerm;
}

/**
 * What a page does with the library.
 * @internal
 */
export interface Usage {
    document: string;
    /**
     * The name that its exercise asks for. An answer may use all the names before that one.
     */
    defines: string | undefined;
}

/**
 * What a picture of the graph is about.
 * @internal
 */
export type Subject = { about: "history"; others: Move[][] } | { about: "joining"; sides: [Move[], Move[]]; fork: number; laid: number } | { about: "tightening"; moves: Move[]; flips: number };

/**
 * What a student has to supply in a line.
 * @internal
 */
export type Hole = "reason" | "term" | "line";

/**
 * What is to be derived of a branch.
 * @internal
 */
export type Claim = { about: "step" } | { about: "left" } | { about: "parallel"; chosen: string[]; labelled?: boolean } | { about: "standard" } | { about: "nextLeft" } | { about: "encoded" } | { about: "typing" };

/**
 * What runs on within a line.
 * @internal
 */
export type Caption = Inline[];

/**
 * What stands of the decisions for a group, or for one student.
 * @internal
 */
export interface Ruling {
    score: number | undefined;
    comment: string;
}

/**
 * What the page offers beside the field for a typed answer.
 * @internal
 */
export type Aid = { aid: "readAloud"; hasDefinitions: boolean } | { aid: "drawing"; text: string } | { aid: "holes"; lines: HoledLine[]; reasons: string[]; offered: string[] } | { aid: "bracketing"; pieces: string[] } | { aid: "dropping"; pieces: [string, boolean][]; variable: string; argument: string; bracketed: string };

/**
 * Where a lemma is, once it has been opened.
 * @internal
 */
export interface LemmaPlace {
    /**
     * As a line's reason names it.
     */
    name: string;
    opened: number[];
    at: number;
}

/**
 * Which derivation is meant.
 * @internal
 */
export interface Draft {
    /**
     * An answer to an exercise, which is read after the document. Without one it is the document.
     */
    answer?: string;
    nth: number;
}

/**
 * Which drawing is meant.
 * @internal
 */
export interface Sketchpad {
    /**
     * An answer to an exercise, which is read after the document. Without one it is the document.
     */
    answer?: string;
    /**
     * How many missing edges a lecturer has let Next add.
     */
    added: number;
    /**
     * Whether the student may learn what is wrong.
     */
    hasVerdicts: boolean;
}

/**
 * Which search is meant.
 * @internal
 */
export interface Hunt {
    nth: number;
    /**
     * How often the user has asked for more.
     */
    further: number;
}

export interface Assumption {
    name: string;
    type: string;
}

export interface Checked {
    /**
     * Whether all of it is right.
     */
    ok: boolean;
    chains: CheckedChain[];
    /**
     * Absent if the document has none.
     */
    derivations?: CheckedDerivation[];
    /**
     * Absent if the document has none.
     */
    graphs?: CheckedGraph[];
    /**
     * Absent if the document has none.
     */
    claims?: CheckedClaim[];
    /**
     * How ambiguous text was read, and what was not checked.
     */
    notices: Notice[];
}

export interface CheckedChain {
    /**
     * Only an Elsa block has one.
     */
    name: string | null;
    line: number;
    verdict: ChainVerdict;
    steps: CheckedStep[];
}

export interface CheckedClaim {
    line: number;
    /**
     * If it is not, the claim may still be false.
     */
    refuted: boolean;
    /**
     * The counterexample, or how far the search went.
     */
    message: string;
}

export interface CheckedDerivation {
    line: number;
    verdict: ChainVerdict;
    /**
     * One for each judgement, in the order of the text.
     */
    steps: CheckedStep[];
}

export interface CheckedGraph {
    line: number;
    verdict: ChainVerdict;
    /**
     * Those of all its chains, in the order of the text.
     */
    steps: CheckedStep[];
    /**
     * The pairs of terms that it lacks an edge between.
     */
    missing: number;
    /**
     * What is wrong with it as a whole. It is empty if nothing is.
     */
    message: string;
}

export interface CheckedStep {
    /**
     * Where its relation is written.
     */
    line: number;
    column: number;
    verdict: ChainVerdict;
    /**
     * Only a wrong step has one.
     */
    cause: Cause | null;
    message: string;
}

export interface Clash {
    path: string;
    message: string;
}

export interface Development {
    term: string;
    label: number;
    /**
     * The conclusion first, and every inference before its premises.
     */
    derivation: ParallelInference[];
}

export interface Edge {
    to: number;
    path: string;
}

export interface Join {
    term: string;
    left: string[];
    right: string[];
}

export interface Normalization {
    /**
     * Absent unless `stop` is `"done"`.
     */
    term?: string;
    stop: Stop;
}

export interface Notice {
    message: string;
    line: number;
    column: number;
}

export interface ParallelInference {
    rule: "beta" | "delta" | "app" | "refl" | "xi";
    /**
     * The subterm that it is about.
     */
    path: string;
    label: number;
    /**
     * Positions in the derivation.
     */
    premises: number[];
}

export interface Plotkin {
    paths: string[];
    calls: PrependCall[];
}

export interface Reading {
    terms: string[];
    notices: Notice[];
}

export interface Redex {
    path: string;
    kind: "beta" | "delta" | "eta";
    /**
     * Whether the paper's left reduction takes it.
     */
    left: boolean;
}

export interface Reduction {
    term: string;
    steps: number;
    stop: Stop;
}

export interface Refutation {
    /**
     * A term for each outer letter.
     */
    terms: Record<string, string> | null;
    /**
     * All instances have been tried whose freely chosen letters have up to so many nodes in all.
     */
    size: number;
    tried: number;
    undecided: number;
}

export interface SrsInference {
    rule: "var" | "ct" | "red" | "lm" | "app";
    /**
     * It derives the steps from `start` up to, but not including, `end`.
     */
    start: number;
    end: number;
    /**
     * Positions in the derivation.
     */
    premises: number[];
}

export interface Standardization {
    paths: string[];
    /**
     * For each step, the position of the given step that it comes from.
     */
    origins: number[];
    /**
     * The conclusion first, and every inference before its premises.
     */
    derivation: SrsInference[];
}

export interface TypeInference {
    rule: "var" | "const" | "abs" | "app" | "let";
    /**
     * A long one ends in `…`.
     */
    type: string;
    /**
     * Positions in the derivation.
     */
    premises: number[];
}

export type Meeting = { verdict: "right"; term: string; left: string[]; right: string[] } | { verdict: "wrong" | "undecided" };

export type Typing = { type: string; context: Assumption[]; derivation: TypeInference[] } | { clash: Clash };


/**
 * The λ-calculus by name or by value. A `term` argument is a document, and means its last term.
 */
export class Calculus {
    free(): void;
    /**
     * Whether two terms are equal up to the names of their binders.
     */
    alphaEqual(a: string, b: string): boolean;
    /**
     * The complete development.
     */
    cdev(term: string): string;
    /**
     * Checks each step of each chain and graph, and each line of each derivation, in a document.
     */
    check(text: string): Checked;
    /**
     * The translation to `S`, `K` and `I`.
     */
    combinators(term: string): string;
    /**
     * One step.
     */
    contract(term: string, path: string): string;
    /**
     * The inverse of `encode`.
     */
    decode(term: string): string;
    /**
     * The text of a derivation of a judgement, or `null` if it has none. A `?` stands for a result,
     * a label or a type that is to be found.
     */
    derive(judgement: string): string | null;
    /**
     * The parallel step that contracts exactly these redexes.
     */
    develop(term: string, paths: readonly string[]): Development;
    /**
     * The HOAS encoding, over the constants `ctapp` and `ctlm`.
     */
    encode(term: string): string;
    /**
     * Whether two reductions of a term are equal up to permutation.
     */
    equivalent(term: string, left: readonly string[], right: readonly string[]): boolean;
    /**
     * The reduction graph, up to 100,000 nodes unless the options say otherwise. Call `free()`
     * when done with it.
     */
    graph(term: string, options?: GraphOptions): Graph;
    /**
     * Whether a claim holds with these terms for its outer letters.
     */
    holds(claim: string, terms?: Record<string, string>): ChainVerdict;
    /**
     * Whether the steps are a standard reduction sequence.
     */
    isStandard(term: string, paths: readonly string[]): boolean;
    /**
     * The common reduct of two reductions, and the steps that continue each to it.
     */
    join(term: string, left: readonly string[], right: readonly string[]): Join;
    /**
     * A common reduct of two terms, and the steps to it from each. `b` is read after `a`.
     */
    meet(a: string, b: string): Meeting;
    constructor(options?: CalculusOptions);
    /**
     * The βδ-normal form by name, by evaluation: in at most 50,000,000 steps, unless the options
     * say otherwise.
     */
    normalize(term: string, options?: NormalizeOptions): Normalization;
    /**
     * The standard sequence that the paper's proof builds, and each call that it makes.
     */
    plotkin(term: string, paths: readonly string[]): Plotkin;
    /**
     * The terms of a document, and how its ambiguities were settled.
     */
    read(text: string): Reading;
    /**
     * Leftmost-outermost first.
     */
    redexes(term: string): Redex[];
    /**
     * Steps by a strategy: `"normal"`, and at most 1,000,000 of them, unless the options say
     * otherwise.
     */
    reduce(term: string, options?: ReduceOptions): Reduction;
    /**
     * A smallest counterexample to a claim, among the instances of up to `maxSize` nodes. The default is 10.
     */
    refute(claim: string, options?: { maxSize?: number }): Refutation;
    /**
     * What remains of the redexes `of` after the parallel step `paths`.
     */
    residuals(term: string, paths: readonly string[], of: readonly string[]): string[];
    /**
     * A standard reduction with the same ends.
     */
    standardize(term: string, paths: readonly string[]): Standardization;
    /**
     * The principal simple type, or the clash that denies the term one.
     */
    typeOf(term: string): Typing;
}

/**
 * A node for each α-class and an edge for each redex. Node 0 is the start.
 */
export class Graph {
    private constructor();
    free(): void;
    /**
     * Leftmost-outermost first.
     */
    edges(node: number): Edge[];
    term(node: number): string;
    /**
     * Whether every reduct has been found.
     */
    readonly complete: boolean;
    readonly edgeCount: number;
    /**
     * The limit on memory, nesting or edges that exploring ran into, as a sentence.
     */
    readonly limit: string | undefined;
    readonly nodeCount: number;
}

/**
 * @internal
 */
export class Painter {
    free(): void;
    /**
     * With a `largest` scale, a beat of another size than the two ends is framed afresh.
     */
    addBeat(scene: Uint8Array | number[], time: number, largest?: number | null): void;
    /**
     * The left, top, width and height of the scene on the screen.
     */
    bounds(): Float32Array;
    isDot(item: number): boolean;
    isInOverview(x: number, y: number): boolean;
    itemAt(x: number, y: number, time?: number | null): number | undefined;
    /**
     * Keeps what is shown now, as one end of the next film.
     */
    keepShot(): void;
    label(nodes: Uint32Array | number[], labels: Uint8Array | number[]): void;
    /**
     * For exports: the name of the route in each lane. Its ink is that of its marks.
     */
    legend(names: string[], lanes: Uint32Array | number[]): void;
    /**
     * Gives the overview another scene than the one that is shown, or takes it away.
     */
    loadWhole(scene?: Uint8Array | number[] | null): void;
    load(scene: Uint8Array | number[]): void;
    look(x: number, y: number, scale: number): void;
    /**
     * Puts the kept shot at one time and the scene at another, with the beats between them. Tells
     * whether all of them are small enough to move.
     */
    makeFilm(kept_at: number, scene_at: number): boolean;
    markInWhole(item?: number | null): void;
    /**
     * Three numbers a mark: its item, its ink and its lane.
     */
    mark(marks: Uint32Array | number[]): void;
    constructor();
    /**
     * The offset and the scale that show the whole scene.
     */
    opening(largest: number): Float32Array;
    /**
     * Every export has the light theme.
     */
    paintSheet(context: CanvasRenderingContext2D, density: number): void;
    /**
     * Paints the film if it is given a time, and else the scene. Gives the nodes that it would have
     * labelled, had it had their text.
     */
    paint(context: CanvasRenderingContext2D, density: number, palette: Uint32Array | number[], time?: number | null): Uint32Array;
    position(item: number): Float32Array | undefined;
    /**
     * `readable` is the size of the smallest type.
     */
    resize(width: number, height: number, weight: number, readable: number): void;
    /**
     * The width and the height that a layout may fill.
     */
    room(): Float32Array;
    /**
     * The width and the height of an export, and then the bounds of the scene in it.
     */
    sheetSize(): Float32Array;
    /**
     * The nodes of a graph carry their `terms` as plain text.
     */
    svg(terms: string[]): string;
    tikz(as_document: boolean): string;
}

/**
 * @internal
 */
export class Session {
    free(): void;
    /**
     * Gives nothing if a long run must be replayed first.
     */
    ask(request: Request): Response | undefined;
    constructor(source: Source);
}

/**
 * How the book face sets each unit: `u` is upright, `i` is italic, `s` is a subscript, and a
 * space is as usual.
 * @internal
 */
export function bookSettings(text: string, kinds: string): string;

/**
 * Two numbers for each line after the first: where it starts, and its indentation in columns.
 * @internal
 */
export function breakLines(text: string, kinds: string, is_typewriter: boolean, columns: number): Uint32Array;

/**
 * @internal
 */
export function closeGradebook(gradebook: Gradebook): Marks;

/**
 * @internal
 */
export function decodeFile(bytes: Uint8Array | number[]): string;

/**
 * @internal
 */
export function kindOfFile(text: string): FileKind;

/**
 * @internal
 */
export function markHomework(homework: Homework): Marked;

/**
 * The size beyond which a file of this name is refused before it is read.
 * @internal
 */
export function mostBytes(file: string): number;

/**
 * A zip of some files, from their names and their contents.
 * @internal
 */
export function pack(names: string[], contents: Uint8Array[]): Uint8Array;

/**
 * @internal
 */
export function personalQuestion(lesson: string, page: number, name: string): Generated;

/**
 * A line of the page's own, in which backticks set a term.
 * @internal
 */
export function readCaption(text: string): Caption;

/**
 * `views` has the names of the page's views.
 * @internal
 */
export function readLesson(text: string, views: string[]): ShownLesson;

/**
 * @internal
 */
export function readLibrary(request: LibraryRequest): Library;

/**
 * A sentence of the page's own, with the letters and signs of a notation.
 * @internal
 */
export function restate(notation: string, sentence: string): string;

/**
 * The dash and the gap of the route in a lane, for a key beside the canvas.
 * @internal
 */
export function routePattern(lane: number, width: number): Float32Array;

/**
 * @internal
 */
export function setPaper(request: PaperRequest): Paper;

/**
 * How far each position would be from the left on one endless line, in columns.
 * @internal
 */
export function textOffsets(text: string, kinds: string, is_typewriter: boolean): Float32Array;

/**
 * The first rows of a class list, if the teacher has to say which column is which.
 * @internal
 */
export function unknownRows(list: ClassList): UnknownRows;

/**
 * A file, or all that it holds if it is a zip.
 * @internal
 */
export function unpack(file: string, bytes: Uint8Array | number[]): Submission[];

/**
 * @internal
 */
export function writeHandIn(hand_in: HandIn): string;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
