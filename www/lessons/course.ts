// All of the lessons that can wait until one is wanted.

import { onDemand } from "../platform/later";

export const loadCourse = (): Promise<typeof import("./parts")> => import("./parts");
export const course = onDemand(loadCourse);
