// All of the lessons that can wait until one is wanted.

import { fetched, onDemand } from "../platform/later";

export const loadCourse = (): Promise<typeof import("./parts")> => fetched(import("./parts"));
export const course = onDemand(loadCourse);
