//! The calls of `st7528`.

use core::fmt::Write;
use core::hint::black_box as any;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Line, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle,
};
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use st7528::command::Command;
use st7528::gray::{Frc, Palette, Pwm};
use st7528::interface::{
    Address, AsyncInterface, DataPins, I2c, Interface, Pacing, Parallel, Spi, Spi3,
};
use st7528::module::AMG128128Q;
use st7528::{
    Align, Font, FontStyle, Orientation, PackedImage, Rotation, Setting, Sixteenths, Sprite,
    St7528, Surface, TestCard, asynch,
};

use crate::hal::Hal;
use crate::{Buffers, Probe, now};

static IMAGE: PackedImage<3, 2, 1> = PackedImage::new(&[0x12; 4]);
static BACKGROUND: st7528::Framebuffer = st7528::Framebuffer::new(&AMG128128Q);
static FONT: Font = st7528::include_font!("../../qemu/assets/mono-10.font");
static SPRITE: Sprite<8, 11, 2> =
    st7528::include_sprite!("../../../examples/scenes/assets/drop.sprite");
const AREA: Rectangle = Rectangle::new(Point::new(-3, 5), Size::new(40, 30));

fn draw(probe: &mut impl Probe, target: &mut impl Surface) {
    let (area, color) = (any(AREA), any(Gray4::BLACK));
    probe.call("clear", || target.clear(color).is_ok());
    probe.call("fill_solid", || target.fill_solid(&area, color).is_ok());
    probe.call("fill_contiguous", || {
        target.fill_contiguous(&area, any(&[color; 9][..]).iter().copied()).is_ok()
    });
    probe.call("draw_iter", || target.draw_iter([Pixel(area.top_left, color)]).is_ok());
    probe.call("TestCard", || TestCard.draw(target).is_ok());
    probe.call("PackedImage", || any(&IMAGE).draw_sub_image(target, &area).is_ok());

    let text = any(Text::new("Text\né", Point::new(3, 7), FontStyle::new(&FONT, color)));
    probe.call("draw_text", || target.draw_text(&text));
    probe.call("draw_string", || {
        let style = text.character_style;
        let drawn = style.draw_string(text.text, text.position, any(Baseline::Top), target);
        (drawn.is_ok(), style.measure_string(text.text, text.position, any(Baseline::Top)))
    });
    probe.call("draw_packed", || target.draw_packed(any(&IMAGE), area.top_left));
    probe.call("draw_sprite", || target.draw_sprite(any(&SPRITE), area.top_left));
    probe.call("draw_icon", || target.draw_icon(any(SPRITE.icon().tinted(color)), area.top_left));
    probe.call("text_box", || {
        let text_box = target.text_box(&area, text.character_style).aligned(any(Align::Middle));
        let mut text_box = any(text_box.wrapped().with_ellipsis());
        text_box.print(text.text);
        (text_box.write_fmt(any(format_args!("21.5"))).is_ok(), text_box.is_cut())
    });
    probe.call("FontStyle::height", || {
        let style = text.character_style;
        (style.height(text.text, style.width(text.text)), any(&FONT).contains(any('é')))
    });
    draw_shapes(probe, target);
    probe.call("invert", || target.invert(&any(target.held_area())));
    probe.call("coverage", || {
        let coverages = any(&[Gray4::WHITE; 9][..]).iter().copied();
        target.coverage(color).fill_contiguous(&area, coverages).is_ok()
    });
}

