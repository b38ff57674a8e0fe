//! Everything that a key or a menu item does, in one table that the menus and the help share.

use egui::os::OperatingSystem;
use egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::course::Request;
use super::files::{Export, Exportable};
use super::widgets::focus_keeps_arrows;
use super::{App, Extent, ViewKind};
use crate::app::platform::IS_BROWSER;
use crate::rotation::Orientation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Open,
    CompareWith,
    CompareNodes,
    Save,
    SaveAs,
    Import,
    Export,
    CopyLink,
    Quit,
    Undo,
    Redo,
    KeyPose,
    DuplicateKey,
    DeleteKey,
    ResetRotation,
    FrameSelection,
    PlayOrPause,
    PreviousKey,
    NextKey,
    NextRotationMode,
    FrameTimes,
    Inspector,
    Timeline,
    Present,
    PreviousStep,
    NextStep,
    Help,
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const ALONE: Modifiers = Modifiers::NONE;

/// A shortcut with Shift stands before the same one without, which would otherwise take it.
pub const COMMANDS: [(Command, &str, Modifiers, Key); 27] = [
    (Command::PlayOrPause, "Play or pause", ALONE, Key::Space),
    (Command::PreviousKey, "Previous key", ALONE, Key::ArrowLeft),
    (Command::NextKey, "Next key", ALONE, Key::ArrowRight),
    (Command::NextRotationMode, "Next rotation mode", ALONE, Key::M),
    (Command::FrameSelection, "Frame the selection", ALONE, Key::F),
    (Command::ResetRotation, "Reset the rotation", ALONE, Key::R),
    (Command::KeyPose, "Key the poses", ALONE, Key::K),
    (Command::DuplicateKey, "Duplicate the key", CTRL, Key::D),
    (Command::DeleteKey, "Delete the key", ALONE, Key::Delete),
    (Command::Redo, "Redo", CTRL_SHIFT, Key::Z),
    (Command::Undo, "Undo", CTRL, Key::Z),
    (Command::CompareWith, "Compare with…", CTRL_SHIFT, Key::O),
    (Command::CompareNodes, "Compare two nodes", CTRL_SHIFT, Key::N),
    (Command::Open, "Open…", CTRL, Key::O),
    (Command::SaveAs, "Save as…", CTRL_SHIFT, Key::S),
    (Command::Save, "Save", CTRL, Key::S),
    (Command::Import, "How the log is read…", CTRL, Key::I),
    (Command::Export, "Export…", CTRL, Key::E),
    (Command::CopyLink, "Copy link", CTRL_SHIFT, Key::L),
    (Command::Quit, "Quit", CTRL, Key::Q),
    (Command::Inspector, "Show or hide the inspector", ALONE, Key::I),
    (Command::Timeline, "Show or hide the timeline", ALONE, Key::T),
    (Command::PreviousStep, "A lesson's previous step, as ← and ↑", ALONE, Key::PageUp),
    (Command::NextStep, "A lesson's next step, as → and ↓", ALONE, Key::PageDown),
    (Command::Present, "Present the lesson", ALONE, Key::F5),
    (Command::FrameTimes, "Frame times", ALONE, Key::F3),
    (Command::Help, "Controls", ALONE, Key::F1),
];

/// A browser's own shortcuts are left to it, but for those that every editor on the web takes.
pub fn is_ours(modifiers: Modifiers, key: Key) -> bool {
    !IS_BROWSER
        || match (modifiers.command, key) {
            (true, Key::Z) => true,
            (true, Key::O | Key::S) => !modifiers.shift,
            (true, _) | (_, Key::F1 | Key::F3 | Key::F5) => false,
            _ => true,
        }
}

const VIEW_KEYS: [Key; 6] = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6];

impl App {
    pub(super) fn read_shortcuts(&mut self, ui: &Ui) {
        // X, Y and Z lock an axis during a drag, and no command may pull the scene from under it.
        if self.files.is_asking() || self.desk.hand.is_holding() {
            return;
        }
        let pressed = |modifiers: Modifiers, key: Key| {
            ui.input_mut(|input| input.consume_shortcut(&KeyboardShortcut::new(modifiers, key)))
        };
        // A field that is being typed in keeps its letters and its own undo.
        let typing = ui.text_edit_focused();
        let arrows_are_taken = focus_keeps_arrows(ui);
        for (command, _, modifiers, key) in COMMANDS {
            let anywhere = matches!(
                command,
                Command::Open
                    | Command::CompareWith
                    | Command::Save
                    | Command::SaveAs
                    | Command::Quit
                    | Command::Help
                    | Command::Present
                    | Command::PreviousStep
                    | Command::NextStep
            );
            let is_taken =
                typing || (arrows_are_taken && matches!(key, Key::ArrowLeft | Key::ArrowRight));
            let is_free = (anywhere || !is_taken) && is_ours(modifiers, key);
            if is_free && self.allows(command) && pressed(modifiers, key) {
                self.run(ui, command);
            }
        }
        if self.extent == Extent::Embedded {
            return;
        }
        if self.course.step().is_some() {
            let turns = [
                (Key::ArrowLeft, -1),
                (Key::ArrowUp, -1),
                (Key::ArrowRight, 1),
                (Key::ArrowDown, 1),
            ];
            let is_free = !typing && !arrows_are_taken && !egui::Popup::is_any_open(ui);
            if let Some((_, by)) = turns.into_iter().find(|turn| is_free && pressed(ALONE, turn.0))
            {
                self.course.turn_page(by);
            }
            let escapes =
                ui.input(|input| input.key_pressed(Key::Escape) && !input.pointer.any_down());
            self.course.is_presenting &= !(escapes && is_free && !self.help_open);
            return;
        }
        // The key that a Mac calls delete.
        if !typing && ui.os() == OperatingSystem::Mac && pressed(ALONE, Key::Backspace) {
            self.run(ui, Command::DeleteKey);
        }
        for (view, key) in ViewKind::ALL.into_iter().zip(VIEW_KEYS) {
            if !typing && view.suits(self.desk.bench.scene()) && is_digit_pressed(ui, key) {
                self.views.switch_to(view);
            }
        }
    }

