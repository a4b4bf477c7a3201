//! Whether two matroids on the same elements have the same ranks.
//!
//! The fundamental circuits of one basis are compared first. They give the components, and decide binary
//! matroids. Two matrices that differ by scalings are equal too. If the exchanges along chordless cycles show no
//! difference either, the flats are walked side by side.

use std::ops::ControlFlow;

use super::walk::{Contractions, GONE, Node, Steps, Subsets, depth_first, finite_matrix};
use super::{
    ChordlessCycle, Class, FundamentalGraph, Matroid, Set, SharedMatroid, Structure, combinations,
    components, dual, excluded_minor, restriction,
};
use crate::algebra::field::{Field, Rationals, row_reduce};
use crate::algebra::{Matrix, Rational, echelon};
use crate::budget::Budget;
use crate::error::Result;
use crate::paging::Window;

type Pair<'a> = [&'a SharedMatroid; 2];

/// A set with different ranks in two matroids of one size, if there is one.
pub fn rank_difference(left: &SharedMatroid, right: &SharedMatroid, budget: &Budget) -> Result<Option<Set>> {
    let (pair, all) = ([left, right], Set::full(left.size()));
    if left.rank() != right.rank() {
        return Ok(Some(all));
    }
    match pair.map(|matroid| matroid.structure()) {
        [Structure::Uniform, Structure::Uniform] => return Ok(None),
        [Structure::Dual(left), Structure::Dual(right)] => {
            return Ok(rank_difference(left, right, budget)?.map(|set| all.difference(&set)));
        }
        _ => {}
    }
    if let Some(set) = different_exchange(pair, budget)? {
        return Ok(Some(set));
    }
    if pair.into_iter().all(is_given_as_binary) {
        return Ok(None);
    }
    for component in components(&**left, budget)?.into_iter().filter(|component| component.len() > 3) {
        let part = component.iter().copied().collect();
        let (left, right) = (restriction(left, &part, budget)?, restriction(right, &part, budget)?);
        if let Some(set) = connected_difference([&left, &right], budget)? {
            return Ok(Some(set.mapped(&component)));
        }
    }
    Ok(None)
}

/// A basis of one matroid that is none of the other, at most one exchange from the first basis of `left`.
fn different_exchange([left, right]: Pair, budget: &Budget) -> Result<Option<Set>> {
    let basis = left.basis_of(&Set::full(left.size()), budget)?;
    if right.rank_of(&basis, budget)? < basis.len() {
        return Ok(Some(basis));
    }
    let others = basis.complement(left.size());
    let ours = left.fundamental_circuits(&basis, &others, budget)?;
    let theirs = right.fundamental_circuits(&basis, &others, budget)?;
    let Some((element, pair)) = others.iter().zip(ours.iter().zip(&theirs)).find(|(_, (a, b))| a != b) else {
        return Ok(None);
    };
    let [ours, theirs] = [pair.0, pair.1].map(|circuit| Set::from_iter(circuit.iter().copied()));
    let member = ours.difference(&theirs).union(&theirs.difference(&ours)).first();
    Ok(member.map(|member| basis.without(member).with(element)))
}

fn is_given_as_binary(matroid: &SharedMatroid) -> bool {
    match matroid.structure() {
        Structure::Graph(_) => true,
        Structure::Finite(field, _) => field.order() == 2,
        Structure::Dual(primal) => is_given_as_binary(primal),
        _ => false,
    }
}

/// For connected matroids with the same fundamental circuits in one basis.
fn connected_difference(pair: Pair, budget: &Budget) -> Result<Option<Set>> {
    let [left, right] = pair;
    let (size, rank) = (left.size(), left.rank());
    if rank.min(size - rank) < 2 {
        return Ok(None);
    }
    if let Some(binary) = pair.into_iter().position(is_given_as_binary) {
        // If the other is not binary, it has a four-point line as a minor, which this one cannot share.
        let Some(line) = excluded_minor(pair[1 - binary], Class::Binary, budget)? else { return Ok(None) };
        let points = line.delete.union(&line.contract).complement(size).to_vec();
        let subsets = [0, 2, 4].into_iter().flat_map(|length| combinations(4, length));
        return first_differing(pair, subsets.map(|set| set.mapped(&points).union(&line.contract)), budget);
    }
    if are_scaled_matrices(pair, budget)? {
        return Ok(None);
    }
    if let Some(set) = different_cycle(pair, budget)? {
        return Ok(Some(set));
    }
    if 2 * rank <= size {
        return different_flat(&**left, &**right, budget);
    }
    let found = different_flat(&*dual(left, budget)?, &*dual(right, budget)?, budget)?;
    Ok(found.map(|set| set.complement(size)))
}

