//! Writes a number as those around it are written.

/// More decimals than an f64 has would only show its noise.
const MOST_DECIMALS: usize = 17;

#[derive(Clone, Copy, Default)]
pub(super) struct Digits {
    pub decimals: usize,
    /// The letter before the exponent, if every number has one.
    exponent: Option<char>,
    pub has_comma: bool,
}

impl Digits {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        let numbers = cells.filter(|cell| cell.contains(|it: char| it.is_ascii_digit()));
        let letter = |cell: &str| cell.chars().find(|it| matches!(it, 'e' | 'E'));
        let exponent = numbers.clone().map(letter).reduce(|all, one| all.and(one)).flatten();
        let decimals = |cell: &str| {
            let fraction = cell.split_once(['.', ',']).map_or("", |(_, fraction)| fraction);
            fraction.bytes().take_while(u8::is_ascii_digit).count()
        };
        Self {
            decimals: numbers.clone().map(decimals).max().unwrap_or(6).min(MOST_DECIMALS + 1),
            exponent,
            has_comma: numbers.clone().any(|cell| cell.contains(',')),
        }
    }

    /// What to put in a cell that holds `old`, unless that is near enough.
    pub fn respelled(self, cell: &str, old: Option<f64>, new: f64) -> Option<String> {
        let is_near = |other: f64| (other - new).abs() <= 1e-13 * new.abs().max(1.0);
        match old {
            Some(old) if is_near(old) => None,
            Some(old) if is_near(-old) => Some(match cell.strip_prefix(['-', '−']) {
                Some(positive) => positive.to_owned(),
                None => format!("-{}", cell.trim_start_matches('+')),
            }),
            _ => {
                let text = self.spelled(new);
                let is_same = old.is_some() && text.parse().ok() == old;
                (!is_same).then(|| if self.has_comma { text.replace('.', ",") } else { text })
            }
        }
    }

    fn spelled(self, number: f64) -> String {
        let decimals = self.decimals;
        let Some(letter) = self.exponent else {
            let text = format!("{number:.decimals$}");
            let is_zero = !text.contains(|it: char| ('1'..='9').contains(&it));
            return if is_zero { text.trim_start_matches('-').to_owned() } else { text };
        };
        let text = format!("{number:.decimals$e}");
        let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
        format!("{mantissa}{letter}{:+03}", power.parse::<i32>().unwrap_or(0))
    }
}
