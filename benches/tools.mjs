// What the parts of the benchmark share: the browser, child processes, medians and tables.

import { chromium } from "@playwright/test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
  const folder = mkdtempSync(join(tmpdir(), "trisplit-bench-"));
  cpSync("www/pkg", folder, { recursive: true });
  const [page, library] = [await serve("dist"), await serve(folder)];
  const browser = await chromium.launch(launchOptions);
  return {
    address: page.address,
    library: `${library.address}trisplit.js`,
    /** Files put here can be fetched from beside the library. */
    folder,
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
      rmSync(folder, { recursive: true });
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
 * Runs a Python script of this folder on one thread, and returns the JSON that it prints.
 * @param {string} script
 * @param {(string | number)[]} words
 */
export function python(script, words) {
  // Forcing an old BLAS kernel, as some machines do, would slow the rivals.
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS"));
  const env = { ...Object.fromEntries(kept), OMP_NUM_THREADS: "1", VECLIB_MAXIMUM_THREADS: "1" };
  const program = process.env.PYTHON ?? "python3";
  return JSON.parse(linesOf(program, ["-B", `benches/${script}`, ...words], env)[0]);
}

/**
 * A part's cases, or as many of the first as CASES says.
 * @template T
 * @param {T[]} all
 */
export const cases = (all) => all.slice(0, Number(process.env.CASES) || all.length);

/**
 * Runs every contestant once a round, in turn, so that a slow spell of the machine hits them all.
 * @template T
 * @param {string} title
 * @param {number} rounds
 * @param {Record<string, () => T | Promise<T>>} contestants
 */
export async function inTurns(title, rounds, contestants) {
  /** @type {Record<string, T[]>} */
  const runs = {};
  for (let round = 1; round <= rounds; round++) {
    console.error(`${title}: round ${round} of ${rounds}`);
    for (const [name, run] of Object.entries(contestants)) (runs[name] ??= []).push(await run());
  }
  return runs;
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

/**
 * How many times faster `own` is than `other`: the median over the runs that both made.
 * @param {{ seconds: number }[]} own
 * @param {{ seconds: number }[]} other
 */
export function speedUp(own, other) {
  const ratios = other.slice(0, own.length).map((run, k) => run.seconds / own[k].seconds);
  return `${figure(median(ratios))}×`;
}

/** @param {{ seconds: number }[]} runs */
export const seconds = (runs) => figure(median(runs.map((run) => run.seconds)));

/** @param {number | null | undefined} bytes */
export const megabytes = (bytes) => (bytes ? `${figure(bytes / 1e6)} MB` : "");

/**
 * Prints a Markdown table.
 * @param {string} title
 * @param {string[]} head
 * @param {string[][]} rows
 */
export function printTable(title, head, rows) {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}
