//! Text tables, as analysers export them and as spreadsheets save them again.

use std::fmt::Display;
use std::io::{self, Read};

use csv::ByteRecord;

use super::Source;
use super::units::{self, Stamp};
use crate::Error;

/// The longest row, or run of empty ones.
const MAX_ROW: u64 = 1 << 20;
const DELIMITERS: [char; 4] = ['\t', ';', '|', ','];

/// What stands above a table's first row.
pub struct Layout {
    /// Comments and titles.
    notes: Vec<String>,
    /// The heading of each column. Empty if there is no header.
    pub headings: Vec<String>,
    /// The header is as an analyser writes it, with commas and no quotes.
    pub is_bare: bool,
    delimiter: char,
    /// The last byte of a line.
    line_end: u8,
    /// The bytes and the lines before the first row.
    start: (u64, u64),
}

fn bare(field: &str) -> &str {
    field.trim_matches(|c: char| c == '"' || c.is_whitespace())
}

fn is_comment(line: &str) -> bool {
    bare(line).starts_with([';', '#'])
}

/// The nanoseconds in the unit of a heading such as `Time [s]` or `Time(ms)`.
fn time_unit(heading: &str) -> Option<f64> {
    let heading = heading.to_lowercase().replace("start_time", "time s");
    let unit = heading.strip_prefix("time")?.trim_matches([' ', '[', ']', '(', ')']);
    Some(units::femtoseconds(&format!("1 {unit}"))? / 1e6)
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(DELIMITERS).map(bare)
}

fn begins_with_number(line: &str) -> bool {
    let mut fields = fields(line);
    fields.next().and_then(units::number).is_some() && fields.any(|field| !field.is_empty())
}

impl Layout {
    /// From the start of a text, if that has a table. Its header is the first line with the heading
    /// of a time or sigrok's `logic`, or else the last line before one of numbers.
    pub fn find(head: &[u8]) -> Option<Self> {
        let (mut notes, mut header) = (Vec::new(), None::<String>);
        let (mut bytes, mut last) = (0, None);
        for line in head.split_inclusive(|byte| b"\r\n".contains(byte)) {
            let text = String::from_utf8_lossy(line).into_owned();
            if begins_with_number(&text) {
                last = Some(text);
                break;
            }
            bytes += line.len();
            if is_comment(&text) {
                notes.push(text);
            } else if fields(&text).any(|field| !field.is_empty()) {
                notes.extend(header.replace(text.clone()));
                if fields(&text).any(|field| field == "logic" || time_unit(field).is_some()) {
                    last = Some(text);
                    break;
                }
            }
        }
        let model = last.as_ref().map(|last| header.as_ref().unwrap_or(last))?;
        let delimiter = DELIMITERS.into_iter().find(|delimiter| model.contains(*delimiter))?;
        let mut splitter = csv::ReaderBuilder::new();
        splitter.delimiter(delimiter as u8);
        let headings = match &header {
            Some(header) => splitter
                .from_reader(header.as_bytes())
                .headers()
                .ok()?
                .iter()
                .map(|name| bare(name).into())
                .collect(),
            None => Vec::new(),
        };
        let line_end = if head.contains(&b'\n') { b'\n' } else { b'\r' };
        let lines = head[..bytes].iter().filter(|byte| **byte == line_end).count();
        let is_bare = delimiter == ',' && !model.contains('"');
        Some(Self {
            notes,
            headings,
            is_bare,
            delimiter,
            line_end,
            start: (bytes as u64, lines as u64),
        })
    }

    /// The items after the colon in a note such as `; Channels (2/8): SCL, SDA`. `key` is in lower
    /// case, without spaces.
    pub fn note(&self, key: &str) -> Option<Vec<&str>> {
        let is_key = |name: &str| {
            let letters = name.chars().filter(char::is_ascii_alphabetic);
            letters.map(|letter| letter.to_ascii_lowercase()).eq(key.chars())
        };
        let mut pairs = self.notes.iter().filter_map(|note| note.split_once(':'));
        let (_, items) = pairs.find(|(name, _)| is_key(name))?;
        Some(items.split(DELIMITERS).map(bare).filter(|item| !item.is_empty()).collect())
    }

