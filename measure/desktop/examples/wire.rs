//! The wire figures of docs/performance.md: `cargo run --example wire`.

#[path = "../../../simulator/tests/support/hal02.rs"]
mod hal02;

use charlcd::{CharLcd, Screen};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use hal02::Old;
use hd44780_driver::{HD44780, bus::DataBus};
use lcd_examples::Result;
use lcdsim::{Bench, Bus, Module, Pin};
use st7528::interface::Interface;
use st7528::{Digests, Framebuffer, Setting, Shadow, St7528, Strip, gray::Palette, module};

const ROWS: [&str; 2] = ["ABCDEFGH", "abcdefgh"];

/// Bytes and microseconds.
fn cost<T>(bench: &Bench, act: impl FnOnce() -> Result<T>) -> Result<(u64, u128)> {
    let (bytes, start) = (bench.bytes(), bench.elapsed());
    act()?;
    Ok((bench.bytes() - bytes, (bench.elapsed() - start).as_nanos().div_ceil(1000)))
}

fn graphic<I, const W: usize, const H: usize, const PAGES: usize>(
    name: &str,
    bench: &Bench,
    interface: I,
    module: &module::Module<W, H, PAGES>,
) -> Result
where
    I: Interface<Error: std::fmt::Debug + 'static> + 'static,
{
    let mut display = St7528::init(interface, module, &mut bench.delay())?;
    let (mut frame, mut shadow) = (Framebuffer::new(module), Shadow::new(module));
    let mut flush = |frame: &mut _| {
        cost(bench, || Ok(display.flush_with_shadow(frame, &mut shadow)?)).map(|cost| cost.0)
    };
    frame.clear(Gray4::new(9))?;
    let full = flush(&mut frame)?;
    frame.clear(Gray4::new(9))?;
    let same = flush(&mut frame)?;
    frame.draw_iter(
        [Point::zero(), Point::new(W as i32 - 1, H as i32 - 1)]
            .map(|point| Pixel(point, Gray4::BLACK)),
    )?;
    let corners = flush(&mut frame)?;
    let scroll = if frame.scroll(8, Gray4::new(3)).is_ok() {
        flush(&mut frame)?.to_string()
    } else {
        "-".into()
    };
    let (fade, _) = cost(bench, || {
        Ok(display.set(Setting::Palette(Palette::LINEAR.blend(&Palette::CLEAR, 20)))?)
    })?;
    bench.assert_no_findings();
    println!("{name:34}{full:>7}{corners:>9}{same:>6}{scroll:>8}{fade:>6}");
    Ok(())
}

/// A screen that is cleared and redrawn, in strips. A framebuffer sends the same.
fn with_digests(bus: Bus) -> Result {
    let (bench, module) = (Bench::new(Module::AMG128128Q, bus), &module::AMG128128Q);
    let (mut digests, mut strip) = (Digests::new(module), Strip::new(module));
    let display = St7528::init(bench.graphic_interface(), module, &mut bench.delay())?;
    let mut display = display.with_digests(&mut digests);
    let mut redraw = |dot| {
        let draw = |strip: &mut Strip| {
            strip.clear(Gray4::new(9))?;
            Pixel(Point::new(70, 70), Gray4::new(dot)).draw(strip)
        };
        cost(&bench, || Ok(display.draw_strips(&mut strip, draw)?)).map(|cost| cost.0)
    };
    let (full, same, dot) = (redraw(9)?, redraw(9)?, redraw(0)?);
    bench.assert_no_findings();
    println!("{:34}{full:>7}{dot:>9}{same:>6}", format!("128x128 {bus}"));
    Ok(())
}

fn redraw_with_peer<B: DataBus>(
    bench: &Bench,
    lcd: hd44780_driver::error::Result<HD44780<B>>,
) -> Result<String> {
    let delay = &mut Old(bench.delay());
    let mut lcd = lcd.map_err(|_| "hd44780-driver failed")?;
    let mut write = |(address, row)| {
        lcd.set_cursor_pos(address, delay).and_then(|()| lcd.write_str(row, delay))
    };
    let (_, micros) = cost(bench, || {
        Ok([0, 0x40]
            .into_iter()
            .zip(ROWS)
            .try_for_each(&mut write)
            .map_err(|_| "hd44780-driver failed")?)
    })?;
    bench.assert_text(&ROWS);
    Ok(micros.to_string())
}

