// Runs this folder's program under Node, and enters the engine's own BigInt in its races.

import { run } from "../../ci/wasm/host.mjs";

/** By windows of four bits. BigInt has neither this nor a gcd, so both are what a user would write. */
function power(base, exponent, m) {
    const table = [1n];
    while (table.length < 16) table.push((table.at(-1) * base) % m);
    let x = 1n;
    for (const digit of exponent.toString(16)) {
        for (let i = 0; i < 4; i++) x = (x * x) % m;
        x = (x * table[parseInt(digit, 16)]) % m;
    }
    return x;
}

function gcd(a, b) {
    while (b !== 0n) [a, b] = [b, a % b];
    return a;
}

const operations = {
    mul: (a, b) => a * b,
    sqr: (a) => a * a,
    div_rem: (a, b) => {
        const q = a / b;
        return [q, a - q * b];
    },
    pow_mod: power,
    format: (a) => a.toString(),
    parse: (text) => BigInt(text),
    gcd,
};

let operation, cases;
const results = [];

run((text) => ({
    // The name of an operation, and a line of operands for each call.
    enter_bigint(start, length) {
        const [name, ...lines] = text(start, length).split("\n");
        operation = operations[name];
        cases = lines.map((line) => line.split(" ").map((word) => (word.startsWith("0x") ? BigInt(word) : word)));
    },
    run_bigint(passes) {
        for (let pass = 0; pass < passes; pass++) {
            for (let i = 0; i < cases.length; i++) results[i] = operation(cases[i][0], cases[i][1], cases[i][2]);
        }
    },
}));
