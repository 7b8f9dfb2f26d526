//! Reads numbers as people type them, and writes them as people read them.

use super::Rational;
use crate::error::quoted;
use crate::notation::{join_briefly, plain_characters};
use crate::{Error, Result};
use dashu_int::UBig;
use std::str::FromStr;

/// The limit on the digits of a decimal, and on the size of its exponent.
const MAX_DIGITS: usize = 100;
/// The limit on the digits of a numerator or denominator. The longest decimal with the lowest
/// exponent needs this many when it is saved as a fraction.
const MAX_FRACTION_DIGITS: usize = 2 * MAX_DIGITS + 1;
/// The largest rate or capacity is 10 to this power.
const MAX_MAGNITUDE: i32 = 12;
/// The limit on the length of a list. No system has more servers or objects.
pub const MAX_LIST: usize = 256;
const NUMBER_HINT: &str = "write a decimal or a fraction, such as 1.9 or 19/10";

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = plain_characters(text);
        let Some((numerator, denominator)) = plain.split_once('/') else {
            return parse_decimal(&plain, text, MAX_DIGITS);
        };

        let numerator = parse_decimal(numerator, text, MAX_FRACTION_DIGITS)?;
        let denominator = parse_decimal(denominator, text, MAX_FRACTION_DIGITS)?;
        if denominator.is_zero() {
            return Err(Error::input(
                format!("{} divides by zero", quoted(text.trim())),
                NUMBER_HINT,
            ));
        }
        Ok(numerator / denominator)
    }
}

/// Reads `part` as a decimal with an optional exponent. Errors quote `whole`, the text that the
/// user typed.
fn parse_decimal(part: &str, whole: &str, max_digits: usize) -> Result<Rational> {
    let refuse =
        |cause: &str, hint: &str| Error::input(format!("{} {cause}", quoted(whole.trim())), hint);
    let part = part.trim();
    let (mantissa, exponent) = part.split_once(['e', 'E']).unwrap_or((part, "0"));
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let unsigned = |text: &str| text.strip_prefix(['+', '-']).unwrap_or(text).to_owned();
    let all_digits =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let digits = unsigned(integer) + fraction;
    if !all_digits(&digits) || !all_digits(&unsigned(exponent)) {
        return Err(refuse("is not a number", NUMBER_HINT));
    }

    if digits.len() > max_digits + 1 {
        return Err(refuse(
            "has too many digits",
            &format!("use at most {max_digits}"),
        ));
    }

    let exponent = exponent
        .parse::<i32>()
        .ok()
        .filter(|e| e.unsigned_abs() as usize <= MAX_DIGITS);

    let exponent = exponent.ok_or_else(|| {
        refuse(
            "has too large an exponent",
            &format!("keep it between -{MAX_DIGITS} and {MAX_DIGITS}"),
        )
    })?;
    let digits: UBig = digits
        .parse()
        .map_err(|_| refuse("is not a number", NUMBER_HINT))?;
    let value = Rational(digits.into()) * Rational::power_of_ten(exponent - fraction.len() as i32);

    Ok(if integer.starts_with('-') {
        -&value
    } else {
        value
    })
}

/// Refuses a value that no rate or capacity may have. Every value that passes can be saved and read
/// again.
pub fn check_size(value: &Rational) -> Result<()> {
    let refuse = |cause: &str, hint: String| {
        Err(Error::input(
            format!("{} {cause}", quoted(&Numerals::Exact.full(value))),
            hint,
        ))
    };
    if value.is_negative() {
        return refuse("is negative", "rates and capacities are 0 or more".into());
    }
    // A fraction of two small numbers passes all the slower tests below.
    if value.0.numerator() < &u32::MAX.into() && value.0.denominator() < &u32::MAX.into() {
        return Ok(());
    }

    if *value > Rational::power_of_ten(MAX_MAGNITUDE) {
        return refuse(
            "is too large",
            format!("rates and capacities are at most 1e{MAX_MAGNITUDE}"),
        );
    }

    if value.is_positive() && *value < Rational::power_of_ten(-(MAX_DIGITS as i32)) {
        return refuse(
            "is too small",
            format!("rates and capacities are 0, or at least 1e-{MAX_DIGITS}"),
        );
    }

    if value
        .to_string()
        .split('/')
        .any(|digits| digits.len() > MAX_FRACTION_DIGITS)
    {
        return refuse(
            "has too many digits",
            format!("use at most {MAX_FRACTION_DIGITS} above and below the line"),
        );
    }
    Ok(())
}

/// Refuses a weight or a limit that is past the limits of [`check_size`]. It may be negative.
pub fn check_signed_size(value: &Rational) -> Result<()> {
    check_size(&value.abs()).map_err(|error| {
        Error::input(
            error.message(),
            format!(
                "weights and limits are 0, or between 1e-{MAX_DIGITS} and 1e{MAX_MAGNITUDE} in size"
            ),
        )
    })
}

