// A sheet for paper, or its answer key: printed by the browser, or saved as LaTeX.

import { render, type VNode } from "preact";
import { useState } from "preact/hooks";
import type { Paper } from "../../pkg/lambda_diamond.js";
import { askCourse } from "../engine/course";
import { Button, Check } from "../parts/controls";
import { dialog } from "../parts/dialog";
import { loadFormulas } from "../parts/formula";
import { Prose } from "../parts/prose";
import { download } from "../platform/files";
import { complain } from "../platform/messages";
import { untilSettled } from "../state/query";
import type { Lesson } from "./state";
import "./paper.css";

function Sheets({ paper, isKey }: { paper: Paper; isKey: boolean }): VNode[] {
  return paper.versions.map(({ title, items }) => (
    <article key={title} class="lesson">
      <h1>{title}</h1>
      {!isKey && <p class="name-line">Name:</p>}
      {items.map(({ heading, paragraphs, room }, at) => (
        <section key={at} style={{ paddingBottom: `${room}lh` }}>
          <h2>{heading}</h2>
          <Prose text={paragraphs.flatMap(([, words]) => words)} />
        </section>
      ))}
    </article>
  ));
}

async function printSheets(sheets: VNode): Promise<void> {
  await loadFormulas();
  document.querySelector(".on-sheets")?.remove();
  const holder = Object.assign(document.createElement("div"), { className: "on-sheets" });
  document.body.append(holder);
  render(sheets, holder);
  await untilSettled();
  // A font is fetched only for what is shown, and this is shown only in print.
  await Promise.allSettled(
    ['"STIX Two Math"', "Book", '"JetBrains Mono"'].map((font) => document.fonts.load(`1em ${font}`, "(λx")),
  );
  addEventListener("afterprint", () => holder.remove(), { once: true });
  print();
}

function PaperForm({ lesson }: { lesson: Lesson }): VNode {
  const [[isKey, setKey], [versions, setVersions]] = [useState(false), useState(1)];
  const withPaper = (use: (paper: Paper) => unknown) => (): Promise<unknown> =>
    askCourse("setPaper", { sheet: lesson.text, versions, isKey }).then(use).catch(complain);
  const [warnings, setWarnings] = useState<string[]>([]);
  const saveLatex = ({ latex, warnings: found, advice }: Paper): void => {
    download(isKey ? "key.tex" : "sheet.tex", latex);
    setWarnings(found.concat(advice ?? []));
  };
  return (
    <div class="paper-form">
      <Check checked={isKey} onChange={setKey}>
        The answer key, in place of the sheet
      </Check>
      {lesson.pages.some(({ isPersonal }) => isPersonal) && (
        <label>
          Numbered versions, one for each student{" "}
          <input
            type="number"
            min={1}
            value={versions}
            onChange={(event) => setVersions(Math.max(1, Math.floor(event.currentTarget.valueAsNumber) || 1))}
          />
        </label>
      )}
      <div class="row">
        <Button kind="primary" onClick={withPaper((paper) => printSheets(<Sheets paper={paper} isKey={isKey} />))}>
          Print, or save as PDF
        </Button>
        <Button onClick={withPaper(saveLatex)}>Save as LaTeX</Button>
      </div>
      <div role="status">
        {warnings.map((warning) => (
          <p key={warning} class="note">
            {warning}
          </p>
        ))}
      </div>
    </div>
  );
}

export function showPaper(lesson: Lesson): void {
  dialog.value = { title: "A sheet for paper", content: <PaperForm lesson={lesson} /> };
}
