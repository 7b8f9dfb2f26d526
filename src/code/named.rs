//! One code of the catalogue: its title, and the neighbours that its sliders lead to.

use super::catalogue::{CATALOGUE, Family};
use super::{Matrix, SliderState};
use crate::Result;
use crate::notation::{counted, join};

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct NamedCode {
    /// The family's index in the catalogue.
    family: usize,
    /// The numbers that the family builds the code from. A polynomial is its coefficients.
    parameters: Vec<usize>,
}

impl NamedCode {
    pub fn new(family: &Family, parameters: Vec<usize>) -> Option<Self> {
        let family = CATALOGUE.iter().position(|own| own.name == family.name)?;
        Some(Self { family, parameters })
    }

    pub fn family(&self) -> &'static Family {
        &CATALOGUE[self.family]
    }

    /// Returns a title such as "Hamming [7,4]", with any parameter that n and k do not determine.
    pub fn title(&self, matrix: &Matrix) -> String {
        let family = self.family();
        let copies = |count: usize| match count {
            1 => ", 1 copy".into(),
            _ => format!(", {count} copies"),
        };
        let detail = match (family.name, &self.parameters[..]) {
            ("mixed", &[_, count, _]) | ("cyclic-placement", &[.., count]) => copies(count),
            ("random-placement", &[.., count, seed]) => format!("{}, seed {seed}", copies(count)),
            ("lrc", [_, groups, _]) => format!(", {}", counted(groups, "group")),
            _ => String::new(),
        };
        let (n, k) = (matrix.servers(), matrix.objects());
        format!("{} [{n},{k}]{detail}", family.title)
    }

    /// Returns the slider of the parameter at `place`, stretched to hold a value that was typed.
    pub fn slider(&self, place: usize) -> Option<SliderState> {
        let range = self.family().ranges.get(place)?;
        let value = self.parameters[place];
        Some(SliderState {
            value,
            range: value.min(*range.start())..=value.max(*range.end()),
        })
    }

    /// Returns the name of the code whose parameter at `place` is `value`, or why there is none.
    /// `read` builds a code from its name, and is used to test whether the code exists.
    pub fn name_with<T>(
        &self,
        place: usize,
        value: usize,
        read: impl Fn(&str) -> Result<T>,
    ) -> Result<String> {
        let checked = |code: &Self| {
            let name = code.name();
            read(&name).map(|_| name)
        };
        let mut code = self.clone();
        code.parameters[place] = value;
        let exact = checked(&code);
        if exact.is_ok() || (self.family().name, place) != ("bch", 0) {
            return exact;
        }

        // Few dimensions exist at each length of a BCH code, so the length pulls the dimension along.
        let mut dimensions = Vec::from_iter(2..value.min(Matrix::MAX_OBJECTS + 1));
        dimensions.sort_by_key(|k| k.abs_diff(self.parameters[1]));
        let nearest = dimensions.into_iter().find_map(|k| {
            code.parameters[1] = k;
            checked(&code).ok()
        });
        nearest.map_or(exact, Ok)
    }

    /// Returns the name of the code that a slider at `value` stands for. Where no code has that
    /// value, it is the next one in the direction of the move, or else the last one that it passed.
    pub fn name_at_slider<T>(
        &self,
        place: usize,
        value: usize,
        read: impl Fn(&str) -> Result<T>,
    ) -> Option<String> {
        let SliderState { value: old, range } =
            self.slider(place).filter(|slider| slider.value != value)?;
        let (first, last) = range.into_inner();
        let name = |value| self.name_with(place, value, &read).ok();
        // The range of a seed can be too long to collect.
        if value > old {
            let passed = (old + 1..value.min(last + 1)).rev();
            (value..=value.max(last)).chain(passed).find_map(name)
        } else {
            let passed = (value + 1).max(first)..old;
            (value.min(first)..=value)
                .rev()
                .chain(passed)
                .find_map(name)
        }
    }

    /// The name that `--code` and scene files take, such as `hamming:3`.
    fn name(&self) -> String {
        let name = self.family().name;
        // Only a Hamming or simplex code over GF(q) has a projective size, by which it is named.
        if let [dimension, q] = self.parameters[..]
            && let Some([n, k]) = self.family().projective_size(dimension, q)
        {
            return format!("{name}[{n},{k}]");
        }

        let parameters = match (name, &self.parameters[..]) {
            ("cyclic", [n, coefficients @ ..]) => {
                let terms = coefficients.iter().enumerate().rev();
                let terms = terms.filter_map(|(power, &factor)| match (factor, power) {
                    (0, _) => None,
                    (_, 0) => Some(factor.to_string()),
                    (1, _) => Some(format!("x^{power}")),
                    _ => Some(format!("{factor}x^{power}")),
                });
                format!("{n},{}", join(terms, "+"))
            }
            ("reed-solomon", parameters) => join(parameters, "+"),
            (_, parameters) => join(parameters, ","),
        };
        format!("{name}:{parameters}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reading::read_name;

    fn named(name: &str, field: Option<usize>) -> NamedCode {
        read_name(name, field).unwrap().named.unwrap()
    }

    #[test]
    fn every_family_has_a_textbook_title() {
        let titles = CATALOGUE.iter().map(|family| {
            let reading = read_name(family.name, None).unwrap();
            reading.named.unwrap().title(&reading.matrix)
        });
        assert_eq!(
            Vec::from_iter(titles),
            [
                "Replication [4,2]",
                "Mixed [5,2], 2 copies",
                "Cyclic placement [3,3], 2 copies",
                "Random placement [4,3], 2 copies, seed 1",
                "Single parity [4,3]",
                "Simplex [7,3]",
                "Hamming [7,4]",
                "Reed–Muller [8,4]",
                "Golay [23,12]",
                "BCH [15,7]",
                "Cyclic [7,4]",
                "LRC [16,12], 2 groups",
                "Reed–Solomon [5,3]",
            ]
        );
    }

    #[test]
    fn a_slider_skips_the_values_that_give_no_code() {
        for (name, field, place, value, expected) in [
            ("Hamming(7,4)", None, 0, 4, Some("hamming:4")),
            ("Hamming(13,10)", Some(3), 0, 4, Some("hamming[40,36]")),
            ("simplex[13,3]", None, 0, 2, Some("simplex[4,2]")),
            ("RM(1,2)", None, 0, 3, Some("reed-muller:2,2")),
            (
                "random-placement:3,4,2,999999999",
                None,
                3,
                7,
                Some("random-placement:3,4,2,7"),
            ),
            ("golay:23", None, 0, 22, Some("golay:12")),
            ("golay:12", None, 0, 13, Some("golay:23")),
            ("golay:23", Some(2), 0, 11, None),
            ("bch:15,7", None, 1, 8, Some("bch:15,11")),
            ("bch:15,7", None, 1, 57, Some("bch:15,11")),
            ("bch:15,7", None, 0, 31, Some("bch:31,6")),
            ("lrc:12,2,2", None, 0, 13, Some("lrc:14,2,2")),
            ("RS-6-3", None, 0, 30, Some("reed-solomon:30+3")),
            ("cyclic:7,0xb", None, 0, 8, Some("cyclic:14,x^3+x^1+1")),
            ("cyclic:4,x-1", Some(3), 0, 5, Some("cyclic:5,x^1+2")),
        ] {
            let reached =
                named(name, field).name_at_slider(place, value, |name| read_name(name, field));
            assert_eq!(reached.as_deref(), expected, "{name}");
        }
    }

    #[test]
    fn every_slider_of_every_family_leads_to_another_code_of_that_family() {
        for family in &CATALOGUE {
            let code = named(family.name, None);
            assert_eq!(named(&code.name(), None), code);
            for (place, range) in family.ranges.iter().enumerate() {
                let name = code.name_at_slider(place, *range.end(), |name| read_name(name, None));
                let other = named(&name.unwrap(), None);
                assert_eq!(other.family, code.family);
                assert!(other.parameters[place] > code.parameters[place]);
            }
        }
    }
}
