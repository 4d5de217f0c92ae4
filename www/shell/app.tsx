// The page: header, editor, tabs and the view.

import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { isEditing } from "../decks/state";
import { Editor } from "../editor/editor";
import { isSlow } from "../engine/client";
import { download } from "../engine/module";
import { progress, stop } from "../engine/slices";
import { course, loadCourse } from "../lessons/course";
import { hiddenControls, isAsking, isExercising, isInBook, isTextPage, reading } from "../lessons/state";
import { ShowExample } from "../panels/panes";
import { OpenSetup } from "../panels/proof/parts";
import { Button, Item, Menu, Problem, Select } from "../parts/controls";
import { Dialog } from "../parts/dialog";
import { PaceSelect } from "../parts/pace";
import { fetched, onDemand } from "../platform/later";
import { announcement, complain, message } from "../platform/messages";
import { isPresenting } from "../platform/presenting";
import { isEmbedded, storedKeys } from "../platform/storage";
import { Board, InkTools } from "../present/board";
import { isBlank, move } from "../present/clicker";
import { DetourLine } from "../present/detour";
import { showNotes } from "../present/notes";
import { detour, fillScreen, isFullScreen, present } from "../present/talk";
import { RoomCorner, RoomStage, RoomTools } from "../room/panel";
import { code, coversView } from "../room/polls";
import { ownBeats, placeIn } from "../state/beats";
import { openWork } from "../state/keeping";
import { configure, edit, isOutOfDate, loadingFailure, outline } from "../state/reading";
import { type Setup, setUp } from "../state/setup";
import { revision, showView, work } from "../state/store";
import { VIEWS } from "../views/list";
import { showKeys, showQrCode } from "./dialogs";
import { Loading } from "./loading";
import { Examples, Files, Lessons, LessonTools, Options } from "./menus";

const COMPONENTS = import.meta.glob<() => VNode>("../views/*/view.tsx", { import: "View", eager: true });

// The shell follows only these, so that a step does not render it again.
const view = computed(() => work.value.view);
const passing = computed(() => work.value.settings.passing);
const hasTerm = computed(() => revision.value !== undefined);
const showsDeckEditor = computed(() => isEditing.value && !isPresenting.value);
/** Whether the lesson's page has the screen to itself. */
const isCovered = computed(() => isExercising.value || isAsking.value || (isTextPage.value && !showsDeckEditor.value));

const deckEditor = onDemand(() => fetched(import("../decks/editor")));

function Passing(): VNode | null {
  // An exercise names its own calculus.
  if (isExercising.value || hiddenControls.value?.includes("calculus")) return null;
  const options = [
    ["name", "by name"],
    ["value", "by value"],
  ] as const;
  return (
    <Select label="Calculus" options={options} value={passing.value} onChange={(to) => configure({ passing: to })} />
  );
}

/** Whoever has been here before knows where the course is. */
const isNewcomer = storedKeys("").length === 0;

const startCourse = (): Promise<void> => loadCourse().then(({ goOn }) => goOn(), complain);

function Header(): VNode {
  return (
    <header>
      <h1>Lambda Diamond</h1>
      <div class="row">
        <Menu label="Lessons">{() => <Lessons />}</Menu>
        <Menu label="Examples">{() => <Examples />}</Menu>
        <Menu label="Share and save">{() => <Files />}</Menu>
        <Menu label="Options">{() => <Options />}</Menu>
      </div>
      <div class="row">
        {isNewcomer && !reading.value && (
          <Button kind="quiet" onClick={startCourse}>
            New to λ? Start here
          </Button>
        )}
        <RoomTools />
        <Passing />
        <Button onClick={() => present(true)}>Present</Button>
      </div>
    </header>
  );
}

function Tabs(): VNode {
  const others = VIEWS.filter(({ isUnderMore }) => isUnderMore);
  const open = others.find(({ name }) => name === view.value);
  const items = (): VNode[] =>
    others.map(({ name, title }) => (
      <Item key={name} onClick={() => showView(name)}>
        {title}
      </Item>
    ));
  return (
    <nav class="tabs" aria-label="Views">
      {VIEWS.filter((it) => !it.isUnderMore || it === open).map(({ name, title }) => (
        <button
          type="button"
          key={name}
          aria-current={name === view.value ? "page" : undefined}
          onClick={() => showView(name)}
        >
          {title}
        </button>
      ))}
      <Menu label="More">{items}</Menu>
    </nav>
  );
}

/** All the controls of a talk. They show when the pointer moves. */
function Bar(): VNode {
  const [now, showContents] = [reading.value, reading.value && course().module?.showContents];
  const quiet = (name: string, onClick: () => unknown, label?: string): VNode => (
    <Button kind="quiet" label={label} onClick={onClick}>
      {name}
    </Button>
  );
  return (
    <div class="bar">
      {!isCovered.value && <Tabs />}
      <div class="row">
        <InkTools />
        <Menu label="Examples">{() => <Examples />}</Menu>
        {!isCovered.value && <Passing />}
        <PaceSelect />
        {now && quiet("Slides", () => showContents?.(now.lesson, <LessonTools />))}
        {now && quiet("Notes", () => showNotes())}
        <RoomTools />
        {!code.value && quiet("QR", showQrCode)}
        {quiet("?", showKeys, "Keys")}
        {!isFullScreen.value && quiet("⛶", fillScreen, "Full screen")}
        {quiet("‹", () => move(-1), "One beat back")}
        {quiet("›", () => move(1), "One beat on")}
        {quiet("End", () => present(false))}
      </div>
    </div>
  );
}

