//! Generators and relations, over the proper flats.

use super::order::{self, is_below};
use super::{Element, Generator, Term};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::FlatLattice;

/// About what one relation costs, in memory and as text.
const BYTES_PER_RELATION: u128 = 600;

pub struct Presentation {
    pub generators: Vec<Generator>,
    pub relations: Vec<Element>,
}

/// The ordinary ring has the non-empty proper flats. Its relations are x_F·x_G for incomparable flats
/// and, for each later parallel class, the flats through the first element minus those through it.
///
/// The augmented ring (Braden, Huh, Matherne, Proudfoot and Wang) adds the empty flat and a y_i for each
/// element. Its relations are x_F·x_G as before, y_i·x_F for i outside F, and y_i minus all such x_F.
pub fn presentation(lattice: &FlatLattice, augmented: bool, budget: &Budget) -> Result<Presentation> {
    let flats = usize::from(!augmented)..order::top(lattice);
    let size = lattice.flats()[flats.end].len();
    let factors = flats.len() as u128 * (flats.len() / 2 + size) as u128;
    budget.afford(factors * BYTES_PER_RELATION, &format!("the relations between {} flats", flats.len()))?;
    let x = |flat: usize| Generator::Flat(lattice.flats()[flat].clone());
    let mut generators: Vec<Generator> = flats.clone().map(x).collect();
    let mut relations = Vec::new();
    for lower in flats.clone() {
        budget.check()?;
        let incomparable = (lower + 1..flats.end).filter(|&other| !is_below(lattice, lower, other));
        relations.extend(incomparable.map(|other| vec![Term::product(1, [x(lower), x(other)])]));
    }
    let holds = |flat: usize, element: usize| i64::from(lattice.flats()[flat].contains(element));
    if augmented {
        generators.extend((0..size).map(Generator::Element));
        for element in 0..size {
            budget.check()?;
            let (y, outside) =
                (|| Generator::Element(element), flats.clone().filter(|&flat| holds(flat, element) == 0));
            relations.extend(outside.clone().map(|flat| vec![Term::product(1, [y(), x(flat)])]));
            relations.push(
                [Term::product(1, [y()])]
                    .into_iter()
                    .chain(outside.map(|flat| Term::product(-1, [x(flat)])))
                    .collect(),
            );
        }
    } else {
        let class_leaders = lattice.ids_of_rank(1).filter_map(|atom| lattice.flats()[atom].first());
        for element in class_leaders.filter(|&element| element != 0) {
            budget.check()?;
            let signs = flats.clone().map(|flat| (holds(flat, 0) - holds(flat, element), flat));
            relations.push(
                signs
                    .filter(|(sign, _)| *sign != 0)
                    .map(|(sign, flat)| Term::product(sign, [x(flat)]))
                    .collect(),
            );
        }
    }
    Ok(Presentation { generators, relations })
}
