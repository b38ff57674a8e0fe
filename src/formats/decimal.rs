//! The short way to read a plain decimal number, which nearly every cell of a log is.

const POWERS: [f64; 20] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19,
];

/// `±digits / 10^decimals`.
#[derive(Clone, Copy)]
pub(super) struct Decimal {
    is_negative: bool,
    digits: u64,
    decimals: usize,
}

impl Decimal {
    /// Only of a minus, at most 19 digits and a point.
    #[inline]
    pub fn parse(text: &str) -> Option<Self> {
        let is_negative = text.as_bytes().first() == Some(&b'-');
        let bytes = &text.as_bytes()[usize::from(is_negative)..];
        let mut digits: u64 = 0;
        let mut take = |mut at: usize| {
            while let Some(digit @ 0..10) = bytes.get(at).map(|byte| byte.wrapping_sub(b'0')) {
                digits = digits.wrapping_mul(10).wrapping_add(digit.into());
                at += 1;
            }
            at
        };
        let whole = take(0);
        let has_point = bytes.get(whole) == Some(&b'.');
        let decimals = if has_point { take(whole + 1) - whole - 1 } else { 0 };
        let is_all = whole + usize::from(has_point) + decimals == bytes.len();
        (is_all && (1..=19).contains(&(whole + decimals))).then_some(Self {
            is_negative,
            digits,
            decimals,
        })
    }

    /// If both the digits and the power are exact in f64, their quotient is correctly rounded.
    #[inline]
    pub fn to_f64(self) -> Option<f64> {
        let size =
            (self.digits < 1 << 53).then(|| self.digits as i64 as f64 / POWERS[self.decimals])?;
        Some(if self.is_negative { -size } else { size })
    }

    /// Times `10^exponent`, if that is whole and fits.
    pub fn to_i64(self, exponent: i32) -> Option<i64> {
        let factor = 10i64.checked_pow(u32::try_from(exponent - self.decimals as i32).ok()?)?;
        let size = i64::try_from(self.digits).ok()?.checked_mul(factor)?;
        Some(if self.is_negative { -size } else { size })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Decimal;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 20_000, failure_persistence: None, ..Default::default() })]
        #[test]
        fn it_reads_as_the_standard_library_does_or_not_at_all(bytes in prop::collection::vec(prop::sample::select(&b"00112233445566778899.-e"[..]), 0..22)) {
            let text = String::from_utf8(bytes).unwrap();
            let (ours, theirs) = (Decimal::parse(&text).and_then(Decimal::to_f64), text.parse::<f64>().ok());
            if ours.is_some() || (text.len() < 16 && !text.contains('e')) {
                prop_assert_eq!(ours.map(f64::to_bits), theirs.map(f64::to_bits));
            }
        }
    }
}
