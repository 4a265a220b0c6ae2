//! A TrueType or OpenType font: one of its faces, at one weight, from its outlines or its bitmaps.

use embedded_graphics::geometry::Size;
use skrifa::charmap::Charmap;
use skrifa::raw::FileRef;
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use super::outline::{self, Outlines};
use super::strike::{self, Strike};
use super::{About, Metrics, Source, Wish, printable};
use crate::Error;
use crate::asset::font::characters::either;
use crate::asset::font::glyph::{Flaw, Glyph};
use crate::asset::foreign;

const WEIGHT: Tag = Tag::new(b"wght");
/// Below this, the strokes of small text are a fraction of a dot.
const LIGHT: u32 = 300;
const COLOUR_TABLES: [&[u8; 4]; 4] = [b"CBDT", b"COLR", b"SVG ", b"sbix"];
const IN_COLOUR: &str = "it is a colour font, as for emoji, whose pictures cannot be packed. Take \
    a one-colour font such as Noto Emoji, or pack PNG files as sprites";

pub struct OpenType<'a> {
    characters: Charmap<'a>,
    glyphs: Glyphs<'a>,
    about: About,
}

enum Glyphs<'a> {
    /// With the bitmaps of that very size, for characters whose outline is empty.
    Outlines(Box<Outlines<'a>>, Option<Strike<'a>>),
    Bitmaps(Strike<'a>),
}

/// A face of a collection, or the only one of another file, if it is whole.
pub fn face(file: &[u8], index: u32) -> Result<FontRef<'_>, Error> {
    let cut_off = || Error::new("the font is broken: the file is cut off");
    let font = match FileRef::new(file).map_err(|_| Error::new(foreign::font(file)))? {
        FileRef::Font(font) => font,
        FileRef::Collection(faces) if index < faces.len() => {
            faces.get(index).map_err(|_| cut_off())?
        }
        FileRef::Collection(faces) => {
            let faces = faces.iter().flatten().take(32).zip(0..);
            let faces = faces.map(|(font, index)| format!("{index} {:?}", name(&font)));
            return Err(Error::new(format!("it has no face {index}. Take {}", either(faces))));
        }
    };
    let tables = font.table_directory().table_records();
    let ends = tables.iter().map(|table| u64::from(table.offset()) + u64::from(table.length()));
    if ends.max().is_none_or(|end| end > file.len() as u64) {
        return Err(cut_off());
    }
    let has_glyphs = font.outline_glyphs().format().is_some() || !strike::sizes(&font).is_empty();
    if !has_glyphs && is_in_colour(&font) {
        return Err(Error::new(IN_COLOUR));
    }
    if !has_glyphs || !font.charmap().has_map() {
        return Err(Error::new("the font is broken, or has no glyphs for Unicode characters"));
    }
    Ok(font)
}

fn is_in_colour(font: &FontRef) -> bool {
    COLOUR_TABLES.iter().any(|tag| font.table_data(Tag::new(tag)).is_some())
}

/// The full name of a variable font is that of its default weight, so it goes by its family.
fn name(font: &FontRef) -> String {
    let family = (!font.axes().is_empty()).then_some(StringId::TYPOGRAPHIC_FAMILY_NAME);
    let mut ids = family.into_iter().chain([StringId::FULL_NAME, StringId::FAMILY_NAME]);
    let name = ids.find_map(|id| font.localized_strings(id).english_or_first());
    name.map(|name| printable(&name.to_string())).unwrap_or_default()
}

impl<'a> OpenType<'a> {
    pub fn new(file: &'a [u8], wish: Wish) -> Result<Self, Error> {
        let font = face(file, wish.face)?;
        let (mut about, sizes) = (about(file, &font, wish), strike::sizes(&font));
        let glyphs = match Strike::nearest(&font, wish) {
            Some(strike) if !outline::has_any(&font) => {
                about.sizes = sizes;
                Glyphs::Bitmaps(strike)
            }
            strike => {
                let strike = strike.filter(|strike| strike.metrics.size == wish.size);
                if strike.is_none() && !sizes.is_empty() {
                    about.advice = Some(format!("it has bitmaps of {} pixels", either(sizes)));
                }
                let location = font.axes().location(wish.weight.map(|it| (WEIGHT, it as f32)));
                Glyphs::Outlines(Box::new(Outlines::new(&font, wish, &location)?), strike)
            }
        };
        Ok(Self { characters: font.charmap(), glyphs, about })
    }

    fn id(&self, character: char) -> Option<GlyphId> {
        self.characters.map(character).filter(|id| *id != GlyphId::NOTDEF)
    }
}

fn about(file: &[u8], font: &FontRef, wish: Wish) -> About {
    let (mut about, mut title) = (About::default(), vec![name(font)]);
    if let Ok(FileRef::Collection(faces)) = FileRef::new(file) {
        title.push(format!("face {} (of 0 to {})", wish.face, faces.len() - 1));
        about.is_collection = true;
    }
    if let Some(axis) = font.axes().get_by_tag(WEIGHT) {
        let [least, default, most] =
            [axis.min_value(), axis.default_value(), axis.max_value()].map(|it| it.round() as u32);
        let weight = wish.weight.unwrap_or(default).max(least).min(most);
        title.push(format!("weight {weight} (of {least} to {most})"));
        if wish.weight.is_none() && weight < LIGHT && most > LIGHT {
            let warning = format!("its default weight is {weight}, which is thin. Regular is 400");
            about.warnings.push(warning);
        }
        about.weights = Some(least..=most);
    }
    title.retain(|part| !part.is_empty());
    About { title: title.join(", "), advice: is_in_colour(font).then(|| IN_COLOUR.into()), ..about }
}

impl Source for OpenType<'_> {
    fn metrics(&self) -> Metrics {
        match &self.glyphs {
            Glyphs::Outlines(outlines, _) => outlines.metrics,
            Glyphs::Bitmaps(strike) => strike.metrics,
        }
    }

    fn about(&self) -> About {
        self.about.clone()
    }

    fn characters(&self) -> Vec<char> {
        let characters = self.characters.mappings().filter_map(|(code, _)| char::from_u32(code));
        characters.filter(|character| self.least_size(*character).is_some()).collect()
    }

    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>> {
        let id = self.id(character)?;
        match &self.glyphs {
            Glyphs::Outlines(outlines, strike) => match outlines.glyph(id) {
                Ok(glyph) if glyph.is_blank() && !character.is_whitespace() => {
                    strike.as_ref().and_then(|strike| strike.glyph(id)).or(Some(Ok(glyph)))
                }
                glyph => Some(glyph),
            },
            Glyphs::Bitmaps(strike) => {
                strike.glyph(id).or_else(|| character.is_whitespace().then(|| strike.space(id)))
            }
        }
    }

    fn least_size(&self, character: char) -> Option<Size> {
        match &self.glyphs {
            Glyphs::Outlines(outlines, _) => Some(outlines.least_size(self.id(character)?)),
            Glyphs::Bitmaps(_) => self.glyph(character).map(|_| Size::zero()),
        }
    }
}
