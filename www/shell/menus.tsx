// What the header's menus hold.

import type { VNode } from "preact";
import { activeStage } from "../canvas/canvas";
import { Decks } from "../decks/kept";
import { addScreenAsSlide, editLesson } from "../decks/state";
import { course } from "../lessons/course";
import { reading } from "../lessons/state";
import { lastMarkedTitle } from "../marking/pile";
import { Button, Check, Choice, Item, named, Select } from "../parts/controls";
import { copy, dialog } from "../parts/dialog";
import { Kept, listedKeys } from "../parts/kept";
import { PaceSelect, PlaysRuns } from "../parts/pace";
import { FACES, face } from "../platform/face";
import { download } from "../platform/files";
import { fetched } from "../platform/later";
import { complain } from "../platform/messages";
import { chooseTheme, THEMES, themeChoice } from "../platform/modes";
import { isPresenting } from "../platform/presenting";
import { isEmbedded, isPersistent } from "../platform/storage";
import { hasInk } from "../present/ink";
import { printSlides, printWorksheet } from "../present/printing";
import { beginDetour } from "../present/talk";
import { exportWork, readWork } from "../state/format";
import { lengthOf } from "../state/history";
import { workLink } from "../state/link";
import { chooseFace, configure } from "../state/reading";
import type { Setup } from "../state/setup";
import { ask, moves, work } from "../state/store";
import { NAMINGS } from "../state/work";
import type { ViewDefinition } from "../views/definition";
import { VIEWS } from "../views/list";
import { GALLERY } from "../views/reduce/definition";
import { showKeys, showQrCode } from "./dialogs";
import { openFiles, openSetup, openShelved } from "./opening";

const attempt = (job: () => Promise<unknown>) => (): Promise<unknown> => job().catch(complain);

/** In a lecture an example is a detour, which leaves the deck where it is. */
function openExample(setup: Setup): Promise<void> {
  if (isPresenting.peek() && reading.peek()) beginDetour();
  return openSetup(setup);
}

export function Examples(): VNode {
  const group = ({ name: view, title, examples }: Omit<ViewDefinition, "fields">): VNode => (
    <div key={title}>
      <h2>{title}</h2>
      {examples.map((example) => (
        <Item key={example.name} onClick={() => openExample({ ...example, view })}>
          {example.name} {example.why && <small>{example.why}</small>}
        </Item>
      ))}
    </div>
  );
  const gallery = { name: "reduce", title: "Graphs, and why they have their shapes", examples: GALLERY };
  const groups: Omit<ViewDefinition, "fields">[] = VIEWS;
  return <div class="examples">{groups.toSpliced(1, 0, gallery).map(group)}</div>;
}

function pickFiles(multiple: boolean): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.addEventListener("change", () => openFiles([...(input.files ?? [])]).catch(complain));
  input.click();
}

const pickFile = (): void => pickFiles(false);

function Impermanence({ children }: { children: string }): VNode | null {
  if (isPersistent.value) return null;
  return <p class="aside">The browser may delete {children}. Safari does after seven days without a visit.</p>;
}

export function Lessons(): VNode {
  const { module, hasFailed } = course();
  if (hasFailed) return <Item onClick={() => location.reload()}>Reload the page, to get the lessons</Item>;
  if (!module) return <p class="aside">Loading…</p>;
  return (
    <div class="file-menu">
      <div>
        <module.LessonList />
        <Impermanence>your progress</Impermanence>
      </div>
      <div>
        <h2>From a teacher</h2>
        <module.PublishedList />
        <Item onClick={pickFile}>Open a lesson file…</Item>
        <h2>Lectures, ready to give</h2>
        <module.LectureList />
        <h2>For a teacher</h2>
        <Decks />
        <Item onClick={() => pickFiles(true)}>Mark a sheet and its hand-ins…</Item>
        {lastMarkedTitle() !== undefined && (
          <Item onClick={attempt(async () => (await fetched(import("../marking/files"))).reopenDesk())}>
            The marks of “{lastMarkedTitle()}”
          </Item>
        )}
      </div>
    </div>
  );
}

/** What a teacher can do with the open lesson. */
export function LessonTools(): VNode {
  const closing = (action: () => void) => (): void => {
    dialog.value = undefined;
    action();
  };
  const edit = (): void => {
    const now = reading.peek();
    if (now) editLesson(now);
  };
  return (
    <>
      <Button kind="quiet" onClick={closing(printSlides)}>
        Print slides
      </Button>
      {reading.value && hasInk(reading.value.lesson) && (
        <Button kind="quiet" onClick={closing(() => printSlides({ withInk: true }))}>
          Print slides with ink
        </Button>
      )}
      {reading.value?.lesson.pages.some(({ problem }) => problem) && (
        <Button kind="quiet" onClick={closing(printWorksheet)}>
          Print a worksheet
        </Button>
      )}
      {!isEmbedded && !isPresenting.value && (
        <Button kind="quiet" onClick={closing(edit)}>
          Edit
        </Button>
      )}
    </>
  );
}

