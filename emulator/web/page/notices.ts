// Messages above the terminal. A new one takes the place of the last on its topic.

import { button, byId, element } from "./dom";

type Topic = "storage" | "error" | "hint";

export function dismiss(topic: Topic): void {
  document.querySelector(`.notice.${topic}`)?.remove();
}

export function notify(topic: Topic, text: string, ...actions: HTMLButtonElement[]): void {
  if (document.querySelector(`.notice.${topic} p`)?.textContent === text) return;
  dismiss(topic);
  const notice = element("div", `notice ${topic}`, element("p", "", text), ...actions);
  notice.role = topic === "hint" ? "status" : "alert";
  if (topic !== "storage") notice.append(button("×", "Dismiss", () => dismiss(topic), "quiet"));
  byId("notices").append(notice);
}
