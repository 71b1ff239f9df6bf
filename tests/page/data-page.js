// Steps that the tests of the "Your data" view share.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";

export const shown = (page) => page.locator(".part:visible");
export const finished = (page) => expect(shown(page).getByRole("status")).toHaveText("Finished.");
export const alerts = (page) => shown(page).getByRole("alert").filter({ hasText: /./ });
export const scoreRow = (page, name) =>
  shown(page)
    .getByRole("row", { name: new RegExp(`^${name}`) })
    .getByRole("cell");

export async function open(page, query = "") {
  await page.goto(`./#/data?v=1&${query}`);
  await finished(page);
}

export function choose(page, what, name, content) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  return page.getByLabel(`File with ${what}`).setInputFiles(file);
}

export async function loadTable(page, name, content) {
  await choose(page, "a table", name, content);
  await expect(page.getByRole("heading", { name: `Errors on ${name}` })).toBeVisible();
  await finished(page);
}

export async function saved(page, name) {
  const download = page.waitForEvent("download");
  await shown(page).getByRole("button", { name, exact: true }).click();
  return readFileSync(await (await download).path());
}

export const savedRows = async (page, name) =>
  String(await saved(page, name))
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));

export async function enter(page, label, text) {
  await shown(page).getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}
