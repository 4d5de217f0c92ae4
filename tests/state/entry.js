// What the simulated tab can reach of the page.

import "../../www/views/list";

export { stop } from "../../www/engine/slices";
export { message } from "../../www/platform/messages";
export { openFirst } from "../../www/shell/opening";
export { readWork } from "../../www/state/format";
export { branchEnds, movesTo } from "../../www/state/history";
export { run, step } from "../../www/state/jobs";
export { startKeeping } from "../../www/state/keeping";
export { readLink, workLink } from "../../www/state/link";
export { configure, edit } from "../../www/state/reading";
export { clearHistory, goBack, work } from "../../www/state/store";