fn draw_shapes(probe: &mut impl Probe, target: &mut impl Surface) {
    let style = PrimitiveStyle::with_stroke(Gray4::BLACK, 3);
    let points @ [a, b, c] = [Point::new(3, 4), Point::new(90, 20), Point::new(20, 70)];
    let arc = Arc::new(a, 40, Angle::from_radians(1.0), Angle::from_radians(4.0));
    let rounded = RoundedRectangle::with_equal_corners(AREA, Size::new(5, 5));
    macro_rules! draw {
        ($($styled:expr),*) => { $(probe.call("draw_smooth", || target.draw_smooth(&any($styled)));)* };
    }
    draw!(arc.into_styled(style), arc.to_circle().into_styled(style), rounded.into_styled(style));
    let (line, triangle) =
        (Line::new(a, b).into_styled(style), Triangle::new(a, b, c).into_styled(style));
    let polyline = Polyline::new(&points).into_styled(style);
    draw!(line, triangle, polyline, Sixteenths(line), Sixteenths(triangle), Sixteenths(polyline));
}

fn without_io(probe: &mut impl Probe, Buffers { frame, strip, .. }: &mut Buffers) {
    let (frame, strip, point) = (any(frame), any(strip), any(AREA.top_left));
    for rotation in [Rotation::Deg90, Rotation::Deg0] {
        probe.call("set_orientation", || {
            frame.set_orientation(any(Orientation::new(rotation)).mirrored())
        });
        strip.set_orientation(any(rotation));
        draw(probe, frame);
        draw(probe, strip);
        draw(probe, &mut frame.shifted(point).within(&any(AREA)));
        probe.call("move_area", || frame.move_area(&any(AREA), point, any(Gray4::WHITE)));
    }
    probe.call("Monochrome", || {
        st7528::Monochrome::new(frame)
            .fill_contiguous(&any(AREA), any(&[true.into(); 9][..]).iter().copied())
            .is_ok()
    });
    probe.call("scroll", || frame.scroll(any(8), any(Gray4::WHITE)).is_ok());
    probe.call("restore", || frame.restore(any(&BACKGROUND)));
    probe.call("Font::new", || Font::new(any(&[0; 40])).ok());
    probe.call("Sprite::from_slice", || Sprite::<5, 11, 2>::from_slice(any(&[0; 64])).is_ok());
    probe.call("partial_duty", || {
        any(&AMG128128Q).partial_duty(any(0), any(80), any(Palette::LINEAR)).is_ok()
    });
    probe.call("pixel", || frame.pixel(point));
    probe.call("PackedImage::from_slice", || {
        PackedImage::<5, 11, 2>::from_slice(any(&[0; 33])).ok()
    });
    probe.call("Palette", || {
        Palette::from_gamma(any(220)).spread().blend(any(&Palette::DARK), any(9))
    });
    probe.call("Palette", || Palette::from_widths(any(&[[0; 4]; 16]), any(Pwm::Steps45)).ok());
    probe.call("Palette", || {
        any(&Palette::VENDOR).widths(any(3), any(Frc::Three), any(Pwm::Steps45))
    });
    probe.call("Command::encode", || any(Command::Nop).encode().map(|bytes| bytes.len()).ok());
    probe.call("max_contrast", || any(&AMG128128Q).max_contrast());
}