/** A diagram that is drawn beat by beat has no player of its own. */
function EmbeddedClicker(): VNode | null {
  const beats = ownBeats.value;
  if (!beats || reading.value) return null;
  const at = placeIn(beats, work.value);
  return (
    <div class="row embedded-clicker">
      <Button kind="quiet" label="One beat back" onClick={() => move(-1)} disabled={at === 0}>
        ‹
      </Button>
      <Button kind="primary" onClick={() => move(1)} disabled={at === beats.last}>
        Next
      </Button>
    </div>
  );
}

const openSmallTerm = (setup: Setup): void => void openWork(setUp(setup), { isBuiltIn: true });

function showExample(): void {
  const example = VIEWS.find(({ name }) => name === view.peek())?.examples[0];
  // An open lesson stays, and offers the way back to its own term.
  if (example) void openWork(setUp({ ...example, view: view.peek() }), { isBuiltIn: true });
}

/** It lies over the dimmed view, so that nothing moves while a term is typed. */
function OutOfDate(): VNode {
  const reason = outline.value?.errors.length ? "The text has a mistake" : "The text has no term";
  return (
    <div class="out-of-date" data-testid="out-of-date">
      <p class="note">
        {reason}, so this is still about the text before.{" "}
        <Button kind="chip" onClick={() => edit(work.peek().document)}>
          Back to that text
        </Button>
      </p>
    </div>
  );
}

function CurrentView(): VNode {
  const Component = COMPONENTS[`../views/${view.value}/view.tsx`];
  if (hasTerm.value && Component) {
    return (
      <ShowExample.Provider value={showExample}>
        <OpenSetup.Provider value={openSmallTerm}>
          {isOutOfDate.value && <OutOfDate />}
          <Component />
        </OpenSetup.Provider>
      </ShowExample.Provider>
    );
  }
  if (download.value) return <Loading {...download.value} />;
  const read = outline.value;
  if (loadingFailure.value) return <Problem>{loadingFailure.value}</Problem>;
  if (!read || read.fingerprint !== undefined) return <p class="blank">Loading…</p>;
  return (
    <p class="blank">
      {read.errors.length > 0
        ? `There is no term to show yet. ${isEmbedded || isPresenting.value ? read.errors[0]?.message : "Mend the mistake above."}`
        : "Type a term, or choose an example."}
    </p>
  );
}

function Messages(): VNode {
  const [shown, job] = [message.value, progress.value ?? (isSlow.value ? "Working…" : undefined)];
  const dismiss = (): void => {
    message.value = undefined;
  };
  return (
    <aside class="messages" aria-label="Messages">
      {job && (
        <p class="toast" data-testid="progress">
          {job} <Button onClick={stop}>Stop</Button>
        </p>
      )}
      <div role="status">
        {shown && (
          <p class={`toast${shown.isError ? " error" : ""}`} data-testid="message">
            {shown.text}{" "}
            <Button label="Dismiss" kind="quiet" onClick={dismiss}>
              ×
            </Button>
          </p>
        )}
      </div>
      <p class="unseen" aria-live="polite" data-testid="announcement">
        {announcement}
      </p>
    </aside>
  );
}

export function App(): VNode {
  const isBare = isEmbedded || isPresenting.value;
  const LessonPage = reading.value && course().module?.LessonPage;
  const DeckEditor = showsDeckEditor.value && deckEditor().module?.DeckEditor;
  return (
    <>
      {!isBare && <Header />}
      <main
        class={isInBook.value ? "book" : undefined}
        data-view={isCovered.value ? undefined : view.value}
        data-hidden={hiddenControls.value}
      >
        {isBare && <h1 class="unseen">Lambda Diamond</h1>}
        {isPresenting.value && <Bar />}
        {detour.value && <DetourLine />}
        {LessonPage && <LessonPage more={<LessonTools />} />}
        {coversView.value && <RoomStage />}
        {!isCovered.value && !coversView.value && (
          <>
            {!isBare && <Editor />}
            {!isBare && <Tabs />}
            <CurrentView />
          </>
        )}
        {isPresenting.value && <Board />}
        {isPresenting.value && <RoomCorner />}
        {isEmbedded && !isPresenting.value && <EmbeddedClicker />}
      </main>
      {DeckEditor && <DeckEditor />}
      {isBlank.value && (
        <button type="button" class="blackout" aria-label="Show the slide again" onClick={() => move(1)} />
      )}
      <Messages />
      <Dialog />
    </>
  );
}
