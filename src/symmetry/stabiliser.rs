//! Random elements of pointwise stabilisers, from Schreier's lemma. They only prune, so luck costs time alone.

use fastrand::Rng;

use super::Permutation;
use super::group::inverse;
use crate::budget::Budget;
use crate::error::Result;

/// The number of elements kept for each stabiliser.
const ELEMENTS: usize = 6;

/// About the number of passes over the vertices that one more stabiliser costs.
pub const PASSES: u64 = 10 * ELEMENTS as u64;

/// Samples of the stabilisers of the prefixes of a path, kept for the next path that shares a prefix.
pub struct Stabilisers {
    /// Entry k fixes the first k points. Each element lists all its images.
    samples: Vec<Vec<Vec<u32>>>,
    points: Vec<u32>,
    generator_count: usize,
    rng: Rng,
}

impl Stabilisers {
    pub fn new() -> Stabilisers {
        Stabilisers { samples: Vec::new(), points: Vec::new(), generator_count: 0, rng: Rng::with_seed(1) }
    }

    /// The number of samples that are up to date for this path and these generators.
    pub fn ready(&self, path: &[u32], generators: &[Permutation]) -> usize {
        let shared = self.points.iter().zip(path).take_while(|(a, b)| a == b).count();
        if generators.len() == self.generator_count { self.samples.len().min(shared + 1) } else { 0 }
    }

    /// Elements of the group of `generators` that fix every point of `path`.
    pub fn sample(
        &mut self,
        path: &[u32],
        generators: &[Permutation],
        size: usize,
        budget: &Budget,
    ) -> Result<&[Vec<u32>]> {
        self.samples.truncate(self.ready(path, generators));
        (self.points, self.generator_count) = (path.to_vec(), generators.len());
        if self.samples.is_empty() {
            let sample = self.subproducts(generators, size, budget)?;
            self.samples.push(sample);
        }
        for (depth, &vertex) in path.iter().enumerate().skip(self.samples.len() - 1) {
            let sample = fixing(&self.samples[depth], vertex, &mut self.rng, budget)?;
            self.samples.push(sample);
        }
        Ok(&self.samples[path.len()])
    }

    fn subproducts(
        &mut self,
        generators: &[Permutation],
        size: usize,
        budget: &Budget,
    ) -> Result<Vec<Vec<u32>>> {
        let mut sample = vec![(0..size as u32).collect::<Vec<u32>>(); ELEMENTS];
        for element in &mut sample {
            for generator in generators.iter().chain(generators.iter().rev()).filter(|_| self.rng.bool()) {
                budget.check()?;
                let images: Vec<u32> =
                    generator.moved().iter().map(|&(_, to)| element[to as usize]).collect();
                generator
                    .moved()
                    .iter()
                    .zip(images)
                    .for_each(|(&(from, _), image)| element[from as usize] = image);
            }
        }
        Ok(sample)
    }
}

/// Random products of `elements`, each led back to `point` along a breadth-first tree of its orbit.
fn fixing(elements: &[Vec<u32>], point: u32, rng: &mut Rng, budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let inverses: Vec<Vec<u32>> = elements.iter().map(|element| inverse(element)).collect();
    let mut step_home = vec![u8::MAX; elements[0].len()];
    let (mut orbit, mut next) = (vec![point], 0);
    while let Some(&reached) = orbit.get(next) {
        next += 1;
        for (step, inverse) in (0..).zip(&inverses) {
            let farther = inverse[reached as usize];
            if step_home[farther as usize] == u8::MAX {
                step_home[farther as usize] = step;
                orbit.push(farther);
            }
        }
    }
    let apply = |product: &mut [u32], step: usize| {
        product.iter_mut().for_each(|image| *image = elements[step][*image as usize]);
        budget.check()
    };
    let mut sample = elements.to_vec();
    for product in &mut sample {
        (0..3).try_for_each(|_| apply(product, rng.usize(..elements.len())))?;
        while product[point as usize] != point {
            let step = step_home[product[point as usize] as usize];
            apply(product, step.into())?;
        }
    }
    Ok(sample)
}
