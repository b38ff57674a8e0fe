//! Where a row's time comes from, and in what unit.

use super::cells::{DecimalMark, Value};
use super::date::{self, DAY_NS, Day, Moment};
use super::name::Name;
use super::survey::Survey;
use super::{Column, Layout, LogOptions, TimeUnit, header};
use crate::formats::Fault;
use crate::formats::text::excerpt;
use crate::formats::timestamp::Stamp;

/// Rows a second in a table that has no time. It is KITTI's rate.
const ASSUMED_RATE: f64 = 10.0;

#[derive(Clone, Copy)]
pub(super) enum Clock {
    Rows {
        rate: f64,
    },
    /// `wraps` and `latest` follow a counter that runs over and starts again.
    Counter {
        place: usize,
        rate: f64,
        wraps: f64,
        latest: f64,
    },
    Number {
        place: usize,
        unit: TimeUnit,
        nanoseconds: Option<usize>,
    },
    Date {
        place: usize,
        days: i64,
        latest: Option<Moment>,
    },
}

/// Marks the columns that the header offers for the time.
pub(super) fn find_columns(survey: &Survey<'_>, layout: &mut Layout) {
    layout.0.resize(layout.0.len().max(survey.names.len()), Column::Skip);
    let names: Vec<Name> = survey.names.iter().map(|name| Name::new(name)).collect();
    let free = || (0..names.len()).filter(|&at| layout.0[at] == Column::Skip);
    let is_fraction = |at: usize| {
        at > 0
            && names.get(at).is_some_and(|name| name.time_unit() == Some(TimeUnit::Nanoseconds))
            && names[at - 1].time_unit() == Some(TimeUnit::Seconds)
            && survey.numbers(at).all(|number| (0.0..1e9).contains(&number))
            && survey.numbers(at - 1).all(|number| number.fract() == 0.0)
    };
    let varies = |at: usize| survey.cells(at).any(|cell| Some(cell) != survey.cells(at).next());
    let rank = |at: usize| {
        let name = &names[at];
        let rank = match () {
            () if is_fraction(at) || name.has(&["fine", "delta", "dt"]) => return None,
            // When a ROS message was measured, and not when it was received.
            () if name.has(&["stamp"]) && name.has(&["header"]) => 0,
            () if name.is(&["time", "timestamp", "t", "stamp"]) => 1,
            () if name.has(&["time", "timestamp", "stamp", "datetime", "elapsed", "epoch"]) => 2,
            () if name.is(&["date", "ts", "utc"])
                || (name.words.len() <= 2
                    && name
                        .words
                        .iter()
                        .all(|word| word == "t" || Name::new(word).time_unit().is_some())
                    && !name.words.is_empty()) =>
            {
                3
            }
            () => return None,
        };
        Some((!varies(at) && !is_fraction(at + 1), rank))
    };
    let time = free().filter_map(|at| Some((rank(at)?, at))).min().map(|(_, at)| at);
    let is_counter = |at: &usize| {
        names[*at].has(&["counter", "count", "sample", "frame", "index", "packet", "seq"])
            && survey.usual_step(*at) == Some(1.0)
            && stated_rate(survey).is_some()
    };
    let counter =
        free().find(is_counter).or_else(|| free().find(|&at| tick_rate(survey, at).is_some()));
    match (time, counter) {
        (Some(at), _) if is_fraction(at + 1) => {
            layout.0[at..at + 2].copy_from_slice(&[Column::Time, Column::Nanoseconds])
        }
        (Some(at), _) => layout.0[at] = Column::Time,
        (None, Some(at)) => layout.0[at] = Column::Counter,
        (None, None) => {}
    }
}

/// From a line such as `// Sample rate: 50.0Hz`.
fn stated_rate(survey: &Survey<'_>) -> Option<f64> {
    survey.preamble.split(['\n', '\r']).find_map(|line| {
        let line = line.to_lowercase();
        let (before, after) = line.split_once("rate").or_else(|| line.split_once("frequency"))?;
        let is_sampling =
            ["sampl", "update", "output", "frame", "data"].iter().any(|word| before.contains(word))
                || !before.contains(char::is_alphabetic);
        let value = after.replace("(hz)", "").replace("[hz]", "");
        let value = value.trim_start_matches([':', '=', ' ', '\t', ',', ';', '"']);
        let (number, unit) = value.split_at(
            value.find(|c: char| !c.is_ascii_digit() && !".,".contains(c)).unwrap_or(value.len()),
        );
        let rate = DecimalMark::Either.read(number.trim_end_matches(',')).number()?;
        let rate = rate * if unit.trim_start().starts_with("khz") { 1e3 } else { 1.0 };
        (is_sampling && rate > 1e-6).then_some(rate)
    })
}

