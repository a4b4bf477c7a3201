//! Subsets of a ground set `0..n`, for any n.

use std::cmp::Ordering;
use std::fmt;

use smallvec::SmallVec;

/// A set of indices as a bitset, without allocation below 128. Ordered as binary numbers (colex).
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Set {
    /// Never ends in a zero word, so equality and hashing can be derived.
    words: SmallVec<[u64; 2]>,
}

/// The derived one would push the words one by one.
impl Clone for Set {
    #[inline]
    fn clone(&self) -> Set {
        let words = match self.words[..] {
            [word] => SmallVec::from_buf_and_len([word, 0], 1),
            _ => SmallVec::from_slice(&self.words),
        };
        Set { words }
    }
}

impl Set {
    pub fn new() -> Set {
        Set::default()
    }

    /// `0..size`.
    pub fn full(size: usize) -> Set {
        let whole_words = std::iter::repeat_n(u64::MAX, size / 64);
        Set::from_words(whole_words.chain([(1 << (size % 64)) - 1]))
    }

    pub fn from_mask(mask: u64) -> Set {
        Set::from_words([mask])
    }

    pub fn from_words(words: impl IntoIterator<Item = u64>) -> Set {
        let mut set = Set { words: words.into_iter().collect() };
        set.trim();
        set
    }

    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    /// The index of this set in a table. Every element must be below 64.
    #[inline]
    pub fn mask(&self) -> u64 {
        assert!(self.words.len() <= 1, "the set must fit in one word");
        self.word(0)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    #[inline]
    pub fn contains(&self, element: usize) -> bool {
        self.word(element / 64) >> (element % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, element: usize) {
        if self.words.len() <= element / 64 {
            self.words.resize(element / 64 + 1, 0);
        }
        self.words[element / 64] |= 1 << (element % 64);
    }

    pub fn remove(&mut self, element: usize) {
        if let Some(word) = self.words.get_mut(element / 64) {
            *word &= !(1 << (element % 64));
            self.trim();
        }
    }

    pub fn with(&self, element: usize) -> Set {
        let mut set = self.clone();
        set.insert(element);
        set
    }

    pub fn without(&self, element: usize) -> Set {
        let mut set = self.clone();
        set.remove(element);
        set
    }

    pub fn union(&self, other: &Set) -> Set {
        Set::from_words((0..self.words.len().max(other.words.len())).map(|i| self.word(i) | other.word(i)))
    }

    pub fn intersection(&self, other: &Set) -> Set {
        Set::from_words(self.words.iter().zip(&other.words).map(|(a, b)| a & b))
    }

    pub fn difference(&self, other: &Set) -> Set {
        Set::from_words(self.words.iter().enumerate().map(|(i, word)| word & !other.word(i)))
    }

    /// The elements of `0..size` that are not in this set.
    pub fn complement(&self, size: usize) -> Set {
        Set::full(size).difference(self)
    }

    pub fn is_subset(&self, other: &Set) -> bool {
        self.words.iter().enumerate().all(|(i, word)| word & !other.word(i) == 0)
    }

    pub fn is_disjoint(&self, other: &Set) -> bool {
        self.words.iter().zip(&other.words).all(|(a, b)| a & b == 0)
    }

    /// The size of the intersection.
    #[inline]
    pub fn overlap(&self, other: &Set) -> usize {
        self.words.iter().zip(&other.words).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    pub fn first(&self) -> Option<usize> {
        self.iter().next()
    }

    pub fn last(&self) -> Option<usize> {
        self.words.last().map(|word| 64 * (self.words.len() - 1) + word.ilog2() as usize)
    }

    /// The elements that lie in `start..start + length`, each lowered by `start`.
    pub fn stretch(&self, start: usize, length: usize) -> Set {
        let (first, shift) = (start / 64, start % 64);
        let word =
            |i: usize| ((u128::from(self.word(i + 1)) << 64 | u128::from(self.word(i))) >> shift) as u64;
        Set::from_words((first..first + length.div_ceil(64)).map(word)).intersection(&Set::full(length))
    }

    /// The image under the map that sends `i` to `images[i]`.
    pub fn mapped(&self, images: &[usize]) -> Set {
        self.iter().map(|element| images[element]).collect()
    }

    /// The indices `i` for which `images[i]` is in this set.
    pub fn preimage(&self, images: &[usize]) -> Set {
        (0..images.len()).filter(|&i| self.contains(images[i])).collect()
    }

    /// The elements in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.words.iter().enumerate().flat_map(|(i, &word)| bits(word).map(move |bit| 64 * i + bit))
    }

    pub fn to_vec(&self) -> Vec<usize> {
        self.iter().collect()
    }
}

/// The positions of the ones in `mask`, ascending.
#[inline]
pub fn bits(mut mask: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}

/// The subsets of `0..size` with `length` elements, ordered by largest element, then second largest, and so on.
pub fn combinations(size: usize, length: usize) -> impl Iterator<Item = Set> {
    std::iter::successors((length <= size).then(|| Set::full(length)), move |set| {
        // The last element of the first run moves up by one, and the rest of the run falls to the bottom.
        let first = set.first()?;
        let end = (first..size).find(|&element| !set.contains(element))?;
        let mut next = set.with(end);
        (first..end).for_each(|element| next.remove(element));
        next.extend(0..end - first - 1);
        Some(next)
    })
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Set {
        let mut set = Set::new();
        set.extend(elements);
        set
    }
}

impl Extend<usize> for Set {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        elements.into_iter().for_each(|element| self.insert(element));
    }
}

impl Ord for Set {
    fn cmp(&self, other: &Set) -> Ordering {
        let by_length = self.words.len().cmp(&other.words.len());
        by_length.then_with(|| self.words.iter().rev().cmp(other.words.iter().rev()))
    }
}

impl PartialOrd for Set {
    fn partial_cmp(&self, other: &Set) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn operations_agree_with_ordered_sets() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let size = rng.choice([1, 63, 64, 65, 128, 200]).unwrap();
            let mut random = || (0..rng.usize(..6)).map(|_| rng.usize(..size)).collect::<BTreeSet<_>>();
            let (x, y) = (random(), random());
            let (a, b): (Set, Set) = (x.iter().copied().collect(), y.iter().copied().collect());
            assert_eq!(a.union(&b), x.union(&y).copied().collect());
            assert_eq!(a.intersection(&b), x.intersection(&y).copied().collect());
            assert_eq!(a.difference(&b).to_vec(), x.difference(&y).copied().collect::<Vec<_>>());
            assert_eq!((a.is_subset(&b), a.is_disjoint(&b)), (x.is_subset(&y), x.is_disjoint(&y)));
            assert_eq!(a.complement(size).len(), size - x.len());
            assert_eq!(a.last(), x.last().copied());
            let stretch = x.range(size / 3..size / 3 + size / 2).map(|element| element - size / 3);
            assert_eq!(a.stretch(size / 3, size / 2), stretch.collect());
            assert_eq!(a.cmp(&b), x.iter().rev().cmp(y.iter().rev()));
        }
    }
}
