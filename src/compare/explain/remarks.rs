//! What the error that is left is like, in words.

use super::misfit::{Misfit, NAMES, ROTATION};
use crate::compare::Errors;
use crate::compare::errors::{rms, wild_above};
use crate::compare::wording::{degrees, number};

pub(super) fn remarks(misfit: &Misfit, errors: &Errors) -> Vec<String> {
    let (mut remarks, mut drifting) = (Vec::new(), Vec::new());
    for channel in misfit.channels() {
        let (name, values) = (NAMES[channel], [&errors.degrees, &errors.position][channel]);
        let said = |error: f64| if channel == ROTATION { degrees(error) } else { number(error, 3) };
        let least = if channel == ROTATION {
            misfit.least[channel].to_degrees()
        } else {
            misfit.least[channel]
        };
        let bar = wild_above(values, least);
        let tame = || values.iter().copied().filter(|error| *error <= bar);
        let wild = values.len() - tame().count();
        if wild > 0 {
            let verb = if wild == 1 { "is" } else { "are" };
            remarks.push(format!("Of {} {name}, {wild} {verb} wild and had no say in the fit. The error of the others is {}.", values.len(), said(rms(tame()))));
        }
        if misfit.errors[channel] > 3.0 * misfit.least[channel] && is_slow(misfit, channel) {
            drifting.push(name);
        }
    }
    if !drifting.is_empty() {
        remarks.push(format!("What is left in the {} changes slowly. That is drift, which no fixed correction removes.", drifting.join(" and the ")));
    }
    remarks
}

/// Whether most of the error is still the same a twentieth of the recording later.
fn is_slow(misfit: &Misfit, channel: usize) -> bool {
    let later = misfit.residuals.iter().skip(misfit.residuals.len().div_ceil(20));
    let tame = misfit
        .residuals
        .iter()
        .zip(later)
        .filter(|(a, b)| !misfit.is_wild(a, channel) && !misfit.is_wild(b, channel));
    rms(tame.map(|(a, b)| a[channel].distance(b[channel]))) < 0.8 * misfit.errors[channel]
}
