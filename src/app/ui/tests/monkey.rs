//! Clicks, drags and types at random, from a fixed seed.

use egui::Role;
use egui_kittest::kittest::NodeT;

use super::*;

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

    fn position(&mut self) -> Pos2 {
        Pos2::new(self.below(1280) as f32, 30.0 + self.below(1370) as f32)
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

fn act(user: &mut User, dice: &mut Dice) {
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
        7 if dice.below(2) == 0 => {
            // Around the selected node, where its handles are.
            let center = user
                .0
                .state()
                .desk
                .output
                .viewports
                .last()
                .map(|_| user.bench().placed().world_from_local.w_axis.truncate());
            let picture = user
                .0
                .query_by_label("viewport")
                .and(center)
                .map(|center| user.on_screen("viewport", center))
                .filter(|at| at.is_finite());
            let from = picture.unwrap_or(Pos2::new(400.0, 600.0))
                + vec2(dice.below(500) as f32 - 250.0, dice.below(500) as f32 - 250.0);
            user.drag_with(
                PointerButton::Primary,
                from.max(Pos2::new(0.0, 30.0)),
                dice.position(),
                0,
            );
        }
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

#[test]
fn random_use_never_panics_or_spoils_the_scene_and_all_of_it_undoes() {
    let actions =
        std::env::var("POSELAB_RANDOM_ACTIONS").map_or(500, |count| count.parse().unwrap());
    for (seed, name) in (1..).zip([
        "flight",
        "robot",
        "starship",
        "order-matters",
        "crowd",
        "assets/drone.csv",
        "compare",
    ]) {
        let document = Document::example(name).unwrap_or_else(|_| {
            Document::open(name.as_ref(), &Default::default(), &Default::default()).unwrap()
        });
        let mut user = User::with_app(App::new(document, None), [1280.0, 1400.0]);
        let (original, mut dice) = (user.bench().scene().clone(), Dice(seed));
        for step in 0..actions {
            act(&mut user, &mut dice);
            let (bench, mut nodes) = (user.bench(), user.bench().evaluation().nodes.iter());
            let spoilt = nodes.find(|node| node.state.matrix().is_nan()).map(|node| node.state);
            assert_eq!(spoilt, None, "{name}, step {step}, after {:?}", bench.undo_label());
        }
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
}
