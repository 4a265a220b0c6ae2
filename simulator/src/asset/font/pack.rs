//! Gathers the glyphs that a typeface asks for, and accounts for each character.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::chain::{Chain, Found};
use super::characters::{describe, is_missing, is_visible, list, ranges};
use super::file::File;
use super::glyph::Glyph;
use super::line::Line;
use super::{FontReport, Typeface};
use crate::Error;

const ASCII: RangeInclusive<char> = ' '..='~';
const DIGITS: RangeInclusive<char> = '0'..='9';
/// The space that is as wide as a digit.
const FIGURE_SPACE: char = '\u{2007}';

struct Packer<'a> {
    chain: Chain<'a>,
    file: File,
    /// The advance of all digits, if they are to have one.
    digit_advance: Option<u8>,
    line: Line,
    line_is_fixed: bool,
    /// How many characters each font gave.
    counts: Vec<usize>,
    has_ink: bool,
    blank: Vec<char>,
    beyond_line: Vec<char>,
}

pub fn pack(typeface: &Typeface) -> Result<(Vec<u8>, FontReport), Error> {
    let mut packer = Packer::new(typeface)?;
    let wanted = packer.wanted(typeface)?;
    packer.file.check_room(wanted.iter().filter_map(|it| packer.chain.least_size(*it)))?;
    wanted.into_iter().try_for_each(|character| packer.add(character))?;
    packer.check(&typeface.required)?;
    let report = packer.report();
    Ok((packer.file.finish(packer.line)?, report))
}

impl<'a> Packer<'a> {
    fn new(typeface: &'a Typeface) -> Result<Self, Error> {
        let chain = Chain::new(typeface)?;
        // All ten count, packed or not, so that adding one moves no reading.
        let advances = DIGITS.filter_map(|digit| Some(chain.peek(digit)?.advance));
        let digit_advance = typeface.tabular.then(|| advances.max()).flatten();
        let zero = chain.peek('0').and_then(|zero| match digit_advance {
            Some(advance) => zero.centred_in(advance).ok(),
            None => Some(zero),
        });
        let stand_in = Glyph::stand_in(zero, chain.metrics().size);
        Ok(Self {
            file: File::new(chain.smooth, &stand_in),
            digit_advance,
            line: first_line(&chain, &stand_in, typeface.line_height)?,
            line_is_fixed: typeface.line_height.is_some(),
            counts: vec![0; chain.links.len()],
            has_ink: false,
            blank: Vec::new(),
            beyond_line: Vec::new(),
            chain,
        })
    }

    /// Those of the characters asked for that a font has.
    fn wanted(&self, typeface: &Typeface) -> Result<BTreeSet<char>, Error> {
        let has = |it: &char| *it != '\r' && self.chain.least_size(*it).is_some();
        let mut wanted: BTreeSet<_> = typeface.required.iter().copied().chain([' ']).collect();
        wanted.retain(has);
        let ascii = (typeface.required.is_empty() && typeface.ranges.is_empty()).then_some(ASCII);
        for range in typeface.ranges.iter().cloned().chain(ascii) {
            // Icon fonts put pictures on control codes too, which can be asked for alone.
            let only_controls = range.clone().all(char::is_control);
            let counts = |character: &char| only_controls || !character.is_control();
            let mut found = range.clone().filter(counts).filter(has).peekable();
            if found.peek().is_none() {
                let (first, last) = (describe(*range.start()), describe(*range.end()));
                return Err(self.with_offer(match first == last {
                    true => format!("the font lacks {first}"),
                    false => format!("the font has nothing from {first} to {last}"),
                }));
            }
            wanted.extend(found);
        }
        Ok(wanted)
    }

