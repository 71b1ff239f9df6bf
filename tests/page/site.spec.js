// What `make site` writes.

import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";

/** Visits every view, runs trials in a worker and opens the findings. Returns what was requested. */
async function tour(page, address) {
  const [requests, errors] = [[], []];
  page.context().on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

  await page.goto(address);
  await expect(page.locator("main .race canvas").first()).toBeVisible();
  const views = page.getByRole("navigation", { name: "Views" });
  await views.getByRole("link", { name: "Guide" }).click();
  await expect(page.locator("main .guide canvas").first()).toBeVisible();
  const fonts = await page.evaluate(() =>
    document.fonts.load("1em KaTeX_Main").then((all) => all.length),
  );
  expect(fonts).toBeGreaterThan(0);
  await views.getByRole("link", { name: "Your data" }).click();
  await expect(page.locator("main .data h1")).toBeVisible();

  await views.getByRole("link", { name: "Reproduce" }).click();
  await page.getByRole("button", { name: /^Quick run/ }).click();
  await expect(page.locator(".progress .summary")).toContainText(/Figure 1: [1-9]\d* of/);
  await page.getByRole("link", { name: "Our findings" }).click();
  await expect(page.getByRole("heading", { name: "Misprints" })).toBeVisible();

  await views.getByRole("link", { name: "Race" }).click();
  await expect(page.locator("main .race canvas").first()).toBeVisible();

  expect(errors).toEqual([]);
  return requests.filter((url) => !/^(blob|data):/.test(url));
}

test("the single file works alone, offline, workers included", async ({ page, context }, info) => {
  const file = info.outputPath("trisplit.html");
  copyFileSync("dist/trisplit.html", file);
  await context.setOffline(true);
  const address = String(pathToFileURL(file));
  expect(await tour(page, address)).toEqual([address]);
});

test("dist/ works under a sub-path, and asks for nothing outside it", async ({
  page,
  context,
  baseURL,
}) => {
  await context.route(`${baseURL}**`, (route) => {
    const path = route.request().url().slice(baseURL.length) || "index.html";
    return route.fulfill({ path: `dist/${path}` });
  });
  const requests = await tour(page, baseURL);
  expect(requests.filter((url) => !url.startsWith(baseURL))).toEqual([]);
  const modules = requests.filter((url) => url.endsWith(".wasm"));
  expect(modules).toEqual([`${baseURL}pkg/first.wasm`, `${baseURL}pkg/trisplit_bg.wasm`]);
});
