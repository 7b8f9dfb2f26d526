//! Draws the author's marks, which are labelled points.

use super::entries::LegendEntry;
use super::extent::axis_ends;
use crate::figure::drawing::NamedCoordinate;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::{
    Area, Figure, FigureInput, Label, Movable, Paint, Pos, Projection, Rect, Target, World, pen,
    pos,
};
use crate::math::Rational;
use crate::notation::join;
use crate::scene::{Part, Place, UserText};

// These lengths are in screen points.
const RADIUS: f64 = 4.2;
const HIGHLIGHTED_RADIUS: f64 = 5.8;
const FOOT_RADIUS: f64 = 2.0;
const HIT_RADIUS: f64 = 9.0;
const LABEL_GAP: f64 = 3.0;
/// A label that is further than this from its mark is joined to it by a leader line.
const MAX_DISTANCE_WITHOUT_LEADER: f64 = 16.0;

/// A label may take this share of the picture's width.
const MAX_WIDTH_SHARE: f64 = 0.6;
const RIGHT_AND_UP: Pos = pos(1.0, -0.7);

/// A mark that lies in the picture.
pub struct DrawnMark {
    index: usize,
    rates: Vec<Rational>,
    place: World,
    at: Pos,
    label: Label,
    /// The area of the label, if the author has placed it.
    pub placed_label: Option<Rect>,
}

/// Returns the mark's text, or its coordinates if it has none.
fn name(input: &FigureInput, index: usize) -> UserText {
    let point = &input.scene.annotations.marks[index].point;
    input.name_or(Part::Mark(index), input.scene.numerals.tuple(point))
}

/// Returns the coordinates of the mark on the picture's axes, or else the reason why it is not
/// drawn. `far_corner` holds the rate at the end of each axis.
fn locate(
    input: &FigureInput,
    index: usize,
    far_corner: World,
) -> Result<Vec<Rational>, &'static str> {
    let point = &input.scene.annotations.marks[index].point;
    // The analysis may be of an earlier scene, with another number of objects.
    let rates = (point.len() == input.analysis.question.point.len())
        .then(|| input.analysis.geometry.section.coordinates(point))
        .flatten()
        .ok_or("not in this slice")?;
    let is_within = |(rate, end): (&Rational, &f64)| rate.to_f64() <= end * (1.0 + 1e-9);
    if rates.iter().zip(&far_corner).all(is_within) {
        Ok(rates)
    } else {
        Err("beyond the axes")
    }
}

/// Returns a note for each mark that the picture cannot show.
pub fn notes(input: &FigureInput) -> Vec<LegendEntry> {
    let note = |index| {
        let reason = locate(input, index, axis_ends(input)).err()?;
        let text = name(input, index).followed_by(&format!(": {reason}").into());
        Some(LegendEntry {
            part: Some(Part::Mark(index)),
            ..LegendEntry::note(text, input.style.muted)
        })
    };
    (0..input.scene.annotations.marks.len())
        .filter_map(note)
        .collect()
}

pub fn in_picture(input: &FigureInput, projection: &Projection) -> Vec<DrawnMark> {
    let style = input.style;
    let drawn = |index| {
        let rates = locate(input, index, projection.rates(&projection.box_corner())).ok()?;
        let place = projection.world(&rates);
        let at = projection.screen(&place);
        let label = name(input, index)
            .label(style.text, style.legible(input.color_of(Part::Mark(index))))
            .truncated(MAX_WIDTH_SHARE * projection.frame.width());
        let offset = input.scene.annotations.marks[index].look.label_at;
        let centre = offset.map(|offset| at + pos(offset.right(), -offset.up()) * style.text);
        Some(DrawnMark {
            index,
            rates,
            place,
            at,
            placed_label: centre.map(|centre| Rect::centred(centre, label.extent())),
            label,
        })
    };
    let marks = (0..input.scene.annotations.marks.len()).filter_map(drawn);
    marks
        .filter(|mark| projection.frame.contains(mark.at))
        .collect()
}

impl DrawnMark {
    /// Draws the dot. In a 3D picture a stem down to the floor shows where it is.
    pub fn draw(
        &self,
        input: &FigureInput,
        projection: &Projection,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        let style = input.style;
        let part = Part::Mark(self.index);
        let color = input.color_of(part);
        let foot = projection.screen(&World::new(self.place.x, self.place.y, 0.0));
        if let Some(stem) = projection
            .frame
            .clip_segment([foot, self.at])
            .filter(|_| self.place.z > 0.0)
        {
            figure.line("mark stem", stem, style.dotted(color, pen::FIRM));
            figure.circle(
                stem[0],
                style.dot(FOOT_RADIUS),
                Paint::fill("mark stem", color),
            );
            placer.avoid_path(&stem);
        }

        let is_pointed = input.pointed == Some(&Target::of(part));
        let radius = style.dot(if is_pointed {
            HIGHLIGHTED_RADIUS
        } else {
            RADIUS
        });
        let paint = Paint::fill("mark", color).outlined(style.line(style.paper, pen::THIN));
        figure.circle(self.at, radius, paint);
        placer.avoid_disc(self.at, style.dot(RADIUS));
        figure.add_hit_area(Area::Near(vec![self.at], HIT_RADIUS), Target::of(part));
        figure.named_coordinates.push(NamedCoordinate {
            name: format!("mark{}", self.index + 1),
            at: self.at,
            meaning: format!("({})", join(&self.rates, ", ")),
        });
    }

    /// Writes the label where the author put it, or else at the best free place.
    pub fn name(&self, input: &FigureInput, figure: &mut Figure, placer: &mut LabelPlacer) {
        let style = input.style;
        let area = match self.placed_label {
            Some(area) => {
                Some(self.write_at(area.kept_within(placer.frame()), input, figure, placer))
            }
            // A nearer place might need a patch, which would erase a part of a boundary.
            None => placer.place(
                figure,
                LabelRequest {
                    label: self.label.clone(),
                    anchor: self.at,
                    towards: RIGHT_AND_UP,
                    gap: style.dot(RADIUS) + LABEL_GAP,
                    priority: Priority::Required,
                },
            ),
        };
        if let Some(area) = area {
            let offset = (area.centre() - self.at) / style.text;
            let place = Place::new(offset.x, -offset.y);
            let target = Target::Label(Part::Mark(self.index), Movable { place, area });
            figure.add_hit_area(Area::Convex(area.corners()), target);
        }
    }

    fn write_at(
        &self,
        area: Rect,
        input: &FigureInput,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> Rect {
        let end = area.grown(LABEL_GAP).nearest(self.at);
        placer.patch_if_needed(figure, area, false);
        if (end - self.at).norm() > MAX_DISTANCE_WITHOUT_LEADER {
            let leader = [self.at, end];
            figure.line(
                "leader",
                leader,
                input.style.line(self.label.color, pen::HAIRLINE),
            );
            placer.avoid_path(&leader);
        }
        figure.text(self.label.clone().at(area.centre()));
        placer.avoid(area);
        area
    }
}
