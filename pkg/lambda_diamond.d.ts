/* tslint:disable */
/* eslint-disable */

export interface CalculusOptions {
    passing?: "name" | "value";
    /** Definitions and directives that hold in every call. */
    source?: string;
    names?: "auto" | "words" | "letters";
    eta?: boolean;
    prelude?: boolean;
}

export type Strategy = "normal" | "applicative" | "left" | "head" | "call-by-name" | "call-by-value" | "head-spine"
| "hybrid-normal" | "hybrid-applicative" | "complete";

export interface ReduceOptions {
    strategy?: Strategy;
    maxSteps?: number;
}

export interface GraphOptions {
    maxNodes?: number;
}

export type Stop = "done" | "steps" | "cycle" | "memory";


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
    proof: Proof;
    /**
     * The terms of the user's own order, each with what remains of the set.
     */
    order: ShownTerm[];
    finished: boolean;
    picture: Picture;
    /**
     * The items of the picture that the user's order goes through.
     */
    trail: number[];
    routes: Route[];
}

/**
 * @internal
 */
export interface DiamondView {
    term: ShownTerm;
    sides: [string[], string[]];
    verdict: string;
    picture: Picture;
    routes: Route[];
}

/**
 * @internal
 */
export interface Finding {
    message: string;
    span: [number, number];
    line: number;
    column: number;
    /**
     * The other reading: a setting, or other text for the span.
     */
    names: "words" | "letters" | undefined;
    replacement: string | undefined;
}

/**
 * @internal
 */
export interface Generated {
    term: string;
    steps: string[];
}

/**
 * @internal
 */
