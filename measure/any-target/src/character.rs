//! The calls of `charlcd`.

use core::hint::black_box as any;

use charlcd::instruction::Instruction;
use charlcd::interface::{
    Address, AsyncInterface, Backpack, Gpio, I2c, Interface, Pacing, PinMap, Spi,
};
use charlcd::module::{ENH0802C, Module, Timing};
use charlcd::widgets::{self, icon::HEART};
use charlcd::{Align, CharLcd, Cursor, Glyph, Pen, Region, Rom, Screen, alphabet, asynch};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use crate::hal::Hal;
use crate::{Probe, now};

const TEXT: &str = "e\u{301}ガЖщβ\\~€…çñ°";

fn without_io(probe: &mut impl Probe, screen: &mut Screen<16>) {
    let (region, glyph, text) = (any(Region::new(1, 0, 7, 2)), any(HEART), any(TEXT));
    probe.call("Screen::clear", || screen.clear());
    probe.call("Screen::set_cursor", || screen.set_cursor(any(1), any(0)).is_ok());
    probe.call("Screen::put_glyph", || screen.put_glyph(glyph));
    probe.call("Screen::put_code", || screen.put_code(any(0xFF)).is_ok());
    probe.call("Screen::pin", || screen.pin(glyph).is_ok());
    probe.call("Screen::unpin", || screen.unpin(glyph));
    probe.call("Screen::degraded", || screen.degraded().last());
    screen.show_cursor(any(Cursor::Blink));
    screen.set_display_on(any(true));
    probe.call("horizontal_bar", || widgets::horizontal_bar(screen, region, any(3), any(9)));
    probe.call("vertical_bar", || widgets::vertical_bar(screen, region, any(3), any(9)));
    probe.call("big_digits", || widgets::big_digits(screen, any(0), any(0), any("12:34")));
    probe.call("marquee", || widgets::marquee(screen, any(1), text, any(3)));
    probe.call("marquee_in", || widgets::marquee_in(screen, region, text, any(3)));
    probe.call("Screen::text_box", || {
        let mut text_box = any(screen.text_box(region).wrapped().aligned(any(Align::Right)));
        text_box.print(text);
        text_box.is_cut()
    });
    probe.call("Screen::log", || screen.log(region).print(text));
    probe.call("TextBox::continued", || {
        screen.log(region).continued(any(&mut Pen::new())).print(text)
    });
    probe.call("TextBox::print_from", || {
        let mut page = any(screen.text_box(region).wrapped().with_ellipsis());
        page.print_from(any(1), text);
        page.end()
    });
    probe.call("Screen::width", || screen.width(text));
    probe.call("Screen::print", || screen.print(text));
    probe.call("sparkline", || {
        widgets::sparkline(screen, region, any(&[1, 5, 2, 8, 3, 9, 4]), any(9))
    });

    let (area, color) = any((Rectangle::new(Point::new(-1, 2), Size::new(9, 9)), BinaryColor::On));
    let mut canvas = any(screen.canvas_in(region).with_gaps());
    probe.call("Canvas", || canvas.fill_solid(&area, color).is_ok());
    probe.call("Canvas", || {
        canvas.fill_contiguous(&area, any(&[color; 9][..]).iter().copied()).is_ok()
    });
    probe.call("Canvas", || canvas.draw_iter([Pixel(area.top_left, color)]).is_ok());

    probe.call("Glyph", || (Glyph::new(any([0; 8])), Glyph::from_art(text).rows()));
    probe.call("Rom::glyph", || any(ENH0802C).rom().glyph(any(0x41)));
    probe.call("Module", || {
        let module = Module::<16>::new(any(8), any(2)).with_rom(Rom::new(any(&[(0x20, " !")])));
        let module = module.with_setup(any(&[(0x39, 0)])).with_slots(any(6));
        module.with_row_addresses(any([0, 0x20, 0, 0]))
    });
    probe.call("Timing", || Timing::for_oscillator_khz(any(190)));
    probe.call("PinMap", || {
        PinMap::new(any(0), any(2), any([4, 5, 6, 7]))
            .and_then(|map| map.with_backlight(any(3), any(true)))
            .ok()
    });
}

