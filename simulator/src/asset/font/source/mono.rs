//! Glyphs from embedded-graphics' mono fonts.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{self, MonoFont};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::{About, Metrics, Source};
use crate::Error;
use crate::asset::font::glyph::{Flaw, Glyph};

/// Each font by name, in all of its character sets.
macro_rules! fonts {
    ($($name:ident $(+ $more:ident)?),* $(,)?) => {{
        use mono_font::*;
        &[$((stringify!($name), &[
            iso_8859_1::$name, iso_8859_2::$name, iso_8859_3::$name, iso_8859_4::$name,
            iso_8859_5::$name, iso_8859_7::$name, iso_8859_9::$name, iso_8859_10::$name,
            iso_8859_13::$name, iso_8859_14::$name, iso_8859_15::$name, iso_8859_16::$name,
            $($more::$name)?
        ])),*]
    }};
}

const FONTS: &[(&str, &[MonoFont])] = fonts! {
    FONT_4X6, FONT_5X7, FONT_5X8, FONT_6X9, FONT_6X10, FONT_6X12,
    FONT_6X13 + jis_x0201, FONT_6X13_BOLD, FONT_6X13_ITALIC,
    FONT_7X13, FONT_7X13_BOLD, FONT_7X13_ITALIC, FONT_7X14 + jis_x0201, FONT_7X14_BOLD,
    FONT_8X13 + jis_x0201, FONT_8X13_BOLD, FONT_8X13_ITALIC,
    FONT_9X15 + jis_x0201, FONT_9X15_BOLD, FONT_9X18 + jis_x0201, FONT_9X18_BOLD,
    FONT_10X20 + jis_x0201,
};

/// The character sets of one font.
#[derive(Clone, Copy, Debug)]
pub struct Mono {
    name: &'static str,
    sets: &'static [MonoFont<'static>],
}

impl Mono {
    pub fn named(path: &str) -> Result<Self, Error> {
        let wanted = path.rsplit("::").next().unwrap_or(path);
        let found = FONTS.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted));
        found.map(|&(name, sets)| Self { name, sets }).ok_or_else(|| {
            let names: Vec<_> = FONTS.iter().map(|(name, _)| *name).collect();
            Error::new(format!("embedded-graphics' mono fonts are {}", names.join(", ")))
        })
    }

    /// The set that has a character, and its index there.
    fn find(&self, character: char) -> Option<(&MonoFont<'static>, u32)> {
        // A mapping gives the question mark for what it lacks.
        let index = |font: &MonoFont, character| font.glyph_mapping.index(character) as u32;
        let has = |font: &&MonoFont| character == '?' || index(font, character) != index(font, '?');
        self.sets.iter().find(has).map(|font| (font, index(font, character)))
    }
}

impl Source for Mono {
    fn metrics(&self) -> Metrics {
        let (size, ascent) = (self.sets[0].character_size.height, self.sets[0].baseline as i32 + 1);
        Metrics { size, ascent, descent: size as i32 - ascent, smooth: false }
    }

    fn about(&self) -> About {
        About::bitmaps(self.name, vec![self.metrics().size])
    }

    fn characters(&self) -> Vec<char> {
        (' '..='\u{FFFF}').filter(|character| self.find(*character).is_some()).collect()
    }

    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>> {
        let (font, index) = self.find(character)?;
        let size = font.character_size;
        let across = font.image.size().width / size.width;
        let corner = Point::zero() + Size::new(index % across, index / across).component_mul(size);
        let coverage = |x, y| {
            let dot = font.image.pixel(corner + Size::new(x as u32, y as u32));
            15 * u8::from(dot.is_some_and(|dot| dot.is_on()))
        };
        let area = Rectangle::new(Point::new(0, -(font.baseline as i32)), size);
        Some(Glyph::new(area, (size.width + font.character_spacing) as i32, coverage))
    }
}
