//! Places the elements of a poset, one row for each rank.

use super::{Caption, GREY, OUTLINE, Picture, Shape, captions, label_size, layout};
use crate::budget::Budget;
use crate::error::Result;
use crate::poset::Labelled;

const MARGIN: f64 = 10.0;
const GAP: f64 = 8.0;
/// A short row spreads its elements at most this far apart, unless the picture is very wide.
const LOOSEST_GAP: f64 = 70.0;

/// The Hasse diagram, with the minimal elements at the bottom. `labels` names the ground set.
pub fn hasse_diagram(labelled: &dyn Labelled, labels: &[String], budget: &Budget) -> Result<Picture> {
    let (poset, captions) = (labelled.poset(), captions(labelled, labels, budget)?);
    let rows = layout::rows(poset, budget)?;
    let sizes: Vec<(f64, f64)> = captions.iter().map(|caption| label_size(&caption.lines)).collect();
    let boxes_width = |row: &[usize]| row.iter().map(|&id| sizes[id].0).sum::<f64>();
    let width = rows.iter().map(|row| boxes_width(row) + GAP * row.len() as f64).fold(0.0, f64::max);
    // Wide pictures need steeper lines to stay legible.
    let rise = (0.45 * width / poset.rank().max(1) as f64).clamp(40.0, 600.0);

    let mut centres = vec![(0.0, 0.0); poset.len()];
    let mut top = MARGIN;
    for row in rows.iter().rev() {
        let height = row.iter().map(|&id| sizes[id].1).fold(0.0, f64::max);
        let gap = ((width - boxes_width(row)) / row.len() as f64).min(LOOSEST_GAP.max(width / 6.0));
        let mut left = MARGIN + (width - boxes_width(row) - gap * (row.len() - 1) as f64) / 2.0;
        for &id in row {
            centres[id] = (left + sizes[id].0 / 2.0, top + height / 2.0);
            left += sizes[id].0 + gap;
        }
        top += height + rise;
    }

    let edge = |id: usize, side: f64| (centres[id].0, centres[id].1 + side * sizes[id].1 / 2.0);
    let line_width = (150.0 / poset.cover_count().max(1) as f64).sqrt().clamp(0.4, 1.0);
    let mut shapes = Vec::new();
    for upper in poset.level(0).end..poset.len() {
        budget.check()?;
        let covers = poset.lower_covers(upper).iter();
        let segments = covers.map(|&lower| [edge(lower as usize, -1.0), edge(upper, 1.0)]).collect();
        shapes.push(Shape::Lines { segments, colour: GREY, width: line_width, turn: (0, 1) });
    }
    for (Caption { lines, tooltip }, centre) in captions.into_iter().zip(centres) {
        shapes.push(Shape::Label { centre, lines, outline: OUTLINE, tooltip });
    }
    Ok(Picture { title: "Hasse diagram", width: width + 2.0 * MARGIN, height: top - rise + MARGIN, shapes })
}
