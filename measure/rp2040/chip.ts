// An RP2040 that boots from flash. rp2040js has no boot ROM, so this stands in for it.

import { ConsoleLogger, LogLevel, RP2040, Simulator } from 'rp2040js';

/** After the 256 bytes of boot2, which only sets the flash chip up. */
const VECTOR_TABLE = 0x1000_0100;

/** Where the stand-in's functions are. They run in place of the instruction at their address. */
const LOOKUP = 0x100;
const FIRST_ROUTINE = 0x104;

type Routine = (mcu: RP2040, r0: number, r1: number, r2: number) => number;

const memcpy: Routine = (mcu, to, from, count) => {
  for (let i = 0; i < count; i++) mcu.writeUint8(to + i, mcu.readUint8(from + i));
  return to;
};

const memset: Routine = (mcu, to, byte, count) => {
  for (let i = 0; i < count; i++) mcu.writeUint8(to + i, byte & 0xff);
  return to;
};

/** The ROM routines that the HALs look up, by their two-letter codes. */
const ROUTINES: [string, Routine][] = [
  ['MC', memcpy],
  ['C4', memcpy],
  ['MS', memset],
  ['S4', memset],
  ['L3', (_, word) => Math.clz32(word)],
  ['T3', (_, word) => (word ? 31 - Math.clz32(word & -word) : 32)],
  ['P3', (_, word) => word.toString(2).replaceAll('0', '').length],
];

const lookUp: Routine = (_, _table, code) => {
  const letters = String.fromCharCode(code & 0xff, code >> 8);
  const index = ROUTINES.findIndex(([name]) => name === letters);
  if (index < 0) throw new Error(`the boot ROM's stand-in has no routine ${letters}`);
  return (FIRST_ROUTINE + 4 * index) | 1;
};

export class Chip {
  private readonly simulator = new Simulator();
  readonly mcu = this.simulator.rp2040;

  constructor(image: Uint8Array) {
    const { mcu } = this;
    mcu.logger = new ConsoleLogger(LogLevel.Error, true);
    const rom = new DataView(mcu.bootrom.buffer);
    rom.setUint8(0x13, 3); // the ROM's version
    rom.setUint16(0x18, LOOKUP | 1, true);
    mcu.flash.set(image);
    mcu.core.VTOR = VECTOR_TABLE;
    mcu.core.SP = mcu.readUint32(VECTOR_TABLE);
    mcu.core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;
  }

  /** Nanoseconds since power-on. */
  get now(): number {
    return this.simulator.clock.nanos;
  }

  after(nanoseconds: number, act: () => void): void {
    this.simulator.clock.createAlarm(act).schedule(nanoseconds);
  }

  runUntil(end: number): void {
    const { clock } = this.simulator;
    const { core } = this.mcu;
    // A sleeping core then always has an alarm ahead of it.
    this.after(end - this.now, () => {});
    while (this.now < end) {
      if (core.waiting) {
        clock.tick(clock.nanosToNextAlarm);
      } else if (core.PC < 4 * this.mcu.bootrom.length) {
        this.callRom();
      } else {
        clock.tick((core.executeInstruction() * 1e9) / this.mcu.clkSys);
      }
    }
  }

  private callRom(): void {
    const { core } = this.mcu;
    const routine = core.PC === LOOKUP ? lookUp : ROUTINES[(core.PC - FIRST_ROUTINE) / 4]?.[1];
    if (!routine) throw new Error(`the firmware jumped to 0x${core.PC.toString(16)}`);
    const [r0, r1, r2] = core.registers;
    core.registers[0] = routine(this.mcu, r0, r1, r2);
    core.PC = core.LR & ~1;
  }
}
