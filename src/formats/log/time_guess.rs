//! Tells from names and numbers which column is the time, and in what unit or at what rate.

use super::names::Name;
use super::table::cells::{DecimalMark, is_numeric};
use super::table::{Survey, date};
use super::{Column, Layout, TimeUnit};

/// The output of `sample` has a clip's own times. Any other table counts from its first row.
pub(super) fn has_own_times(survey: &Survey<'_>, layout: &Layout) -> bool {
    let name = layout.place_of(Column::Node).and_then(|place| survey.header.get(place));
    name.is_some_and(|name| name.eq_ignore_ascii_case("node"))
}

/// With no header, the first column of numbers, if it only goes up and the others can spare it.
fn without_names(survey: &Survey<'_>) -> Option<usize> {
    let place = (0..survey.width).find(|&at| survey.cells(at).any(is_numeric))?;
    // A spreadsheet may have rounded an epoch until it stands still, beside a clock that goes.
    let stands_still =
        survey.usual_step(place).is_none() && survey.numbers(place).any(|it| it > 6e8);
    let place =
        place + usize::from(stands_still && survey.sample.len() > 1 && is_even(survey, place + 1));
    let is_dates = survey.cells(place).any(|cell| date::parse(cell).is_some());
    let numeric = (place..survey.width).filter(|&at| survey.cells(at).any(is_numeric)).count();
    let is_spare = match numeric {
        3 | 6 => false,
        // A position and a quaternion.
        7 if ends_in_a_quaternion(survey) => false,
        4 | 7 | 9 | 12 | 16 => {
            survey.numbers(place).any(|it| it.abs() > 1.0) || is_even(survey, place)
        }
        _ => true,
    };
    (is_dates || (is_spare && survey.numbers(place).is_sorted())).then_some(place)
}

fn ends_in_a_quaternion(survey: &Survey<'_>) -> bool {
    let last_four = (survey.width - 4..survey.width).filter_map(|at| survey.numbers(at).next());
    (last_four.map(|it| it * it).sum::<f64>() - 1.0).abs() < 0.02
}

/// Whether a column goes up by steps that are all alike, of which there are several.
fn is_even(survey: &Survey<'_>, place: usize) -> bool {
    let (numbers, usual): (Vec<f64>, _) =
        (survey.numbers(place).collect(), survey.usual_step(place).unwrap_or(0.0));
    numbers.len() > 2
        && numbers.windows(2).all(|pair| (pair[1] - pair[0] - usual).abs() < 0.01 * usual)
}

/// The columns that the header offers for the time.
pub(super) fn columns(survey: &Survey<'_>) -> Vec<(usize, Column)> {
    if survey.header.is_empty() {
        return Vec::from_iter(without_names(survey).map(|place| (place, Column::Time)));
    }
    let names = &survey.names;

    let beside = |at: usize| [at + 1].into_iter().chain(at.checked_sub(1));
    let fraction_of = |at: usize| {
        let unit = |at: usize| names.get(at).and_then(Name::time_unit);
        let is_fraction = |other: &usize| {
            // Seconds that are named so twice, as in `TimeSecs,TimenSecs`, but go round below a billion.
            let goes_round = *other > at
                && survey.numbers(*other).any(|it| it > 1e6)
                && survey.numbers(at).all(|it| it > 1e9);
            let second = match unit(*other) {
                Some(TimeUnit::Seconds) if goes_round => 1e9,
                unit => unit.map_or(0.0, |unit| 1.0 / unit.in_seconds()),
            };
            second > 1e3 && survey.numbers(*other).all(|number| (0.0..second).contains(&number))
        };
        let is_whole = unit(at) == Some(TimeUnit::Seconds)
            && survey.numbers(at).all(|number| number.fract() == 0.0);
        beside(at).filter(|_| is_whole).find(is_fraction)
    };
    let order = |at: usize| {
        let rank = rank_as_time(&names[at])
            .filter(|_| !beside(at).any(|other| fraction_of(other) == Some(at)))?;
        let cells: Vec<&str> = survey.cells(at).collect();
        let is_readable = cells.iter().any(|cell| is_numeric(cell));
        let is_plainly_named = rank <= 1 || (rank == 2 && names[at].time_unit().is_some());
        // A column that was never filled in is no clock, but one that is misspelled should be told of.
        cells.iter().find(|cell| {
            is_readable || (is_plainly_named && cell.contains(|c: char| c.is_ascii_digit()))
        })?;
        let is_coarse =
            2 * cells.chunk_by(|a, b| a == b).count() <= cells.len() && fraction_of(at).is_none();
        // A host's clock says when a sample came in, and not when it was taken.
        let is_a_hosts = names[at].has(&["host", "received", "recv", "pc", "system"]);
        let numbers: Vec<f64> = survey.numbers(at).collect();
        let goes_back =
            10 * numbers.windows(2).filter(|pair| pair[1] < pair[0]).count() > numbers.len();
        Some((!is_readable, is_coarse, goes_back, rank, is_a_hosts, at))
    };
    let time = (0..names.len()).filter_map(order).min().map(|(.., at)| at);
    let is_counter = |at: &usize| {
        names[*at].has(&["counter", "count", "sample", "frame", "index", "packet", "seq"])
            && !names[*at].has(&["sub"])
            && survey.usual_step(*at) == Some(1.0)
            && stated_rate(survey).is_some()
    };
    let counter = (0..names.len())
        .find(|&at| tick_rate(survey, at).is_some())
        .or_else(|| (0..names.len()).find(is_counter));
    // Whatever its name, little else is so large and only goes up.
    let is_an_epoch = |&at: &usize| {
        let is_dates = survey.cells(at).any(|cell| date::parse(cell).is_some());
        is_dates
            || (survey.numbers(at).next().is_some_and(|it| it > 6e8)
                && survey.numbers(at).is_sorted()
                && survey.usual_step(at).is_some_and(|it| it != 1.0))
    };
    match (time, counter) {
        (Some(at), _) => [(at, Column::Time)]
            .into_iter()
            .chain(fraction_of(at).map(|it| (it, Column::Nanoseconds)))
            .collect(),
        (None, Some(at)) => vec![(at, Column::Counter)],
        (None, None) => {
            Vec::from_iter((0..names.len().min(3)).find(is_an_epoch).map(|at| (at, Column::Time)))
        }
    }
}

