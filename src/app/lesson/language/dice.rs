/// SplitMix64. A seed has to give the same exercise on every machine and in every release, which
/// no crate's generator promises.
pub struct Dice(u64);

impl Dice {
    /// The title keeps two exercises of one seed from having the same numbers, wherever they stand
    /// in their lesson.
    pub fn new(seed: u32, title: &str) -> Self {
        let stir = |mut dice: Self, byte: u8| Self(dice.next() ^ u64::from(byte));
        title.bytes().fold(Self(seed.into()), stir)
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, count: u64) -> u64 {
        self.next() % count.max(1)
    }
}