export interface GraphView {
    picture: Picture;
    facts: [string, string][];
    nodes: number;
    complete: boolean;
    limit: string | undefined;
    /**
     * Whether the nodes that were drawn before are still where they were.
     */
    grown: boolean;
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
export interface Inference {
    rule: string;
    conclusion: string;
    /**
     * How its label comes about, or which steps it derives.
     */
    note: string;
    /**
     * Positions in the proof. One beyond its end is a premise that is left out.
     */
    premises: number[];
}

/**
 * @internal
 */
export interface Likeness {
    answer: "equal" | "different" | "unknown";
    reason: string;
}

/**
 * @internal
 */
export interface Marking {
    verdict: "right" | "wrong" | "unfinished";
    diagnosis: string;
}

/**
 * @internal
 */
export interface Outcome {
    /**
     * To add to the branch.
     */
    moves: string[];
    message: string;
    /**
     * Whether a larger budget could get further.
     */
    resumable: boolean;
}

/**
 * @internal
 */
export interface Outline {
    errors: Finding[];
    notices: Finding[];
    terms: string[];
    /**
     * Which of them the session is about.
     */
    chosen: number;
    /**
     * Each defined name, with what it stands for.
     */
    definitions: [string, string][];
    /**
     * Equal for two sessions in which the same steps make the same terms. Absent if there is no term to work on.
     */
    fingerprint: string | undefined;
}

/**
 * @internal
 */
export interface Picture {
    scene: Uint32Array;
    summary: string;
    spots: Spot[];
}

/**
 * @internal
 */
export interface Proof {
    inferences: Inference[];
    latex: string;
}

/**
 * @internal
 */
export interface Remark {
    kind: "folded" | "hiding" | "blocked" | "copy" | "renamed";
    span: [number, number];
}

/**
 * @internal
 */
export interface ShownRedex {
    path: string;
    rule: string;
    span: [number, number];
    /**
     * What to click: its λ, its folded name or its constant.
     */
    target: [number, number];
    argument: [number, number] | undefined;
    /**
     * The binder and its occurrences.
     */
    variables: [number, number][];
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
export interface ShownTerm {
    text: string;
    redexes: ShownRedex[];
    remarks: Remark[];
    elided: boolean;
}

/**
 * @internal
 */
export interface StandardizeView {
    /**
     * Stage 0 is the branch itself, and the last is standard.
     */
    stages: number;
    caption: string;
    /**
     * The steps at the stage that is shown.
     */
    steps: string[];
    /**
     * Only at the last stage.
     */
    proof: Proof | undefined;
    picture: Picture;
    routes: Route[];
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
export interface StepsView {
    /**
     * The last few moves.
     */
    rows: Row[];
    current: ShownTerm;
    plain: string | undefined;
    status: string;
    /**
     * The strategy's next move.
     */
    next: string | undefined;
    left: string | undefined;
}

/**
 * @internal
 */
export interface TilingView {
    tiles: number;
    caption: string;
    picture: Picture;
    routes: Route[];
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
 * A reduction to lay over the graph.
 * @internal
 */
export interface Route {
    name: string;
    /**
     * The first `skip` of them only lead to its start.
     */
    steps: string[];
    skip: number;
}

/**
 * A term, and the move that follows it.
 * @internal
 */
export interface Row {
    term: ShownTerm;
    arrow: string;
    caption: string;
}

/**
 * Something in a picture that can be read out, and perhaps chosen.
 * @internal
 */
export interface Spot {
    item: number;
    text: string;
    /**
     * What choosing it means, usually steps. Absent if it cannot be chosen.
     */
    steps: string[] | undefined;
    /**
     * The spot whose steps come before these.
     */
    after: number | undefined;
}

/**
 * Where some moves go in the graph.
 * @internal
 */
export interface Trace {
    links: number[];
    node: number | undefined;
    /**
     * The last node's links, each with its redex.
     */
    onward: [number, string][];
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
     * One step.
     */
    contract(term: string, path: string): string;
    /**
     * The inverse of `encode`.
     */
    decode(term: string): string;
    /**
     * The parallel step that contracts exactly these redexes.
     */
    develop(term: string, paths: readonly string[]): Development;
    /**
     * The HOAS encoding, over the constants `ctapp` and `ctlm`.
     */
    encode(term: string): string;
    /**
     * The reduction graph, up to 100,000 nodes unless the options say otherwise. Call `free()` when done with it.
     */
    graph(term: string, options?: GraphOptions): Graph;
    /**
     * Whether the steps are a standard reduction sequence.
     */
    isStandard(term: string, paths: readonly string[]): boolean;
    /**
     * The common reduct of two reductions, and the steps that continue each to it.
     */
    join(term: string, left: readonly string[], right: readonly string[]): Join;
    constructor(options?: CalculusOptions);
    /**
     * The βδ-normal form by name, by evaluation.
     */
    normalize(term: string): Normalization;
    /**
     * The terms of a document, and how its ambiguities were settled.
     */
    read(text: string): Reading;
    /**
     * Leftmost-outermost first.
     */
    redexes(term: string): Redex[];
    /**
     * Steps by a strategy: `"normal"`, and at most 1,000,000 of them, unless the options say otherwise.
     */
    reduce(term: string, options?: ReduceOptions): Reduction;
    /**
     * What remains of the redexes `of` after the parallel step `paths`.
     */
    residuals(term: string, paths: readonly string[], of: readonly string[]): string[];
    /**
     * A standard reduction with the same ends.
     */
    standardize(term: string, paths: readonly string[]): Standardization;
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
     * The limit on memory or nesting that exploring ran into, as a sentence.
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
     * The offset and the scale that show the whole scene.
     */
    fitting(width: number, height: number, largest: number): Float32Array;
    itemAt(x: number, y: number): number | undefined;
    label(node: number, text: string): void;
    legend(names: string[], inks: Uint32Array | number[]): void;
    load(scene: Uint32Array | number[]): void;
    look(x: number, y: number, scale: number, width: number, height: number, weight: number): void;
    /**
     * Three numbers a mark: its item, its ink and its lane.
     */
    mark(marks: Uint32Array | number[]): void;
    constructor();
    /**
     * Gives the nodes that it would have labelled, had it had their text.
     */
    paint(context: CanvasRenderingContext2D, density: number, palette: Uint32Array | number[]): Uint32Array;
    position(item: number): Float32Array | undefined;
    /**
     * The offset, the scale and the size of an export.
     */
    sheet(): Float32Array;
    svg(palette: Uint32Array | number[]): string;
    tikz(palette: Uint32Array | number[]): string;
}

/**
 * @internal
 */
export class Session {
    free(): void;
    /**
     * Replays a few more steps of a long run. Gives the count so far, unless the run is over.
     */
    advanceReplay(steps: number): number | undefined;
    /**
     * Takes a few more steps. Gives the count so far, unless the run is over.
     */
    advanceRun(steps: number): number | undefined;
    /**
     * `unfolded` holds the address of each click.
     */
    bohmTree(moves: string[], unfolded: string[]): Picture;
    /**
     * Compares the Böhm tree of a branch's last term with that of another term, or else of the branch's first.
     */
    compare(moves: string[], other?: string | null): Likeness;
    /**
     * Without a choice, the first redex is chosen.
     */
    develop(moves: string[], chosen: string[] | null | undefined, order: string[], as_orders: boolean): DevelopView;
    /**
     * Without a choice, the sides are the first and the last redex.
     */
    diamond(moves: string[], left: string[] | null | undefined, right: string[] | null | undefined, singly: boolean, with_cdev: boolean): DiamondView;
    /**
     * By value the normal form may be out of reach, so it is only reported.
     */
    evaluate(moves: string[]): Outcome;
    /**
     * The terms to show: what is given, then those to answer in. Their colours give nothing away.
     * `made` holds the steps of an answer that is a reduction.
     */
    exercise(kind: string, strategy: string, steps: string[], made: string[]): ShownTerm[];
    /**
     * Extends the graph along a branch. Gives the count of edges, which tells whether a picture is out of date.
     */
    exploreAlong(moves: string[]): number;
    finishRun(): Outcome;
    /**
     * The next picture is laid out afresh, and not round the nodes that were drawn.
     */
    forgetPlaces(): void;
    generateExercise(kind: string, strategy: string, seed: number): Generated;
    /**
     * A node's term, or a link's with its redex.
     */
    graphItem(item: number): ShownTerm;
    graphLabels(nodes: Uint32Array | number[]): string[];
    graph(by_force: boolean, show_lacking: boolean): GraphView;
    /**
     * Explores for one slice. Gives the count of nodes, unless there is no more to do within `max_nodes`.
     */
    growGraph(max_nodes: number): number | undefined;
    hoas(moves: string[]): HoasView;
    /**
     * An answer is `typed`, or made of `paths`. Only a diamond has `others`.
     */
    markAnswer(kind: string, strategy: string, steps: string[], typed: string, paths: string[], others: string[]): Marking;
    /**
     * Reading never fails: see `outline`. Without a `choice` the term is the document's last.
     */
    constructor(text: string, options: CalculusOptions, choice?: number | null);
    /**
     * It can be taken once.
     */
    outline(): Outline;
    prefer(de_bruijn: boolean, fold: boolean, unfolded: string[]): void;
    /**
     * A few steps in a random order from the end of a branch.
     */
    scramble(moves: string[], seed: number): string[];
    standardize(moves: string[], stage: number): StandardizeView;
    /**
     * Whether a branch is still standard.
     */
    standing(moves: string[]): Standing;
    startRun(moves: string[], strategy: string, max_steps: number): void;
    steps(moves: string[], strategy: string, max_rows: number): StepsView;
    /**
     * The path that a strategy takes from the start.
     */
    strategyRoute(strategy: string): Route;
    /**
     * The syntax tree of a branch's last term, or its Tromp diagram.
     */
    termPicture(moves: string[], as_diagram: boolean): Picture;
    /**
     * The two branches share their first `fork` moves.
     */
    tiling(left: string[], right: string[], fork: number, laid: number): TilingView;
    /**
     * The links of the moves from `skip` on, in the last picture.
     */
    trace(moves: string[], skip: number): Trace;
    /**
     * The branch from its move `skip` on. A run is written out step by step unless it is very long.
     */
    transcript(moves: string[], skip: number, as_latex: boolean): string;
    /**
     * How many of the moves are valid. It fails where it cannot tell.
     */
    validMoves(moves: string[]): number;
    /**
     * Whether the last question failed only because `advanceReplay` has work to do first.
     */
    wantsReplay(): boolean;
    /**
     * Real steps to a node or along a link, from the latest term of the branch that can get there.
     */
    wayTo(moves: string[], item: number): Way;
}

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
