//! A typeface and its fallbacks, as one font.

use std::fmt::Display;

use embedded_graphics::geometry::Size;

use super::Typeface;
use super::characters::{either, is_visible};
use super::glyph::Glyph;
use super::source::{About, Metrics, Source, Wish};
use crate::Error;

const DEFAULT_SIZE: u32 = 12;

/// The fonts in the order in which they are asked. There is at least one.
pub struct Chain<'a> {
    pub links: Vec<Link<'a>>,
    pub smooth: bool,
}

pub struct Link<'a> {
    pub source: Box<dyn Source + 'a>,
    pub about: About,
    /// What begins a message about it. The first font has none, as its caller names it.
    label: String,
}

impl Link<'_> {
    pub fn says(&self, message: impl Display) -> String {
        format!("{}{message}", self.label)
    }
}

/// What a chain has for a character.
pub enum Found {
    /// With the index of its font.
    Glyph(Glyph, usize),
    /// Only glyphs with no ink, though it should be visible.
    Blank,
    Nothing,
}

/// The choices that a fallback takes over, unless it makes its own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    pub size: Option<u32>,
    pub weight: Option<u32>,
    pub face: Option<u32>,
}

impl<'a> Chain<'a> {
    pub fn new(typeface: &'a Typeface) -> Result<Self, Error> {
        let mut chain = Self { links: Vec::new(), smooth: false };
        chain.add(typeface, Choices::default(), typeface.one_bit)?;
        Ok(chain)
    }

    fn add(&mut self, typeface: &'a Typeface, outer: Choices, one_bit: bool) -> Result<(), Error> {
        let (own, index) = (typeface.choices, self.links.len());
        let choices @ Choices { size, weight, face } = Choices {
            size: own.size.or(outer.size),
            weight: own.weight.or(outer.weight),
            face: own.face.or(outer.face),
        };
        let label = match &typeface.path {
            _ if index == 0 => String::new(),
            Some(path) => format!("fallback {}: ", path.display()),
            None => format!("fallback {index}: "),
        };
        let usual = self.links.first().map_or(DEFAULT_SIZE, |first| first.source.metrics().size);
        let wish = Wish { size: size.unwrap_or(usual), one_bit, weight, face: face.unwrap_or(0) };
        let source = typeface.kind.source(wish).map_err(|it| Error::new(format!("{label}{it}")))?;
        let (metrics, mut link) = (source.metrics(), Link { about: source.about(), source, label });

        if metrics.size != wish.size {
            let has = format!("it is a bitmap font of {} pixels", either(&link.about.sizes));
            if size.is_some() {
                let cure = "and cannot be scaled. Take a size that it has, or leave the size out";
                return Err(Error::new(link.says(format!("{has}, {cure}"))));
            } else if index > 0 {
                link.about.warnings.push(format!("{has}, beside one of {usual}"));
            }
        }
        self.smooth |= metrics.smooth && !one_bit;
        self.links.push(link);
        for fallback in &typeface.fallbacks {
            self.add(fallback, choices, one_bit)?;
        }
        check_choices(own, &self.links[index..])
    }

    /// Those of the first font.
    pub fn metrics(&self) -> Metrics {
        self.links[0].source.metrics()
    }

    /// As [`Source::least_size`].
    pub fn least_size(&self, character: char) -> Option<Size> {
        self.links.iter().find_map(|link| link.source.least_size(character))
    }

    pub fn find(&self, character: char) -> Result<Found, Error> {
        let mut found = Found::Nothing;
        for (index, link) in self.links.iter().enumerate() {
            let Some(mut glyph) = link.source.glyph(character) else { continue };
            if !self.smooth {
                glyph = glyph.and_then(Glyph::without_grays);
            }
            let glyph = glyph.map_err(|flaw| Error::new(link.says(flaw.of(character))))?;
            if !glyph.is_blank() || !is_visible(character) {
                return Ok(Found::Glyph(glyph, index));
            }
            found = Found::Blank;
        }
        Ok(found)
    }

    /// For a character that is only looked at, and so may be broken.
    pub fn peek(&self, character: char) -> Option<Glyph> {
        match self.find(character) {
            Ok(Found::Glyph(glyph, _)) => Some(glyph),
            _ => None,
        }
    }

    /// A message that a character is missing or blank, with what the fonts know of the cause.
    pub fn explain(&self, message: String) -> String {
        let advice =
            self.links.iter().filter_map(|link| Some(link.says(link.about.advice.as_ref()?)));
        advice.fold(message, |message, advice| format!("{message}; {advice}"))
    }
}

/// A weight or a face is meant for the first font that has the choice, so there must be one.
fn check_choices(choices: Choices, links: &[Link]) -> Result<(), Error> {
    let refuse = |link: &Link, cause| Err(Error::new(link.says(cause)));
    if let Some(face @ 1..) = choices.face
        && !links.iter().any(|link| link.about.is_collection)
    {
        return refuse(&links[0], format!("it is no collection, so it has no face {face}"));
    }
    let Some(weight) = choices.weight else { return Ok(()) };
    match links.iter().find_map(|link| Some((link, link.about.weights.as_ref()?))) {
        Some((_, weights)) if weights.contains(&weight) => Ok(()),
        Some((link, weights)) => {
            let (least, most) = (weights.start(), weights.end());
            refuse(link, format!("its weight must be from {least} to {most}, not {weight}"))
        }
        None => refuse(&links[0], "it is no variable font. Take the file of that weight".into()),
    }
}
