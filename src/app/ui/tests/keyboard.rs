use egui::os::OperatingSystem;

use super::*;

#[test]
fn shortcuts_work_while_a_button_has_the_focus_but_not_while_a_field_has() {
    let mut user = User::with_example("flight", &[]);
    user.tap(Key::Tab);
    assert!(user.0.ctx.memory(|memory| memory.focused().is_some()));
    user.tap(Key::ArrowRight);
    user.tap(Key::Num2);
    assert_eq!(
        (user.bench().clock.time(), user.0.state().views.current_kind()),
        (2.0, ViewKind::Interpolate)
    );
    user.tap(Key::Space);
    assert!(user.bench().clock.is_playing());
    user.write("time", "1");
    user.tap(Key::Num1);
    assert_eq!(user.0.state().views.current_kind(), ViewKind::Interpolate);
}

#[test]
fn clicking_into_the_time_stops_it() {
    let mut user = User::with_example("flight", &[]);
    user.tap(Key::Space);
    assert!(user.bench().clock.is_playing());
    user.click("time");
    assert!(!user.bench().clock.is_playing());
}

#[test]
fn a_slider_with_the_focus_keeps_the_arrow_keys() {
    let mut user = User::with_example("flight", &["euler-steps"]);
    user.0.get_by_label("turns made").focus();
    user.wait(2);
    user.tap(Key::ArrowRight);
    assert!(user.number("turns made") > 1.0 && user.bench().clock.time() == 0.0);
}

#[test]
fn the_fourth_key_of_a_french_keyboard_opens_the_fourth_view() {
    let mut user = User::with_example("flight", &[]);
    let physical_key = Some(Key::Num4);
    user.0.event(Event::Key {
        key: Key::Quote,
        physical_key,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::NONE,
    });
    user.wait(2);
    assert_eq!(user.0.state().views.current_kind(), ViewKind::Hierarchy);
}

#[test]
fn backspace_deletes_a_key_on_a_mac_alone() {
    for (system, keys) in [(OperatingSystem::Mac, 4), (OperatingSystem::Windows, 5)] {
        let mut user = User::with_example("flight", &[]);
        user.0.ctx.set_os(system);
        user.tap(Key::Backspace);
        assert_eq!(user.bench().channels().unwrap().key_times().len(), keys);
    }
}

#[test]
fn dropping_a_file_is_offered_only_where_it_works() {
    let mut user = User::with_example("flight", &[]);
    user.tap(Key::F1);
    assert!(user.sees("Drag a ring") && !user.sees("Drop a file"));
    user.0.state_mut().files.accepts_drops = true;
    user.wait(2);
    assert!(user.sees("Drop a file"));
}
