//! The screen shows few controls, none of them is dead, and its words can be read.

use egui::Role;
use egui::epaint::ClippedShape;
use egui_kittest::kittest::NodeT;

use super::*;

fn open(name: &str) -> Document {
    let mut document = Document::example(name).unwrap_or_else(|_| {
        Document::open(name.as_ref(), &Default::default(), &Default::default()).unwrap()
    });
    document.scene.presentation.paused_at.get_or_insert(0.7);
    document
}

#[test]
fn the_first_screen_has_few_controls_and_the_main_ones_among_them() {
    let user = User::with_app(
        App::new(Document::example(examples::DEFAULT).unwrap(), None),
        [1024.0, 700.0],
    );
    let roles = [
        Role::Button,
        Role::CheckBox,
        Role::ComboBox,
        Role::Slider,
        Role::SpinButton,
        Role::TextInput,
    ];
    let corner_axes = 3;
    let controls = user.0.query_all_by(|node| roles.contains(&node.role())).count() + corner_axes;
    assert!((25..=35).contains(&controls), "{controls} controls");
    for label in [
        "Euler order",
        "Drive into lock",
        "light it wrongly, with normals carried by M",
        "More sections",
    ] {
        assert!(user.rect(label).bottom() < user.rect("slerp").top(), "{label}");
    }
    assert!(
        ["matrix", "euler", "nlerp", "slerp"].iter().all(|mode| user.rect(mode).bottom() < 700.0)
    );
    assert!(user.bench().clock.is_playing() && user.sees("R = "));
}

/// All that is drawn in the viewports and the plots, and every label.
fn picture(user: &mut User) -> impl PartialEq + use<> {
    user.hover(Pos2::new(900.0, 5.0));
    let inspector = user.rect("Show").right() - 340.0;
    let shapes = user.0.output().shapes.iter().filter(|shape| shape.clip_rect.right() < inspector);
    let lists = user.0.state().desk.output.viewports.iter().map(|viewport| {
        let list = viewport.list.clone();
        let meshes = list
            .meshes
            .iter()
            .map(|mesh| (mesh.world_from_local, mesh.tint, mesh.naive_normals, mesh.error_scale));
        (meshes.collect::<Vec<_>>(), list.kept, list.sketch, list.overlay)
    });
    let labels =
        user.0.query_all_by(|_| true).map(|node| (node.accesskit_node().label(), node.value()));
    (
        shapes.cloned().collect::<Vec<ClippedShape>>(),
        lists.collect::<Vec<_>>(),
        labels.collect::<Vec<_>>(),
    )
}

/// Each checkbox in sight changes the picture, or is disabled with a reason right under it.
fn walk(user: &mut User, case: &str, through_menu: bool) -> usize {
    let boxes = |user: &User| -> Vec<(String, Rect, bool)> {
        let nodes = user.0.query_all_by_role(Role::CheckBox);
        nodes
            .map(|node| {
                (
                    node.accesskit_node().label().unwrap(),
                    node.rect(),
                    node.accesskit_node().is_disabled(),
                )
            })
            .collect()
    };
    let in_inspector = boxes(user);
    if through_menu {
        user.click("Show");
    }
    let all: Vec<_> = boxes(user)
        .into_iter()
        .filter(|found| in_inspector.contains(found) != through_menu)
        .collect();
    for (label, rect, is_disabled) in &all {
        if *is_disabled {
            let below = rect.translate(vec2(0.0, 16.0)).expand2(vec2(30.0, 0.0));
            let is_reason = |(text, at): &(String, Rect)| {
                text.ends_with('.') && below.contains(at.left_top() + vec2(2.0, 4.0))
            };
            assert!(
                user.painted().iter().any(is_reason),
                "{case}: {label:?} does not say why it is off"
            );
            continue;
        }
        let (before, steps) = (picture(user), user.bench().revision());
        user.click(label);
        assert!(picture(user) != before, "{case}: {label:?} does nothing");
        match user.bench().revision() == steps {
            true => user.click(label),
            false => user.press(Modifiers::COMMAND, Key::Z),
        }
    }
    all.len()
}

#[test]
fn no_switch_is_dead_whatever_section_is_open() {
    use ViewKind::{Hierarchy, Interpolate, Pipeline, Rotate, Transform};
    let sections: [(ViewKind, &[&str]); 5] = [
        (
            Rotate,
            &[
                "signals",
                "matrix",
                "scale",
                "axis-angle",
                "euler-steps",
                "nudge",
                "algebra",
                "half-angle",
                "quaternion-sphere",
                "belt",
                "vector",
                "trackball",
            ],
        ),
        (Interpolate, &["key", "sphere", "quaternion-paths", "overlaid", "compare-positions"]),
        (Transform, &["steps", "normal-matrix", "plane"]),
        (Hierarchy, &["edit", "stack"]),
        (Pipeline, &["camera"]),
    ];
    let mut walked = 0;
    for name in [
        "flight",
        "four-ways",
        "order-matters",
        "robot",
        "starship",
        "assets/drone.csv",
        "tests/data/skinned.gltf",
    ] {
        for (view, section) in sections
            .iter()
            .flat_map(|(view, sections)| sections.iter().map(move |section| (*view, section)))
        {
            let mut document = open(name);
            document.scene.presentation.show = vec![(*section).to_owned()];
            let mut user = User::with_app(App::new(document, Some(view)), [1280.0, 1500.0]);
            let case = format!("{name} in {view:?} with {section}");
            walked += walk(&mut user, &case, false) + walk(&mut user, &case, true);
        }
    }
    assert!(walked > 400, "only {walked} were found");
}

