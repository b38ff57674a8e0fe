//! One-click switches between interpolation modes, and sliders for their parameters.

use std::ops::RangeInclusive;

use egui::{RichText, Ui};

use crate::animation::{RotationMode, Tcb, VectorMode};
use crate::app::ui::room;
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::{Field, caption, chip, choose, drop_down, slider_row};
use crate::app::workbench::{Origin, Workbench};
use crate::scene::{Channels, Playback};

pub const CLASSIC_FOUR: [RotationMode; 4] =
    [RotationMode::Matrix, RotationMode::Euler, RotationMode::Nlerp, RotationMode::Slerp];

/// The classic four and the mode in use, with the rest one click away.
pub fn switches(ui: &mut Ui, bench: &mut Workbench) {
    let has_spans = |keys: fn(&Channels) -> usize| {
        bench.clip().is_some_and(|clip| clip.channels.values().any(|channels| keys(channels) > 1))
    };
    let (turns, moves) = (
        has_spans(|channels| channels.rotation.keys().len()),
        has_spans(|channels| channels.translation.keys().len()),
    );
    let mut playback = bench.playback();
    ui.spacing_mut().item_spacing.x = 3.0;
    if turns {
        let is_narrow = room::is_narrow(ui);
        if !is_narrow {
            caption(ui, "Rotation between keys ");
        }
        let current = bench.rotation_mode();
        let in_use = Some(current).filter(|mode| !CLASSIC_FOUR.contains(mode));
        rotation_chips(ui, CLASSIC_FOUR.into_iter().chain(in_use), "", current, &mut playback);
        drop_down(ui, if is_narrow { "more" } else { "more modes" }, 400.0, |ui| {
            caption(ui, "Rotation between keys");
            ui.horizontal_wrapped(|ui| {
                rotation_chips(
                    ui,
                    RotationMode::ALL.iter().copied(),
                    "rotation ",
                    current,
                    &mut playback,
                );
                if playback.rotation.is_some() && reset(ui, bench, "rotation") {
                    playback.rotation = None;
                }
            });
            let mut tuned = current;
            if rotation_parameters(ui, "rotation", &mut tuned) {
                playback.rotation = Some(tuned);
            }
            if moves {
                ui.separator();
                caption(ui, "Position between keys");
                ui.horizontal_wrapped(|ui| position_chips(ui, bench, &mut playback));
                position_parameters(ui, bench, &mut playback);
            }
        });
    } else if moves {
        caption(ui, "Position between keys ");
        position_chips(ui, bench, &mut playback);
        if matches!(
            bench.translation_mode(),
            VectorMode::Cardinal(_) | VectorMode::KochanekBartels(_)
        ) {
            drop_down(ui, "tune", 400.0, |ui| position_parameters(ui, bench, &mut playback));
        }
    }
    bench.change_playback(|current| *current = playback);
}

fn rotation_chips(
    ui: &mut Ui,
    modes: impl Iterator<Item = RotationMode>,
    prefix: &str,
    current: RotationMode,
    playback: &mut Playback,
) {
    for mode in modes {
        let on = mode.name() == current.name();
        let chip = chip(ui, mode.name(), on, Palette::of(ui).mode(mode))
            .accessible_name(format!("{prefix}{}", mode.name()));
        if chip.on_hover_text(describe_rotation(mode)).clicked() {
            playback.rotation = Some(if on { current } else { mode });
        }
    }
}

fn position_chips(ui: &mut Ui, bench: &Workbench, playback: &mut Playback) {
    let current = bench.translation_mode();
    for &mode in VectorMode::ALL {
        let on = mode.name() == current.name();
        let chip = chip(ui, mode.name(), on, Palette::of(ui).vector_mode(mode))
            .accessible_name(format!("position {}", mode.name()));
        if chip.on_hover_text(describe_vector(mode)).clicked() {
            playback.translation = Some(if on { current } else { mode });
        }
    }
    if playback.translation.is_some() && reset(ui, bench, "position") {
        playback.translation = None;
    }
}

fn position_parameters(ui: &mut Ui, bench: &Workbench, playback: &mut Playback) {
    let mut tuned = bench.translation_mode();
    if vector_parameters(ui, "position", &mut tuned) {
        playback.translation = Some(tuned);
    }
}

