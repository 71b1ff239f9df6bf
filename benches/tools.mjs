// What the parts of the benchmark share: the browser, child processes, medians and tables.

import { chromium } from "@playwright/test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { launchOptions } from "../scripts/chromium.mjs";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Waits after a tab opens or closes. Chromium keeps starting or ending processes for a moment,
 * and on a small machine they take the core of whatever is timed next.
 */
export const settle = () => sleep(1000);

/**
 * Serves a folder on a free loopback port.
 * @param {string} folder
 */
async function serve(folder) {
  const server = spawn(process.execPath, ["scripts/serve.mjs", folder], {
    env: { ...process.env, PORT: "0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [greeting] = await once(server.stdout, "data");
  return { server, address: /http:\S+/.exec(String(greeting))?.[0] ?? "" };
}

/** The published page, the library that is built into it, and a Chromium to open them in. */
export async function openSite() {
  const [page, library] = [await serve("dist"), await serve("www/pkg")];
  const browser = await chromium.launch(launchOptions);
  return {
    address: page.address,
    library: `${library.address}trisplit.js`,
    version: `Chromium ${browser.version()}`,
    /**
     * Runs `use` in a tab of its own, so that nothing is compiled or allocated beforehand.
     * @template T
     * @param {(page: Page) => Promise<T>} use
     */
    async inFreshTab(use) {
      const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      try {
        return await use(tab);
      } finally {
        await tab.close();
      }
    },
    async close() {
      await browser.close();
      page.server.kill();
      library.server.kill();
    },
  };
}

/** @typedef {Awaited<ReturnType<typeof openSite>>} Site */

/**
 * Runs a program and returns the lines that it prints.
 * @param {string} program
 * @param {(string | number)[]} words
 * @param {NodeJS.ProcessEnv} [env]
 */
export function linesOf(program, words, env) {
  const output = execFileSync(program, words.map(String), {
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  return output.trim().split("\n");
}

/**
 * Builds one cargo target in release mode and returns the path of what it made.
 * @param {string[]} selection
 * @returns {string}
 */
export function cargoBuild(selection) {
  const words = ["build", "--quiet", "--release", "--message-format=json", ...selection];
  const messages = linesOf("cargo", words).map((line) => JSON.parse(line));
  return messages.findLast((message) => message.target?.name === selection[1]).filenames[0];
}

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  return (sorted[Math.floor(place)] + sorted[Math.ceil(place)]) / 2;
}

/** @param {number[]} values */
export const median = (values) => quantile(values, 0.5);

/** @param {number} value */
export const figure = (value) => String(Number(value.toPrecision(3)));

/** @param {number | null} bytes */
export const megabytes = (bytes) => (bytes === null ? "unknown" : `${figure(bytes / 1e6)} MB`);

/**
 * Prints a Markdown table.
 * @param {string} title
 * @param {string[]} head
 * @param {string[][]} rows
 */
export function printTable(title, head, rows) {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}