/// Xsens's `SampleTimeFine` ticks at 10 kHz, and on its wearable sensors at 1 MHz.
fn tick_rate(survey: &Survey<'_>, place: usize) -> Option<f64> {
    let is_fine = Name::new(survey.names.get(place)?).words.concat() == "sampletimefine";
    let step = survey.usual_step(place).filter(|_| is_fine)?;
    Some(if step > 2500.0 { 1e6 } else { 1e4 })
}

impl Clock {
    /// The clock, and what was assumed for it.
    pub fn new(
        survey: &Survey<'_>,
        layout: &Layout,
        options: &LogOptions,
    ) -> (Self, Option<String>) {
        let counter = layout
            .place_of(Column::Counter)
            .filter(|_| options.rate.is_none() || options.layout.is_some());
        if let Some(place) = layout.place_of(Column::Time).filter(|_| options.rate.is_none()) {
            return Self::of_column(survey, layout, place, options.time_unit);
        }
        let (rate, reason) = match (
            options.rate,
            counter.and_then(|place| tick_rate(survey, place)),
            stated_rate(survey),
        ) {
            (Some(rate), ..) => (rate, None),
            (_, Some(rate), _) => (rate, Some("taken to be")),
            (_, _, Some(rate)) => (rate, Some("given in the file as")),
            _ => (ASSUMED_RATE, Some("taken to be")),
        };
        match counter {
            Some(place) => (
                Self::Counter { place, rate, wraps: 0.0, latest: 0.0 },
                reason.map(|reason| {
                    format!(
                        "Time comes from the column {}, whose rate is {reason} {rate} Hz.",
                        survey.label(place)
                    )
                }),
            ),
            None => (
                Self::Rows { rate },
                reason.map(|reason| {
                    format!("No column is a time, so the rate is {reason} {rate} rows a second.")
                }),
            ),
        }
    }

    fn of_column(
        survey: &Survey<'_>,
        layout: &Layout,
        place: usize,
        given: Option<TimeUnit>,
    ) -> (Self, Option<String>) {
        let label = survey.label(place);
        if let Some(first) = survey.cells(place).find_map(date::parse) {
            let reading = match first.day {
                Day::Unknown => "times of day",
                Day::Certain(_) => "dates, in UTC unless they have an offset",
                Day::Ambiguous(_) => "dates, taken to have the month first",
            };
            return (
                Self::Date { place, days: 0, latest: None },
                Some(format!("The column {label} holds {reading}.")),
            );
        }
        let nanoseconds = layout.place_of(Column::Nanoseconds);
        let named = survey.names.get(place).and_then(|name| Name::new(name).time_unit());
        let is_ours = layout.place_of(Column::Node).is_some();
        let certain =
            given.or(named).or((nanoseconds.is_some() || is_ours).then_some(TimeUnit::Seconds));
        let unit = certain.unwrap_or_else(|| likely_unit(survey, place));
        let rate = survey.usual_step(place).map(|step| {
            format!(", which makes {} rows a second", rounded(1.0 / (step * unit.in_seconds())))
        });
        let notice = certain.is_none().then(|| {
            format!(
                "Time is the column {label}, taken to be in {unit}{}.",
                rate.unwrap_or_default()
            )
        });
        (Self::Number { place, unit, nanoseconds }, notice)
    }

    /// A spreadsheet keeps a date of these decades as about 45,000, and a second as 0.00001.
    pub fn counts_days(&self, survey: &Survey<'_>) -> bool {
        let Self::Number { place, unit: TimeUnit::Seconds, .. } = *self else { return false };
        survey.numbers(place).all(|number| (36_000.0..55_000.0).contains(&number))
            && survey.usual_step(place).is_some_and(|step| step < 1e-4)
    }

    /// The column that it reads.
    pub fn place(&self) -> Option<usize> {
        match *self {
            Self::Rows { .. } => None,
            Self::Counter { place, .. } | Self::Number { place, .. } | Self::Date { place, .. } => {
                Some(place)
            }
        }
    }

