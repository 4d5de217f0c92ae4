// For a class list with headings that we do not know, the teacher says which column is which.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Column } from "../../pkg/lambda_diamond.js";
import { Button, Select } from "../parts/controls";

const MEANINGS: [Column, string][] = [
  ["other", "not needed"],
  ["name", "the whole name"],
  ["first", "the first name"],
  ["last", "the last name"],
  ["id", "the ID number"],
  ["email", "the email address"],
];

export function Columns({ rows, onChosen }: { rows: string[][]; onChosen: (columns: Column[]) => void }): VNode {
  const [headings = [], example = []] = rows;
  const [columns, setColumns] = useState<Column[]>(headings.map(() => "other"));
  return (
    <div class="sheets">
      <fieldset>
        <legend>What does each column hold?</legend>
        {columns.map((column, at) => (
          <div key={at} class="row">
            <Select
              label={`Column ${headings[at]}`}
              options={MEANINGS}
              value={column}
              onChange={(to) => setColumns(columns.with(at, to))}
            />
            <b>{headings[at]}</b> <span class="status">{example[at]}</span>
          </div>
        ))}
      </fieldset>
      <Button
        kind="primary"
        disabled={!columns.includes("name") && !columns.includes("last")}
        onClick={() => onChosen(columns)}
      >
        Mark
      </Button>
    </div>
  );
}
