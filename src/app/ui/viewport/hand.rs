//! Decides what the left button does in a viewport.
//!
//! In each frame every handle is offered, with its distance from the pointer. The best offer is lit
//! in the next frame, and a press takes hold of it until the button comes up.

use std::any::Any;
use std::fmt::Debug;
use std::hash::Hash;

use egui::{
    CursorIcon, Event, Id, InputState, Key, Modifiers, MultiTouchInfo, PointerButton, Pos2,
    Response, Ui,
};

use crate::rotation::Axis;

/// A press that has moved this many points is a drag, and no longer a click.
const SLACK: f32 = 3.0;
/// How many times farther from a handle a finger may land than a mouse may click.
const FINGER: f32 = 2.2;

/// Esc does, and so does a second finger, which is the camera's.
pub fn cancels_a_drag(input: &InputState) -> bool {
    input.key_pressed(Key::Escape) || input.multi_touch().is_some()
}

pub fn two_fingers_on(ui: &Ui, response: &Response) -> Option<MultiTouchInfo> {
    ui.multi_touch().filter(|_| response.is_pointer_button_down_on() || response.hovered())
}

/// Of two handles under the pointer the earlier kind wins, which is the smaller target.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Rank {
    Button,
    Tip,
    Ring,
    Arrow,
    Part,
    Ball,
    Nothing,
}

/// What the pointer is doing to a handle.
#[derive(Clone, Copy, Default)]
pub struct Touch {
    /// Whether it is under the pointer, or held.
    pub is_lit: bool,
    pub is_clicked: bool,
    pub drag: Option<Drag>,
}

#[derive(Clone, Copy)]
pub struct Drag {
    pub from: Pos2,
    /// When the drag is cancelled, this is `from` for one last frame.
    pub to: Pos2,
    pub snaps: bool,
    pub pans: bool,
    /// The axis whose letter is held.
    pub lock: Option<Axis>,
    /// Whether anything has changed since the last frame. A pointer at rest must make no edit.
    pub has_changed: bool,
    pub is_released: bool,
    pub time: f64,
}

#[derive(Clone, Copy, PartialEq)]
struct Offer {
    viewport: Id,
    handle: Id,
    rank: Rank,
}

struct Hold {
    offer: Offer,
    from: Pos2,
    drag: Option<Drag>,
    memory: Option<Box<dyn Any>>,
}

/// One viewport's turn in one frame.
struct Round {
    viewport: Id,
    /// Where handles are looked for, unless the pointer is elsewhere or busy.
    pointer: Option<Pos2>,
    is_pressed: bool,
    is_clicked: bool,
    /// Alt makes every drag the camera's.
    camera_only: bool,
    best: Option<(Offer, f32)>,
    hint: Option<String>,
}

#[derive(Default)]
pub struct Hand {
    lit: Option<Offer>,
    hold: Option<Hold>,
    round: Option<Round>,
    /// The most that were on the screen since the last press.
    fingers: usize,
    /// The node under the pointer when it was last looked for, and the point on it.
    pub picked: Option<(usize, glam::DVec3)>,
}

impl Hand {
    pub fn enter(&mut self, ui: &Ui, response: &Response) {
        let pressed = ui.input(|input| input.pointer.primary_pressed());
        let fingers = ui.input(|input| {
            input.multi_touch().map_or(usize::from(input.any_touches()), |it| it.num_touches)
        });
        self.fingers = if pressed { fingers } else { fingers.max(self.fingers) };
        let is_pressed = pressed && response.is_pointer_button_down_on();
        let pointer = if is_pressed {
            ui.input(|input| input.pointer.press_origin())
        } else {
            let any_down = ui.input(|input| input.pointer.any_down());
            response.hover_pos().filter(|_| !any_down && self.hold.is_none())
        };
        if let Some(hold) = self.hold.as_mut().filter(|hold| hold.offer.viewport == response.id) {
            hold.follow(ui);
        }
        self.round = Some(Round {
            viewport: response.id,
            pointer,
            is_pressed,
            is_clicked: response.clicked() && self.fingers < 2,
            camera_only: ui.input(|input| input.modifiers.alt),
            best: None,
            hint: None,
        });
    }

    /// How near the pointer has to be to a handle that a mouse takes from this many points.
    pub fn reach(&self, grip: f32) -> f32 {
        if self.fingers > 0 { FINGER * grip } else { grip }
    }

    /// Where the pointer is, if a handle of this rank could still win it.
    pub fn pointer(&self, rank: Rank) -> Option<Pos2> {
        let round = self.round.as_ref()?;
        let is_beaten = round.best.is_some_and(|(best, _)| best.rank < rank)
            || (round.camera_only && rank != Rank::Nothing);
        round.pointer.filter(|_| !is_beaten)
    }

