// The files of tests/cases, and the cells that must come out of them.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";

const EXPECTED = JSON.parse(readFileSync("tests/cases/expected.json", "utf8"));

export const CASES = Object.keys(EXPECTED);

export function expectCase(name, csv) {
  const [header, ...rows] = csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  for (const [row, col, least, most] of EXPECTED[name]) {
    const values = rows
      .filter(([label]) => row === "*" || label === row)
      .flatMap((cells) => cells.filter((_, at) => (col === "*" ? at > 0 : header[at] === col)))
      .map(parseFloat);
    expect(values.length, `${name}: ${row}, ${col}`).toBeGreaterThan(0);
    expect(
      values.filter((value) => !(value >= least && value <= most)),
      `${name}: ${row}, ${col}`,
    ).toEqual([]);
  }
}
