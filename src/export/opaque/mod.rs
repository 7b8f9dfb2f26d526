//! Flattens transparency: turns a sheet into one that looks the same on its paper, but in which
//! every colour is opaque.
//!
//! All ink is tracked as convex patches, each of one opaque colour. A translucent shape is cut along
//! the patches that show beneath it, and each part gets the colour that the two make together.
//! Opaque shapes stay as they are, and labels stay text. A label cannot be cut, so it takes its
//! colour from what lies beneath or above the greater part of it.

mod convex;

use super::{ExportOptions, Sheet};
use crate::figure::{Color, Label, Paint, Shape, Stroke, Style};
use crate::{Result, progress};
use convex::Convex;

/// Returns `sheet` with no transparency if the options ask for that, and otherwise as it is.
pub fn if_asked(mut sheet: Sheet, options: &ExportOptions) -> Result<Sheet> {
    if !options.opaque {
        return Ok(sheet);
    }
    let mut canvas = Canvas {
        paper: Style::new(options.theme).paper,
        shapes: Vec::new(),
        patches: Vec::new(),
    };
    for shape in std::mem::take(&mut sheet.figure.shapes) {
        progress::check()?;
        canvas.add(shape)?;
    }
    sheet.figure.shapes = canvas.shapes.into_iter().map(|(shape, _)| shape).collect();
    Ok(sheet)
}

/// The flattened picture so far.
struct Canvas {
    paper: Color,
    /// The opaque shapes in the order of painting, each with the number of patches beneath it.
    shapes: Vec<(Shape, usize)>,
    /// The ink of those shapes, apart from the labels, in the same order.
    patches: Vec<(Convex, Color)>,
}

/// The part of a polygon through which one patch, or the paper, shows.
struct Window {
    /// The index of the patch, or `None` for the paper.
    patch: Option<usize>,
    color: Color,
    parts: Vec<Convex>,
}

/// Returns the opaque colour that `top` makes over `beneath`.
fn over(top: Color, beneath: Color) -> Color {
    beneath.mixed(top, top.opacity)
}

impl Canvas {
    fn add(&mut self, shape: Shape) -> Result<()> {
        let (mut path, paint) = match &shape {
            Shape::Text(label) => {
                self.add_label(label);
                return Ok(());
            }
            Shape::Polygon(points, paint) | Shape::Line(points, paint) => (points.clone(), *paint),
            Shape::Circle(centre, radius, paint) => (convex::circle(*centre, *radius), *paint),
        };
        let filled = Vec::from_iter(paint.fill.and_then(|_| Convex::new(path.clone())));
        if !matches!(shape, Shape::Line(..)) {
            path.extend(path.first().copied());
        }
        let stroked = paint
            .stroke
            .map_or(Vec::new(), |stroke| convex::of_stroke(&path, stroke));

        let colors = [paint.fill, paint.stroke.map(|stroke| stroke.color)];
        if colors.iter().flatten().all(|color| color.opacity >= 1.0) {
            self.shapes.push((shape, self.patches.len()));
            for (ink, color) in [filled, stroked].into_iter().zip(colors) {
                self.patches
                    .extend(ink.into_iter().filter_map(|part| Some((part, color?))));
            }
            return Ok(());
        }

        if let Some(fill) = paint.fill {
            let whole = |color| with_paint(&shape, Paint::fill(paint.role, color));
            self.add_ink(filled, fill, paint.role, &whole, Self::in_layers)?;
        }
        if let Some(stroke) = paint.stroke {
            let whole =
                |color| with_paint(&shape, Paint::line(paint.role, Stroke { color, ..stroke }));
            self.add_ink(
                stroked,
                stroke.color,
                paint.role,
                &whole,
                Self::side_by_side,
            )?;
        }
        Ok(())
    }

    /// Adds a fill or a stroke, which covers the polygons `ink`. If it comes out in one colour,
    /// `whole` makes its shape in that colour. Otherwise `cut` makes a polygon's parts.
    fn add_ink(
        &mut self,
        ink: Vec<Convex>,
        color: Color,
        role: &'static str,
        whole: &dyn Fn(Color) -> Shape,
        cut: fn(&Self, &Convex, Window) -> Vec<Convex>,
    ) -> Result<()> {
        if color.opacity <= 0.0 || ink.is_empty() {
            return Ok(());
        }
        let mut parts = Vec::new();
        if color.opacity < 1.0 {
            for polygon in &ink {
                progress::check()?;
                for window in self.windows(polygon) {
                    let mixed = over(color, window.color);
                    parts.extend(
                        cut(self, polygon, window)
                            .into_iter()
                            .map(|part| (part, mixed)),
                    );
                }
            }
        }

        let labels = self.take_labels_beneath(&ink, color);
        let first = parts
            .first()
            .map_or(over(color, self.paper), |(_, mixed)| *mixed);
        if parts.iter().all(|(_, mixed)| *mixed == first) {
            self.shapes.push((whole(first), self.patches.len()));
            self.patches
                .extend(ink.into_iter().map(|polygon| (polygon, first)));
        } else {
            for (part, mixed) in parts {
                let shape = Shape::Polygon(part.corners.clone(), Paint::fill(role, mixed));
                self.shapes.push((shape, self.patches.len()));
                self.patches.push((part, mixed));
            }
        }
        let beneath = self.patches.len();
        self.shapes.extend(
            labels
                .into_iter()
                .map(|label| (Shape::Text(label), beneath)),
        );
        Ok(())
    }

