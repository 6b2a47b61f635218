// The zoomable icicle chart.
//
// Colour only tells branches apart, as in the SVG: the items that hold over half of the view are
// the trunk, and each subtree off the trunk has one colour throughout.

import { bringIntoSight, button, byId, html, indexHit, onKeys, refill } from "./dom.js";
import { fullName } from "./names.js";
import { report } from "./report.js";
import { icicleDepth, select, state, update, watch, zoomTo } from "./state.js";
import { amount, number, share } from "./words.js";

/** @typedef {import("./model.js").Item} Item */
/** @typedef {{item: Item, x: number, width: number, colour: number}} Span */

const barHeight = 24;
const narrowestBar = 3;
const branchColourCount = 6;

export const icicleLegend =
  "Each bar is as wide as what it retains; hatched bars are sums. Double-click or Enter zooms in, Esc zooms out.";

export function showIcicle() {
  const box = byId("icicle");
  const hit = (/** @type {Event} */ event) => state.tree.items[indexHit(event) ?? -1];
  const sibling = (/** @type {number} */ offset) => {
    const siblings = state.selected.parent?.children ?? [];
    select(siblings[siblings.indexOf(state.selected) + offset]);
  };
  box.addEventListener("click", (event) => select(hit(event)));
  // The first click may have moved the bars, so the second one's target says nothing.
  box.addEventListener("dblclick", () => update({ zoom: state.selected }));
  onKeys(box, {
    ArrowUp: () => select(state.selected.parent),
    ArrowDown: () => select(state.selected.children[0]),
    ArrowLeft: () => sibling(-1),
    ArrowRight: () => sibling(1),
    Enter: () => zoomTo(state.selected),
    Escape: () => zoomTo(state.zoom.parent ?? state.zoom),
    Home: () => zoomTo(state.tree.root),
  });

  let drawnWidth = 0;
  const draw = () => {
    drawnWidth = box.clientWidth;
    if (drawnWidth > 0) drawBars(box, drawnWidth);
    markBars(box);
  };
  watch(["zoom", "chart"], () => {
    box.scrollTop = 0;
    drawCrumbs();
    draw();
  });
  watch(["selected"], () => markBars(box));
  new ResizeObserver(() => requestAnimationFrame(() => box.clientWidth !== drawnWidth && draw())).observe(
    box,
  );
}

/**
 * @param {HTMLElement} box
 * @param {number} fullWidth
 */
function drawBars(box, fullWidth) {
  const { zoom } = state;
  const scale = zoom.retained > 0 ? fullWidth / zoom.retained : 0;
  const sheet = html("div");
  let [rowCount, branchCount] = [1, 0];
  /** @type {Span[]} */
  const spans = [{ item: zoom, x: 0, width: fullWidth, colour: 0 }];
  for (const span of spans) {
    const row = span.item.depth - zoom.depth;
    const { item } = span;
    sheet.append(bar(span, row, item.part === "vertex" ? `c${span.colour}` : "sum", item.retained, item));
    rowCount = Math.max(rowCount, row + 1);
    if (row + 1 === icicleDepth) continue;

    let { x } = span;
    let [slimCount, slimRetained] = [0, 0];
    for (const child of item.children) {
      // Negative weights can make a child outweigh its parent.
      const width = Math.min(child.retained * scale, span.x + span.width - x);
      if (width >= narrowestBar) {
        const isBranch = span.colour === 0 && child.retained <= zoom.retained / 2;
        spans.push({
          item: child,
          x,
          width,
          colour: isBranch ? 1 + (branchCount++ % branchColourCount) : span.colour,
        });
        x += width;
      } else {
        slimCount += child.part === "rest" ? child.span : 1;
        slimRetained += child.retained;
      }
    }
    const width = Math.min(slimRetained * scale, span.x + span.width - x);
    if (width >= narrowestBar) {
      sheet.append(bar({ ...span, x, width }, row + 1, "sum", slimRetained, `${number(slimCount)} smaller`));
      rowCount = Math.max(rowCount, row + 2);
    }
  }
  sheet.style.height = `${rowCount * barHeight}px`;
  box.replaceChildren(sheet);
}

/**
 * @param {Span} span Its item is what a click selects.
 * @param {number} row
 * @param {string} paint
 * @param {number} retained
 * @param {Item | string} subject
 */
function bar({ item, x, width }, row, paint, retained, subject) {
  const isItem = typeof subject !== "string";
  const name = isItem ? fullName(subject) : subject;
  const label =
    isItem && report.heap
      ? name.slice(0, name.length - subject.alias.length).trim()
      : isItem
        ? subject.label
        : name;
  const figure = amount(retained);
  const hasFigure = width > 7.5 * (Math.min(label.length, 20) + figure.length) + 16;
  return html(
    "div",
    {
      class: `cell ${paint}`,
      style: `left:${x}px;top:${row * barHeight}px;width:${width - 1}px`,
      title: `${name}\n${figure} (${share(retained, state.tree.root.retained)})`,
      "data-index": item.index,
      "data-own": isItem ? "" : undefined,
    },
    width > Math.min(40, 10 + 8 * label.length) && html("span", { class: "label" }, label),
    hasFigure && (report.unit !== "vertices" || retained > 1) && html("span", { class: "figure" }, figure),
  );
}

/** @param {HTMLElement} box */
function markBars(box) {
  box.querySelector(".selected")?.classList.remove("selected");
  const selected = box.querySelector(`[data-own][data-index="${state.selected.index}"]`);
  selected?.classList.add("selected");
  if (selected) bringIntoSight(box, selected);
}

function drawCrumbs() {
  const chain = state.zoom.parent ? state.zoom.chain() : [];
  const crumbs = (chain.length > 4 ? [chain[0], undefined, ...chain.slice(-2)] : chain).map((item) =>
    item
      ? button({ class: "link", title: `Zoom to ${fullName(item)}` }, () => zoomTo(item), item.label)
      : html("span", {}, "…"),
  );
  refill(byId("crumbs"), ...crumbs.flatMap((crumb, index) => [index > 0 && html("span", {}, "›"), crumb]));
}
