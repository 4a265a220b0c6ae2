//! Counts instructions, ours and those of embedded-graphics' `Framebuffer`, for the same pictures.
//!
//! A line is `NAME OURS BASELINE RATIO`. For `NAME-90` the baseline is our own upright count and
//! the ratio is the slowdown. `NAME-floor` is a target that only takes the pixels.
//! For a flush, the bus is left out and the baseline is its budget.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::fmt::Write;
use core::hint::black_box;

use any_target::hal::Hal;
use cortex_m::peripheral::{SYST, syst::SystClkSource};
use embedded_graphics::framebuffer::{self, buffer_size};
use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use qemu::Console;
use st7528::{
    Framebuffer, PackedImage, Rotation, Shadow, St7528, interface::Spi, module::AMG128128Q,
};

type Theirs = framebuffer::Framebuffer<
    Gray4,
    RawU4,
    LittleEndian,
    128,
    128,
    { buffer_size::<Gray4>(128, 128) },
>;

/// A linear congruential generator.
struct Random(u32);

impl Random {
    const fn bits(&mut self, count: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        self.0 >> (32 - count)
    }

    fn point(&mut self) -> Point {
        Point::new(self.bits(7) as i32, self.bits(7) as i32)
    }

    fn pen(&mut self) -> PrimitiveStyle<Gray4> {
        PrimitiveStyle::with_stroke(Gray4::new(self.bits(4) as u8), 1)
    }
}

static NOISE: [u8; 8192] = {
    let (mut bytes, mut random, mut i) = ([0; 8192], Random(7), 0);
    while i < bytes.len() {
        bytes[i] = random.bits(8) as u8;
        i += 1;
    }
    bytes
};
static PACKED: PackedImage<128, 128, 16> = PackedImage::new(&NOISE);

trait Target: DrawTarget<Color = Gray4, Error = Infallible> {}
impl<T: DrawTarget<Color = Gray4, Error = Infallible>> Target for T {}

fn clear(target: &mut impl Target) {
    let Ok(()) = target.clear(black_box(Gray4::new(9)));
}

fn fill(target: &mut impl Target) {
    let area = Rectangle::new(Point::new(13, 11), Size::new(100, 100));
    let Ok(()) = target.fill_solid(&black_box(area), black_box(Gray4::new(5)));
}

fn image(target: &mut impl Target) {
    let raw = ImageRaw::<Gray4>::new(black_box(&NOISE), black_box(128));
    let Ok(()) = Image::new(&raw, black_box(Point::zero())).draw(target);
}

fn packed_image(target: &mut Framebuffer) {
    target.draw_packed(black_box(&PACKED), black_box(Point::zero()));
}

fn rows_of_text(target: &mut impl Target, style: MonoTextStyle<Gray4>) {
    for row in 0..12 {
        let text = Text::with_baseline(
            "The quick brown fox j",
            Point::new(1, 10 * row),
            style,
            Baseline::Top,
        );
        let Ok(_) = black_box(text).draw(target);
    }
}

fn text(target: &mut impl Target) {
    rows_of_text(target, MonoTextStyle::new(&FONT_6X10, Gray4::new(2)));
}

fn text_bg(target: &mut impl Target) {
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_6X10)
        .text_color(Gray4::new(2))
        .background_color(Gray4::new(12));
    rows_of_text(target, style.build());
}

fn lines(target: &mut impl Target) {
    let mut random = black_box(Random(1));
    for _ in 0..100 {
        let Ok(()) = black_box(Line::new(random.point(), random.point()).into_styled(random.pen()))
            .draw(target);
    }
}

fn circles(target: &mut impl Target) {
    let mut random = black_box(Random(2));
    for _ in 0..100 {
        let circle = Circle::with_center(random.point(), 8 + random.bits(5));
        let Ok(()) = black_box(circle.into_styled(random.pen())).draw(target);
    }
}

/// Only takes the pixels: what is left is embedded-graphics' own work.
struct Floor;