    fn add(&mut self, character: char) -> Result<(), Error> {
        let Found::Glyph(mut glyph, index) = self.chain.find(character)? else {
            self.blank.push(character);
            return Ok(());
        };
        if let Some(advance) = self.digit_advance
            && (DIGITS.contains(&character) || character == FIGURE_SPACE)
        {
            glyph = glyph.centred_in(advance).map_err(|flaw| flaw.of(character))?;
        }
        // A line that holds every glyph lets a background wipe all of the old text out.
        let grown = self.line.union(glyph.line());
        if !self.line_is_fixed {
            self.line = grown;
        } else if grown != self.line {
            self.beyond_line.push(character);
        }
        self.counts[index] += 1;
        self.has_ink |= !glyph.is_blank();
        self.file.add(character, &glyph)
    }

    fn check(&self, required: &BTreeSet<char>) -> Result<(), Error> {
        let lost = required.iter().copied().filter(|it| is_missing(*it, |it| self.file.has(it)));
        let (blank, lacking): (Vec<_>, Vec<_>) =
            lost.partition(|character| self.blank.binary_search(character).is_ok());
        let causes = [("the font lacks", lacking), ("the font has no ink for", blank)];
        let causes = causes.iter().filter(|(_, characters)| !characters.is_empty());
        let causes: Vec<_> = causes.map(|(cause, it)| format!("{cause} {}", list(it))).collect();
        if !causes.is_empty() {
            return Err(Error::new(self.chain.explain(causes.join(", and "))));
        }
        match &self.blank[..] {
            _ if self.has_ink => Ok(()),
            [] => Err(self.with_offer(
                "the font has none of the visible characters that were asked for".into(),
            )),
            blank => Err(self.with_offer(format!("the font has no ink for {}", list(blank)))),
        }
    }

    /// An error that goes on to tell what could be asked for instead.
    fn with_offer(&self, cause: String) -> Error {
        let all = self.chain.links.iter().flat_map(|link| link.source.characters());
        let is_blank = |character| self.blank.binary_search(&character).is_ok();
        let offer: BTreeSet<_> =
            all.filter(|it| !it.is_control() && is_visible(*it) && !is_blank(*it)).collect();
        Error::new(self.chain.explain(match offer.is_empty() {
            true => cause,
            false => format!("{cause}. It has {}", ranges(&Vec::from_iter(offer))),
        }))
    }

    fn report(&self) -> FontReport {
        let (mut fonts, mut warnings) = (Vec::new(), Vec::new());
        for (link, count) in self.chain.links.iter().zip(&self.counts) {
            let title = if link.about.title.is_empty() { "a font" } else { &link.about.title };
            fonts.push(format!("{count} from {title}, at {} pixels", link.source.metrics().size));
            warnings.extend(link.about.warnings.iter().map(|warning| link.says(warning)));
        }
        if !self.blank.is_empty() {
            let blank = list(&self.blank);
            warnings.push(
                self.chain.explain(format!("left out, as the font has no ink for them: {blank}")),
            );
        }
        if !self.beyond_line.is_empty() {
            let beyond = list(&self.beyond_line);
            warnings.push(format!("these reach beyond the line, and may touch the next: {beyond}"));
        }
        FontReport { characters: self.file.characters(), fonts, warnings }
    }
}

/// The line before any character is added. One of a given height is placed by the first font's
/// ASCII, packed or not, so that no language or fallback moves its baseline.
fn first_line(chain: &Chain, stand_in: &Glyph, height: Option<u32>) -> Result<Line, Error> {
    let metrics = chain.metrics();
    let stated = Line::LEAST.union(Line { ascent: metrics.ascent, descent: metrics.descent });
    match height {
        None => Ok(stated.union(stand_in.line())),
        Some(height @ 1..=255) => {
            let ascii = ASCII.filter_map(|character| chain.links[0].source.glyph(character)?.ok());
            let ink = ascii.map(|glyph| glyph.line()).fold(Line::LEAST, Line::union);
            Ok(stated.union(ink).with_height(height as i32, ink))
        }
        Some(height) => {
            Err(Error::new(format!("the line height must be from 1 to 255 pixels, not {height}")))
        }
    }
}