/// Another program's file gives each track a mode of its own, which can be had back.
fn reset(ui: &mut Ui, bench: &Workbench, name: &str) -> bool {
    matches!(bench.document().origin, Origin::Imported(_))
        && ui
            .button("as in the file")
            .accessible_name(format!("{name} as in the file"))
            .on_hover_text("Play each track in the mode that the file gives it")
            .clicked()
}

const TENSION: (&str, &str) = ("tension", "At 1 the motion stops at each key");

/// Says whether a parameter was changed.
pub fn rotation_parameters(ui: &mut Ui, name: &str, mode: &mut RotationMode) -> bool {
    match mode {
        RotationMode::Bezier(handle) => {
            let tip = "How far the control points stand from their keys, as a share of the span";
            let presets = [
                (RotationMode::EVEN_HANDLE, "1/3, for an even speed"),
                (1.0, "1, as books print it"),
            ];
            dial(ui, name, ("handles", tip), handle, 0.0..=1.0) | choose(ui, handle, &presets)
        }
        RotationMode::KochanekBartels(tcb) => tcb_dials(ui, name, tcb),
        _ => false,
    }
}

/// Says whether a parameter was changed.
pub fn vector_parameters(ui: &mut Ui, name: &str, mode: &mut VectorMode) -> bool {
    match mode {
        VectorMode::Cardinal(tension) => dial(ui, name, TENSION, tension, -1.0..=1.0),
        VectorMode::KochanekBartels(tcb) => tcb_dials(ui, name, tcb),
        _ => false,
    }
}

fn tcb_dials(ui: &mut Ui, name: &str, tcb: &mut Tcb) -> bool {
    let dials = [
        (TENSION, &mut tcb.tension),
        (("continuity", "Away from 0 there is a corner at each key"), &mut tcb.continuity),
        (("bias", "Higher overshoots a key, and lower anticipates it"), &mut tcb.bias),
    ];
    dials
        .into_iter()
        .fold(false, |changed, (words, value)| changed | dial(ui, name, words, value, -1.0..=1.0))
}

fn dial(
    ui: &mut Ui,
    name: &str,
    (word, tip): (&str, &str),
    value: &mut f64,
    range: RangeInclusive<f64>,
) -> bool {
    let label = RichText::new(format!("{word:<10}")).weak();
    let row = ui
        .scope(|ui| slider_row(ui, (label, &format!("{name} {word}")), value, range, Field::SHORT));
    row.response.on_hover_text(tip);
    // Any further and a scene file would refuse it.
    *value = value.clamp(-100.0, 100.0);
    row.inner
}

fn describe_rotation(mode: RotationMode) -> &'static str {
    match mode {
        RotationMode::Step => "Holds each key until the next.",
        RotationMode::Matrix => {
            "Blends the nine matrix entries. That is no rotation, so the model shrinks and shears."
        }
        RotationMode::Euler => {
            "Blends the three angles as they were typed. The path depends on the convention, and swings wide near lock."
        }
        RotationMode::Nlerp => {
            "Blends the quaternions and normalises. The same path as slerp, but slower at the keys and faster between them."
        }
        RotationMode::Slerp => {
            "The shortest turn between keys, at constant speed. The velocity jumps at each key."
        }
        RotationMode::Bezier(_) => {
            "Shoemake's Bézier curve on the sphere. Smooth when the keys are evenly spaced."
        }
        RotationMode::Squad => {
            "A slerp between two slerps. Smooth when the keys are evenly spaced."
        }
        RotationMode::CatmullRom => {
            "A cubic on the sphere whose angular velocity is continuous at any spacing."
        }
        RotationMode::KochanekBartels(_) => "Catmull-Rom with tension, continuity and bias.",
        _ => {
            "glTF's CUBICSPLINE: a cubic on the four components with each key's own tangents, normalised. A key without tangents eases in and out."
        }
    }
}

fn describe_vector(mode: VectorMode) -> &'static str {
    match mode {
        VectorMode::Step => "Holds each key until the next.",
        VectorMode::Linear => "Straight lines between keys.",
        VectorMode::FiniteDifference => {
            "A cubic whose tangent is the mean of the slopes on either side."
        }
        VectorMode::Cardinal(_) => {
            "A cubic whose tangent follows the chord between the neighbours, with a tension."
        }
        VectorMode::CatmullRom => "A cubic whose tangent weighs the two slopes for uneven spacing.",
        VectorMode::KochanekBartels(_) => "Catmull-Rom with tension, continuity and bias.",
        _ => "A cubic with each key's own tangents. A key without tangents eases in and out.",
    }
}
