//! Times since an epoch, as whole nanoseconds: an f64 that large resolves only 240 ns.

use super::decimal::Decimal;

const BILLION: i128 = 1_000_000_000;

/// What a log's clock read.
#[derive(Clone, Copy)]
pub(super) enum Stamp {
    /// Whole nanoseconds, and the seconds that were written if they had finer digits than that.
    Exact(i64, Option<f64>),
    Ticks {
        count: f64,
        rate: f64,
    },
}

impl Stamp {
    pub const ZERO: Self = Self::Exact(0, None);

    /// Reads a decimal number of units of 10^`exponent` ns. There is none past 292 years.
    pub fn parse(text: &str, exponent: i32) -> Option<Self> {
        if let Some(nanoseconds) = Decimal::parse(text).and_then(|it| it.to_i64(exponent)) {
            return Some(Self::Exact(nanoseconds, None));
        }
        let (number, power) = match text.bytes().position(|byte| byte | 0x20 == b'e') {
            Some(at) => (&text[..at], i32::from(text[at + 1..].parse::<i16>().ok()?)),
            None => (text, 0),
        };
        let digits = number.strip_prefix(['-', '+']).unwrap_or(number).as_bytes();
        let point = digits.iter().position(|&byte| byte == b'.').unwrap_or(digits.len());
        // How many of the digits stand before the point once it is moved to nanoseconds.
        let mut whole = point as i64 + i64::from(exponent + power);
        let (mut nanoseconds, mut is_finer, mut seen) = (0i64, false, 0);
        for (_, byte) in digits.iter().enumerate().filter(|(at, _)| *at != point) {
            let digit = byte.checked_sub(b'0').filter(|&digit| digit < 10)?;
            if whole > 0 {
                nanoseconds = nanoseconds.checked_mul(10)?.checked_add(digit.into())?;
            } else if whole == 0 && digit >= 5 {
                nanoseconds = nanoseconds.checked_add(1)?;
            }
            is_finer |= whole <= 0 && digit > 0;
            whole -= 1;
            seen += 1;
        }
        if nanoseconds != 0 {
            nanoseconds = nanoseconds.checked_mul(10i64.checked_pow(whole.max(0) as u32)?)?;
        }
        let written =
            is_finer.then(|| Some(text.parse::<f64>().ok()? / 10f64.powi(9 - exponent))).flatten();
        (seen > 0).then_some(Self::Exact(
            if text.starts_with('-') { -nanoseconds } else { nanoseconds },
            written,
        ))
    }

    pub fn plus(self, nanoseconds: i64) -> Option<Self> {
        Some(Self::Exact(self.epoch_ns().checked_add(nanoseconds)?, None))
    }

    /// The seconds since an earlier reading of the same clock.
    pub fn since(self, origin: Self) -> f64 {
        match (self, origin) {
            (Self::Ticks { count, rate }, Self::Ticks { count: first, .. }) => {
                (count - first) / rate
            }
            (Self::Ticks { count, rate }, Self::Exact(..)) => count / rate,
            (Self::Exact(_, Some(written)), Self::Exact(0, None)) => written,
            _ => seconds_since(origin.epoch_ns(), self.epoch_ns()),
        }
    }

    /// A count has no epoch.
    pub fn epoch_ns(self) -> i64 {
        if let Self::Exact(nanoseconds, _) = self { nanoseconds } else { 0 }
    }
}

/// Both are in nanoseconds, and may be too far apart to subtract.
pub(super) fn seconds_since(origin: i64, time: i64) -> f64 {
    let seconds = time.abs_diff(origin) as f64 / 1e9;
    if time < origin { -seconds } else { seconds }
}

/// Reads decimal seconds. There is no result if digits would be lost.
pub(super) fn parse(text: &str) -> Option<i64> {
    match Stamp::parse(text, 9)? {
        Stamp::Exact(nanoseconds, None) => Some(nanoseconds),
        _ => None,
    }
}

pub(super) fn format(nanoseconds: i128) -> String {
    let (sign, size) = (if nanoseconds < 0 { "-" } else { "" }, nanoseconds.saturating_abs());
    let text = format!("{sign}{}.{:09}", size / BILLION, size % BILLION);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