#[test]
fn a_section_that_draws_folds_the_one_that_drew_before() {
    let mut user = User::with_example("flight", &["vector"]);
    user.click("More sections");
    user.click("One turn at a time");
    assert!(!user.sees("v x") && user.reads("about the moving axes"));
    user.click("Turning a vector");
    assert!(user.sees("v x") && !user.reads("about the moving axes"));
}

#[test]
fn panels_show_only_what_the_scene_has() {
    let mut user = User::with_example("world-vs-local", &[]);
    assert!(!user.sees("timeline") && !user.sees("slerp"));
    user.tap(Key::K);
    assert!(user.sees("timeline"));

    let mut user = User::with_example("four-ways", &[]);
    user.click("more modes");
    assert!(
        user.sees("rotation squad")
            && !user.sees("position linear")
            && !user.sees("position modes")
    );
    assert!(user.sees("angular speed plot") && !user.sees("linear speed plot"));
}

#[test]
fn panels_resize_and_hide_and_start_as_they_were_left() {
    let mut user = User::with_app(App::new(open("four-ways"), None), [1280.0, 800.0]);
    let cell = user.rect("slerp viewport");
    user.drag(cell.right_center() + vec2(1.0, 0.0), cell.right_center() - vec2(100.0, 0.0));
    user.drag(cell.center_bottom() + vec2(0.0, 1.0), cell.center_bottom() - vec2(0.0, 60.0));
    let resized = user.rect("slerp viewport");
    assert!(resized.max.distance(cell.max - vec2(100.0, 60.0)) < 3.0, "{resized:?} from {cell:?}");

    let mut next = App::new(open("four-ways"), None);
    next.settings = toml::from_str(&toml::to_string(&user.0.state().settings).unwrap()).unwrap();
    let mut user = User::with_app(next, [1280.0, 800.0]);
    assert_eq!(user.rect("slerp viewport"), resized);
    user.tap(Key::I);
    user.tap(Key::T);
    // The harness keeps a margin of 8.
    let panels = user.0.state().settings.panels;
    assert_eq!(
        (user.rect("slerp viewport").max, panels.inspector, panels.timeline),
        (Pos2::new(1272.0, 792.0), false, false)
    );
}

#[test]
fn labels_in_the_picture_keep_apart() {
    for (name, clicks, labels) in [
        ("world-vs-local", &["+Y"][..], &["x", "y", "z", "world: Δq·q", "local: q·Δq"][..]),
        ("starship", &[], &["A", "B", "C", "D", "x", "y", "z", "camera", "far"]),
    ] {
        let mut user = User::with_app(App::new(open(name), None), [1024.0, 700.0]);
        clicks.iter().for_each(|label| user.click(label));
        // Each is painted five times, its halo first.
        let painted = user
            .painted()
            .into_iter()
            .filter(|(text, at)| labels.contains(&&**text) && at.right() < 660.0);
        let places: Vec<(String, Rect)> = painted.skip(4).step_by(5).collect();
        assert!(places.len() >= labels.len(), "{places:?}");
        for (index, a) in places.iter().enumerate() {
            assert!(
                places[..index].iter().all(|b| !a.1.shrink(1.0).intersects(b.1.shrink(1.0))),
                "{name}: {a:?}"
            );
        }
    }
}

#[test]
fn angles_are_called_yaw_only_about_the_upright_axis_and_long_names_show_their_cut() {
    let scene = |up: &str, euler: &str| {
        User::with_scene(&format!(
            "version = 1\n[presentation]\nup = '{up}'\n[[node]]\nname = 'mixamorig:LeftHandThumb3'\neuler = '{euler}'"
        ))
    };
    assert!(
        scene("z", "intrinsic-zyx").sees("yaw   about Z")
            && scene("z", "extrinsic-xyz").sees("roll  about X")
    );
    let mut user = scene("y", "intrinsic-zyx");
    assert!(user.sees("1st about Z") && !user.sees("yaw"));
    user.tap(Key::Num4);
    assert!(user.sees("mixa…HandThumb3"));
}

/// The harness panics on a glyph that no font has.
#[test]
#[ignore = "needs the Noto fonts"]
fn names_in_other_scripts_have_their_glyphs() {
    for name in ["左腕", "センター", "왼팔", "แขนซ้าย", "बायाँ हाथ"]
    {
        let mut user = User::with_scene(&format!("version = 1\n[[node]]\nname = '{name}'"));
        user.tap(Key::Num4);
        let font = egui::FontId::proportional(13.0);
        assert!(
            user.sees(name) && user.0.ctx.fonts_mut(|fonts| fonts.has_glyphs(&font, name)),
            "{name}"
        );
    }
}

#[test]
fn a_long_walk_is_followed_and_its_rings_leave_the_figure_in_sight() {
    let mut user = User::with_scene(
        "version = 1\n[[node]]\nname = 'hips'\n[[node]]\nname = 'trunk'\nparent = 'hips'\nmesh = { shape = 'box', size = [0.4, 2, 0.3] }\n\
         [[node]]\nname = 'leg'\nparent = 'hips'\nmesh = 'box'\nscale = [0.2, 0.2, 0.2]\n[[clip]]\n[[clip.track]]\nnode = 'hips'\n\
         translation = [{ time = 0, value = [0, 1, 0] }, { time = 100, value = [0, 1, 150] }]",
    );
    for time in ["3", "88"] {
        user.enter("time", time);
        let center = user.bench().placed().world_from_local.w_axis.truncate();
        let [head, foot] =
            [1.0, -1.0].map(|side| user.on_screen("viewport", center + glam::DVec3::Y * side));
        assert!(
            user.rect("viewport").contains(head)
                && user.rect("viewport").contains(foot)
                && head.distance(foot) > 600.0
        );
        user.hover(head.lerp(foot, 0.1));
        assert!(user.sees("turn trunk"));
    }
}
