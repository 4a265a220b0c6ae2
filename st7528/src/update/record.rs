//! Records of what RAM holds, by which a flush sends only what differs.
//!
//! A record has a digest for each tile: some neighbouring columns of one page. A [`Shadow`] is the
//! case of one column a tile, whose digest is the column itself.

use core::marker::PhantomData;

use super::ram::{Ram, Run};
use crate::module::Module;
use crate::name::{Name, digest, extend};

/// A copy of what the glass shows, for [`flush_with_shadow`](crate::St7528::flush_with_shadow).
///
/// The driver keeps it up to date, and notices when something else has written to the display.
/// [`Digests`] do nearly as well in an eighth of the RAM.
pub struct Shadow<const W: usize = 128, const PAGES: usize = 16> {
    name: Name,
    unknown: [u16; W],
    columns: [[u32; PAGES]; W],
}

impl<const W: usize, const PAGES: usize> Shadow<W, PAGES> {
    /// A shadow of the module's size. All zero bytes, so a `static` one costs no flash.
    pub const fn new<const H: usize>(_module: &Module<W, H, PAGES>) -> Self {
        Self { name: Name::BLANK, unknown: [0; W], columns: [[0; PAGES]; W] }
    }
}

/// A 32-bit digest of each 8x8 tile of the glass, in 1,132 bytes, for
/// [`with_digests`](crate::St7528::with_digests).
///
/// A change within one column of a tile is always seen. Any other is missed about once in 4 billion
/// times, and then stays off the glass until the tile changes again or
/// [`refresh`](crate::St7528::refresh) is called.
pub struct Digests<const W: usize = 128, const PAGES: usize = 16> {
    name: Name,
    // Stable Rust cannot size an array by `W / 8`, so these have room for the chip's widest glass
    // and for its largest, of 132x128.
    unknown: [u16; 160 / 8],
    digests: [u32; 17 * 16],
}

impl<const W: usize, const PAGES: usize> Digests<W, PAGES> {
    /// Digests for the module's glass. All zero bytes, so `static` ones cost no flash.
    pub const fn new<const H: usize>(_module: &Module<W, H, PAGES>) -> Self {
        Self { name: Name::BLANK, unknown: [0; 160 / 8], digests: [0; 17 * 16] }
    }
}

/// A lent [`Shadow`] or [`Digests`], or `()` for neither.
pub trait Record<const PAGES: usize> {
    /// How many columns a tile has.
    const TILE: usize;

    fn tiles(&mut self) -> Option<Tiles<'_, Self, PAGES>>;

    /// The digest of one tile of a page.
    #[inline(always)]
    fn digest(page: &[u32], tile: usize) -> u32 {
        let rest = page.get(tile * Self::TILE..).unwrap_or_default();
        // Only the last tile can be narrower.
        if let Some(words) = rest.get(..Self::TILE) { digest(words) } else { digest(rest) }
    }

    /// Notes a write of whole tiles, here and in `ram`.
    fn written(&mut self, run: Run, words: &[u32], ram: &mut Ram) {
        let Some(tiles) = self.tiles() else { return *ram = ram.written(run, digest(words)) };
        let across = tiles.unknown.iter_mut().zip(tiles.digests);
        // The tiles' digests stand for their words, so that no word is hashed twice.
        let mut content = 0;
        for ((unknown, digests), words) in
            across.skip(run.columns().start / Self::TILE).zip(words.chunks(Self::TILE))
        {
            if let Some(recorded) = digests.get_mut(usize::from(run.page)) {
                *recorded = Self::digest(words, 0);
                *unknown &= !run.page_bit();
                content = extend(content, *recorded);
            }
        }
        *ram = ram.written(run, content);
        *tiles.name = ram.name;
    }
}

impl<const PAGES: usize> Record<PAGES> for () {
    const TILE: usize = 1;

    fn tiles(&mut self) -> Option<Tiles<'_, Self, PAGES>> {
        None
    }
}

impl<const W: usize, const PAGES: usize> Record<PAGES> for Shadow<W, PAGES> {
    const TILE: usize = 1;

    fn tiles(&mut self) -> Option<Tiles<'_, Self, PAGES>> {
        let Self { name, unknown, columns } = self;
        Some(Tiles { of: PhantomData, name, unknown, digests: columns })
    }
}

impl<const W: usize, const PAGES: usize> Record<PAGES> for &mut Digests<W, PAGES> {
    const TILE: usize = 8;

    fn tiles(&mut self) -> Option<Tiles<'_, Self, PAGES>> {
        let Digests { name, unknown, digests } = self;
        Some(Tiles { of: PhantomData, name, unknown, digests: digests.as_chunks_mut().0 })
    }
}

/// The inside of a record. Both slices go across the glass, a tile's width at a time.
pub struct Tiles<'a, R: ?Sized, const PAGES: usize> {
    of: PhantomData<R>,
    /// The digests are true of RAM of this name.
    name: &'a mut Name,
    /// The pages for which they are not, a bit each.
    pub(super) unknown: &'a mut [u16],
    pub(super) digests: &'a mut [[u32; PAGES]],
}

impl<R: Record<PAGES>, const PAGES: usize> Tiles<'_, R, PAGES> {
    /// Forgets what is not true of `ram`, which has the name `now` from here on.
    pub(super) fn take_stock(&mut self, ram: Ram, now: Name) {
        if *self.name != ram.name {
            self.unknown.fill(u16::MAX);
        }
        if let Some(run) = ram.doubtful {
            let tiles = run.columns().start / R::TILE..run.columns().end.div_ceil(R::TILE);
            for unknown in self.unknown.get_mut(tiles).unwrap_or_default() {
                *unknown |= run.page_bit();
            }
        }
        *self.name = now;
    }

    /// Whether a tile is known to hold `words`.
    pub(super) fn holds(&self, page: u8, tile: usize, words: &[u32]) -> bool {
        let recorded = self.digests.get(tile).and_then(|pages| pages.get(usize::from(page)));
        self.unknown.get(tile).is_some_and(|pages| pages & 1 << (page % 16) == 0)
            && recorded == Some(&digest(words))
    }
}
