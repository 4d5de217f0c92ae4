// The work that a lesson's page opens.

import type { LessonPage } from "../../pkg/lambda_diamond.js";
import { setUp } from "../state/setup";
import { DEVELOP_PICTURES, isOneOf, LAYOUTS, PICTURES, type Selection, SIDES, VIEWS, type Work } from "../state/work";

function selectionOf({ overlay, showsLacking, chosen, sides, pictures }: LessonPage): Partial<Selection> {
  const selection: Partial<Selection> = { strategies: overlay, lacking: showsLacking, chosen: chosen ?? null };
  if (isOneOf(SIDES, sides)) selection.sides = sides;
  for (const picture of pictures) {
    if (isOneOf(LAYOUTS, picture)) selection.layout = picture;
    if (isOneOf(PICTURES, picture)) selection.picture = picture;
    if (isOneOf(DEVELOP_PICTURES, picture)) selection.developPicture = picture;
  }
  return selection;
}

export function workOf(page: LessonPage): Work {
  const { document = "", passing, names, strategy, branches } = page;
  const view = isOneOf(VIEWS, page.view) ? page.view : "reduce";
  return setUp({ document, view, settings: { passing, names, strategy }, selection: selectionOf(page), branches });
}
