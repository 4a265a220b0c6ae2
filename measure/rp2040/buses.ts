// rp2040js hands over the bytes of SPI0 and I2C0. This makes their edges, at the rate and on the
// pins that the firmware chose, and lets each byte take its time.

import { RPI2C } from 'rp2040js';
import { Analyser } from './analyser.js';
import { Chip } from './chip.js';

/** A pin's function number, and the pins that can carry each signal. */
const SPI = { function: 1, sck: [2, 6, 18, 22], mosi: [3, 7, 19, 23] };
const I2C = {
  function: 3,
  sda: [0, 4, 8, 12, 16, 20, 24, 28],
  scl: [1, 5, 9, 13, 17, 21, 25, 29],
};
const IC_INTR_MASK = 0x30;

function selected(chip: Chip, pinFunction: number, pins: number[]): number[] {
  return pins.filter((pin) => chip.mcu.gpio[pin].functionSelect === pinFunction);
}

/** The most significant first. */
function bits(byte: number): boolean[] {
  return [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((byte >> bit) & 1) === 1);
}

export function attachSpi(chip: Chip, analyser: Analyser): void {
  const spi = chip.mcu.spi[0];
  spi.onTransmit = (byte) => {
    if (spi.spiMode !== 0) throw new Error('only SPI mode 0 is emulated');
    const [sck, mosi] = [SPI.sck, SPI.mosi].map((pins) => selected(chip, SPI.function, pins));
    const period = 1e9 / spi.clockFrequency;
    bits(byte).forEach((bit, index) => {
      analyser.set(mosi, bit, index * period);
      analyser.set(sck, true, (index + 0.5) * period);
      analyser.set(sck, false, (index + 1) * period);
    });
    chip.after(8 * period, () => spi.completeTransmit(0));
  };
}

/** Every byte is acknowledged. The model ignores those for another address than its own. */
export function attachI2c(chip: Chip, analyser: Analyser): void {
  const i2c = chip.mcu.i2c[0];

  /** Clocks bits out, from SCL high to SCL high. Then SDA may change, as a start or a stop. */
  function send(levels: boolean[], done: () => void, condition?: 'start' | 'stop'): void {
    const [scl, sda] = [I2C.scl, I2C.sda].map((pins) => selected(chip, I2C.function, pins));
    const [low, high] = [i2c.sclLowPeriod, i2c.sclHighPeriod].map(
      (cycles) => (cycles * 1e9) / chip.mcu.clkSys,
    );
    let time = 0;
    for (const level of levels) {
      analyser.set(scl, false, time);
      analyser.set(sda, level, time + low / 4);
      analyser.set(scl, true, time + low);
      time += low + high;
    }
    if (condition) {
      analyser.set(sda, condition === 'stop', time);
      time += low;
    }
    chip.after(time, done);
  }

  const acknowledged = (byte: number) => [...bits(byte), false];
  i2c.onStart = (repeated) => send(repeated ? [true] : [], () => i2c.completeStart(), 'start');
  i2c.onConnect = (address, mode) =>
    send(acknowledged((address << 1) | mode), () => i2c.completeConnect(true));
  i2c.onWriteByte = (byte) => send(acknowledged(byte), () => i2c.completeWrite(true));
  i2c.onStop = () => send([false], () => i2c.completeStop(), 'stop');
  honourInterruptMask(i2c);
}

/** rp2040js ignores writes to the mask, so an async driver would sleep for ever. */
function honourInterruptMask(i2c: RPI2C): void {
  const write = i2c.writeUint32.bind(i2c);
  i2c.writeUint32 = (offset, value) => {
    if (offset !== IC_INTR_MASK) return write(offset, value);
    i2c.intEnable = value;
    i2c.checkInterrupts();
  };
}
