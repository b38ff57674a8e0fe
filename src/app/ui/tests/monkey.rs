//! Clicks, drags and types at random, from a fixed seed.

use std::collections::BTreeSet;

use egui::Role;
use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::lesson::catalogue;
use crate::app::workbench::Source;

const WINDOW: [f32; 2] = [1280.0, 1400.0];

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb) >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn inside(&mut self, rect: Rect) -> Pos2 {
        rect.lerp_inside(vec2(self.below(1000) as f32, self.below(1000) as f32) / 1000.0)
    }

    /// Below the menus.
    fn position(&mut self) -> Pos2 {
        self.inside(Rect::from_x_y_ranges(0.0..=1280.0, 30.0..=1400.0))
    }
}

/// The middles of the controls of some kinds, but not the menus, which could open another scene.
fn controls(user: &User, roles: &[Role]) -> Vec<Pos2> {
    let all = user
        .0
        .query_all_by(|node| roles.contains(&node.role()))
        .filter(|node| !node.accesskit_node().is_disabled());
    all.map(|node| node.rect().center())
        .filter(|center| center.y > 30.0)
        .chain([Pos2::new(400.0, 400.0)])
        .collect()
}

/// Hovers until the hint tells of a handle that has not been pulled yet, or for a while, and pulls there.
fn pull_a_handle(user: &mut User, dice: &mut Dice, pulled: &mut BTreeSet<String>) {
    let pictures = user.0.query_all_by_role(Role::Image).map(|node| node.rect());
    let Some(picture) = pictures.max_by(|a, b| a.area().total_cmp(&b.area())) else { return };
    let knobs = user.0.output().shapes.iter().filter_map(|clipped| match clipped.shape {
        egui::Shape::Circle(circle) => Some(circle.center).filter(|&at| picture.contains(at)),
        _ => None,
    });
    let (knobs, mut from) = (Vec::from_iter(knobs.chain([picture.center()])), Pos2::ZERO);
    for attempt in 0..12 {
        from = if attempt % 4 == 0 {
            dice.pick(&knobs)
        } else {
            dice.inside(picture.scale_from_center(0.6))
        };
        user.0.event(Event::PointerMoved(from));
        user.wait(2);
        if user.0.state().desk.output.hint.clone().is_some_and(|hint| pulled.insert(hint)) {
            break;
        }
    }
    let modifiers =
        dice.pick(&[Modifiers::NONE, Modifiers::NONE, Modifiers::CTRL, Modifiers::SHIFT]);
    user.0.event(Event::ModifiersChanged(modifiers));
    user.pull(&[from, dice.inside(picture), dice.position()]);
    if dice.below(4) == 0 {
        user.tap(Key::Escape);
    }
    user.let_go();
    user.0.event(Event::ModifiersChanged(Modifiers::NONE));
}

fn act(user: &mut User, dice: &mut Dice, pulled: &mut BTreeSet<String>) {
    let click = |user: &mut User, position: Pos2| {
        [true, false].map(|pressed| user.button(position, PointerButton::Primary, pressed))
    };
    match dice.below(10) {
        0..=3 => {
            _ = click(
                user,
                dice.pick(&controls(
                    user,
                    &[Role::Button, Role::CheckBox, Role::ComboBox, Role::TreeItem],
                )),
            )
        }
        4 | 5 => {
            click(user, dice.pick(&controls(user, &[Role::SpinButton])));
            user.0.event(Event::Text(
                dice.pick(&["0", "0", "-1", "90", "180", "1e9", "-1e9", "1e-300", "nan", "2.5"])
                    .to_owned(),
            ));
            user.tap(Key::Enter);
        }
        6 => user.drag_with(
            PointerButton::Primary,
            dice.pick(&controls(
                user,
                &[Role::Slider, Role::SpinButton, Role::TreeItem, Role::Button],
            )),
            dice.position(),
            0,
        ),
        7 if dice.below(3) > 0 => pull_a_handle(user, dice, pulled),
        7 => user.drag_with(
            dice.pick(&[PointerButton::Primary, PointerButton::Secondary]),
            dice.position(),
            dice.position(),
            0,
        ),
        8 => user.tap(dice.pick(&[
            Key::Space,
            Key::K,
            Key::R,
            Key::M,
            Key::F,
            Key::Delete,
            Key::ArrowRight,
            Key::Escape,
        ])),
        _ => user.0.state_mut().views.switch_to(dice.pick(&ViewKind::ALL)),
    }
    user.wait(1);
}

