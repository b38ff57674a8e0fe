//! Numbers as they stand in a sentence.

use glam::DVec3;

/// A smaller angle is written as zero.
pub(crate) const LEAST_WORDED_DEGREES: f64 = 0.000_95;

/// To so many significant digits, with a proper minus sign.
pub(crate) fn number(value: f64, digits: i32) -> String {
    let decimals = (digits - 1 - value.abs().log10().floor().max(-20.0) as i32).clamp(0, 12);
    let text =
        if value.abs() < 1e-12 { "0".to_owned() } else { format!("{value:.*}", decimals as usize) };
    text.replace('-', "−")
}

pub(crate) fn degrees(value: f64) -> String {
    match value {
        0.095.. => format!("{value:.1}°"),
        LEAST_WORDED_DEGREES.. => format!("{}°", number(value, 1)),
        _ => "0°".to_owned(),
    }
}

/// Each part to the digits of the largest.
pub(super) fn vector(vector: DVec3) -> String {
    to_decimals(
        vector,
        (2 - vector.abs().max_element().log10().floor().max(-20.0) as i32).clamp(0, 12),
    )
}

fn to_decimals(vector: DVec3, decimals: i32) -> String {
    let part = |part: f64| {
        let rounded = (part * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0;
        format!("{rounded:.*}", decimals as usize).replace('-', "−")
    };
    format!("({})", vector.to_array().map(part).join(", "))
}

/// An axis's letter, or else a unit vector.
pub(super) fn direction(line: DVec3) -> String {
    let largest = line.abs().max_position();
    let sign = if line[largest] < 0.0 { "−" } else { "" };
    match line[largest].abs() > 0.998 {
        true => format!("{sign}{}", ["X", "Y", "Z"][largest]),
        false => to_decimals(line, 2),
    }
}

/// The same for a line, which has no sign.
pub(super) fn line(along: DVec3) -> String {
    direction(along * along[along.abs().max_position()].signum())
}
