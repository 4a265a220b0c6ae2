//! The quick way to paint an outline, for columns in which no two edges cut one dot: first along
//! each edge, and then what lies between them.

use core::ops::Range;

use super::brush::{Brush, pulled};
use super::edge::{Edge, Limits, MOST_COLUMNS, common};
use super::outline::Outline;
use crate::draw::layout::pages::Pages;

/// Each column may have one upper edge and one lower.
pub fn paint(pages: &mut Pages<'_>, outline: &Outline<'_>, columns: Range<i32>, brush: Brush) {
    let columns = common(&columns, &outline.bounds.columns);
    if columns.is_empty() {
        return;
    }
    let Range { start, end } = outline.bounds.rows;
    let at = |step: i32| Limits {
        touched: [step as u8; MOST_COLUMNS],
        whole: [step as u8; MOST_COLUMNS],
    };
    let (mut tops, mut bottoms) = (at(start), at(-end));
    for edge in &*outline.edges {
        paint_edge(
            pages,
            edge,
            &columns,
            if edge.is_lower() { &mut bottoms } else { &mut tops },
            brush,
        );
    }

    let unsigned = |Range { start, end }: Range<i32>| start as usize..end as usize;
    let (all, level) = (unsigned(columns.clone()), unsigned(common(&outline.level, &columns)));
    if let (Some(top), Some(bottom)) = (tops.whole.get(level.start), bottoms.whole.get(level.start))
        && !level.is_empty()
    {
        pages.fill(level.clone(), rows(*top, *bottom), brush.gray);
        fill_columns(pages, all.start..level.start, &tops, &bottoms, brush.grays);
        fill_columns(pages, level.end..all.end, &tops, &bottoms, brush.grays);
    } else {
        fill_columns(pages, all, &tops, &bottoms, brush.grays);
    }
}

// Neither is inlined, as each loop needs all the registers of a small core.
#[inline(never)]
fn paint_edge(
    pages: &mut Pages<'_>,
    edge: &Edge,
    columns: &Range<i32>,
    limits: &mut Limits,
    brush: Brush,
) {
    edge.trace(columns, limits, |x, y, share| {
        pages.change_level(x, y, |under| pulled(under, brush.pull(under, share)));
    });
}

#[inline(never)]
fn fill_columns(
    pages: &mut Pages<'_>,
    columns: Range<usize>,
    tops: &Limits,
    bottoms: &Limits,
    grays: u32,
) {
    for x in columns.start..columns.end.min(MOST_COLUMNS) {
        let touched = rows(tops.touched[x], bottoms.touched[x]);
        if !touched.is_empty() {
            pages.mark_column(x, touched);
            let whole = rows(tops.whole[x], bottoms.whole[x]);
            if !whole.is_empty() {
                pages.fill_column(x, whole, grays);
            }
        }
    }
}

/// The rows between a step of an upper edge and one of a lower edge.
fn rows(top: u8, bottom: u8) -> Range<usize> {
    top.into()..bottom.wrapping_neg().into()
}
