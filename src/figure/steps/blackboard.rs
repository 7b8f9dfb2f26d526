//! The lines of a proof, which are written one after another as on a blackboard.

use super::fade_in_opacity;
use crate::analysis::{Beat, Line, Proof, Role};
use crate::figure::{Figure, FigureInput, Label, Paint, Rect, pos};

/// The text sizes to try, largest first, as multiples of the style's own.
const SCALES: [f64; 4] = [1.1, 1.0, 0.92, 0.84];
/// The size for a proof that fits at none of those, and so has to leave out lines anyway.
const SCALE_IF_NONE_FITS: f64 = 0.92;
const SUM_SCALE: f64 = 1.2;
const REMARK_SCALE: f64 = 0.9;
const MARKER_PALENESS: f64 = 0.72;
/// The fraction of its beat after which a slice or a tile is added to the running sum.
const COUNTED_AFTER_SHARE: f64 = 0.9;

// These lengths are in ems.
const MIN_GAP: f64 = 0.3;
const MAX_GAP: f64 = 0.9;
const MARGIN: f64 = 0.3;

/// A line of the proof, wrapped to the blackboard's width and placed with its top at y = 0.
struct Paragraph {
    role: Role,
    opacity: f64,
    labels: Vec<Label>,
    height: f64,
}

/// Draws the lines of the proof that have appeared so far. If they overflow `area`, lines are left
/// out in the order of their [`Role`].
pub fn draw(input: &FigureInput, proof: &Proof, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let area = area.grown(-MARGIN * style.text);
    let set = |lines: &[Line], size: f64| -> Vec<Paragraph> {
        let paragraph = |line| Paragraph::new(input, line, size, area.width());
        lines.iter().map(paragraph).collect()
    };

    // The text size is chosen for the finished proof, so that it stays the same between beats.
    let has_begun = input.elapsed(Beat::Sort) > 0.0;
    let lines = |terms| {
        if has_begun {
            proof.blackboard(terms)
        } else {
            proof.problem()
        }
    };
    let finished = lines(usize::MAX);
    let spare_height = |paragraphs: &[Paragraph], size| area.height() - height(paragraphs, size);
    let set_finished = |scale: f64| (scale * style.text, set(&finished, scale * style.text));
    let (size, mut paragraphs) = (SCALES.into_iter().map(set_finished))
        .find(|(size, paragraphs)| spare_height(paragraphs, *size) >= 0.0)
        .unwrap_or_else(|| set_finished(SCALE_IF_NONE_FITS));
    let share_of_spare = spare_height(&paragraphs, size).max(0.0) / finished.len() as f64;
    let gap = (MIN_GAP * size + share_of_spare).min(MAX_GAP * size);

    let argument = &input.analysis.answer.argument;
    let terms = terms(input);
    if terms != argument.slices().len() + argument.tiles().len() {
        paragraphs = set(&lines(terms), size);
    }
    paragraphs.retain(|paragraph| paragraph.opacity > 0.0);
    while !paragraphs.is_empty() && height(&paragraphs, size) > area.height() {
        // The lecturer is speaking about the newest line, so that line is the last to be removed.
        let older = 0..paragraphs.len() - 1;
        let least_needed = older.min_by_key(|&index| paragraphs[index].role);
        paragraphs.remove(least_needed.unwrap_or(0));
    }

    let used: f64 = paragraphs.iter().map(|paragraph| paragraph.height).sum();
    let gap = gap.min((area.height() - used) / paragraphs.len().saturating_sub(1).max(1) as f64);
    let mut corner = area.min;
    for paragraph in paragraphs {
        let labels = paragraph.labels.into_iter().map(|label| Label {
            at: label.at + corner,
            ..label
        });
        let labels: Vec<Label> = labels.collect();
        if paragraph.role == Role::Conclusion
            && let Some(bounds) = labels.iter().map(Label::bounds).reduce(Rect::union)
        {
            let marker = style.accent.mixed(style.paper, MARKER_PALENESS);
            let paint = Paint::fill("conclusion", style.paper.mixed(marker, paragraph.opacity));
            figure.rect(bounds.grown(0.8 * MIN_GAP * size), paint);
        }
        labels.into_iter().for_each(|label| figure.text(label));
        corner.y += paragraph.height + gap;
    }
}

/// Returns the number of slices or tiles that are in the running sum at the current time.
fn terms(input: &FigureInput) -> usize {
    let argument = &input.analysis.answer.argument;
    let slices = (0..argument.slices().len()).map(Beat::Carry);
    let tiles = argument.tiles().iter();
    slices
        .chain(tiles.map(|tile| Beat::Tile(tile.steps.end - 1)))
        .take_while(|&beat| input.elapsed(beat) >= COUNTED_AFTER_SHARE)
        .count()
}

fn height(paragraphs: &[Paragraph], size: f64) -> f64 {
    let gap = MIN_GAP * size;
    let with_gaps = paragraphs.iter().map(|paragraph| paragraph.height + gap);
    with_gaps.sum::<f64>() - gap
}

impl Paragraph {
    fn new(input: &FigureInput, line: &Line, size: f64, width: f64) -> Self {
        let style = input.style;
        let opacity = line
            .appears_at
            .map_or(1.0, |beat| fade_in_opacity(input, beat));
        let (scale, color) = match line.role {
            Role::Remark => (REMARK_SCALE, style.muted),
            Role::Sum => (SUM_SCALE, style.ink),
            Role::Premise | Role::Deduction | Role::Conclusion => (1.0, style.ink),
        };
        let label = input.typeset(&line.text, scale * size, color.faded(opacity));
        // A sum is easiest to read on one line, even if the text has to shrink.
        let label = match line.role {
            Role::Sum => label.clone().fitted_across(width).unwrap_or(label),
            _ => label,
        };

        let mut labels = label.left_at(pos(0.0, 0.0)).lines(width);
        let bounds = labels.iter().map(Label::bounds).reduce(Rect::union);
        for label in &mut labels {
            label.at.y -= bounds.map_or(0.0, |bounds| bounds.min.y);
        }
        Self {
            role: line.role,
            opacity,
            labels,
            height: bounds.map_or(0.0, Rect::height),
        }
    }
}
