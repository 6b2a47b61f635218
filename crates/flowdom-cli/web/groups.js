// Gathers a heap's siblings by class: a leak is ten thousand small objects, not one large one.

import { Item, byRetained } from "./item.js";

const smallestGroup = 20;

/**
 * The siblings, largest first, with each crowd of one class under an item of its own.
 * @param {Item[]} siblings
 * @param {number} large An object that retains this much stays apart.
 */
export function groupedByClass(siblings, large) {
  const mixedRest = siblings.filter((item) => item.part === "rest" && !item.className);
  /** @type {Item[]} */
  const grouped = [];
  /** @type {Map<string, Item[]>} */
  const crowds = new Map();
  for (const item of siblings) {
    if (item === mixedRest[0]) continue;
    if (item.part !== "rest" && (item.retained >= large || !item.className)) grouped.push(item);
    else if (!crowds.get(item.className)?.push(item)) crowds.set(item.className, [item]);
  }
  for (const [className, members] of crowds) {
    const sum = (/** @type {"span" | "retained" | "count"} */ figure) =>
      members.reduce((total, member) => total + member[figure], 0);
    // More of the class may be in the mixed rest, and then the group's count would mislead.
    const isComplete = !mixedRest.length || members.some((member) => member.part === "rest");
    if (isComplete && sum("span") >= smallestGroup) {
      const figures = { span: sum("span"), self: 0, retained: sum("retained"), count: sum("count") };
      const group = new Item({ className }, { part: "group", ...figures });
      group.children = members;
      grouped.push(group);
    } else for (const member of members) grouped.push(member);
  }
  return [...grouped.sort(byRetained), ...mixedRest];
}
