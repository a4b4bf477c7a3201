//! Numbers things that the caller stores, in order of first appearance.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Keeps each hash beside its number, so that growing never reads the things themselves.
#[derive(Default)]
pub struct Numbering(HashTable<(u32, u32)>);

#[inline]
fn short_hash<T: Hash + ?Sized>(thing: &T) -> u32 {
    let hash = FxBuildHasher.hash_one(thing);
    (hash >> 32) as u32 ^ hash as u32
}

#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
}

impl Numbering {
    /// Reads the memory that numbering these slices of `stored` will need. The loads of one pass do not
    /// wait for each other, so in a large table their cache misses overlap.
    pub fn warm(&self, slices: std::slice::Chunks<u32>, stored: &[u32]) {
        let length = slices.clone().next().map_or(0, <[u32]>::len);
        let hashes: Vec<u32> = slices.map(short_hash).collect();
        let first_slot = |&hash: &u32| self.0.find(spread(hash), |_| true);
        let slots: Vec<Option<&(u32, u32)>> = hashes.iter().map(first_slot).collect();
        let numbers: Vec<u32> = slots.iter().map(|slot| slot.unwrap_or(&(0, 0)).1).collect();
        std::hint::black_box(numbers.iter().fold(0, |sum, &number| sum ^ stored[number as usize * length]));
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The number of `thing`, and whether it is new. `stored` gives the earlier things.
    #[inline]
    pub fn number<'a, T: Hash + Eq + ?Sized + 'a>(
        &mut self,
        thing: &T,
        stored: impl Fn(usize) -> &'a T,
    ) -> (usize, bool) {
        let hash = short_hash(thing);
        let same = |&(other, number): &(u32, u32)| other == hash && stored(number as usize) == thing;
        let next = self.0.len();
        match self.0.entry(spread(hash), same, |entry| spread(entry.0)) {
            Entry::Occupied(entry) => (entry.get().1 as usize, false),
            Entry::Vacant(entry) => {
                entry.insert((hash, next as u32));
                (next, true)
            }
        }
    }
}
