// Runs firmware on an emulated RP2040, with a logic analyser on every pin.
//
//     node target/main.js IMAGE.bin SECONDS OUT.vcd
//
// It stops at the first pause in the traffic after SECONDS, so that no frame is half sent.

import { readFileSync, writeFileSync } from 'node:fs';
import { Analyser } from './analyser.js';
import { attachI2c, attachSpi } from './buses.js';
import { Chip } from './chip.js';

const PAUSE_NS = 5e6;
const PATIENCE_NS = 1e9;

const [image, seconds, output] = process.argv.slice(2);
if (!output || !(Number(seconds) > 0)) {
  throw new Error('usage: main.js IMAGE.bin SECONDS OUT.vcd');
}

const chip = new Chip(readFileSync(image));
const analyser = new Analyser(chip);
attachSpi(chip, analyser);
attachI2c(chip, analyser);

const end = Number(seconds) * 1e9;
chip.runUntil(end);
while (chip.now < analyser.lastEdge + PAUSE_NS) {
  if (chip.now > end + PATIENCE_NS) throw new Error(`${image}: the pins never come to rest`);
  chip.runUntil(analyser.lastEdge + PAUSE_NS);
}
writeFileSync(output, analyser.toVcd());
