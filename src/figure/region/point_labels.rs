//! The labels of the demand λ: its rates, where it lies, and the factor that takes it to the
//! boundary.

use super::callouts::{Anchor, Callout};
use crate::analysis::Position;
use crate::code::Mds;
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::text::Text;
use crate::figure::{Figure, FigureInput, Label, Pos, pos};
use crate::math::Rational;
use crate::notation::subscript;
use crate::scene::Layer;

/// The gap between the marker and its label, in screen points.
const GAP: f64 = 4.0;
/// The direction from the marker in which a name without a leader is tried first.
const RIGHT_AND_UP: Pos = pos(1.0, -0.3);
/// A name on one line may take this share of the picture's width.
const MAX_WIDTH_SHARE: f64 = 0.55;

/// The labels of λ, which are placed after the names of the axes and of the sets.
#[derive(Default)]
pub struct PointLabels {
    pub name: Option<Name>,
    pub headroom: Option<LabelRequest>,
}

impl PointLabels {
    /// Places the labels. `centre` is the middle of the filled body on the screen.
    pub fn place(
        self,
        input: &FigureInput,
        centre: Pos,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        if let Some(name) = self.name {
            // A 2D plot without a chain is pale enough to write on. Otherwise the label goes beside
            // the body if it can.
            let avoids_body = !input.is_flat() || input.nested_chain().is_some();
            let is_placed = avoids_body
                && name
                    .callout(input)
                    .place(input, centre, figure, placer)
                    .is_some();
            if !is_placed {
                placer.place(
                    figure,
                    name.on_one_line(MAX_WIDTH_SHARE * placer.frame().width()),
                );
            }
        }
        if let Some(headroom) = self.headroom {
            placer.place(figure, headroom);
        }
    }
}

/// The label of λ, which gives its rates and where it lies.
pub struct Name {
    rates: Label,
    /// Where λ lies, if the picture alone does not tell.
    position_text: Option<String>,
    /// The centre of the marker.
    at: Pos,
    radius: f64,
}

impl Name {
    /// Builds the label. `is_beyond` says that λ is past the ends of the axes, so that its marker
    /// is clamped to them.
    pub fn new(
        input: &FigureInput,
        rates: &[Rational],
        is_beyond: bool,
        at: Pos,
        radius: f64,
    ) -> Self {
        let style = input.style;
        let section = &input.analysis.geometry.section;
        let color = if input.analysis.answer.is_servable() {
            style.ink
        } else {
            style.danger
        };

        // Unless the axes are all the rates in order, the numbers are not λ itself.
        let numbers = input.scene.numerals.tuple(rates);
        let text = if input.is_inset() {
            // The proof's heading has the numbers.
            "λ".into()
        } else if section.is_whole() && section.axes().is_sorted() {
            format!("λ = {numbers}")
        } else {
            format!("λ at {numbers}")
        };
        Self {
            rates: Label::words(text, style.text, color).bold(),
            position_text: if is_beyond {
                Some("beyond the axes".into())
            } else {
                position_text(input).filter(|_| !input.is_inset())
            },
            at,
            radius,
        }
    }

    fn callout(&self, input: &FigureInput) -> Callout {
        let second_line = |words| Label::words(words, input.style.small(), self.rates.color);
        let mut lines = vec![self.rates.clone()];
        lines.extend(self.position_text.as_ref().map(second_line));
        Callout {
            lines,
            anchors: vec![Anchor {
                at: self.at,
                cost: 0.0,
            }],
            marker: Some(self.radius),
        }
    }

    /// The name beside the marker, with its whereabouts if they fit in `width`.
    fn on_one_line(self, width: f64) -> LabelRequest {
        let in_full = self.position_text.map(|words| {
            let text = format!("{}, {words}", self.rates.text);
            self.rates.with_content(Text::words(&text))
        });
        LabelRequest {
            label: in_full
                .filter(|label| label.extent().x < width)
                .unwrap_or(self.rates),
            anchor: self.at,
            towards: RIGHT_AND_UP,
            gap: self.radius + GAP,
            priority: Priority::Required,
        }
    }
}

/// Returns the words for where λ lies, unless the picture makes that plain.
fn position_text(input: &FigureInput) -> Option<String> {
    let analysis = input.analysis;
    if let Some(chain) = input.nested_chain() {
        return Some(place_in_chain(input, chain.current));
    }
    // With the region hidden, "inside" would seem to speak of what is drawn.
    if !input.shows(Layer::REGION) {
        let verdict = if analysis.answer.is_servable() {
            "servable"
        } else {
            "not servable"
        };
        return Some(verdict.into());
    }
    // A 2D plot shows whether a point is inside. A 3D picture does not, since it has no depth.
    let is_plain_to_see =
        input.is_flat() && matches!(analysis.position(), Position::Inside | Position::Outside);
    (!is_plain_to_see).then(|| analysis.position_in_words())
}

/// Says which members of the chain serve λ.
fn place_in_chain(input: &FigureInput, current: Mds) -> String {
    let members = Vec::from_iter(0..=current.k());
    let refuses =
        |&i: &usize| input.analysis.position_in_member(current.with_i(i)) == Position::Outside;
    let name = |i| format!("S{}", subscript(i));
    match members.partition_point(refuses) {
        0 => format!("in {}", name(0)),
        first if first > current.k() => format!("not even in {}", name(current.k())),
        first => format!("in {} but not in {}", name(first), name(first - 1)),
    }
}
