// The page of a phone in a room. It follows the slide, and shows only what it is asked.

import { render, type VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Prose } from "../../parts/prose";
import { relayMark, type Screen } from "../protocol";
import { join, kept, ownAnswer, screen, seat, trouble } from "./seat";
import { Answering } from "./tasks";
import "./style.css";

const asCode = (text: string): string => text.toUpperCase().replace(/[^A-Z]/g, "");
const codeInAddress = (): string => asCode(location.hash);

function Door(): VNode {
  const [code, setCode] = useState(codeInAddress);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (asCode(code)) join(asCode(code));
  };
  return (
    <form onSubmit={submit}>
      <h1>Lambda Diamond</h1>
      <label>
        The code on the screen
        <input
          class="code"
          value={code}
          maxLength={8}
          autocomplete="off"
          autocapitalize="characters"
          onInput={(event) => setCode(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="button primary">
        Join
      </button>
    </form>
  );
}

function Slide({ shown: { title, id, question } }: { shown: Screen }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // A screen reader must learn that there is a new question.
  useEffect(() => void (id && heading.current?.focus()), [id]);
  const answer = ownAnswer();
  const standing =
    answer === undefined ? "" : answer === kept.value ? "Your answer is in. You can still change it." : "Sending…";
  return (
    <>
      <h1 ref={heading} tabIndex={-1}>
        {title ?? `Room ${seat.value?.code}`}
      </h1>
      {question ? (
        <Prose text={question.words} />
      ) : (
        <p class="waiting">You are in. There is nothing to answer now, so look up.</p>
      )}
      {question?.terms.map(([name, text], nth) => (
        <p key={nth} class="given">
          {name && <small>{name}</small>} <code>{text}</code>
        </p>
      ))}
      {question && <Answering key={id} task={question.task} />}
      <p class="sent" role="status">
        {question && standing}
      </p>
    </>
  );
}

function Phone(): VNode {
  if (relayMark === undefined)
    return <h1>This copy of the page has no room. Use the address on the lecturer’s screen.</h1>;
  return (
    <>
      {screen.value ? <Slide shown={screen.value} /> : <Door />}
      <p class="trouble" role="alert">
        {trouble}
      </p>
    </>
  );
}

function joinByAddress(): void {
  if (relayMark !== undefined && codeInAddress()) join(codeInAddress());
}

const dark = matchMedia("(prefers-color-scheme: dark)");
function followTheme(): void {
  document.documentElement.dataset.theme = dark.matches ? "dark" : "light";
}

followTheme();
dark.addEventListener("change", followTheme);
addEventListener("hashchange", joinByAddress);
joinByAddress();
render(<Phone />, document.getElementById("phone") ?? document.body);
