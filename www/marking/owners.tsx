// The files that fit nobody, or two students, for the teacher to assign.

import type { VNode } from "preact";
import type { MarkedFile } from "../../pkg/lambda_diamond.js";
import { Button } from "../parts/controls";
import { assign, type Desk } from "./desk";

function Owner({ row }: { row: MarkedFile }): VNode {
  // Another download of the same files may have another name.
  const file = row.file.replace(/^.*?\.zip\//i, "");
  const give = (to: string): void => assign({ file, digest: row.digest, to }, row.assignedTo);
  return (
    <li>
      <span>
        {row.name} {row.name !== row.file && <small>{file}</small>}
      </span>
      <input
        key={row.assignedTo}
        type="text"
        list="missing-students"
        aria-label={`Whose is ${file}?`}
        placeholder="Whose is it?"
        defaultValue={row.assignedTo}
        onChange={(event) => give(event.currentTarget.value)}
      />
      {row.assignedTo && (
        <Button kind="chip" onClick={() => give("")}>
          Take back
        </Button>
      )}
    </li>
  );
}

export function Owners({ now }: { now: Desk }): VNode | null {
  const { rows, reports } = now.marks;
  const isStranger = ({ status, onList }: MarkedFile): boolean =>
    now.class !== undefined && status === "marked" && onList === undefined;
  const open = rows.filter((row) => row.assignedTo || row.status === "duplicate" || isStranger(row));
  if (open.length === 0) return null;
  return (
    <>
      <h3>Whose are these?</h3>
      <p class="status">
        Each has another’s name, or fits no single student on the class list. It counts for whom you name.
      </p>
      <ul class="owners">
        {open.map((row) => (
          <Owner key={row.file} row={row} />
        ))}
      </ul>
      <datalist id="missing-students">
        {reports.missing.map((label) => (
          <option key={label} value={label} />
        ))}
      </datalist>
    </>
  );
}
