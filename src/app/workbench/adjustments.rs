//! How a scene is played and shown. That is no work to be saved, but a page's reload keeps it.

use serde::{Deserialize, Serialize};

use super::Document;
use crate::formats::scene_file::embedded::{self, Page};
use crate::rotation::EulerConvention;
use crate::scene::{Presentation, Scene};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Adjustments {
    /// As a scene file has it.
    presentation: String,
    rotation: Option<String>,
    translation: Option<String>,
    loop_period: Option<f64>,
    keep_signs: bool,
    /// Of the selected node.
    euler: Option<String>,
}

impl Adjustments {
    pub fn of(scene: &Scene, shown: &Presentation) -> Self {
        let mut page = Page::default();
        page.heading("[shown]");
        embedded::write_presentation(&mut page, "shown", shown, scene);
        let playback =
            scene.clips.get(shown.clip.unwrap_or(0)).map(|clip| clip.playback).unwrap_or_default();
        Self {
            presentation: page.text,
            rotation: playback.rotation.map(|mode| mode.to_string()),
            translation: playback.translation.map(|mode| mode.to_string()),
            loop_period: playback.loop_period,
            keep_signs: playback.keep_signs,
            euler: shown.select.map(|node| scene.nodes[node].euler.to_string()),
        }
    }

    /// Does nothing if they were made for another scene.
    pub fn apply_to(&self, document: &mut Document) {
        let scene = &mut document.scene;
        let Ok(shown) = embedded::read_root(&self.presentation, "the view", |root| {
            root.required("shown", |field| field.table(|it| embedded::read_presentation(it, scene)))
        }) else {
            return;
        };
        scene.set_up(shown.up);
        if let Some(clip) = scene.clips.get_mut(shown.clip.unwrap_or(0)) {
            clip.playback.rotation = self.rotation.as_ref().and_then(|mode| mode.parse().ok());
            clip.playback.translation =
                self.translation.as_ref().and_then(|mode| mode.parse().ok());
            clip.playback.loop_period =
                self.loop_period.filter(|&it| clip.loop_objection(it).is_none());
            clip.playback.keep_signs = self.keep_signs;
        }
        if let Some((node, euler)) =
            shown.select.zip(self.euler.as_deref().and_then(EulerConvention::from_name))
        {
            scene.nodes[node].euler = euler;
        }
        scene.presentation = shown;
    }
}