fn drive<I: Interface>(
    probe: &mut impl Probe,
    interface: I,
    screen: &mut Screen<16>,
) -> Option<CharLcd<I, Hal>> {
    let text = any(TEXT);
    let lcd = probe.call("charlcd init", || CharLcd::init(interface, any(&ENH0802C), Hal)).ok()?;
    let (interface, _) = lcd.release();
    let blank = || CharLcd::resume_blank(interface, any(&ENH0802C), Hal);
    let (interface, _) = probe.call("charlcd resume_blank", blank).ok()?.release();
    let mut lcd =
        probe.call("charlcd resume", || CharLcd::resume(interface, any(&ENH0802C), Hal)).ok()?;
    probe.call("charlcd flush_step", || lcd.flush_step(screen, any(20)).ok());
    probe.call("charlcd flush", || lcd.flush(screen).ok());
    probe.call("charlcd refresh", || lcd.refresh(screen).ok());
    probe.call("charlcd clear", || lcd.clear().is_ok());
    probe.call("charlcd write!", || lcd.write_fmt(any(format_args!("é"))).is_ok());
    probe.call("charlcd print_with", || lcd.print_with(text, any(alphabet::ALL)).is_ok());
    probe.call("charlcd set_cursor", || lcd.set_cursor(any(0), any(1)).is_ok());
    probe.call("charlcd print", || lcd.print(text).is_ok());
    probe.call("charlcd write_codes", || lcd.write_codes(any(b"abc")).is_ok());
    probe.call("charlcd define_glyph", || lcd.define_glyph(any(0), any(HEART)).is_ok());
    probe
        .call("charlcd define_tall_glyph", || lcd.define_tall_glyph(any(0), any(&[0; 11])).is_ok());
    probe.call("charlcd execute", || lcd.execute(any(Instruction::Raw(2))).is_ok());
    Some(lcd)
}

pub fn blocking(probe: &mut impl Probe) {
    let mut screen = Screen::with_alphabets(any(&ENH0802C), any(alphabet::ALL));
    let screen = any(&mut screen);
    without_io(probe, screen);
    drive(probe, Spi::new(Hal, Hal), screen);
    drive(probe, I2c::new(Hal, any(Address::X3C)).with_clock(any(100_000)), screen);
    drive(probe, display_interface_spi::SPIInterface::new(Hal, Hal), screen);
    drive(probe, Gpio::new(Hal, Hal, [Hal; 4]), screen);
    drive(probe, Gpio::new(Hal, Hal, [Hal; 8]).with_pacing(any(Pacing::ExactDelay)), screen);
    let backpack = Backpack::pcf8574(Hal, 0x27).or_address(0x3F).with_clock(any(100_000));
    if let Some(mut lcd) = drive(probe, any(backpack), screen) {
        probe.call("charlcd set_backlight", || lcd.set_backlight(any(false)).is_ok());
    }
    if let Some(mut lcd) = drive(probe, Gpio::new(Hal, Hal, Hal).with_read_pin(Hal), screen) {
        probe.call("charlcd read_address", || lcd.read_address().is_ok());
        probe.call("charlcd read_ddram", || lcd.read_ddram(any(0), any(&mut [0; 4])).is_ok());
        probe.call("charlcd read_cgram", || lcd.read_cgram(any(0), any(&mut [0; 4])).is_ok());
    }
}

fn drive_async(interface: impl AsyncInterface, screen: &mut Screen<16>) -> Option<()> {
    let (interface, _) =
        now(asynch::CharLcd::init(interface, any(&ENH0802C), Hal))?.ok()?.release();
    let (interface, _) =
        now(asynch::CharLcd::resume_blank(interface, any(&ENH0802C), Hal))?.ok()?.release();
    let mut lcd = now(asynch::CharLcd::resume(interface, any(&ENH0802C), Hal))?.ok()?;
    now(lcd.flush_step(screen, any(20)))?.ok()?;
    now(lcd.flush(screen))?.ok()?;
    now(lcd.refresh(screen))?.ok()?;
    now(lcd.clear())?.ok()?;
    now(lcd.print(any(TEXT)))?.ok()?;
    now(lcd.print_with(any(TEXT), any(alphabet::ALL)))?.ok()?;
    now(lcd.set_cursor(any(0), any(1)))?.ok()?;
    now(lcd.write_codes(any(b"abc")))?.ok()?;
    now(lcd.define_glyph(any(0), any(HEART)))?.ok()?;
    now(lcd.define_tall_glyph(any(0), any(&[0; 11])))?.ok()?;
    now(lcd.execute(any(Instruction::Home)))?.ok()
}

pub fn asynchronous() {
    let mut screen = Screen::new(any(&ENH0802C));
    let screen = any(&mut screen);
    drive_async(Spi::new(Hal, Hal), screen);
    drive_async(I2c::new(Hal, any(Address::X3C)), screen);
    drive_async(Gpio::new(Hal, Hal, Hal).with_read_pin(Hal), screen);
    drive_async(any(Backpack::mcp23008(Hal, 0x20).unlit()), screen);
}