    /// Cuts a face into parts that overlap as the patches beneath it do. Parts that only touched
    /// would show hairlines between them in a viewer that smooths edges.
    fn in_layers(&self, face: &Convex, window: Window) -> Vec<Convex> {
        match window.patch {
            Some(index) => Vec::from_iter(face.intersection(&self.patches[index].0)),
            None => vec![face.clone()],
        }
    }

    /// Cuts a piece of a line into disjoint parts. A line is mostly edge, so in a viewer that smooths
    /// edges, a part that lay beneath another would tint it.
    fn side_by_side(&self, _: &Convex, window: Window) -> Vec<Convex> {
        window.parts
    }

    /// Returns what shows within `polygon`, from the paper up to the latest patch.
    fn windows(&self, polygon: &Convex) -> Vec<Window> {
        let mut windows = Vec::new();
        let mut uncovered = vec![polygon.clone()];
        for (index, (patch, color)) in self.patches.iter().enumerate().rev() {
            if !patch.bounds.overlaps(polygon.bounds) {
                continue;
            }
            let (mut parts, mut rests) = (Vec::new(), Vec::new());
            uncovered.retain(|open| {
                let Some(part) = open.intersection(patch) else {
                    return true;
                };
                parts.push(part);
                rests.extend(open.without(patch));
                false
            });
            uncovered.append(&mut rests);
            windows.push(Window {
                patch: Some(index),
                color: *color,
                parts,
            });
        }
        windows.push(Window {
            patch: None,
            color: self.paper,
            parts: uncovered,
        });
        windows.retain(|window| !window.parts.is_empty());
        windows.reverse();
        windows
    }

    fn add_label(&mut self, label: &Label) {
        let label = match label.color.opacity {
            ..=0.0 => return,
            1.0.. => label.clone(),
            _ => {
                let ground = self.ground_of(label);
                label.recolored(&|color| over(color, ground))
            }
        };
        self.shapes.push((Shape::Text(label), self.patches.len()));
    }

    /// Returns the colour that has the greatest area behind `label`.
    fn ground_of(&self, label: &Label) -> Color {
        let windows =
            Convex::new(label.bounds().corners()).map_or(Vec::new(), |area| self.windows(&area));
        let area_of = |color: Color| -> f64 {
            let alike = windows.iter().filter(|window| window.color == color);
            alike
                .flat_map(|window| &window.parts)
                .map(|part| part.area)
                .sum()
        };
        let colors = windows.iter().map(|window| window.color);
        let commonest = colors.max_by(|a, b| area_of(*a).total_cmp(&area_of(*b)));
        commonest.unwrap_or(self.paper)
    }

    /// Removes the labels that show through translucent `ink`, which its opaque parts would hide.
    /// Returns them as they look through it, to be painted again on top.
    fn take_labels_beneath(&mut self, ink: &[Convex], color: Color) -> Vec<Label> {
        let mut taken = Vec::new();
        let patches = &self.patches;
        self.shapes.retain(|(shape, beneath)| {
            let (Shape::Text(label), true) = (shape, color.opacity < 1.0) else {
                return true;
            };
            let covered = share_covered(label, &mut ink.iter());
            let mut above = patches[*beneath..].iter().map(|(patch, _)| patch);
            if covered == 0.0 || share_covered(label, &mut above) > 0.5 {
                return true;
            }
            taken.push(match covered > 0.5 {
                true => label.recolored(&|own| over(color, own)),
                false => label.clone(),
            });
            false
        });
        taken
    }
}

/// Returns the greatest share of a label's box that one of `polygons` covers.
fn share_covered(label: &Label, polygons: &mut dyn Iterator<Item = &Convex>) -> f64 {
    let Some(area) = Convex::new(label.bounds().corners()) else {
        return 0.0;
    };
    let parts = polygons.filter_map(|polygon| area.intersection(polygon));
    parts.map(|part| part.area / area.area).fold(0.0, f64::max)
}

fn with_paint(shape: &Shape, paint: Paint) -> Shape {
    match shape.clone() {
        Shape::Polygon(points, _) => Shape::Polygon(points, paint),
        Shape::Line(points, _) => Shape::Line(points, paint),
        Shape::Circle(centre, radius, _) => Shape::Circle(centre, radius, paint),
        text @ Shape::Text(_) => text,
    }
}
