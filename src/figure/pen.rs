//! The few weights of line and lengths of dash that all figures share, in screen points.

pub const HAIRLINE: f64 = 0.7;
pub const THIN: f64 = 1.0;
pub const MEDIUM: f64 = 1.3;
pub const FIRM: f64 = 1.7;
pub const BOLD: f64 = 2.1;
pub const HEAVY: f64 = 2.6;
pub const MARKER: f64 = 3.3;

pub const SHORT_DASH: f64 = 3.5;
pub const LONG_DASH: f64 = 5.5;
