// What `course.ts` fetches.

export { LectureList, showContents } from "./contents";
export { goOn, LessonList, openAddressed } from "./course-map";
export { markFiles } from "./marks";
export { LessonPage } from "./page";
