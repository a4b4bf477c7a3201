//! Projects in characteristic 0 by working modulo primes.
//!
//! A prime can only merge points that are distinct. So points that one prime keeps apart are distinct, and
//! the other primes are consulted only when it merges some. Once enough agree, Hadamard's bound shows that
//! the merge is real; a prime that merges more than another is replaced.

use super::GONE;
use super::projectors::{Projector, finite_projector, independent_rows};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::{Columns, ModularColumns};

pub struct Certified<C> {
    columns: C,
    is_dual: bool,
    deepest: usize,
    /// So many primes must agree on a merge.
    quorum: usize,
    primes_tried: usize,
    /// A projector for each prime in use, and how many of its levels are current.
    witnesses: Vec<(Box<dyn Projector>, usize)>,
    /// The centre and the true images of each level so far.
    trail: Vec<(Option<usize>, Vec<u32>)>,
}

impl<C: std::borrow::Borrow<ModularColumns> + Send> Certified<C> {
    pub fn new(columns: C, is_dual: bool, deepest: usize) -> Self {
        let quorum = columns.borrow().primes_needed(&Vec::from_iter(0..columns.borrow().width()));
        Certified {
            columns,
            is_dual,
            deepest,
            quorum,
            primes_tried: 0,
            witnesses: Vec::new(),
            trail: Vec::new(),
        }
    }

    /// Adds a projector for the next prime that keeps the rank.
    fn recruit(&mut self, budget: &Budget) -> Result<()> {
        let columns = self.columns.borrow();
        let rank = if self.is_dual { columns.width() - columns.rank() } else { columns.rank() };
        loop {
            let (field, image) =
                columns.image(self.primes_tried, &Vec::from_iter(0..columns.width()), budget)?;
            self.primes_tried += 1;
            let matrix = independent_rows(&field, image, self.is_dual, budget)?;
            if matrix.height() == rank {
                self.witnesses.push((finite_projector(field, &matrix, self.deepest, budget)?, 0));
                return Ok(());
            }
        }
    }

    /// The images after the trail that one witness gives, or `None` if it strays from the trail.
    fn testify(&mut self, index: usize, centre: Option<usize>, budget: &Budget) -> Result<Option<Vec<u32>>> {
        let ((projector, current), mut images) = (&mut self.witnesses[index], Vec::new());
        for (depth, (earlier_centre, truth)) in self.trail.iter().enumerate().skip(*current) {
            projector.project(depth, *earlier_centre, &mut images, budget)?;
            if images != *truth {
                return Ok(None);
            }
            images.clear();
        }
        projector.project(self.trail.len(), centre, &mut images, budget)?;
        *current = self.trail.len() + 1;
        Ok(Some(images))
    }
}

fn point_count(images: &[u32]) -> usize {
    images.iter().filter(|&&image| image != GONE).max().map_or(0, |&last| last as usize + 1)
}

impl<C: std::borrow::Borrow<ModularColumns> + Send> Projector for Certified<C> {
    fn project(
        &mut self,
        depth: usize,
        centre: Option<usize>,
        images: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<()> {
        self.trail.truncate(depth);
        self.witnesses.iter_mut().for_each(|(_, current)| *current = depth.min(*current));
        // The first `agreeing` witnesses gave `images`.
        let mut agreeing = 0;
        while agreeing == 0
            || agreeing < self.quorum && point_count(images) + usize::from(centre.is_some()) < images.len()
        {
            if agreeing == self.witnesses.len() {
                self.recruit(budget)?;
            }
            match self.testify(agreeing, centre, budget)? {
                Some(own) if own == *images => agreeing += 1,
                Some(own) if agreeing == 0 || fineness(&own) > fineness(images) => {
                    self.witnesses.drain(..agreeing);
                    (*images, agreeing) = (own, 1);
                }
                _ => drop(self.witnesses.remove(agreeing)),
            }
        }
        self.trail.push((centre, images.clone()));
        Ok(())
    }
}

/// Is smaller for a prime that merges points, or makes loops, than for the truth.
fn fineness(images: &[u32]) -> usize {
    point_count(images) + images.iter().filter(|&&image| image != GONE).count()
}