/// How well a name suits the time, best first.
fn rank_as_time(name: &Name) -> Option<usize> {
    let is_unit = |word: &String| word == "t" || Name::new(word).time_unit().is_some();
    let ranks = [
        // When a ROS message was measured, and not when it was received.
        name.has(&["stamp"]) && name.has(&["header"]) && !name.has(&["nsecs", "nanosec"]),
        name.is(&["time", "timestamp", "t", "stamp"]),
        name.has(&["time", "timestamp", "stamp", "datetime", "elapsed", "epoch"]),
        name.is(&["date", "ts", "utc", "zeit", "temps", "tiempo"])
            || (matches!(name.words.len(), 1 | 2) && name.words.iter().all(is_unit)),
        (name.has(&["t", "ts", "clock"]) && name.time_unit().is_some() && name.words.len() > 2)
            || name.words.iter().any(|word| word.ends_with("time") || word.ends_with("timestamp")),
    ];
    ranks
        .iter()
        .position(|&suits| suits)
        .filter(|_| !name.has(&["fine", "delta", "dt", "zone", "remaining"]))
}

/// From a line such as `// Sample rate: 50.0Hz`, or one that is just a number, as Vicon's second is.
pub(super) fn stated_rate(survey: &Survey<'_>) -> Option<f64> {
    let is_vicons = survey.header.iter().any(|name| name.starts_with("Sub Frame"));
    survey.preamble.split(['\n', '\r']).find_map(|line| {
        if let Some(rate) = line
            .trim_end_matches([',', ';', '\t'])
            .parse()
            .ok()
            .filter(|&it| is_vicons && (1e-6..1e12).contains(&it))
        {
            return Some(rate);
        }
        let line = line.to_lowercase();
        let (before, after) =
            ["rate", "frequency", "fps"].iter().find_map(|word| line.split_once(word))?;
        let is_sampling = ["sampl", "update", "output", "frame", "data", "export"]
            .iter()
            .any(|word| before.contains(word))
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
pub(super) fn tick_rate(survey: &Survey<'_>, place: usize) -> Option<f64> {
    let is_fine = survey.names.get(place)?.words.concat() == "sampletimefine";
    let step = survey.usual_step(place).filter(|_| is_fine)?;
    Some(if step > 2500.0 { 1e6 } else { 1e4 })
}

/// The unit in which the first time is a recent date, or else in which the rows come at a rate
/// that a sensor might have.
pub(super) fn likely_unit(survey: &Survey<'_>, place: usize) -> TimeUnit {
    use TimeUnit::{Microseconds, Milliseconds, Nanoseconds, Seconds};
    let (first, step) =
        (survey.numbers(place).next().unwrap_or(0.0), survey.usual_step(place).unwrap_or(0.0));
    let is_epoch = |unit: &TimeUnit| {
        let longest_step = if *unit == Seconds { 600.0 } else { 4.0 };
        (6e8..4.2e9).contains(&(first * unit.in_seconds()))
            && step * unit.in_seconds() <= longest_step
    };
    let is_sparse =
        step <= 60.0 && (survey.sample.len() < 20 || are_keyframes(survey, place, step));
    match [Seconds, Milliseconds, Microseconds, Nanoseconds].into_iter().find(is_epoch) {
        Some(unit) => unit,
        None if first.abs() > 9e15 || step >= 1e6 => Nanoseconds,
        None if step >= 1e3 => Microseconds,
        None if step >= 2.0 && !is_sparse => Milliseconds,
        None => Seconds,
    }
}

/// A sensor ticks evenly, and for more than a second. A SLAM system keeps a few of its frames.
fn are_keyframes(survey: &Survey<'_>, place: usize, usual_step: f64) -> bool {
    let times: Vec<f64> = survey.numbers(place).collect();
    let steps = || times.array_windows().map(|[from, to]| to - from);
    let uneven = steps().filter(|step| (step - usual_step).abs() > 0.3 * usual_step).count();
    survey.is_sampled_whole()
        && steps().sum::<f64>() < 1000.0
        && steps().any(|step| step.fract() != 0.0)
        && 3 * uneven > times.len()
}
