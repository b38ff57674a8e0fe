use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

/// A JSON object whose members stay as text until they are asked for, so that whatever is not
/// understood here is written back to the letter.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Object(BTreeMap<String, Box<RawValue>>);

impl Object {
    pub fn of(value: serde_json::Value) -> Self {
        serde_json::from_str(&value.to_string()).unwrap_or_default()
    }

    pub fn get<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        serde_json::from_str(self.0.get(name)?.get()).ok()
    }

    /// An index may be spelled `3.0`.
    pub fn index(&self, name: &str) -> Option<usize> {
        self.get::<f64>(name).map(|index| index as usize)
    }

    pub fn list(&self, name: &str) -> Vec<Self> {
        self.get(name).unwrap_or_default()
    }

    pub fn set(&mut self, name: &str, value: impl Serialize) {
        self.0.extend(to_raw_value(&value).ok().map(|value| (name.to_owned(), value)));
    }

    /// glTF has no empty lists.
    pub fn set_list(&mut self, name: &str, list: &[impl Serialize]) {
        if list.is_empty() { self.remove(name) } else { self.set(name, list) }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }
}