impl OriginDimensions for Floor {
    fn size(&self) -> Size {
        Size::new(128, 128)
    }
}

impl DrawTarget for Floor {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for _ in pixels {
            cortex_m::asm::nop();
        }
        Ok(())
    }

    fn fill_solid(&mut self, _: &Rectangle, _: Gray4) -> Result<(), Infallible> {
        cortex_m::asm::nop();
        Ok(())
    }
}

type Workload = (&'static str, fn(&mut Framebuffer), fn(&mut Theirs));

const WORKLOADS: [Workload; 8] = [
    ("clear", clear, clear),
    ("fill", fill, fill),
    ("image", image, image),
    ("packed-image", packed_image, image),
    ("text", text, text),
    ("text-bg", text_bg, text_bg),
    ("lines", lines, lines),
    ("circles", circles, circles),
];

/// Under `-icount shift=6`, an instruction takes 64 ns and a tick of SysTick 62.5 ns.
#[inline(never)]
fn instructions(work: &mut dyn FnMut()) -> u32 {
    let start = SYST::get_current();
    black_box(work)();
    (start.wrapping_sub(SYST::get_current()) & 0xFF_FFFF) * 125 / 128
}

fn print(name: &str, suffix: &str, ours: u32, baseline: u32, (over, under): (u32, u32)) {
    let hundredths = u64::from(over) * 100 / u64::from(under);
    let _ = writeln!(
        Console,
        "{name}{suffix} {ours} {baseline} {}.{:02}",
        hundredths / 100,
        hundredths % 100
    );
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut systick = cortex_m::Peripherals::take().unwrap().SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(0xFF_FFFF);
    systick.clear_current();
    systick.enable_counter();
    // SAFETY: all zeros are a new value of each, and the run has RAM there.
    let (ours, shadow, theirs) = unsafe { qemu::in_extra_ram::<(Framebuffer, Shadow, Theirs)>() };

    let mut upright = [0; WORKLOADS.len()];
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        ours.set_orientation(rotation);
        for ((name, draw_ours, draw_theirs), upright) in WORKLOADS.into_iter().zip(&mut upright) {
            let (Ok(()), Ok(())) = (ours.clear(Gray4::WHITE), theirs.clear(Gray4::WHITE));
            let (count, baseline) =
                (instructions(&mut || draw_ours(ours)), instructions(&mut || draw_theirs(theirs)));
            assert!(
                ours.bounding_box().points().all(|point| ours.pixel(point) == theirs.pixel(point)),
                "{name} differs"
            );
            if rotation == Rotation::Deg0 {
                *upright = count;
                print(name, "", count, baseline, (baseline, count));
            } else {
                print(name, "-90", count, *upright, (count, *upright));
            }
        }
    }

    let floors: [(_, fn(&mut Floor)); 3] = [("text", text), ("lines", lines), ("circles", circles)];
    for (name, draw_floor) in floors {
        let (_, _, draw_theirs) =
            WORKLOADS.into_iter().find(|workload| workload.0 == name).unwrap();
        let (floor, baseline) = (
            instructions(&mut || draw_floor(&mut Floor)),
            instructions(&mut || draw_theirs(theirs)),
        );
        print(name, "-floor", floor, baseline, (baseline, floor));
    }

    let mut display = St7528::init(Spi::new(Hal, Hal), &AMG128128Q, &mut Hal).unwrap();
    display.flush(ours).unwrap();
    let idle = instructions(&mut || display.flush(ours).unwrap());
    print("flush-unchanged", "", idle, 3000, (3000, idle));
    image(ours);
    display.flush_with_shadow(ours, shadow).unwrap();
    clear(ours);
    image(ours);
    let same = instructions(&mut || display.flush_with_shadow(ours, shadow).unwrap());
    print("flush-shadow-redrawn", "", same, 40_000, (40_000, same));
    qemu::exit(true)
}

qemu::report_panics!();