fn peer(bus: Bus) -> Result<String> {
    let bench = Bench::new(Module::ENH0802C, bus);
    let ([rs, e], delay) =
        ([Pin::Rs, Pin::E].map(|pin| Old(bench.pin(pin))), &mut Old(bench.delay()));
    let [d0, d1, d2, d3, d4, d5, d6, d7] = Pin::DATA.map(|pin| Old(bench.pin(pin)));
    match bus {
        Bus::Gpio4 => redraw_with_peer(&bench, HD44780::new_4bit(rs, e, d4, d5, d6, d7, delay)),
        Bus::Gpio8 => redraw_with_peer(
            &bench,
            HD44780::new_8bit(rs, e, d0, d1, d2, d3, d4, d5, d6, d7, delay),
        ),
        _ => redraw_with_peer(&bench, HD44780::new_i2c(Old(bench.i2c()), 0x27, delay)),
    }
}

fn character(module: Module, bus: Bus, hz: u32) -> Result {
    let bench = Bench::builder(module).bus(bus).clock_hz(hz).oscillator_khz(190).build()?;
    let driven = module.to_charlcd().ok_or("not a character module")?;
    let mut lcd = CharLcd::init(bench.character_interface(), &driven, bench.delay())?;
    let mut screen = Screen::new(&driven);
    let mut show = |text: &str| {
        screen.clear();
        screen.print(text);
        cost(&bench, || Ok(lcd.flush(&mut screen)?)).map(|cost| cost.1)
    };
    show("1234567812345678")?;
    let (full, one) = (show(&ROWS.concat())?, show("ABC*EFGHabcdefgh")?);
    bench.assert_text(&["ABC*EFGH", "abcdefgh"]);
    bench.assert_no_findings();
    let peer =
        if matches!(bus, Bus::Gpio4 | Bus::Gpio8 | Bus::Pcf8574) { peer(bus)? } else { "-".into() };
    let clock = if matches!(bus, Bus::Gpio4 | Bus::Gpio8) {
        String::new()
    } else {
        format!("{} kHz", hz / 1000)
    };
    println!("{bus:10}{clock:24}{full:>7}{one:>10}{peer:>16}");
    Ok(())
}

fn main() -> Result {
    println!("{:34}   full  corners  same  scroll  fade", "st7528, bytes");
    for bus in [Bus::Spi, Bus::Spi3, Bus::I2c, Bus::Parallel8080, Bus::Parallel6800] {
        let bench = Bench::new(Module::AMG128128Q, bus);
        graphic(&format!("128x128 {bus}"), &bench, bench.graphic_interface(), &module::AMG128128Q)?;
    }
    let bench = Bench::new(Module::AMG128128Q, Bus::I2c);
    let interface = display_interface_i2c::I2CInterface::new(bench.i2c(), 0x3F, 0x40);
    graphic("128x128 display-interface-i2c", &bench, interface, &module::AMG128128Q)?;
    for bus in [Bus::Spi, Bus::I2c] {
        let bench = Bench::new(Module::NHD_C160100DIZ, bus);
        graphic(
            &format!("160x100 {bus}"),
            &bench,
            bench.graphic_interface(),
            &module::NHD_C160100DIZ,
        )?;
    }

    println!("\n{:34}   full  one dot  same", "st7528 with digests, bytes");
    [Bus::Spi, Bus::I2c].into_iter().try_for_each(with_digests)?;

    println!("\n{:34}   full  one cell  hd44780-driver", "charlcd, 8x2, microseconds");
    character(Module::AMC0802BR_SPI, Bus::Spi, 2_000_000)?;
    character(Module::AMC0802B_I2C, Bus::I2c, 100_000)?;
    character(Module::AMC0802B_I2C, Bus::I2c, 400_000)?;
    [Bus::Pcf8574, Bus::Mcp23008, Bus::Gpio4, Bus::Gpio8]
        .into_iter()
        .try_for_each(|bus| character(Module::MC20803A6W, bus, 100_000))
}
