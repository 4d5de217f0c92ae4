// What `course.ts` fetches.

export { LectureList, LessonList, showContents } from "./contents";
export { markFiles } from "./marks";
export { LessonPage } from "./page";
