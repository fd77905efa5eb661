// Prints the radius and the seconds of d3-hierarchy's packSiblings, on radii from the standard input.
// Usage: node d3.mjs NODE_MODULES
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const modules = process.argv[2];
const d3 = await import(pathToFileURL(createRequire(`${modules}/`).resolve("d3-hierarchy")));
const radii = JSON.parse(readFileSync(0, "utf8"));
const circlesOf = (some) => some.map((r) => ({ r }));

d3.packSiblings(circlesOf(radii.slice(0, 5000))); // So that compiling is not timed.
const circles = circlesOf(radii);
const start = performance.now();
d3.packSiblings(circles);
const seconds = (performance.now() - start) / 1000;
console.log(d3.packEnclose(circles).r, seconds);
