//! Reads each row's time.

use super::names::Name;
use super::table::Survey;
use super::table::cells::{DecimalMark, Value};
use super::table::date::{self, DAY_NS, Day, Moment};
use super::time_guess::{has_own_times, likely_unit, stated_rate, tick_rate};
use super::{Column, Layout, LogOptions, TimeUnit};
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
        /// The column to add, and the nanoseconds in one of its units.
        fraction: Option<(usize, i64)>,
    },
    Date {
        place: usize,
        /// The nanoseconds at which the day began, or the hour if the cells have none.
        since: i64,
        latest: Option<Moment>,
    },
}

impl Clock {
    /// The clock, and what was assumed for it.
    pub fn new(
        survey: &Survey<'_>,
        layout: &Layout,
        options: &LogOptions,
        sources_unit: Option<TimeUnit>,
    ) -> (Self, Option<String>) {
        let counter = layout
            .place_of(Column::Counter)
            .filter(|_| options.rate.is_none() || options.layout.is_some());
        if let Some(place) = layout.place_of(Column::Time).filter(|_| options.rate.is_none()) {
            return Self::of_column(survey, layout, place, options.time_unit, sources_unit);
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
        sources_unit: Option<TimeUnit>,
    ) -> (Self, Option<String>) {
        let label = survey.label(place);
        if let Some(first) = survey.cells(place).find_map(date::parse) {
            let reading = match first.day {
                Day::Unknown => "times of day",
                Day::NoHour => "minutes and seconds",
                Day::Certain(_) => "dates, in UTC unless they have an offset",
                Day::Ambiguous(_) => "dates, taken to have the month first",
            };
            return (
                Self::Date { place, since: 0, latest: None },
                Some(format!("The column {label} holds {reading}.")),
            );
        }
        let unit_of = |place: usize| survey.names.get(place).and_then(Name::time_unit);
        // A fraction is never in seconds, whatever its name seems to say.
        let scale = |at: usize| 10i64.pow(unit_of(at).map_or(0, TimeUnit::exponent) as u32 % 9);
        let (fraction, named) =
            (layout.place_of(Column::Nanoseconds).map(|at| (at, scale(at))), unit_of(place));
        let is_ours = has_own_times(survey, layout);
        let certain =
            given.or(named).or((fraction.is_some() || is_ours).then_some(TimeUnit::Seconds));
        let is_whole = survey.numbers(place).all(|number| number.fract() == 0.0);
        let unit = certain
            .or(sources_unit.filter(|_| is_whole))
            .unwrap_or_else(|| likely_unit(survey, place));
        let rate = survey.usual_step(place).map(|step| {
            let rate = rounded(1.0 / (step * unit.in_seconds()));
            format!(", which makes {rate} row{} a second", if rate == 1.0 { "" } else { "s" })
        });
        let notice = certain.is_none().then(|| {
            format!(
                "Time is the column {label}, taken to be in {unit}{}.",
                rate.unwrap_or_default()
            )
        });
        (Self::Number { place, unit, fraction }, notice)
    }

    /// Whether the time is in a unit longer than a second. A spreadsheet keeps a date of these
    /// decades as about 45,000, and a second as 0.00001.
    pub fn doubt(&self, survey: &Survey<'_>) -> Option<&'static str> {
        let Self::Number { place, .. } = *self else { return None };
        let counts_days =
            survey.numbers(place).all(|number| (36_000.0..55_000.0).contains(&number))
                && survey.usual_step(place).is_some_and(|step| step < 1e-4);
        let is_long = survey.names.get(place).is_some_and(Name::has_long_unit);
        (counts_days.then_some("the times look like a spreadsheet's count of days"))
            .or(is_long.then_some("the time's unit is longer than a second"))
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
            _ if index == 0 => Err(Fault::question(
                format!("{} is not {what}", excerpt(cell)),
                "give --time-unit, or --rate in its place",
            )),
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
            Self::Number { unit, fraction, .. } => {
                let plain =
                    Stamp::parse(cell, unit.exponent()).filter(|_| mark != DecimalMark::Comma);
                let Some(stamp) =
                    plain.or_else(|| Stamp::parse(&mark.standardised(cell)?, unit.exponent()))
                else {
                    return refusal(&format!("a time in {unit}, within 292 years"));
                };
                let Some((fraction, scale)) =
                    fraction.and_then(|(at, scale)| Some((cells.get(at)?, scale)))
                else {
                    return Ok(Some(stamp));
                };
                let sum = fraction
                    .trim()
                    .parse()
                    .ok()
                    .and_then(|count: i64| stamp.plus(count.checked_mul(scale)?));
                sum.map(Some).ok_or_else(|| {
                    Fault::new(format!("{} is not a whole number", excerpt(fraction)))
                })
            }
            Self::Date { since, latest, .. } => {
                let Some(moment) = date::parse(cell) else { return refusal("a date") };
                let before = latest.replace(moment).unwrap_or(moment);
                match (before.day, moment.day) {
                    (Day::Ambiguous(_), _) | (_, Day::Ambiguous(_)) if before.day != moment.day => {
                        return Err(Fault::new(format!(
                            "in {} the day cannot be told from the month; write dates as 2024-03-01",
                            excerpt(cell)
                        )));
                    }
                    (_, Day::Certain(day) | Day::Ambiguous(day)) => {
                        *since = day.saturating_mul(DAY_NS)
                    }
                    // Past midnight a time of day starts again, as minutes do on the hour.
                    (_, Day::Unknown | Day::NoHour) => {
                        let period = if moment.day == Day::NoHour { DAY_NS / 24 } else { DAY_NS };
                        let turns = ((before.nanoseconds - moment.nanoseconds) / (period * 3 / 4))
                            .clamp(-1, 1);
                        *since = since.saturating_add(turns * period);
                    }
                }
                Ok(Some(Stamp::Exact(since.saturating_add(moment.nanoseconds), None)))
            }
        }
    }
}

/// To three digits.
fn rounded(number: f64) -> f64 {
    format!("{number:.2e}").parse().unwrap_or(number)
}
