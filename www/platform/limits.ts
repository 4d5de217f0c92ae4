// The page's own limits. docs/limits.md lists those that a user meets.

const MB = 2 ** 20;

/** Of work that is saved, and of a link once it is unpacked. */
export const MAX_WORK_BYTES = 16 * MB;
/** Of the history, where a run counts as one. */
export const MAX_STEPS = 10_000;
export const MAX_GRAPH_SIZE = 200_000;
/** Run stops after the first budget, and each Continue multiplies it. */
export const FIRST_BUDGET = 10_000;
export const BUDGET_GROWTH = 100;
export const MAX_BUDGET = 100_000_000;
/** Histories of terms that were in the editor before. */
export const MAX_PAST_HISTORIES = 50;
/** Earlier terms that are shown above the current one. */
export const MAX_ROWS = 60;
/** Parts of a picture in its text equivalent. */
export const MAX_LISTED = 300;
/** Of a picture on a slide. The engine refuses a larger one. */
export const MAX_IMAGE_BYTES = 300_000;
/** The most that the largest QR code holds. */
export const MAX_QR_BYTES = 2953;

export const megabytes = (bytes: number): string => `${bytes / MB} MB`;