/// Reads a nonnegative integer, in any form that a number may take: `4`, `4.0` or `4e0`.
pub fn parse_whole<T: TryFrom<u64>>(text: &str) -> Option<T> {
    text.parse::<Rational>().ok()?.to_u64()?.try_into().ok()
}

/// Reads one rate or capacity. Since this is no list, a comma is taken as a decimal comma.
pub fn parse_rate(text: &str) -> Result<Rational> {
    let value = parse_with_decimal_comma(text)?;
    check_size(&value).map(|()| value)
}

/// Works like [`parse_rate`] for a weight or a limit, which may be negative.
pub fn parse_weight(text: &str) -> Result<Rational> {
    let value = parse_with_decimal_comma(text)?;
    check_signed_size(&value).map(|()| value)
}

fn parse_with_decimal_comma(text: &str) -> Result<Rational> {
    text.replace(',', ".").parse().or_else(|_| text.parse())
}

/// Reads a list such as `1.9,0.6,1/2`, `(1.9, 0.6)` or `1.9 0.6`. With decimal commas, the list is
/// written `1,9; 0,6` or `1,9 0,6`.
pub fn parse_rates(text: &str) -> Result<Vec<Rational>> {
    parse_list(text, parse_rate)
}

/// Works like [`parse_rates`] for weights, which may be negative.
pub fn parse_weights(text: &str) -> Result<Vec<Rational>> {
    parse_list(text, parse_weight)
}

fn parse_list(text: &str, parse: fn(&str) -> Result<Rational>) -> Result<Vec<Rational>> {
    let plain = plain_characters(text).replace(" /", "/").replace("/ ", "/");
    let list = plain
        .trim()
        .trim_start_matches(['(', '['])
        .trim_end_matches([')', ']'])
        .trim();
    let list = list.strip_suffix([',', ';']).unwrap_or(list);
    let commas_inside_words = |word: &str| !word.starts_with(',') && !word.ends_with(',');
    let items: Vec<&str> = if list.contains(';') {
        list.split(';').collect()
    } else if list.contains(char::is_whitespace) && list.split_whitespace().all(commas_inside_words)
    {
        list.split_whitespace().collect()
    } else {
        list.split(',').collect()
    };

    if items.len() > MAX_LIST {
        let message = format!("the list has {} numbers", items.len());
        return Err(Error::input(
            message,
            format!("no system has more than {MAX_LIST} objects or servers"),
        ));
    }
    items.into_iter().map(parse).collect()
}

/// How numbers are written for people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Numerals {
    /// Fractions, or exact decimals where those are short.
    #[default]
    Exact,
    /// Decimals, marked ≈ where rounded.
    Decimal,
}

impl Numerals {
    /// Writes the number without a limit on its length. Only [`Self::Decimal`] may round it.
    pub fn full(self, value: &Rational) -> String {
        let fraction = value.to_string();
        // An exact decimal is preferred if it has at most two places, or if `0.` and its places are
        // no longer than the fraction.
        let places = match self {
            Self::Exact => (fraction.len().min(MAX_DIGITS).saturating_sub(2)).max(2),
            Self::Decimal => 4,
        };
        match (exact_decimal(value, places), self) {
            (Some(decimal), _) => decimal,
            (None, Self::Exact) => fraction,
            (None, Self::Decimal) => rounded(value),
        }
    }

    /// Writes the number for a small space. If its full form is long, it is rounded and marked ≈.
    pub fn brief(self, value: &Rational) -> String {
        let text = self.full(value);
        // Nobody can judge the size of a long fraction at a glance.
        let longest = if text.contains('/') { 7 } else { 11 };
        if text.chars().count() <= longest {
            text
        } else {
            rounded(value)
        }
    }

    /// Writes a tuple such as `(1.9, 0.6, 0.5)`, leaving out the middle of a long one.
    pub fn tuple<'a>(self, values: impl IntoIterator<Item = &'a Rational>) -> String {
        // Only the values that are shown get formatted, since a long tuple may be written in every
        // frame.
        let lazy = |value| std::fmt::from_fn(move |f| f.write_str(&self.brief(value)));
        format!("({})", join_briefly(values.into_iter().map(lazy), ", ", 6))
    }
}

