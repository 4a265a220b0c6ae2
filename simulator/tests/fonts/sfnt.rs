//! Makes small TrueType files, with 1,000 units to the em.

use std::collections::BTreeMap;

/// Left, bottom, right and top.
pub type Bar = [i16; 4];

/// A font's tables by their tags.
#[derive(Clone)]
pub struct Sfnt(pub BTreeMap<[u8; 4], Vec<u8>>);

pub fn words(values: &[i16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

pub fn longs(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|value| (*value as u32).to_be_bytes()).collect()
}

impl Sfnt {
    /// Each glyph is a character, in rising order, its advance and its ink. No hint moves that.
    pub fn new(glyphs: &[(char, i16, &[Bar])]) -> Self {
        let count = glyphs.len() as i16 + 1;
        let mut cmap = words(&[0, 1, 3, 10, 0, 12, 12, 0]);
        cmap.extend(longs(&[16 + 12 * glyphs.len(), 0, glyphs.len()]));
        let (mut glyf, mut loca, mut hmtx) = (Vec::new(), vec![0, 0], vec![500, 0]);
        for ((character, advance, bars), id) in glyphs.iter().zip(1..) {
            cmap.extend(longs(&[*character as usize, *character as usize, id]));
            hmtx.extend([*advance, bars.iter().map(|bar| bar[0]).min().unwrap_or(0)]);
            glyf.extend(outline(bars));
            loca.push(glyf.len());
        }
        let head = [&[1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000][..], &[0; 15], &[1, 0]];
        Self(BTreeMap::from([
            (*b"cmap", cmap),
            (*b"glyf", glyf),
            (*b"head", words(&head.concat())),
            (*b"hhea", words(&[&[1, 0, 800, -200][..], &[0; 13], &[count]].concat())),
            (*b"hmtx", words(&hmtx)),
            (*b"loca", longs(&loca)),
            (*b"maxp", words(&[1, 0, count, 64, 16, 0, 0, 2, 0, 0, 0, 0, 8, 0, 0, 0])),
            // A font with a program of its own, here one that does nothing, is not autohinted.
            (*b"prep", vec![0xB0, 0, 0x21]),
        ]))
    }

    pub fn with(mut self, tag: &[u8; 4], table: Vec<u8>) -> Self {
        self.0.insert(*tag, table);
        self
    }

    pub fn ttf(&self) -> Vec<u8> {
        self.at(0)
    }

    /// As a part of a file that begins at this offset.
    fn at(&self, offset: usize) -> Vec<u8> {
        let (mut file, mut tables) = (words(&[1, 0, self.0.len() as i16, 0, 0, 0]), Vec::new());
        for (tag, table) in &self.0 {
            let start = offset + 12 + 16 * self.0.len() + tables.len();
            file.extend([&tag[..], &longs(&[0, start, table.len()])].concat());
            tables.extend(table);
            tables.resize(tables.len().next_multiple_of(4), 0);
        }
        [file, tables].concat()
    }

    pub fn ttc(&self, second: &Self) -> Vec<u8> {
        let first = self.at(20);
        let end = 20 + first.len();
        [b"ttcf".to_vec(), longs(&[0x10000, 2, 20, end]), first, second.at(end)].concat()
    }
}

fn outline(bars: &[Bar]) -> Vec<u8> {
    let Some(bounds) = bars
        .iter()
        .copied()
        .reduce(|[l, b, r, t], bar| [l.min(bar[0]), b.min(bar[1]), r.max(bar[2]), t.max(bar[3])])
    else {
        return Vec::new();
    };
    let count = bars.len() as i16;
    let last_points: Vec<_> = (0..count).map(|bar| 4 * bar + 3).collect();
    let steps = |corners: [usize; 4]| {
        let places = bars.iter().flat_map(|bar| corners.map(|side| bar[side]));
        let steps = places.scan(0, |last, place| Some(place - std::mem::replace(last, place)));
        words(&steps.collect::<Vec<_>>())
    };
    let head = words(&[&[count][..], &bounds, &last_points, &[0]].concat());
    [head, vec![1; 4 * bars.len()], steps([0, 0, 2, 2]), steps([1, 3, 3, 1])].concat()
}
