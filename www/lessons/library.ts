// The built-in lessons, in the order of their files.

const texts = import.meta.glob<string>("./texts/*.lesson", { query: "?raw", import: "default", eager: true });

export const LESSONS = Object.values(texts).map((text) => ({ title: /^# (.*)/m.exec(text)?.[1] ?? "", text }));
