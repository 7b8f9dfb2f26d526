//! A section of the space of demands, given by a choice of axes. The request rates that have no
//! axis are held fixed, or share the last axis equally.

use super::Axis;
use super::inequality_text::inequality_in;
use crate::code::Object;
use crate::math::{Halfspace, Numerals, Rational, dot};
use crate::notation::{join, join_briefly};

/// An affine subspace of the demands, with coordinates on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Section {
    axes: Vec<Axis>,
    /// The point of the section at which every axis reads 0. It has one rate for each object.
    origin: Vec<Rational>,
}

impl Section {
    /// The number of axes is limited, since vertices and facets grow exponentially with it.
    pub const MAX_AXES: usize = 6;

    /// Makes the section on `axes`, which must come from [`Axis::checked`]. Any rates that are held
    /// fixed are those of `point`.
    pub fn through(point: &[Rational], axes: &[Axis]) -> Self {
        let mut section = Self {
            axes: axes.to_vec(),
            origin: point.to_vec(),
        };
        section.origin = section.lift(&vec![Rational::ZERO; axes.len()]);
        section
    }

    /// Makes the section with an axis for every object.
    pub fn whole(objects: usize) -> Self {
        Self {
            axes: Axis::first(objects),
            origin: vec![Rational::ZERO; objects],
        }
    }

    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Whether every object has an axis of its own.
    pub fn is_whole(&self) -> bool {
        self.axes.len() == self.origin.len()
    }

    fn objects_on(&self, axis: Axis) -> Vec<Object> {
        match axis {
            Axis::Rate(object) => vec![object],
            Axis::Rest => Axis::objects_off(&self.axes, self.origin.len()).collect(),
        }
    }

    /// Returns the objects that share the last axis equally. There are none, or at least two.
    pub fn shared_objects(&self) -> Vec<Object> {
        match self.axes.last() {
            Some(Axis::Rest) => self.objects_on(Axis::Rest),
            _ => Vec::new(),
        }
    }

    /// Returns the objects whose rates are held fixed, with those rates.
    pub fn fixed_rates(&self) -> impl Iterator<Item = (Object, &Rational)> {
        Axis::objects_off(&self.axes, self.origin.len())
            .filter(|_| !self.axes.contains(&Axis::Rest))
            .map(|object| (object, &self.origin[object.0]))
    }

    /// Names what each axis measures: `λ₁`, or a sum such as `λ₃ + … + λ₁₀`.
    pub fn axis_names(&self) -> Vec<String> {
        let name = |&axis| joined_rates(&self.objects_on(axis), " + ");
        self.axes.iter().map(name).collect()
    }

    /// Writes the equation that the shared rates obey, such as `λ₃ = λ₄`, if there are any.
    pub fn sharing_equation(&self) -> Option<String> {
        let shared = self.shared_objects();
        (!shared.is_empty()).then(|| joined_rates(&shared, " = "))
    }

    /// Returns the word for the size of a region in this section, such as "area" or "slice volume".
    pub fn measure_name(&self) -> &'static str {
        match (self.is_whole(), self.axes.len()) {
            (true, 2) => "area",
            (true, _) => "volume",
            (false, 1) => "slice length",
            (false, 2) => "slice area",
            (false, _) => "slice volume",
        }
    }

    /// Returns the note that gives the rates that are held fixed or shared, if there are any. Users
    /// read "slice" for a section.
    pub fn slice_note(&self, numerals: Numerals) -> Option<String> {
        const MAX_RUNS: usize = 5;
        const RUNS_KEPT: usize = 2;

        if let Some(equation) = self.sharing_equation() {
            return Some(format!("Slice at {}", equation.replace(' ', "\u{a0}")));
        }
        let fixed: Vec<_> = self.fixed_rates().collect();
        let runs = fixed.chunk_by(|(a, first), (b, second)| first == second && a.0 + 1 == b.0);
        let runs = Vec::from_iter(runs);

        // The later rates are counted, since an ellipsis between two equal ones would suggest that
        // all are equal.
        let kept = if runs.len() > MAX_RUNS {
            RUNS_KEPT
        } else {
            runs.len()
        };
        let equations = runs[..kept].iter().map(|run| {
            let names = run.iter().map(|(object, _)| object.rate_name());
            let names = join_briefly(names, " = ", 2);
            format!("{names} = {}", numerals.brief(run[0].1)).replace(' ', "\u{a0}")
        });
        let mut note = format!("Slice at {}", join(equations, ", "));
        if kept < runs.len() {
            let others: usize = runs[kept..].iter().map(|run| run.len()).sum();
            note += &format!(" and {others} more rates of λ");
        }
        (!fixed.is_empty()).then_some(note)
    }

    /// Writes an inequality on the axes for people.
    pub fn inequality_text(&self, halfspace: &Halfspace) -> String {
        inequality_in(halfspace, &self.axis_names())
    }

    /// Returns all k rates of the point with these coordinates on the axes.
    pub fn lift(&self, coordinates: &[Rational]) -> Vec<Rational> {
        let mut point = self.origin.clone();
        for (&axis, total) in self.axes.iter().zip(coordinates) {
            let objects = self.objects_on(axis);
            let share = total / Rational::from(objects.len());
            for object in objects {
                point[object.0] = share.clone();
            }
        }
        point
    }

    /// Returns the total of the rates on each axis, whether or not `point` lies in the section.
    pub fn project(&self, point: &[Rational]) -> Vec<Rational> {
        let total = |&axis| {
            let objects = self.objects_on(axis);
            objects.iter().map(|object| &point[object.0]).sum()
        };
        self.axes.iter().map(total).collect()
    }

    /// Returns the coordinates of `point` on the axes, or `None` if it does not lie in the section.
    pub fn coordinates(&self, point: &[Rational]) -> Option<Vec<Rational>> {
        let coordinates = self.project(point);
        (self.lift(&coordinates) == point).then_some(coordinates)
    }

    /// Turns an inequality on all k rates into one on the axes. A shared axis gets the mean of its
    /// objects' coefficients.
    pub fn restrict(&self, halfspace: &Halfspace) -> Halfspace {
        let mut normal = self.project(&halfspace.normal);
        if let Some(place) = self.axes.iter().position(|&axis| axis == Axis::Rest) {
            normal[place] = &normal[place] / Rational::from(self.origin.len() - place);
        }
        Halfspace {
            normal,
            bound: &halfspace.bound - dot(&halfspace.normal, &self.origin),
        }
    }
}

/// Joins the rates of `objects` with `sign`, leaving out the middle of each run of four or more
/// consecutive ones.
pub fn joined_rates(objects: &[Object], sign: &str) -> String {
    let runs = objects
        .chunk_by(|a, b| a.0 + 1 == b.0)
        .map(|run| match run {
            [first, _, _, .., last] => {
                format!("{}{sign}…{sign}{}", first.rate_name(), last.rate_name())
            }
            _ => join(run.iter().map(|object| object.rate_name()), sign),
        });
    join(runs, sign)
}