/// An exchange along a chordless cycle that gives a basis of just one of them. One cycle is tried for each edge of the
/// fundamental graph, which decides between two ternary matroids, and finds most other differences.
fn different_cycle(pair: Pair, budget: &Budget) -> Result<Option<Set>> {
    let graph = FundamentalGraph::of(&**pair[0], budget)?;
    let agrees = |cycle: ChordlessCycle| {
        let exchanged = std::iter::once(graph.exchange(&cycle.elements()));
        Ok(first_differing(pair, exchanged, budget)?.is_none().then_some(true))
    };
    Ok(graph.signing(agrees, budget)?.err().map(|cycle| graph.exchange(&cycle)))
}

fn first_differing(
    [left, right]: Pair,
    sets: impl Iterator<Item = Set>,
    budget: &Budget,
) -> Result<Option<Set>> {
    for set in sets {
        if left.rank_of(&set, budget)? != right.rank_of(&set, budget)? {
            return Ok(Some(set));
        }
    }
    Ok(None)
}

/// Whether both are matrices over one field that differ by row operations and by scaling columns.
fn are_scaled_matrices([left, right]: Pair, budget: &Budget) -> Result<bool> {
    if let (Structure::Rational(left), Structure::Rational(right)) = (left.structure(), right.structure()) {
        let coordinates =
            |matrix| Ok(echelon(matrix, budget)?.numerators.map(|x| Rational::from_integer(x.clone())));
        return are_scaled(&Rationals, [&coordinates(left)?, &coordinates(right)?], budget);
    }
    let (Some((field, mut left)), Some((other, mut right))) =
        (finite_matrix(&**left, budget)?, finite_matrix(&**right, budget)?)
    else {
        return Ok(false);
    };
    if (field.order(), field.modulus()) != (other.order(), other.modulus()) {
        return Ok(false);
    }
    for matrix in [&mut left, &mut right] {
        let width = matrix.width();
        row_reduce(&field, matrix, width, budget)?;
    }
    are_scaled(&field, [&left, &right], budget)
}

/// Whether `right[i][j] = a[i] · left[i][j] · b[j]` for some scales, given that the two have one connected support.
fn are_scaled<F: Field>(field: &F, [left, right]: [&Matrix<F::Element>; 2], budget: &Budget) -> Result<bool> {
    let (mut of_rows, mut of_columns) = (vec![None; left.height()], vec![None; left.width()]);
    of_rows[0] = Some(field.one());
    let mut pending = vec![(0, field.one())];
    while let Some((i, row_scale)) = pending.pop() {
        for j in (0..left.width()).filter(|&j| !field.is_zero(&left[(i, j)])) {
            budget.check()?;
            let scaled = field.mul(&row_scale, &left[(i, j)]);
            if let Some(scale) = &of_columns[j] {
                if field.mul(&scaled, scale) != right[(i, j)] {
                    return Ok(false);
                }
                continue;
            }
            let scale = field.mul(&right[(i, j)], &field.inv(&scaled));
            for (k, known) in of_rows.iter_mut().enumerate() {
                if known.is_none() && !field.is_zero(&left[(k, j)]) {
                    let found = field.mul(&right[(k, j)], &field.inv(&field.mul(&left[(k, j)], &scale)));
                    pending.push((k, known.insert(found).clone()));
                }
            }
            of_columns[j] = Some(scale);
        }
    }
    Ok(true)
}