function summarize(text: string): string {
  try {
    const { draft, document, steps, settings } = readWork(text).work;
    const last = (draft ?? document).trim().slice(-2000).split("\n").at(-1) ?? "";
    return `${last.length > 32 ? `${last.slice(0, 32)}…` : last}, ${lengthOf(steps.map(([, move]) => move))}${settings.passing === "value" ? " by value" : ""}`;
  } catch {
    return "Work that this release cannot read";
  }
}

export function Files(): VNode {
  return (
    <div class="file-menu">
      <div>
        <Keeping />
      </div>
      <div>
        <Exports />
      </div>
    </div>
  );
}

function Keeping(): VNode {
  const keys = listedKeys("work");
  return (
    <>
      <h2>This work</h2>
      <Item onClick={async () => copy(workLink(work.peek()), "The link")}>Copy a link</Item>
      <Item onClick={showQrCode}>Show a QR code</Item>
      <Item onClick={addScreenAsSlide}>Add as a slide</Item>
      <Item onClick={pickFile}>Open a file…</Item>
      <Item
        onClick={attempt(async () => download("work.lambda-diamond.json", exportWork(work.peek()), "application/json"))}
      >
        Save the work to a file
      </Item>
      {keys.length > 0 && <h2>Kept in this browser</h2>}
      {keys.length > 0 && <Impermanence>these, so save what matters to a file</Impermanence>}
      <Kept kind="work" nameOf={summarize} onOpen={(key) => openShelved(key).catch(complain)} />
    </>
  );
}

function Exports(): VNode {
  const picture = (format: "png" | "svg" | "tikz", name: string): VNode => (
    <Item
      onClick={attempt(async () => {
        const blob = await activeStage.peek()?.export(format);
        if (blob) download(`${work.peek().view}.${format === "tikz" ? "tex" : format}`, blob);
      })}
    >
      {name}
    </Item>
  );
  const keepsMoves = work.value.settings.stride === "definition";
  const transcript = (asLatex: boolean): Promise<string> =>
    ask("transcript", { moves: moves.peek(), skip: 0, asLatex, keepsMoves, keepsNames: true });
  // In these views the diagram is what there is to say, and the history is often only its first term.
  const isDiagram = activeStage.value !== undefined && ["develop", "church-rosser"].includes(work.value.view);
  const copyLatex = async (): Promise<unknown> =>
    copy((isDiagram && activeStage.peek()?.latex()) || (await transcript(true)), "The LaTeX");
  const latexItem = <Item onClick={attempt(copyLatex)}>Copy as LaTeX</Item>;
  return (
    <>
      {activeStage.value && (
        <>
          <h2>The picture</h2>
          {picture("png", "PNG")}
          {picture("svg", "SVG")}
          {picture("tikz", "TikZ")}
          {isDiagram && latexItem}
        </>
      )}
      <h2>The reduction</h2>
      <Item onClick={attempt(async () => copy(await transcript(false), "The reduction"))}>Copy as a chain</Item>
      {!isDiagram && latexItem}
      <Item onClick={attempt(async () => download("reduction.lam", await transcript(false)))}>Save as text</Item>
      <Item onClick={attempt(async () => download("reduction.tex", await transcript(true)))}>Save as LaTeX</Item>
    </>
  );
}

const NOTATION_NAMES = [
  ["paper", "Gheri and Popescu"],
  ["barendregt", "Barendregt and Takahashi"],
  ["plfa", "PLFA"],
  ["pierce", "Pierce"],
] as const;

export function Options(): VNode {
  const { settings } = work.value;
  const flag = (key: "fold" | "brackets" | "deBruijn" | "eta" | "prelude", name: string): VNode => (
    <Check checked={settings[key]} onChange={(on) => configure({ [key]: on })}>
      {name}
    </Check>
  );
  return (
    <>
      {flag("fold", "Fold known terms to their names")}
      {flag("brackets", "All brackets")}
      {flag("deBruijn", "de Bruijn indices")}
      {flag("eta", "η-reduction")}
      {flag("prelude", "The prelude: I, K, S, ADD and more")}
      <h2>Read names as</h2>
      <Choice
        label="Read names as"
        options={named(NAMINGS)}
        value={settings.names}
        onChange={(names) => configure({ names })}
      />
      <h2>Notation of the theory</h2>
      <Select
        label="Notation"
        options={NOTATION_NAMES}
        value={settings.notation}
        onChange={(notation) => configure({ notation })}
      />
      <h2>Motion</h2>
      <PaceSelect />
      <PlaysRuns />
      <h2>Type of terms</h2>
      <Choice label="Type of terms" options={named(FACES)} value={face.value} onChange={chooseFace} />
      <h2>Theme</h2>
      <Choice label="Theme" options={named(THEMES)} value={themeChoice.value} onChange={chooseTheme} />
      <Item onClick={showKeys}>Keys and licences…</Item>
    </>
  );
}