    /// The time of the row with this index, unless its cell is empty.
    pub fn read(
        &mut self,
        cells: &[&str],
        index: usize,
        mark: DecimalMark,
    ) -> Result<Option<Stamp>, Fault> {
        let cell = self.place().and_then(|place| cells.get(place)).copied().unwrap_or_default();
        let refusal = |what: &str| match mark.read(cell) {
            Value::Missing => Ok(None),
            _ => Err(Fault::new(format!("{} is not {what}", excerpt(cell)))),
        };
        match self {
            Self::Rows { rate } => Ok(Some(Stamp::Ticks { count: index as f64, rate: *rate })),
            Self::Counter { rate, wraps, latest, .. } => {
                let Value::Number(count) = mark.read(cell) else { return refusal("a count") };
                let has_run_over =
                    |top: &f64| (0.9 * top..*top).contains(latest) && count < 0.1 * top;
                *wraps += [256.0, 65_536.0, 4_294_967_296.0]
                    .into_iter()
                    .find(has_run_over)
                    .unwrap_or(0.0);
                *latest = count;
                Ok(Some(Stamp::Ticks { count: count + *wraps, rate: *rate }))
            }
            Self::Number { unit, nanoseconds, .. } => {
                let plain =
                    Stamp::parse(cell, unit.exponent()).filter(|_| mark != DecimalMark::Comma);
                let Some(stamp) =
                    plain.or_else(|| Stamp::parse(&mark.standardised(cell)?, unit.exponent()))
                else {
                    return refusal(&format!("a time in {unit}, within 292 years"));
                };
                let Some(fraction) = nanoseconds.and_then(|place| cells.get(place)) else {
                    return Ok(Some(stamp));
                };
                let sum = fraction.trim().parse().ok().and_then(|fraction| stamp.plus(fraction));
                sum.map(Some).ok_or_else(|| {
                    Fault::new(format!("{} is not a number of nanoseconds", excerpt(fraction)))
                })
            }
            Self::Date { days, latest, .. } => {
                let Some(moment) = date::parse(cell) else { return refusal("a date") };
                let before = latest.replace(moment).unwrap_or(moment);
                match (before.day, moment.day) {
                    (Day::Ambiguous(_), _) | (_, Day::Ambiguous(_)) if before.day != moment.day => {
                        return Err(Fault::new(format!(
                            "in {} the day cannot be told from the month; write dates as 2024-03-01",
                            excerpt(cell)
                        )));
                    }
                    (_, Day::Certain(day) | Day::Ambiguous(day)) => *days = day,
                    // Past midnight a time of day starts again.
                    (_, Day::Unknown) => {
                        *days += (before.nanoseconds - moment.nanoseconds) / (DAY_NS * 3 / 4)
                    }
                }
                Ok(Some(Stamp::Exact(
                    days.saturating_mul(DAY_NS).saturating_add(moment.nanoseconds),
                    None,
                )))
            }
        }
    }
}

/// The unit in which the first time is a recent date, or else in which the rows come at a rate
/// that a sensor might have.
fn likely_unit(survey: &Survey<'_>, place: usize) -> TimeUnit {
    use TimeUnit::{Microseconds, Milliseconds, Nanoseconds, Seconds};
    let (first, step) =
        (survey.numbers(place).next().unwrap_or(0.0), survey.usual_step(place).unwrap_or(0.0));
    let is_epoch = |unit: &TimeUnit| {
        let longest_step = if *unit == Seconds { 600.0 } else { 4.0 };
        (6e8..4.2e9).contains(&(first * unit.in_seconds()))
            && step * unit.in_seconds() <= longest_step
    };
    let is_typed_by_hand = survey.sample.len() < 20 && step <= 60.0;
    match [Seconds, Milliseconds, Microseconds, Nanoseconds].into_iter().find(is_epoch) {
        _ if header::is_px4(survey) => Microseconds,
        Some(unit) => unit,
        None if first.abs() > 9e15 || step >= 1e6 => Nanoseconds,
        None if step >= 1e3 => Microseconds,
        None if step >= 2.0 && !is_typed_by_hand => Milliseconds,
        None => Seconds,
    }
}

/// To three digits.
fn rounded(number: f64) -> f64 {
    format!("{number:.2e}").parse().unwrap_or(number)
}