/// Compares the points of the contractions by each flat of `left` below its hyperplanes. If they all
/// agree, so do the covers of those flats, and with them all flats. The common rank is at least 2.
fn different_flat(left: &dyn Matroid, right: &dyn Matroid, budget: &Budget) -> Result<Option<Set>> {
    let deepest = left.rank() - 2;
    let mut tree = Subsets::new(left, Steps::Flats, 0..=deepest, budget)?;
    let (mut follower, mut found) = (Contractions::new(right, deepest, budget)?, None);
    let _ = depth_first(&mut tree, &Window::ALL, budget, |path, tree| {
        if let Some(&last) = path.last() {
            while follower.depth() >= path.len() {
                follower.restore();
            }
            let point = follower.classes(budget)?[last as usize];
            follower.contract(point);
        }
        let set = tree.set();
        let (ours, theirs) = (tree.contractions.classes(budget)?, follower.classes(budget)?);
        let Some(element) = (0..ours.len()).find(|&e| ours[e] != theirs[e]) else {
            return Ok(ControlFlow::Continue(()));
        };
        // Points are numbered as they appear, so the lesser number is that of an earlier element.
        let (least, most) = (ours[element].min(theirs[element]), ours[element].max(theirs[element]));
        let partner = ours.iter().position(|&point| point == least).filter(|_| most != GONE);
        found = Some(set.with(element).with(partner.unwrap_or(element)));
        Ok(ControlFlow::Break(()))
    })?;
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integer;
    use crate::algebra::samples::small_matrix;
    use crate::matroid::samples::*;
    use crate::matroid::{RankTable, from_finite_matrix, from_integer_matrix, reordered};

    fn check(left: &SharedMatroid, right: &SharedMatroid) {
        let [ours, theirs] = [left, right].map(|matroid| plain_ranks(&**matroid));
        match rank_difference(left, right, &Budget::default()).unwrap() {
            None => assert_eq!(ours, theirs),
            Some(set) => assert_ne!(ours[set.mask() as usize], theirs[set.mask() as usize]),
        }
    }

    #[test]
    fn a_difference_is_found_exactly_when_the_ranks_differ() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::default());
        for matroid in random_matroids(2, 300, 7) {
            let mut order = Vec::from_iter(0..matroid.size());
            rng.shuffle(&mut order[matroid.size() / 2..]);
            let table: RankTable = matroid.rank_table(&budget).unwrap();
            let table: SharedMatroid = std::sync::Arc::new(table);
            for other in [&matroid, &table] {
                check(&matroid, other);
                check(&reordered(other, &order, &budget).unwrap(), &matroid);
            }
        }
    }

    #[test]
    fn matrices_with_one_support_are_told_apart() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(3), Budget::default());
        for round in 0..300 {
            let (rank, size) = (2 + round % 3, 6 + round % 2);
            let support = Matrix::from_fn(rank, size, |i, j| if j < rank { i == j } else { rng.u8(..4) > 0 });
            let mut sample = || match rng.choice([0, 0, 2, 3, 3, 5]).unwrap() {
                0 => {
                    let entries =
                        support.map(|&used| Integer::from(i8::from(used) * [1, 1, -1, 2][rng.usize(..4)]));
                    from_integer_matrix(entries, &budget).unwrap()
                }
                prime => {
                    let entries = support.map(|&used| u64::from(used) * rng.u64(1..prime));
                    let field = crate::algebra::field::FiniteField::prime_field(prime);
                    from_finite_matrix(field, entries, &budget).unwrap()
                }
            };
            check(&sample(), &sample());
        }
    }

    #[test]
    fn large_ternary_matrices_that_differ_in_one_sign_need_no_walk() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(5), Budget::default());
        let matrix = Matrix::from_fn(20, 40, |i, j| if j < 20 { u64::from(i == j) } else { rng.u64(1..3) });
        let mut changed = matrix.clone();
        changed[(0, 39)] = 3 - changed[(0, 39)];
        let field = crate::algebra::field::FiniteField::prime_field(3);
        let [left, right] =
            [matrix, changed].map(|matrix| from_finite_matrix(field.clone(), matrix, &budget).unwrap());
        let set = rank_difference(&left, &right, &budget).unwrap().unwrap();
        assert_ne!(left.rank_of(&set, &budget), right.rank_of(&set, &budget));
    }

    #[test]
    fn large_scaled_matrices_need_no_walk() {
        let budget = Budget::default();
        let matrix = small_matrix(&mut fastrand::Rng::with_seed(4), 20, 50, 9);
        let scaled = Matrix::from_fn(20, 50, |i, j| &matrix[(19 - i, j)] * Integer::from(j + 1));
        let [left, right] = [matrix, scaled].map(|matrix| from_integer_matrix(matrix, &budget).unwrap());
        assert_eq!(rank_difference(&left, &right, &budget), Ok(None));
    }
}