    /// `gap` is the handle's distance from [`Self::pointer`], if it is within reach.
    pub fn offer(
        &mut self,
        name: impl Hash + Debug,
        rank: Rank,
        gap: Option<f32>,
        hint: impl FnOnce() -> String,
    ) -> Touch {
        let gap = gap.filter(|_| self.pointer(rank).is_some());
        let Some(round) = &mut self.round else { return Touch::default() };
        let offer = Offer { viewport: round.viewport, handle: round.viewport.with(name), rank };
        if let Some(gap) = gap
            && round.best.is_none_or(|(best, best_gap)| (rank, gap) < (best.rank, best_gap))
        {
            round.best = Some((offer, gap));
        }
        if self.hold.as_ref().map(|hold| hold.offer).or(self.lit) != Some(offer) {
            return Touch::default();
        }
        round.hint = Some(hint()).filter(|hint| !hint.is_empty());
        let drag = self.hold.as_ref().and_then(|hold| hold.drag);
        Touch { is_lit: true, is_clicked: round.is_clicked && drag.is_none(), drag }
    }

    /// Offers a point on the screen, which a mouse takes from `grip` points away.
    pub fn offer_tip(
        &mut self,
        name: impl Hash + Debug,
        at: Option<Pos2>,
        grip: f32,
        hint: impl FnOnce() -> String,
    ) -> Touch {
        let gap = self.pointer(Rank::Tip).zip(at).map(|(pointer, at)| pointer.distance(at));
        self.offer(name, Rank::Tip, gap.filter(|&gap| gap <= self.reach(grip)), hint)
    }

    /// What the handle that is being dragged keeps from one frame to the next.
    pub fn remember<T: Any + Clone>(&mut self, at_first: impl FnOnce() -> T) -> T {
        let kept = self.hold.as_ref().and_then(|hold| hold.memory.as_ref()?.downcast_ref::<T>());
        kept.cloned().unwrap_or_else(|| self.keep(at_first()))
    }

    pub fn keep<T: Any + Clone>(&mut self, memory: T) -> T {
        if let Some(hold) = &mut self.hold {
            hold.memory = Some(Box::new(memory.clone()));
        }
        memory
    }

    /// Ends a viewport's turn, and gives the hint of the handle that is lit in it.
    pub fn leave(&mut self, context: &egui::Context) -> Option<String> {
        let round = self.round.take()?;
        let best = round.best.map(|(offer, _)| offer);
        if self.hold.is_none()
            && self.lit != best
            && (best.is_some() || self.lit.is_some_and(|lit| lit.viewport == round.viewport))
        {
            self.lit = best;
            context.request_repaint();
        }
        if let Some((offer, from)) = best.zip(round.pointer).filter(|_| round.is_pressed) {
            self.hold = Some(Hold { offer, from, drag: None, memory: None });
        }
        match self.lit.filter(|lit| lit.viewport == round.viewport).map(|lit| lit.rank) {
            None | Some(Rank::Nothing) => {}
            Some(Rank::Button) => context.set_cursor_icon(CursorIcon::PointingHand),
            Some(_) if self.hold.is_some() => context.set_cursor_icon(CursorIcon::Grabbing),
            Some(_) => context.set_cursor_icon(CursorIcon::Grab),
        }
        round.hint
    }

    /// Whether something in the scene is held. The clock and the camera then keep still for it.
    pub fn is_holding(&self) -> bool {
        self.hold
            .as_ref()
            .is_some_and(|hold| !matches!(hold.offer.rank, Rank::Button | Rank::Nothing))
    }

    /// Says whether there was anything to let go of.
    pub fn let_go(&mut self) -> bool {
        self.hold.take().is_some()
    }
}

impl Hold {
    fn follow(&mut self, ui: &Ui) {
        self.drag = ui.input(|input| {
            // After a release the pointer may have moved on within the same frame.
            let released_at = input.events.iter().find_map(|event| match *event {
                Event::PointerButton {
                    pos,
                    button: PointerButton::Primary,
                    pressed: false,
                    ..
                } => Some(pos),
                _ => None,
            });
            let to =
                released_at.or(input.pointer.latest_pos()).or(self.drag.map(|drag| drag.to))?;
            if self.drag.is_none() && to.distance(self.from) < SLACK {
                return None;
            }
            let (to, modifiers) = if cancels_a_drag(input) {
                (self.from, Modifiers::NONE)
            } else {
                (to, input.modifiers)
            };
            let lock = [(Key::X, Axis::X), (Key::Y, Axis::Y), (Key::Z, Axis::Z)]
                .into_iter()
                .find_map(|(key, axis)| input.key_down(key).then_some(axis));
            let snaps = modifiers.ctrl || modifiers.command;
            // Ctrl often comes up a moment before the button, which must not undo the snap.
            let has_changed = self
                .drag
                .is_none_or(|last| last.to != to || last.lock != lock || (snaps && !last.snaps));
            let snaps = if has_changed { snaps } else { self.drag.is_some_and(|last| last.snaps) };
            Some(Drag {
                from: self.from,
                to,
                snaps,
                pans: modifiers.shift,
                lock,
                has_changed,
                is_released: released_at.is_some(),
                time: input.time,
            })
        });
    }
}

impl Drag {
    /// An angle, in steps of 15° while Ctrl is held.
    pub fn snapped_degrees(&self, degrees: f64) -> f64 {
        self.snapped(degrees, 15.0)
    }

    pub fn snapped(&self, value: f64, step: f64) -> f64 {
        // Dividing by 10 gives a tenth exactly where multiplying by 0.1 does not.
        match (self.snaps, step < 1.0) {
            (false, _) => value,
            (true, true) => (value / step).round() / (1.0 / step).round() + 0.0,
            (true, false) => (value / step).round() * step + 0.0,
        }
    }
}
