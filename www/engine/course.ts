// What the engine does for lessons and homework, with no document open.

import { call } from "./client";
import type { Course } from "./worker";

export function askCourse<Name extends keyof Course>(
  name: Name,
  ...request: Parameters<Course[Name]>
): Promise<ReturnType<Course[Name]>> {
  return call(({ remote }) => remote.askCourse(name, request) as Promise<ReturnType<Course[Name]>>);
}