/// Gives the hints of the handles that were pulled.
fn use_at_random(user: &mut User, name: &str, seed: u64, share: usize) -> BTreeSet<String> {
    let actions =
        std::env::var("POSELAB_RANDOM_ACTIONS").map_or(500, |count| count.parse().unwrap());
    let (mut dice, mut pulled) = (Dice(seed), BTreeSet::new());
    for step in 0..actions / share {
        act(user, &mut dice, &mut pulled);
        let (bench, mut nodes) = (user.bench(), user.bench().evaluation().nodes.iter());
        let spoilt = nodes.find(|node| node.state.matrix().is_nan()).map(|node| node.state);
        assert_eq!(spoilt, None, "{name}, step {step}, after {:?}", bench.undo_label());
    }
    pulled
}

#[test]
fn every_lesson_survives_random_use() {
    for (seed, name) in (1..).zip(catalogue::names()) {
        let document =
            lessons::open_at(&format!("assets/lessons/{name}.toml"), 1 + seed as usize % 3);
        use_at_random(&mut User::with_app(App::new(document, None), WINDOW), name, seed, 6);
    }
}

#[test]
fn comparisons_of_logs_and_of_animations_survive_random_use() {
    let pairs = [["tests/data/evo/dense.txt", "tests/data/evo/sparse.txt"], ["assets/wave.bvh"; 2]];
    for (seed, pair) in (1..).zip(pairs) {
        let mut user = User::with_app(App::new(Document::blank(), None), WINDOW);
        user.0.state_mut().files.compare_files(pair.map(|path| Source::new(path.into())));
        user.wait_until(|user| user.bench().scene().comparison.is_some());
        for round in 0..10 {
            user.0.state_mut().views.switch_to(ViewKind::Compare);
            use_at_random(&mut user, pair[0], 10 * seed + round, 30);
        }
    }
}

#[test]
fn random_use_never_panics_or_spoils_the_scene_and_all_of_it_undoes() {
    let mut pulled = BTreeSet::new();
    let names =
        ["flight", "robot", "starship", "order-matters", "crowd", "assets/drone.csv", "compare"];
    for (seed, name) in (1..).zip(names) {
        let document = Document::example(name).unwrap_or_else(|_| {
            Document::open(name.as_ref(), &Default::default(), &Default::default()).unwrap()
        });
        let mut user = User::with_app(App::new(document, None), WINDOW);
        let original = user.bench().scene().clone();
        pulled.extend(use_at_random(&mut user, name, seed, 1));
        let folder = tempfile::tempdir().unwrap();
        crate::formats::scene_file::save(user.bench().scene(), folder.path().join("scene.toml"))
            .unwrap();
        assert!(
            crate::formats::open(folder.path().join("scene.toml")).unwrap().scene
                == *user.bench().scene(),
            "{name}"
        );
        assert!(user.bench().undo_label().is_some());
        while user.bench().undo_label().is_some() {
            user.0.state_mut().bench_mut().undo();
        }
        assert!(*user.bench().scene() == original, "{name}");
    }
    for handle in [
        "alone, about",
        "along its own",
        "freely",
        "its joint",
        "column",
        "position key",
        "the camera",
    ] {
        assert!(
            pulled.iter().any(|hint| hint.contains(handle)),
            "{handle:?} is not in {pulled:#?}"
        );
    }
}
