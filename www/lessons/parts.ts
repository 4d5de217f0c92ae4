// What `course.ts` fetches.

export { LectureList, PublishedList, showContents } from "./contents";
export { goOn, LessonList, openAddressed } from "./course-map";
export { LessonPage } from "./page";
export { showPaper } from "./paper";
