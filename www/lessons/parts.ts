// What `course.ts` fetches.

export { LessonList } from "./contents";
export { markFiles } from "./marks";
export { LessonPage } from "./page";
