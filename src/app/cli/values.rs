//! Parsers for the values that several commands' options take.

use std::ops::RangeInclusive;

/// Parses a number of seconds, refusing the NaN and infinity that `f64` would accept.
pub fn seconds(text: &str) -> Result<f64, String> {
    let number = text.trim().parse().ok().filter(|seconds: &f64| seconds.is_finite());
    number.ok_or_else(|| "expected a number of seconds".to_owned())
}

pub fn rate(text: &str) -> Result<f64, String> {
    seconds(text)
        .ok()
        .filter(|&rate| rate > 0.0)
        .ok_or_else(|| "expected a number above zero".to_owned())
}

pub fn one_of<T: Copy>(choices: &[(&str, T)], text: &str) -> Result<T, String> {
    let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(text));
    let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    found.map(|choice| choice.1).ok_or_else(|| format!("expected one of {}", names.join(", ")))
}

/// `FROM,TO` in seconds. Either may be left out.
pub fn stretch(text: &str) -> Result<RangeInclusive<f64>, String> {
    let end = |text: &str, open: f64| if text.trim().is_empty() { Ok(open) } else { seconds(text) };
    let (from, to) = text.split_once(',').ok_or("expected two times in seconds, such as 1.5,4")?;
    let times = end(from, f64::NEG_INFINITY)?..=end(to, f64::INFINITY)?;
    (times.start() < times.end())
        .then_some(times)
        .ok_or_else(|| "FROM has to be before TO".to_owned())
}