    /// The column of times whose heading states their unit, and that unit in nanoseconds.
    pub fn time_column(&self) -> Option<(usize, f64)> {
        let mut headings = self.headings.iter().enumerate();
        headings.find_map(|(column, heading)| Some((column, time_unit(heading)?)))
    }

    /// The column whose heading is one of `names`, in any letter case.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        self.headings.iter().position(|heading| names.contains(&&*heading.to_lowercase()))
    }
}

/// A table's rows, one at a time.
pub struct Rows<'a> {
    reader: csv::Reader<io::Take<Source<'a>>>,
    record: ByteRecord,
    lines_before: u64,
    has_given_row: bool,
}

/// The fields of a row.
#[derive(Clone, Copy)]
pub struct Row<'a>(&'a ByteRecord);

impl<'a> Row<'a> {
    pub fn bytes(self, column: usize) -> Result<&'a [u8], String> {
        let field =
            self.0.get(column).ok_or_else(|| format!("the row has no column {}", column + 1))?;
        Ok(field.trim_ascii())
    }

    /// A time. A number counts in a `unit` of so many nanoseconds.
    pub fn time(self, column: usize, unit: f64) -> Result<Stamp, String> {
        let what = "a time. Export times as plain numbers, or as in 2026-03-02T09:15:41.25Z";
        self.parse(column, what, |text| Stamp::parse(text, unit))
    }

    /// The field, as `read` understands it. `what` says what it should be.
    pub fn parse<T>(
        self,
        column: usize,
        what: &str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, String> {
        let field = self.bytes(column)?;
        let value = str::from_utf8(field).ok().and_then(read);
        value.ok_or_else(|| format!("{:?} is not {what}", super::excerpt(field)))
    }
}

impl<'a> Rows<'a> {
    /// Without `quoting`, a quote is a character like any other.
    pub fn new(mut text: Source<'a>, layout: &Layout, quoting: bool) -> Result<Self, Error> {
        let (bytes, lines_before) = layout.start;
        io::copy(&mut text.by_ref().take(bytes), &mut io::sink()).map_err(Error::new)?;
        let mut options = csv::ReaderBuilder::new();
        options
            .delimiter(layout.delimiter as u8)
            .terminator(csv::Terminator::Any(layout.line_end))
            .quoting(quoting)
            .has_headers(false)
            .flexible(true);
        Ok(Self {
            reader: options.from_reader(text.take(0)),
            record: ByteRecord::new(),
            lines_before,
            has_given_row: false,
        })
    }

    /// The next row, as `parse` reads it. If it refuses only the last of several, that is taken as cut
    /// off, and left out.
    pub fn next<T>(
        &mut self,
        parse: impl FnOnce(Row<'_>) -> Result<T, String>,
    ) -> Result<Option<T>, Error> {
        if !self.advance()? {
            return Ok(None);
        }
        match parse(Row(&self.record)) {
            Ok(value) => {
                self.has_given_row = true;
                Ok(Some(value))
            }
            Err(cause) => {
                let error = self.error(cause);
                if self.has_given_row && !self.advance()? { Ok(None) } else { Err(error) }
            }
        }
    }

    /// Reads the next row that is neither empty nor a comment. False at the end.
    fn advance(&mut self) -> Result<bool, Error> {
        self.reader.get_mut().set_limit(MAX_ROW);
        loop {
            let found = self.reader.read_byte_record(&mut self.record).map_err(Error::new)?;
            if self.reader.get_ref().limit() == 0 {
                return Err(
                    self.error("a row, or a gap between rows, is longer than the limit of 1 MiB")
                );
            }
            if !found || !matches!(self.record.as_slice().trim_ascii(), [] | [b';' | b'#', ..]) {
                return Ok(found);
            }
        }
    }

    fn error(&self, cause: impl Display) -> Error {
        // The reader counts line feeds, and a last line or an old Mac's has none.
        let position = self.reader.position();
        let line = self.lines_before + (position.line() - 1).max(position.record());
        Error::new(format!("line {line}: {cause}"))
    }
}
