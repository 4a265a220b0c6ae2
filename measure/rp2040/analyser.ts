// A logic analyser on all pins, GP0 to GP29.

import { GPIOPinState } from 'rp2040js';
import { Chip } from './chip.js';

export class Analyser {
  private readonly edges: { time: number; pin: number; high: boolean }[] = [];
  /** The time of the latest edge, which may lie ahead within a byte that is being sent. */
  lastEdge = 0;

  constructor(private readonly chip: Chip) {
    for (const pin of chip.mcu.gpio) {
      // After reset, every pin is pulled down.
      this.set([pin.index], false);
      pin.addListener((state) =>
        this.set([pin.index], state === GPIOPinState.High || state === GPIOPinState.InputPullUp),
      );
    }
  }

  /** Records that pins take a level, `delay` nanoseconds from now. */
  set(pins: number[], high: boolean, delay = 0): void {
    const time = Math.round(this.chip.now + delay);
    for (const pin of pins) this.edges.push({ time, pin, high });
    this.lastEdge = Math.max(this.lastEdge, time);
  }

  toVcd(): string {
    const lines = [
      '$timescale 1 ns $end',
      ...this.chip.mcu.gpio.map(({ index }) => `$var wire 1 p${index} GP${index} $end`),
      '$enddefinitions $end',
    ];
    for (const { time, pin, high } of this.edges.sort((a, b) => a.time - b.time)) {
      lines.push(`#${time} ${Number(high)}p${pin}`);
    }
    return [...lines, `#${Math.ceil(this.chip.now)}\n`].join('\n');
  }
}
