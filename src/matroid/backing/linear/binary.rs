//! Columns over GF(2), packed into words.

use smallvec::SmallVec;

use super::{Columns, Dependence, FieldColumns};
use crate::algebra::field::FiniteField;
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::{Set, Structure};

pub struct BinaryColumns {
    unpacked: FieldColumns<FiniteField>,
    /// Words in one column.
    stride: usize,
    words: Vec<u64>,
}

type Words = SmallVec<[u64; 64]>;

impl BinaryColumns {
    pub fn new(unpacked: FieldColumns<FiniteField>, budget: &Budget) -> Result<BinaryColumns> {
        let stride = unpacked.rank().div_ceil(64).max(1);
        let mut words = vec![0; stride * unpacked.width()];
        for (i, row) in unpacked.matrix().rows().enumerate() {
            budget.check()?;
            row.iter().enumerate().for_each(|(j, bit)| words[j * stride + i / 64] |= bit << (i % 64));
        }
        Ok(BinaryColumns { unpacked, stride, words })
    }
}

/// Independent vectors, each zero at the leading bits of those before it. After each vector come the
/// words that say of which pivots it is the sum.
struct Echelon {
    vectors: Words,
    leads: SmallVec<[u32; 64]>,
}

impl Echelon {
    /// Leaves in `work` what remains of `column`, and returns the first bit of that.
    fn reduce(&self, column: &[u64], work: &mut [u64]) -> Option<u32> {
        work.fill(0);
        work[..column.len()].copy_from_slice(column);
        for (vector, &lead) in self.vectors.chunks_exact(work.len()).zip(&self.leads) {
            if work[lead as usize / 64] >> (lead % 64) & 1 == 1 {
                work.iter_mut().zip(vector).for_each(|(word, other)| *word ^= other);
            }
        }
        let first = work[..column.len()].iter().position(|&word| word != 0)?;
        Some(64 * first as u32 + work[first].trailing_zeros())
    }
}

impl Columns for BinaryColumns {
    fn width(&self) -> usize {
        self.unpacked.width()
    }

    fn rank(&self) -> usize {
        self.unpacked.rank()
    }

    fn dependence(&self, offered: &[usize], targets: &[usize], budget: &Budget) -> Result<Dependence> {
        let column = |j: usize| &self.words[j * self.stride..][..self.stride];
        let mut echelon = Echelon { vectors: Words::new(), leads: SmallVec::new() };
        let (mut work, mut pivots) = (Words::from_elem(0, 2 * self.stride), Vec::new());
        for (place, &j) in offered.iter().enumerate() {
            budget.check()?;
            if pivots.len() == self.rank() {
                break;
            }
            if let Some(lead) = echelon.reduce(column(j), &mut work) {
                work[self.stride + pivots.len() / 64] |= 1 << (pivots.len() % 64);
                echelon.vectors.extend_from_slice(&work);
                echelon.leads.push(lead);
                pivots.push(place);
            }
        }
        let support = |&j: &usize| {
            budget.check()?;
            let spanned = echelon.reduce(column(j), &mut work).is_none();
            Ok(spanned.then(|| Set::from_words(work[self.stride..].iter().copied())))
        };
        Ok(Dependence { pivots, supports: targets.iter().map(support).collect::<Result<_>>()? })
    }

    fn rank_of(&self, columns: &[usize], budget: &Budget) -> Result<usize> {
        if self.stride > 1 {
            return Ok(self.dependence(columns, &[], budget)?.pivots.len());
        }
        let (mut basis, mut rank) = ([0; 64], 0);
        for &j in columns {
            let rest = basis[..rank].iter().fold(self.words[j], |rest, vector| rest.min(rest ^ vector));
            if rest != 0 {
                basis[rank] = rest;
                rank += 1;
            }
        }
        Ok(rank)
    }

    fn structure(&self) -> Structure<'_> {
        self.unpacked.structure()
    }
}
