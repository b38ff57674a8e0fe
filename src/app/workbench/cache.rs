/// A value that is worked out again only when its inputs change.
pub struct Cache<K, V>(Option<(K, V)>);

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Cache<K, V> {
    pub fn get(&mut self, inputs: K, compute: impl FnOnce() -> V) -> &V {
        self.get_mut(inputs, compute)
    }

    pub fn get_mut(&mut self, inputs: K, compute: impl FnOnce() -> V) -> &mut V {
        self.0.take_if(|(kept, _)| *kept != inputs);
        &mut self.0.get_or_insert_with(|| (inputs, compute())).1
    }
}

/// An input that is too large to compare, and is known by its place in memory.
pub struct Same<T>(pub std::sync::Arc<T>);

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        std::sync::Arc::ptr_eq(&self.0, &other.0)
    }
}
