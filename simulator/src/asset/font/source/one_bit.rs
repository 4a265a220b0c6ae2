//! Turns an outline into dots that are on or off, without losing its thin strokes.
//!
//! A dot is on if its centre is inside the outline, which is what hints count on. A stroke that is
//! thinner than a dot can pass between the centres, so it is given the nearest dots.

use std::cmp::Reverse;
use std::mem::take;
use std::ops::Range;

/// The outline is filled with this many samples a side for each dot.
pub const FINE: usize = 5;
/// The sample at a dot's centre.
const CENTRE: usize = FINE / 2;

/// Values in rows.
pub struct Grid<T> {
    pub width: usize,
    pub values: Vec<T>,
}

impl<T: Copy + Default + PartialEq> Grid<T> {
    fn height(&self) -> usize {
        self.values.len() / self.width.max(1)
    }

    pub fn row(&self, y: usize) -> &[T] {
        &self.values[y * self.width..][..self.width]
    }

    fn transposed(&self) -> Self {
        let column = |x| self.values.iter().skip(x).step_by(self.width).copied();
        Self { width: self.height(), values: (0..self.width).flat_map(column).collect() }
    }

    /// The indices of the up to nine values that touch one, itself among them.
    fn around(&self, index: usize) -> impl Iterator<Item = usize> + use<T> {
        let (width, height) = (self.width, self.height());
        let near = |at: usize, end: usize| at.saturating_sub(1)..end.min(at + 2);
        near(index / width, height)
            .flat_map(move |y| near(index % width, width).map(move |x| y * width + x))
    }

    /// The indices of each group of values that touch and are not zero or false.
    fn pieces(&self) -> Vec<Vec<usize>> {
        let mut left: Vec<_> = self.values.iter().map(|value| *value != T::default()).collect();
        let mut pieces = Vec::new();
        for first in 0..left.len() {
            if !take(&mut left[first]) {
                continue;
            }
            let (mut piece, mut done) = (vec![first], 0);
            while let Some(&index) = piece.get(done) {
                piece.extend(self.around(index).filter(|next| take(&mut left[*next])));
                done += 1;
            }
            pieces.push(piece);
        }
        pieces
    }
}

/// The dots for the alphas of an outline's samples.
pub fn dots(samples: &Grid<u8>) -> Grid<bool> {
    let centres = (CENTRE..samples.height())
        .step_by(FINE)
        .flat_map(|y| samples.row(y).iter().skip(CENTRE).step_by(FINE).map(|alpha| *alpha >= 128));
    let mut dots = Grid { width: samples.width / FINE, values: centres.collect() };
    keep_upright_strokes(&mut dots, samples);
    dots = dots.transposed();
    keep_upright_strokes(&mut dots, &samples.transposed());
    dots = dots.transposed();
    for shape in shapes(samples) {
        keep_whole(&mut dots, &shape);
    }
    dots
}

/// Gives a dot to each stroke that crosses a row of dots between two centres.
fn keep_upright_strokes(dots: &mut Grid<bool>, samples: &Grid<u8>) {
    for y in 0..dots.height() {
        let middle = y * FINE + CENTRE;
        for run in runs(samples.row(middle)) {
            let touched = y * dots.width + run.start / FINE..=y * dots.width + (run.end - 1) / FINE;
            let crosses = goes_on(samples, run.clone(), (y * FINE..middle).rev())
                && goes_on(samples, run.clone(), middle + 1..(y + 1) * FINE);
            if crosses && !dots.values[touched].contains(&true) {
                dots.values[y * dots.width + (run.start + run.end - 1) / 2 / FINE] = true;
            }
        }
    }
}

/// Where a row of samples has ink.
fn runs(row: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    row.chunk_by(|a, b| (*a > 0) == (*b > 0)).filter_map(move |chunk| {
        end += chunk.len();
        (chunk[0] > 0).then(|| end - chunk.len()..end)
    })
}

/// Whether the ink of a run goes on through these rows. At the tip of a curve it does not.
fn goes_on(samples: &Grid<u8>, run: Range<usize>, mut rows: impl Iterator<Item = usize>) -> bool {
    let next = |run: Range<usize>, y| {
        let touching = runs(samples.row(y)).filter(|it| it.start <= run.end && run.start <= it.end);
        touching.reduce(|first, last| first.start..last.end)
    };
    rows.try_fold(run, next).is_some()
}

/// For each connected shape of the outline, how much of each dot it covers.
fn shapes(samples: &Grid<u8>) -> impl Iterator<Item = Vec<u16>> {
    samples.pieces().into_iter().map(|piece| {
        let mut shape = vec![0; samples.values.len() / (FINE * FINE)];
        for index in piece {
            let (x, y) = (index % samples.width / FINE, index / samples.width / FINE);
            shape[y * (samples.width / FINE) + x] += u16::from(samples.values[index]);
        }
        shape
    })
}

/// Gives a shape at least one dot, as that of an `i` needs, and closes gaps of one dot in it.
fn keep_whole(dots: &mut Grid<bool>, shape: &[u16]) {
    let mut darkest_first: Vec<_> = (0..shape.len()).filter(|dot| shape[*dot] > 0).collect();
    darkest_first.sort_by_key(|dot| Reverse(shape[*dot]));
    loop {
        let own = dots.values.iter().zip(shape).map(|(on, covered)| *on && *covered > 0);
        let pieces = Grid { width: dots.width, values: own.collect() }.pieces();
        let joins = |dot: &&usize| {
            let touches = |piece: &&Vec<_>| dots.around(**dot).any(|next| piece.contains(&next));
            !dots.values[**dot] && pieces.iter().filter(touches).count() > 1
        };
        let added = match pieces.len() {
            0 => darkest_first.first(),
            1 => None,
            _ => darkest_first.iter().find(joins),
        };
        let Some(dot) = added else { return };
        dots.values[*dot] = true;
    }
}
