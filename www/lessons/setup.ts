// The work that a lesson's page opens.

import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { LAYOUTS } from "../panels/graph/fields";
import { isPresenting } from "../platform/presenting";
import { isOneOf } from "../state/checks";
import { revised, type Salvage } from "../state/format";
import type { Selection } from "../state/selection";
import { setUp } from "../state/setup";
import type { Work } from "../state/work";
import { SIDES } from "../views/church-rosser/definition";
import { DEVELOP_PICTURES } from "../views/develop/definition";
import { isAboutSteps } from "../views/list";
import { PICTURES } from "../views/reduce/definition";

function selectionOf({ overlay, showsLacking, chosen, sides, pictures, edition }: LessonPage): Partial<Selection> {
  const selection: Partial<Selection> = { strategies: overlay, lacking: showsLacking, chosen: chosen ?? null };
  // A lesson lets its reader press Standardize.
  selection.stage = 0;
  // The text of an older lesson may speak of them.
  selection.labels = edition < 4;
  if (edition < 4) selection.developPicture = "triangle";
  if (isOneOf(SIDES, sides)) selection.sides = sides;
  for (const picture of pictures) {
    if (isOneOf(LAYOUTS, picture)) selection.layout = picture;
    if (isOneOf(PICTURES, picture)) selection.picture = picture;
    if (isOneOf(DEVELOP_PICTURES, picture)) selection.developPicture = picture;
  }
  return selection;
}

/** An exercise is about this, since marking reads no `@work`. */
export function plainWorkOf(page: LessonPage): Work {
  const { document = "", passing, eta, names, strategy, branches, view, edition, notation } = page;
  const settings = { passing, eta, names, strategy, edition, notation };
  return setUp({ document, view, settings, selection: selectionOf(page), branches });
}

export function workOf(page: LessonPage): Salvage {
  const plain = plainWorkOf(page);
  // In a lecture the steps are yet to be taken.
  if (isPresenting.peek() && isAboutSteps(plain.view)) plain.current = 0;
  return page.work ? revised(plain, JSON.parse(page.work)) : { work: plain, damage: undefined };
}
