// What the install tests share: folders outside the checkout, and commands run in them.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const builds = process.env.CARGO_TARGET_DIR ?? join(root, "target");

const scratch = mkdtempSync(join(tmpdir(), "trisplit-install-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds `files`, a table of names and contents. */
export function folder(name, files = {}) {
  const path = join(scratch, name);
  mkdirSync(path);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(path, file), text);
  return path;
}

/** The path of one of the users' programs. */
export const program = (name) => join(root, "tests/install/users", name);

/** Runs a command line, which must succeed. Its words are split at spaces unless given as a list. */
export function run(cwd, line, env = {}) {
  const [command, ...args] = Array.isArray(line) ? line : line.split(" ");
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8" };
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  assert.equal(status, 0, `${command} ${args.join(" ")}: ${error ?? stdout + stderr}`);
  return { stdout: stdout.trim(), stderr };
}

/** Makes a git repository of the files as they are now, committed or not, and gives its address. */
export function snapshot(path) {
  rmSync(path, { recursive: true, force: true });
  const { stdout } = run(root, "git ls-files -z --cached --others --exclude-standard");
  for (const file of stdout.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(path, file));
  }
  run(path, "git init");
  run(path, "git add .");
  run(path, "git -c user.name=test -c user.email= -c commit.gpgsign=false commit -m Snapshot");
  return pathToFileURL(path).href;
}

export function assertRecovered(output) {
  assert.ok(parseFloat(output) < 1e-4, `the relative error is ${output}`);
}
