//! Value change dumps.

mod header;
mod tokens;

use header::Header;
use tokens::Tokens;

use super::{Source, excerpt};
use crate::Error;
use crate::capture::channel::{Channel, Channels};
use crate::capture::sample::{Clock, Level, Reader, Sample};

pub fn is_vcd(head: &[u8]) -> bool {
    let keywords: [&[u8]; 3] = [b"$end", b"$var", b"$comment"];
    head.split(u8::is_ascii_whitespace).any(|word| keywords.contains(&word))
}

pub struct Vcd<'a> {
    tokens: Tokens<'a>,
    header: Header,
    /// The sample that is being read.
    sample: Sample,
    /// Before the first value, and after the end, there is no sample to give.
    has_values: bool,
    vector: Vec<u8>,
}

impl<'a> Vcd<'a> {
    pub fn open(text: Source<'a>, channels: &mut Channels<'_>) -> Result<Self, Error> {
        let mut tokens = Tokens::new(text);
        let header = header::read(&mut tokens, channels)?;
        Ok(Self {
            tokens,
            header,
            sample: Sample::default(),
            has_values: false,
            vector: Vec::new(),
        })
    }
}

impl Reader for Vcd<'_> {
    fn clock(&self) -> Clock {
        Clock::Ticks(self.header.femtoseconds_per_tick.div_ceil(1_000_000))
    }

    fn sample_rate(&self) -> Option<f64> {
        self.header.sample_rate
    }

    fn next(&mut self, lines: &[Channel]) -> Result<Option<Sample>, Error> {
        let Self { tokens, header, sample, has_values, vector } = self;
        loop {
            tokens.renew_limit();
            let Some(token) = tokens.next()? else {
                return Ok(std::mem::take(has_values).then_some(*sample));
            };
            let problem = match token {
                [b'#', digits @ ..] => match nanoseconds(digits, header.femtoseconds_per_tick) {
                    None => format!(
                        "#{} is not a whole number of ticks within 500 years",
                        excerpt(digits)
                    ),
                    Some(time) if time < sample.time => {
                        format!("the time goes back, to #{}", excerpt(digits))
                    }
                    Some(time) => {
                        let finished = std::mem::replace(sample, sample.at(time));
                        if *has_values && time > finished.time {
                            return Ok(Some(finished));
                        }
                        continue;
                    }
                },
                [digit, id @ ..] if b"01xXzZuUhHlLwW-".contains(digit) && !id.is_empty() => {
                    *has_values = true;
                    assign(sample, lines, id, &[*digit]);
                    continue;
                }
                [kind @ (b'b' | b'B' | b'r' | b'R' | b's' | b'S'), value @ ..] => {
                    let binary = kind.eq_ignore_ascii_case(&b'b');
                    value.clone_into(vector);
                    if let Some(id) = tokens.next()?.filter(|_| binary) {
                        *has_values = true;
                        assign(sample, lines, id, vector);
                    }
                    continue;
                }
                b"$comment" => {
                    tokens.section()?;
                    continue;
                }
                [b'$', ..] => continue,
                _ => format!("{:?} is neither a time nor a value", excerpt(token)),
            };
            if !tokens.at_cut() {
                return Err(tokens.error(problem));
            }
        }
    }
}

fn nanoseconds(digits: &[u8], femtoseconds_per_tick: u64) -> Option<u64> {
    let ticks: u64 = str::from_utf8(digits).ok()?.parse().ok()?;
    (u128::from(ticks) * u128::from(femtoseconds_per_tick) / 1_000_000).try_into().ok()
}

fn assign(sample: &mut Sample, lines: &[Channel], id: &[u8], value: &[u8]) {
    // A short vector is extended to the left with 0, or with its x or z.
    let extension = value.first().map(|first| if *first == b'1' { &b'0' } else { first });
    for (line, channel) in lines.iter().enumerate() {
        if channel.signal.id.as_bytes().iter().eq(id) {
            match value.iter().rev().nth(channel.place).or(extension) {
                Some(b'0' | b'l' | b'L') => sample.set(line, Level::Low),
                Some(b'1' | b'h' | b'H') => sample.set(line, Level::High),
                Some(b'z' | b'Z') => sample.set(line, Level::Floating),
                // An unknown level keeps the one before.
                _ => {}
            }
        }
    }
}
