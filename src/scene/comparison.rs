/// Which two of a scene's nodes are held against each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Comparison {
    /// The reference, and the estimate.
    pub nodes: [usize; 2],
    /// Whether it is all below them that is compared, matched by name, and not they themselves.
    pub is_by_name: bool,
}
