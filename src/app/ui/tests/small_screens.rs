use super::*;
use crate::app::lesson::catalogue;
use crate::app::workbench::Enrolment;

const PHONE: [f32; 2] = [390.0, 660.0];
/// Of the pictures together, in points.
const LEAST_HEIGHT: u32 = 150;

fn height_of_pictures(user: &User) -> u32 {
    user.0.state().viewport_size.y as u32
}

fn words_cut_off(user: &User) -> Vec<String> {
    let is_cut = |(_, rect): &(String, Rect)| {
        [-0.5, PHONE[0] + 0.5].iter().any(|edge| rect.x_range().contains(*edge))
    };
    user.painted().into_iter().filter(is_cut).map(|it| it.0).collect()
}

#[test]
fn the_dialogs_fit_a_phone_and_come_up_at_their_size() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("angles.csv");
    let rows: String = (0..300).map(|row| format!("{row}e-2,{row},20,{row}e-1\n")).collect();
    std::fs::write(&path, rows).unwrap();
    let on_phone = || User::with_app(App::new(Document::blank(), None), PHONE);

    let mut user = on_phone();
    user.0.state_mut().files.ask_how_to_read(&path, Default::default());
    user.wait(4);
    let open = user.rect("Open");
    user.wait(30);
    assert_eq!(user.rect("Open"), open);
    assert!(Rect::from_min_size(Pos2::ZERO, PHONE.into()).contains_rect(open));
    assert!(words_cut_off(&user).is_empty(), "{:?}", words_cut_off(&user));

    for key in [Key::F1, Key::E] {
        let mut user = on_phone();
        user.press(if key == Key::E { Modifiers::COMMAND } else { Modifiers::NONE }, key);
        user.wait(5);
        assert!(user.0.state().help_open || user.0.state().files.is_asking());
        assert!(words_cut_off(&user).is_empty(), "{:?}", words_cut_off(&user));
    }
}

#[test]
fn every_step_of_the_course_fits_an_upright_phone() {
    let mut cramped = Vec::new();
    for name in catalogue::names() {
        let enrolment = Enrolment::built_in(name).unwrap();
        let count = enrolment.lesson.steps.len();
        let mut user = User::with_app(App::new(Document::of_lesson(enrolment), None), PHONE);
        for step in 1..=count {
            user.wait(3);
            let cut = words_cut_off(&user);
            if height_of_pictures(&user) < LEAST_HEIGHT || !cut.is_empty() {
                cramped.push(format!("{name} {step}: {} high, {cut:?}", height_of_pictures(&user)));
            }
            user.tap(Key::PageDown);
        }
    }
    assert!(cramped.is_empty(), "{cramped:#?}");
}

#[test]
fn every_example_and_a_log_leave_a_phone_room_for_the_picture() {
    let log = Document::open("assets/drone.csv".as_ref(), &Default::default(), &Default::default());
    let examples = examples::ALL.iter().map(|example| Document::example(example.name).unwrap());
    let mut cramped = Vec::new();
    for document in examples.chain([log.unwrap()]) {
        let mut user = User::with_app(App::new(document, None), PHONE);
        user.wait(10);
        if height_of_pictures(&user) < LEAST_HEIGHT {
            cramped.push((user.bench().document().name(), height_of_pictures(&user)));
        }
    }
    assert_eq!(cramped, []);
}

#[test]
fn a_phone_shows_the_switches_of_all_six_views_in_one_row() {
    let mut user = User::with_app(App::new(Document::example("compare").unwrap(), None), PHONE);
    user.wait(3);
    let painted = user.painted();
    let place = |view: ViewKind| painted.iter().find(|it| it.0 == view.title()).unwrap().1;
    let places = ViewKind::ALL.map(place);
    assert!(places.iter().all(|it| it.right() < PHONE[0] && it.top() == places[0].top()));
}

#[test]
fn a_lessons_panel_keeps_its_height_through_the_course_and_past_a_keyboard() {
    let lesson = Document::of_lesson(Enrolment::built_in("plane").unwrap());
    let mut user = User::with_app(App::new(lesson, None), PHONE);
    user.wait(3);
    let top = user.rect("Leave").top();
    for _ in 0..20 {
        user.tap(Key::PageDown);
        user.wait(3);
        assert_eq!(user.rect("Leave").top(), top);
    }
    for size in [[PHONE[0], 400.0], PHONE] {
        user.0.set_size(size.into());
        user.wait(3);
    }
    assert_eq!(user.rect("Leave").top(), top);
}
