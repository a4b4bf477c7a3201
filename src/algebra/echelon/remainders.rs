//! Chinese remaindering of many integers over one list of small primes.

use smallvec::SmallVec;

use crate::algebra::Integer;
use crate::algebra::modular::inverse_mod;
use crate::budget::Budget;
use crate::error::Result;

/// Primes combined by one sum of products. More are split in a tree, so that fast multiplication applies.
const LEAF: usize = 48;

pub struct Remainders {
    /// Each prime, with the inverse modulo it of the product of the others.
    primes: Vec<(u64, u64)>,
    root: Node,
}

struct Node {
    product: Integer,
    parts: Parts,
}

enum Parts {
    /// The product divided by each prime.
    Cofactors(Vec<Integer>),
    Halves(Box<[Node; 2]>),
}

impl Remainders {
    /// For distinct primes below 2^32.
    pub fn new(primes: &[u64], budget: &Budget) -> Result<Remainders> {
        let root = Node::new(primes, budget)?;
        // The sum of all the cofactors is congruent, modulo each prime, to that prime's cofactor.
        let sum = root.combine(&vec![Integer::ONE; primes.len()], &Integer::ZERO, budget)?;
        let with_inverse = |&prime: &u64| {
            budget.check()?;
            Ok((prime, inverse_mod(sum.residue(prime), prime).expect("distinct primes")))
        };
        Ok(Remainders { primes: primes.iter().map(with_inverse).collect::<Result<_>>()?, root })
    }

    /// An integer with these residues: the least in size, if that is below a quarter of the product of
    /// the primes.
    pub fn lift(&self, residues: impl Iterator<Item = u32> + Clone, budget: &Budget) -> Result<Integer> {
        if residues.clone().all(|residue| residue == 0) {
            return Ok(Integer::ZERO);
        }
        // The weighted sum exceeds the answer by a multiple of the product. That multiple is within a
        // quarter of the sum of weight/prime, which 32 fractional bits give closely enough.
        let mut excess = 1 << 31;
        let weigh = |(residue, &(prime, inverse)): (u32, &(u64, u64))| {
            let weight = u64::from(residue) * inverse % prime;
            excess += (weight << 32) / prime;
            Integer::from(weight)
        };
        let weights: SmallVec<[Integer; LEAF]> = residues.zip(&self.primes).map(weigh).collect();
        self.root.combine(&weights, &-Integer::from(excess >> 32), budget)
    }
}

impl Node {
    fn new(primes: &[u64], budget: &Budget) -> Result<Node> {
        budget.check()?;
        if primes.len() <= LEAF {
            let product: Integer = primes.iter().map(|&prime| Integer::from(prime)).product();
            let cofactors = primes.iter().map(|&prime| &product / Integer::from(prime)).collect();
            return Ok(Node { product, parts: Parts::Cofactors(cofactors) });
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [Node::new(left, budget)?, Node::new(right, budget)?];
        Ok(Node { product: &halves[0].product * &halves[1].product, parts: Parts::Halves(Box::new(halves)) })
    }

    /// The sum of each weight times the product of the other primes, and `whole` times that of all.
    fn combine(&self, weights: &[Integer], whole: &Integer, budget: &Budget) -> Result<Integer> {
        budget.check()?;
        Ok(match &self.parts {
            Parts::Cofactors(cofactors) => {
                Integer::dot(weights.iter().zip(cofactors).chain([(whole, &self.product)]))
            }
            Parts::Halves(halves) => {
                let (left, right) = weights.split_at(weights.len() / 2);
                halves[0].combine(left, whole, budget)? * &halves[1].product
                    + halves[1].combine(right, &Integer::ZERO, budget)? * &halves[0].product
            }
        })
    }
}
