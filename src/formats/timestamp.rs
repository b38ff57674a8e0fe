//! Seconds since an epoch, as whole nanoseconds: an f64 that large resolves only 240 ns.

const BILLION: i128 = 1_000_000_000;

/// Reads plain decimal seconds. There is no result if digits would be lost, or past 292 years.
pub(super) fn parse(text: &str) -> Option<i64> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let is_plain = fraction.len() <= 9
        && !digits.is_empty()
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    is_plain
        .then(|| format!("{whole}{fraction:0<9}").parse::<i64>().ok())?
        .map(|nanoseconds| sign * nanoseconds)
}

pub(super) fn format(nanoseconds: i128) -> String {
    let (sign, size) = (if nanoseconds < 0 { "-" } else { "" }, nanoseconds.saturating_abs());
    let text = format!("{sign}{}.{:09}", size / BILLION, size % BILLION);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