    /// A lesson's step has only the commands that go with its controls.
    pub(super) fn allows(&self, command: Command) -> bool {
        use Command::*;
        let is_of_the_picture =
            matches!(command, PlayOrPause | FrameSelection | ResetRotation | Undo | Redo);
        match (command, self.course.step()) {
            _ if self.extent == Extent::Embedded && !is_of_the_picture => false,
            (PreviousStep | NextStep, step) => step.is_some(),
            (Present, step) => step.is_some() || self.is_writing(),
            (PlayOrPause, Some(step)) => step.shows("timeline") || self.desk.bench.is_moving(),
            (ResetRotation, Some(step)) => step.shows("model"),
            (KeyPose | DuplicateKey | DeleteKey, Some(step)) => step.shows("key"),
            (NextRotationMode, Some(step)) => step.shows("modes"),
            (PreviousKey | NextKey | Inspector | Timeline | CompareNodes, Some(_)) => false,
            _ => true,
        }
    }

    pub(super) fn run(&mut self, ui: &Ui, command: Command) {
        let is_writing = self.is_writing();
        let bench = &mut self.desk.bench;
        match command {
            Command::Open => self.files.choose_to_open(ui, bench),
            Command::CompareWith => self.files.choose_to_compare(ui, bench),
            Command::CompareNodes => {
                if bench.compare_two_nodes() {
                    self.views.switch_to(ViewKind::Compare);
                }
            }
            Command::Save if is_writing => self.files.save_draft(ui),
            Command::SaveAs if is_writing => self.files.choose_to_save_draft(ui),
            Command::Save => self.files.save(ui, &mut self.desk, &mut self.views),
            Command::SaveAs => self.files.choose_to_save(ui, bench),
            Command::Import => self.files.ask_again(bench.document()),
            Command::Export => self.ask_to_export(ui),
            Command::CopyLink => self.copy_link(ui),
            Command::Quit => self.files.quit(bench),
            Command::Undo => bench.undo(),
            Command::Redo => bench.redo(),
            Command::KeyPose => bench.key_pose(),
            Command::DuplicateKey => bench.duplicate_key(),
            Command::DeleteKey => bench.delete_key(),
            Command::ResetRotation => {
                bench.stop_motion();
                bench.set_rotation(Orientation::IDENTITY.angles(bench.node().euler));
            }
            Command::FrameSelection => self.desk.frame_selection(),
            Command::PlayOrPause if bench.is_moving() => {
                bench.stop_motion();
                bench.set_playing(false);
            }
            Command::PlayOrPause => bench.set_playing(true),
            Command::PreviousKey => bench.step_to_key(false),
            Command::NextKey => bench.step_to_key(true),
            Command::NextRotationMode => bench.next_rotation_mode(),
            Command::FrameTimes => self.frame_times.shown ^= true,
            Command::Inspector => self.settings.panels.inspector ^= true,
            Command::Timeline => self.settings.panels.timeline ^= true,
            Command::Present => {
                self.course.request = Some(Request::Present(!self.course.is_presenting))
            }
            Command::PreviousStep => self.course.turn_page(-1),
            Command::NextStep => self.course.turn_page(1),
            Command::Help => self.help_open ^= true,
        }
        ui.request_repaint();
    }

    fn ask_to_export(&mut self, ui: &Ui) {
        let mut document = self.desk.bench.document().clone();
        let now = self.desk.bench.clock.time();
        document.scene.presentation = self.views.presentation(&mut self.desk);
        document.scene.presentation.paused_at = Some(now);
        let has_plots = !self.views.current().charts(ui, &mut self.desk).is_empty();
        let (comparer, bench) = (&mut self.desk.comparer, &self.desk.bench);
        let is_comparing = self.views.current_kind() == ViewKind::Compare;
        let compared =
            is_comparing.then(|| Some((comparer.study(bench)?, comparer.laid(bench)))).flatten();
        let shown = Exportable {
            document,
            theme: ui.theme(),
            size: self.viewport_size,
            has_plots,
            is_mended: bench.has_mended_a_file(),
            compared,
        };
        self.files.export(Export::new(shown));
    }
}

/// Goes by the key's place too: on a French keyboard the digits need Shift, and 4 alone is a quote.
fn is_digit_pressed(ui: &Ui, digit: Key) -> bool {
    let is_it = |event: &Event| match *event {
        Event::Key { key, physical_key, pressed: true, modifiers, .. } => {
            (key == digit || physical_key == Some(digit)) && !modifiers.command && !modifiers.alt
        }
        _ => false,
    };
    ui.input(|input| input.events.iter().any(is_it))
}
