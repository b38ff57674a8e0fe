use super::*;
use crate::app::lesson::catalogue;
use crate::app::workbench::Enrolment;

const PHONE: [f32; 2] = [390.0, 660.0];
/// Of the pictures together, in points.
const LEAST_HEIGHT: u32 = 150;

fn height_of_pictures(user: &User) -> u32 {
    user.0.state().viewport_size.y as u32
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
            let is_cut = |(_, rect): &(String, Rect)| {
                rect.left() < PHONE[0] && rect.right() > PHONE[0] + 0.5
            };
            let cut: Vec<String> =
                user.painted().into_iter().filter(is_cut).map(|it| it.0).collect();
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
