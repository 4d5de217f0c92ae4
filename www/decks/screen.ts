// What is on the screen, as the directives of a slide.

import { isPath } from "../state/checks";
import { withoutDefaults } from "../state/format";
import { branchEnds, movesTo } from "../state/history";
import { initialSelection } from "../state/selection";
import { DEFAULT_SETTINGS, type Work } from "../state/work";

const OF_THE_PICTURE = /^\s*@(term|steps|view|passing|eta|names|notation|strategy|overlay|picture|choose|sides|work)\b/;

export const isOfPicture = (line: string): boolean => OF_THE_PICTURE.test(line);

/** `@steps` can say one branch of single steps, made under the rules that a lesson has. */
function plainSteps({ steps, term, settings }: Work): string[] | undefined {
  const hasUsualRules = term === null && settings.prelude && !settings.eta;
  const isPlain = hasUsualRules && branchEnds(steps).length === 1 && steps.every(([, move]) => isPath(move));
  return isPlain ? movesTo(steps, steps.length).map((path) => path || "root") : undefined;
}

const unlessEmpty = (record: object): object | undefined => (Object.keys(record).length > 0 ? record : undefined);

/** Each thing gets a directive of its own if there is one, so that the text can be read. `@work` has the rest. */
export function directivesOf(work: Work, version: number): string[] {
  // A deck's terms are read by the edition of its version, unless a slide says otherwise.
  const usualSettings = { ...DEFAULT_SETTINGS, edition: version as Work["settings"]["edition"] };
  const { passing, names, notation, strategy, ...settings } = withoutDefaults(work.settings, usualSettings);
  const paths = plainSteps(work);
  const hasSteps = work.steps.length > 0;
  // A slide opens Standardize on its first stage, unless it is told otherwise.
  const usual = { ...initialSelection(), stage: work.view === "standardize" ? 0 : work.selection.stage };
  const rest = JSON.stringify({
    term: work.term ?? undefined,
    steps: hasSteps && !paths ? work.steps : undefined,
    current: hasSteps ? work.current : undefined,
    settings: unlessEmpty(settings),
    selection: unlessEmpty(withoutDefaults(work.selection, usual)),
  });
  const values = {
    view: work.view,
    passing,
    names,
    notation,
    strategy,
    steps: paths?.join(" "),
    work: rest !== "{}" && rest,
  };
  return [
    ...work.document.split("\n").map((line) => `@term ${line}`.trimEnd()),
    ...Object.entries(values).flatMap(([name, value]) => (value ? `@${name} ${value}` : [])),
  ];
}