fn drive<I: Interface>(
    probe: &mut impl Probe,
    interface: I,
    buffers: &mut Buffers,
) -> Option<St7528<I>> {
    let Buffers { frame, shadow, digests, strip } = any(buffers);
    let setting = any(Setting::Palette(Palette::VENDOR));
    let mut display =
        probe.call("st7528 init", || St7528::init(interface, any(&AMG128128Q), &mut Hal).ok())?;
    probe.call("st7528 flush", || display.flush(frame).is_ok());
    probe.call("st7528 flush_with_shadow", || display.flush_with_shadow(frame, shadow).is_ok());
    probe.call("st7528 flush_step", || {
        display.flush_step(frame, any(Some(shadow)), any(64)).is_ok()
    });
    probe.call("st7528 draw_strips", || {
        display.draw_strips(strip, |strip| strip.clear(Gray4::BLACK)).is_ok()
    });
    probe.call("st7528 set", || display.set(setting).is_ok());
    probe.call("st7528 refresh", || display.refresh(frame).is_ok());
    probe.call("st7528 refresh_with_shadow", || display.refresh_with_shadow(frame, shadow).is_ok());
    probe.call("st7528 power_down", || display.power_down(&mut Hal).is_ok());
    probe.call("st7528 power_up", || display.power_up(&mut Hal).is_ok());
    probe.call("st7528 send_data", || display.interface_mut().send_data(any(&[0; 300])).is_ok());
    probe.call("st7528 send_commands", || {
        display.interface_mut().send_commands(any(&[0; 9])).is_ok()
    });
    let interface = display.release();
    let resumed = probe.call("st7528 resume", || {
        St7528::resume(interface, any(&AMG128128Q), any(&[setting])).ok()
    })?;
    let mut display = resumed.with_digests(digests);
    probe.call("st7528 flush with digests", || display.flush_step(frame, None, any(64)).is_ok());
    probe.call("st7528 strips with digests", || {
        display.draw_strips(strip, |strip| strip.clear(Gray4::BLACK)).is_ok()
    });
    St7528::resume(display.release(), any(&AMG128128Q), &[]).ok()
}

pub fn blocking(probe: &mut impl Probe, buffers: &mut Buffers) {
    without_io(probe, buffers);
    probe.call("st7528 reset", || st7528::reset(&mut Hal, &mut Hal).is_ok());
    drive(probe, Spi::new(Hal, Hal), buffers);
    drive(probe, Spi3::new(Hal), buffers);
    drive(probe, I2c::new(Hal, any(Address::X3F)), buffers);
    drive(probe, display_interface_spi::SPIInterface::new(Hal, Hal), buffers);
    drive(probe, Parallel::new_6800(DataPins::new([Hal; 8]), Hal, Hal, Hal), buffers);
    let readable = Parallel::new_8080(Hal, Hal, Hal, Hal).with_chip_select(Hal).with_read_pin(Hal);
    if let Some(mut display) = drive(probe, any(readable.with_pacing(Pacing::ExactDelay)), buffers)
    {
        probe.call("st7528 read_status", || display.read_status().is_ok());
        probe
            .call("st7528 read_ram", || display.read_ram(any(1), any(2), any(&mut [0; 4])).is_ok());
        probe.call("st7528 modify_ram", || {
            display.modify_ram(any(1), any(2), any(4), |byte| !byte).is_ok()
        });
    }
}

fn drive_async(interface: impl AsyncInterface, buffers: &mut Buffers) -> Option<()> {
    let Buffers { frame, shadow, digests, strip } = any(buffers);
    let mut display = now(asynch::St7528::init(interface, any(&AMG128128Q), &mut Hal))?.ok()?;
    now(display.flush(frame))?.ok()?;
    now(display.flush_with_shadow(frame, shadow))?.ok()?;
    now(display.flush_step(frame, any(Some(shadow)), any(64)))?.ok()?;
    now(display.draw_strips(strip, |strip| strip.clear(Gray4::BLACK)))?.ok()?;
    now(display.set(any(Setting::Sleep(true))))?.ok()?;
    now(display.refresh(frame))?.ok()?;
    now(display.power_down(&mut Hal))?.ok()?;
    now(display.power_up(&mut Hal))?.ok()?;
    now(display.refresh_with_shadow(frame, shadow))?.ok()?;
    let resumed = asynch::St7528::resume(display.release(), any(&AMG128128Q), any(&[])).ok()?;
    let mut display = resumed.with_digests(digests);
    now(display.flush(frame))?.ok()?;
    now(display.draw_strips(strip, |strip| strip.clear(Gray4::BLACK)))?.ok()
}

pub fn asynchronous(buffers: &mut Buffers) {
    now(asynch::reset(&mut Hal, &mut Hal));
    drive_async(Spi::new(Hal, Hal), buffers);
    drive_async(Spi3::new(Hal), buffers);
    drive_async(I2c::new(Hal, any(Address::X3F)), buffers);
}
