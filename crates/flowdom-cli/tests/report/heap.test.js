import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { directory, report, table } from "./command.js";
import { assertTotalsAddUp, figure, rows, selection, texts, visit } from "./page.js";

const snapshot = "leak.heapsnapshot";
const leak = `
  class Session { constructor(id) { this.log = new Array(200).fill(id); } }
  class Registry { sessions = Array.from({ length: 8000 }, (_, id) => new Session(id)); }
  globalThis.registry = new Registry();
  registry.sessions[7].log.push(...new Array(9000));
  globalThis.spy = { favourite: registry.sessions[7].log };
  require("node:v8").writeHeapSnapshot("${snapshot}");`;
execFileSync(process.execPath, ["--input-type=commonjs", "-e", leak], { cwd: directory });

const url = report(snapshot, "--max-vertices", "3000");
const nodes = new Map(table("heap", "nodes", snapshot).map((row) => [`@${row.id}`, row]));
const exactSizes = (page) =>
  page.$$eval(".rows .row", (all) =>
    all.map((row) => [...row.querySelectorAll(":scope > [title]")].map((cell) => cell.title)),
  );

test("the headline names the leak, and the panel says why it is held", () =>
  visit(url, async (page) => {
    assert.match(await page.textContent(".card"), /registry\.sessions/);
    assert.deepEqual((await texts(page, "#route .reference")).slice(-2), ["registry: ", "sessions: "]);

    const above = [];
    const idOf = (name) => name.match(/@\d+$/)[0];
    for (let id = idOf(await selection(page)); `@${nodes.get(id).dominator}` !== id;) {
      above.unshift((id = `@${nodes.get(id).dominator}`));
    }
    assert.deepEqual((await texts(page, "#dominators .name")).map(idOf), above);
  }));

test("objects have the sizes of the command line, and the sums make up the total", () =>
  visit(url, async (page) => {
    await assertTotalsAddUp(
      page,
      [...nodes.values()].reduce((sum, node) => sum + Number(node.self), 0),
    );
    await page.fill("#search", "re");
    const [shown, sizes] = [await rows(page), await exactSizes(page)];
    const objects = shown.flatMap(([name], index) =>
      /@\d+$/.test(name) ? [[name.match(/@\d+$/)[0], sizes[index]]] : [],
    );
    assert.ok(objects.length > 10);
    for (const [id, [self, retained]] of objects) {
      assert.deepEqual(
        [figure(self), figure(retained)],
        [Number(nodes.get(id).self), Number(nodes.get(id).retained)],
      );
    }
  }));

test("siblings of one class are a group, which opens to its members", () =>
  visit(url, async (page) => {
    const [sessions] = table("heap", "summary", snapshot).filter((row) => row.class === "Session");
    await page.click(".cell:has-text('Session ×8,000')");
    assert.equal(figure(await page.textContent("#details dd")), Number(sessions.retained));
    assert.match((await texts(page, "#route .name")).at(-1), /^\[\d+\]: Session @/);

    await page.click(".row[aria-selected=true] .twisty");
    await page.keyboard.press("ArrowDown");
    const [, id] = (await selection(page)).split(" ");
    assert.equal(
      (await texts(page, "#dominators .name")).at(-1),
      `sessions: Array @${nodes.get(id).dominator}`,
    );
  }));

test("an object with two holders names both", () =>
  visit(`${url}#search=favourite`, async (page) => {
    await page.click("#row-0");
    assert.deepEqual((await texts(page, "#route .reference")).slice(-2), ["spy: ", "favourite: "]);
    assert.match((await texts(page, "#retainers .name")).join("\n"), /^log in Session @\d+$/m);
  }));

test("the classes are those of `heap summary`, and each leads to its objects", () =>
  visit(`${url}#table=classes`, async (page) => {
    const [shown, sizes] = [await rows(page), await exactSizes(page)];
    const names = await texts(page, ".rows .label");
    assert.deepEqual(
      shown.slice(0, 15).map(([, count], index) => [names[index], ...[count, ...sizes[index]].map(figure)]),
      table("heap", "summary", snapshot)
        .slice(0, 15)
        .map((row) => [row.class, ...[row.count, row.self, row.retained].map(Number)]),
    );

    await page.click(".row:has(.label:text-is('Session'))");
    const left = figure((await rows(page))[0][0].match(/^([\d,]+) more × Session$/)[1]);
    const listed = figure(await page.textContent("#table-note")) - 1;
    assert.equal(listed + left, 8000);
  }));
