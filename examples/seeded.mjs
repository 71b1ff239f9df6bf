// Seeded random numbers for the examples, since Math.random takes no seed.

import { createHash } from "node:crypto";

/** @param {number} seed */
export function seeded(seed) {
  let count = 0;
  const bits = () => createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32LE();
  const uniform = () => (bits() + 0.5) / 2 ** 32;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
