// Finds the Mersenne primes below 2^1300 by Fermat's test, with limbwise's modular power. Cargo.toml has the commands.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

// In a browser: WebAssembly.instantiateStreaming(fetch("power.wasm")).
const { exports: wasm } = (await WebAssembly.instantiate(await readFile(process.argv[2]))).instance;

/** base ** exponent % modulus, for BigInts. */
function powMod(...operands) {
    if (operands.some((x) => x < 0n) || operands[2] === 0n) throw new RangeError("a negative operand, or a modulus of zero");
    const len = Math.max(...operands.map((x) => Math.ceil(x.toString(16).length / 16)));
    const start = wasm.reserve(len) >>> 0;
    // Any call may grow the memory, which ends the views of it.
    const number = (i) => new BigUint64Array(wasm.memory.buffer, start + 8 * len * i, len);
    operands.forEach((x, i) => number(i).forEach((_, j, limbs) => (limbs[j] = x >> BigInt(64 * j))));
    wasm.pow_mod();
    return number(3).reduceRight((high, limb) => (high << 64n) | limb, 0n);
}

const passes = (n) => powMod(3n, n - 1n, n) === 1n;
const exponents = Array.from({ length: 649 }, (_, i) => 2n * BigInt(i) + 3n);
const found = exponents.filter((p) => (p === 3n || passes(p)) && passes(2n ** p - 1n)).map(Number);
console.log(`2^p - 1 passes for p = ${found.join(", ")}`);
assert.deepEqual(found, [3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]);
