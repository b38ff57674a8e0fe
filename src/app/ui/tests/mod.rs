//! Drives the real controls, and asserts on the state that they leave.

mod authoring;
mod calm;
mod claims;
mod comparing;
mod crowd;
mod exercises;
mod files;
mod handles;
mod hierarchy;
mod interpolate;
mod keyboard;
mod lessons;
mod links;
mod logs;
mod mending;
mod monkey;
mod pipeline;
mod quaternions;
#[cfg(all(feature = "bags", feature = "fbx"))]
mod recordings;
mod rings;
mod rotate;
mod saving;
mod small_screens;
mod trackball;
mod transform;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use glam::DQuat;

use super::{App, ViewKind, prepare};
use crate::app::examples;
use crate::app::render::DrawList;
use crate::app::workbench::{Document, Origin, Workbench};
use crate::formats::scene_file;
use crate::rotation::quaternion::angle_between;

const FRAME: f32 = 1.0 / 30.0;

struct User(Harness<'static, App>);

impl User {
    fn with_app(app: App, size: [f32; 2]) -> Self {
        let builder =
            Harness::builder().with_size(size).with_step_dt(FRAME).with_context_setup(prepare);
        let mut user = Self(builder.build_ui_state(|ui, app: &mut App| app.show(ui), app));
        user.0.ctx.all_styles_mut(|style| style.animation_time = 0.0);
        user.wait(3);
        user
    }

    /// In a window so tall that no section needs scrolling to.
    fn with_document(document: Document) -> Self {
        Self::with_app(App::new(document, None), [1280.0, 1700.0])
    }

    fn with_scene(text: &str) -> Self {
        Self::with_document(Document::new(
            scene_file::parse(text, "test").unwrap(),
            Origin::Example("test"),
        ))
    }

    /// The example, paused at its start, with these sections unfolded too.
    fn with_example(name: &str, show: &[&str]) -> Self {
        let mut document = Document::example(name).unwrap();
        document.scene.presentation.paused_at.get_or_insert(0.0);
        document.scene.presentation.show.extend(show.iter().map(ToString::to_string));
        Self::with_document(document)
    }

    fn bench(&self) -> &Workbench {
        self.0.state().bench()
    }

    fn wait(&mut self, frames: usize) {
        self.0.run_steps(frames);
    }

    #[track_caller]
    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.wait(3);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.wait(2);
    }

    fn tap(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    #[track_caller]
    fn write(&mut self, label: &str, text: &str) {
        self.0.get_by_label(label).focus();
        self.wait(2);
        self.press(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.wait(2);
    }

    #[track_caller]
    fn enter(&mut self, label: &str, text: &str) {
        self.write(label, text);
        self.tap(Key::Enter);
    }

    #[track_caller]
    fn number(&self, label: &str) -> f64 {
        use egui_kittest::kittest::NodeT;
        self.0.get_by_label(label).accesskit_node().numeric_value().unwrap()
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    fn rect(&self, label: &str) -> Rect {
        self.0.get_by_label(label).rect()
    }

    fn button(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.0.event(Event::PointerMoved(pos));
        self.0.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
        self.wait(1);
    }

    /// Drags, and rests for some frames before letting go.
    fn drag_with(&mut self, button: PointerButton, from: Pos2, to: Pos2, rest: usize) {
        self.button(from, button, true);
        for step in 1..=5 {
            self.0.event(Event::PointerMoved(from.lerp(to, step as f32 / 5.0)));
            self.wait(1);
        }
        self.wait(rest);
        self.button(to, button, false);
        self.wait(2);
    }

    fn hover(&mut self, position: Pos2) {
        self.0.event(Event::PointerMoved(position));
        self.wait(3);
    }

    fn click_at(&mut self, position: Pos2) {
        self.button(position, PointerButton::Primary, true);
        self.button(position, PointerButton::Primary, false);
        self.wait(2);
    }

    /// Presses at the first position and goes through the rest, without letting go.
    fn pull(&mut self, path: &[Pos2]) {
        self.button(path[0], PointerButton::Primary, true);
        for &position in &path[1..] {
            self.0.event(Event::PointerMoved(position));
            self.wait(1);
        }
        self.wait(6);
    }

    fn let_go(&mut self) {
        let position = self.0.ctx.pointer_latest_pos().unwrap();
        self.button(position, PointerButton::Primary, false);
        self.wait(2);
    }

    fn snapping(&mut self, act: impl FnOnce(&mut Self)) {
        self.0.event(Event::ModifiersChanged(Modifiers::CTRL));
        act(self);
        self.0.event(Event::ModifiersChanged(Modifiers::NONE));
        self.wait(1);
    }

    /// Clicks a control in a panel that drops down, and closes that again.
    #[track_caller]
    fn pick(&mut self, panel: &str, label: &str) {
        self.click(panel);
        self.click(label);
        self.tap(Key::Escape);
    }

    fn list(&self, viewport: usize) -> &DrawList {
        &self.0.state().desk.output.viewports[viewport].list
    }

    /// The words painted in the last frame, which include those in the viewports.
    fn painted(&self) -> Vec<(String, Rect)> {
        let text = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
            egui::Shape::Text(text) => Some((
                text.galley.text().to_owned(),
                text.galley.rect.translate(text.pos.to_vec2()),
            )),
            _ => None,
        };
        self.0.output().shapes.iter().filter_map(text).collect()
    }

    fn reads(&self, words: &str) -> bool {
        self.painted().iter().any(|(text, _)| text.contains(words))
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.drag_with(PointerButton::Primary, from, to, 8);
    }

    /// Where a point of the world appears in the last viewport, by the matrices that the GPU is given.
    fn on_screen(&self, viewport: &str, point: glam::DVec3) -> Pos2 {
        self.in_viewport(viewport, self.0.state().desk.output.viewports.len() - 1, point)
    }

    fn in_viewport(&self, viewport: &str, index: usize, point: glam::DVec3) -> Pos2 {
        let (rect, list) = (self.rect(viewport), self.list(index));
        let ndc = (list.clip_from_view * list.view_from_world).project_point3(point);
        rect.center() + vec2(ndc.x as f32, -ndc.y as f32) * rect.size() / 2.0
    }

    #[track_caller]
    fn assert_rotation(&self, expected: DQuat, radians: f64) {
        let (actual, angle) =
            (self.bench().rotation(), angle_between(self.bench().rotation(), expected.normalize()));
        assert!(
            angle <= radians,
            "{actual} is {angle:e} rad from {expected}; the tolerance is {radians:e}"
        );
    }
}

/// The harness panics on a missing glyph, and on a control that has no name.
#[test]
fn every_example_opens_cleanly_in_every_view_with_everything_unfolded() {
    for (example, view) in
        examples::ALL.iter().flat_map(|example| ViewKind::ALL.map(|view| (example, view)))
    {
        let mut app = App::new(Document::example(example.name).unwrap(), Some(view));
        assert_eq!(app.bench().document().notices, [""; 0], "{}", example.name);
        let mut document = Document::example(example.name).unwrap();
        let names = app
            .views
            .presentation(&mut app.desk)
            .show
            .into_iter()
            .map(|name| name.trim_start_matches("no-").to_owned());
        document.scene.presentation.show = names.filter(|name| name != "plane").collect();
        let app = App::new(document, Some(view));
        let user = User::with_app(app, [1280.0, 3000.0]);
        assert!(
            user.0
                .state()
                .desk
                .output
                .viewports
                .iter()
                .any(|viewport| !viewport.list.meshes.is_empty())
        );
        assert!(
            !user.sees("NaN") && !user.bench().has_unsaved_edits(),
            "{} in {view:?}",
            example.name
        );
    }
}

#[test]
fn a_paused_scene_asks_for_no_more_frames() {
    for view in ViewKind::ALL {
        let mut user = User::with_app(
            App::new(Document::example("flight").unwrap(), Some(view)),
            [1280.0, 800.0],
        );
        assert!(user.0.try_run().is_err(), "a playing scene should keep drawing");
        user.tap(Key::Space);
        user.wait(40);
        assert_eq!(user.0.run(), 1, "{view:?}");
    }
}

#[test]
fn any_window_size_is_survived() {
    for (size, view) in [[1.0, 1.0], [300.0, 40.0], [40.0, 900.0]]
        .into_iter()
        .flat_map(|size| ViewKind::ALL.map(|view| (size, view)))
    {
        let user =
            User::with_app(App::new(Document::example("splines").unwrap(), Some(view)), size);
        assert!(
            user.0
                .state()
                .desk
                .output
                .viewports
                .iter()
                .all(|viewport| viewport.list.clip_from_view.is_finite())
        );
    }
}
