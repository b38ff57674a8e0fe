use super::*;

fn copied_link(user: &mut User) -> Option<String> {
    let copied = |command: &egui::OutputCommand| match command {
        egui::OutputCommand::CopyText(text) => Some(text.clone()),
        _ => None,
    };
    user.0.input_mut().events.push(Event::Key {
        key: Key::L,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND | Modifiers::SHIFT,
    });
    user.0.step();
    user.0.output().platform_output.commands.iter().find_map(copied)
}

#[test]
fn a_copied_link_opens_to_the_same_pose_and_view_when_it_is_pasted() {
    let mut user = User::with_example("flight", &[]);
    user.enter("angle b", "33.5");
    user.click("Hierarchy");
    let link = copied_link(&mut user).unwrap();

    let mut other = User::with_example("normals", &[]);
    other.0.event(Event::Paste(format!(" https://example.org/poselab/{link}\n")));
    other.wait(3);
    other.assert_rotation(user.bench().rotation(), 1e-15);
    assert_eq!(other.0.state().views.current_kind(), ViewKind::Hierarchy);

    other.0.event(Event::Paste(link[..200].to_owned()));
    other.wait(3);
    assert!(other.sees("cut short or damaged"));
    other.assert_rotation(user.bench().rotation(), 1e-15);
}

#[test]
fn a_link_asks_before_it_replaces_edits() {
    let mut user = User::with_example("trackball", &[]);
    user.tap(Key::R);
    user.0.event(Event::Paste("#example=robot".to_owned()));
    user.wait(3);
    user.click("Cancel");
    assert_eq!(user.bench().document().name(), "trackball");
}

#[test]
fn every_example_comes_back_to_its_place() {
    for example in examples::ALL {
        let mut user = User::with_example(example.name, &[]);
        user.tap(Key::M);
        user.tap(Key::Num4);
        let place = user.0.state_mut().place();

        let mut again = User::with_example(examples::DEFAULT, &[]);
        let context = again.0.ctx.clone();
        again.0.state_mut().return_to(&context, place);
        again.wait(3);
        assert_eq!(again.0.state().views.current_kind(), ViewKind::Hierarchy);
        assert_eq!(again.list(0).view_from_world, user.list(0).view_from_world);
        assert_eq!(again.bench().rotation(), user.bench().rotation());
        assert!(again.bench().scene().clips == user.bench().scene().clips, "{}", example.name);
    }
}