/// Writes numbers that are to be compared as decimals of three significant digits, or of up to
/// eight if that tells unequal ones apart. Rounded numbers are marked ≈.
pub fn comparable_decimals(values: &[&Rational]) -> Vec<String> {
    const MAX_SIGNIFICANT_DIGITS: i32 = 8;

    let written = |digits| -> Vec<String> {
        let write = |value: &&Rational| significant(value, digits);
        values.iter().map(write).collect()
    };
    let tells_apart = |texts: &Vec<String>| {
        let shown = |index: usize| texts[index].trim_start_matches('≈').parse::<f64>();
        let mut pairs = (0..values.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        pairs.all(|(a, b)| values[a] == values[b] || shown(a) != shown(b))
    };
    (3..MAX_SIGNIFICANT_DIGITS)
        .map(written)
        .find(tells_apart)
        .unwrap_or_else(|| written(MAX_SIGNIFICANT_DIGITS))
}

/// Writes `value` with this many significant digits, but keeps all of an integer part below 10⁷.
fn significant(value: &Rational, digits: i32) -> String {
    let float = value.to_f64();
    if !float.is_normal() {
        return if value.is_zero() { "0" } else { "≈0" }.into();
    }
    if !(1e-3..1e7).contains(&float.abs()) {
        return format!("≈{float:.places$e}", places = digits as usize - 1);
    }
    let places = (digits - 1 - float.abs().log10().floor() as i32).max(0) as usize;
    exact_decimal(value, places).unwrap_or_else(|| format!("≈{float:.places$}"))
}

/// Writes `value` as a decimal, or returns `None` if that needs more than `max_places` places.
fn exact_decimal(value: &Rational, max_places: usize) -> Option<String> {
    if value.is_integer() {
        return Some(value.to_string());
    }

    let scaled = value.abs() * Rational::power_of_ten(max_places as i32);
    scaled.is_integer().then(|| {
        let digits = format!("{scaled:0>width$}", width = max_places + 1);
        let (integer, fraction) = digits.split_at(digits.len() - max_places);
        format!(
            "{}{integer}.{}",
            if value.is_negative() { "-" } else { "" },
            fraction.trim_end_matches('0')
        )
    })
}

/// Writes `value` after the sign ≈, with about four significant digits.
fn rounded(value: &Rational) -> String {
    let float = value.to_f64();
    if !float.is_normal() {
        return "≈0".into();
    }
    if (1e-3..1e7).contains(&float.abs()) {
        let places = (3 - float.abs().log10().floor() as i32).max(1) as usize;
        format!("≈{float:.places$}")
    } else {
        format!("≈{float:.2e}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_type_a_list_reads_alike() {
        let expected = [
            Rational::ratio(19, 10),
            Rational::ratio(3, 5),
            Rational::ratio(1, 2),
        ];

        for text in [
            "1.9,0.6,1/2",
            "(19/10, .6, 5e-1)",
            "[1.90 , +0.6 , 1 / 2]",
            "1.9 0.6\t0.5",
            "1,9; 0,6; 0,5",
            "1,9 0,6 0,5",
            "1.9,\u{a0}0.6,0.5,",
        ] {
            assert_eq!(parse_rates(text).unwrap(), expected, "{text}");
        }
    }

    #[test]
    fn a_number_at_the_limits_is_taken_and_can_be_read_again() {
        let longest = format!("1.{}e-100", "7".repeat(MAX_DIGITS));
        for text in ["1e-100", "1.23e-100", &longest, "1e12"] {
            let value = parse_rate(text).unwrap();
            for written in [value.to_string(), Numerals::Exact.full(&value)] {
                assert_eq!(parse_rate(&written).unwrap(), value);
            }
        }
    }

    #[test]
    fn a_bad_number_is_named_with_its_cause() {
        for (text, cause) in [
            ("1/0", "\"1/0\" divides by zero"),
            ("−1", "\"-1\" is negative"),
            ("1,,2", "\"\" is not a number"),
            ("nan", "\"nan\" is not a number"),
            ("1e999999999", "too large an exponent"),
            ("1e13", "too large"),
            ("0.9e-100", "at least 1e-100"),
            ("1e-101", "too large an exponent"),
            (&"1".repeat(500), "too many digits"),
        ] {
            let error = parse_rates(text).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }

    #[test]
    fn numbers_to_compare_are_decimals_that_differ_where_the_numbers_do() {
        let show = |text| comparable_decimals(&Vec::from_iter(&parse_rates(text).unwrap()));
        assert_eq!(
            show("1261/81, 1790/81, 4, 11/4, 0, 12345.6"),
            ["≈15.6", "≈22.1", "4", "2.75", "0", "≈12346"]
        );
        assert_eq!(show("4, 4.001, 4"), ["4", "4.001", "4"]);
        assert_eq!(show("1/30000"), ["≈3.33e-5"]);
    }

    #[test]
    fn decimals_are_used_where_they_are_short_or_asked_for() {
        let show = |numerals: Numerals, text: &str| numerals.brief(&text.parse().unwrap());
        assert_eq!(show(Numerals::Exact, "19/10"), "1.9");
        assert_eq!(show(Numerals::Exact, "-3/4"), "-0.75");
        assert_eq!(show(Numerals::Exact, "15/16"), "15/16");
        assert_eq!(show(Numerals::Exact, "7/3"), "7/3");
        assert_eq!(show(Numerals::Exact, "1234567/1234568"), "≈1.0000");
        assert_eq!(show(Numerals::Exact, "19147/3000"), "≈6.382");
        assert_eq!(show(Numerals::Decimal, "15/16"), "0.9375");
        assert_eq!(show(Numerals::Decimal, "7/3"), "≈2.333");
    }
}
