//! Decides the minor-closed classes: binary, ternary, regular and graphic.
//!
//! One basis forces the only possible matrix or graph. For a matroid given by a graph or a matrix it is
//! settled by algebra whether that candidate is right. For one known only by its ranks, and not
//! graphic, this takes exponentially many questions (Seymour): the flats of both are walked side by side.

use std::any::Any;
use std::ops::ControlFlow;

use super::graphic::realize;
use super::regular::is_regular_pattern;
use crate::algebra::field::{FiniteField, Rationals, row_reduce};
use crate::algebra::{Matrix, Rational};
use crate::budget::Budget;
use crate::error::Result;
use crate::matroid::backing::{Linear, ModularColumns, SparseColumns};
use crate::matroid::walk::{Contractions, Steps, Subsets, depth_first, finite_matrix};
use crate::matroid::{
    Entries, FundamentalGraph, Graph, Matroid, Set, SharedMatroid, Structure, components, dual, restriction,
};
use crate::paging::Window;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Binary,
    Ternary,
    Regular,
    Graphic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Leaves out the costly searches. A no is certain, a yes is not.
    Probe,
    Proof,
}

/// The same matroid, on the backing where these tests are fastest. Each of them takes this step itself, so it
/// serves to take it once for several.
pub fn for_class_tests(matroid: &SharedMatroid, budget: &Budget) -> Result<SharedMatroid> {
    match matroid.stored_structure() {
        Structure::Dual(primal) => dual(&SparseColumns::in_place_of(primal, budget)?, budget),
        _ => SparseColumns::in_place_of(matroid, budget),
    }
}

pub fn belongs(matroid: &SharedMatroid, class: Class, budget: &Budget) -> Result<bool> {
    passes(&for_class_tests(matroid, budget)?, class, Effort::Proof, budget)
}

/// A graph with the same circuits on the same indices, if there is one.
pub fn as_graph(matroid: &SharedMatroid, budget: &Budget) -> Result<Option<Graph>> {
    match matroid.stored_structure() {
        Structure::Graph(graph) => return Ok(Some(graph.clone())),
        Structure::Uniform if !belongs(matroid, Class::Graphic, budget)? => return Ok(None),
        _ => {}
    }
    let matroid = &for_class_tests(matroid, budget)?;
    let tableau = FundamentalGraph::of(&**matroid, budget)?;
    let Some(graph) = realize(&tableau, budget)? else { return Ok(None) };
    Ok(follows_regular_pattern(matroid, Effort::Proof, budget)?.then_some(graph))
}

/// A matrix with entries 0, 1 and -1 for a matroid that belongs to `class`: over GF(2) for a binary one,
/// over GF(3) for a ternary one, and otherwise totally unimodular.
pub fn class_matrix(matroid: &SharedMatroid, class: Class, budget: &Budget) -> Result<Matrix<i8>> {
    if class == Class::Ternary
        && field_of(matroid).is_some_and(|field| field.order() == 3)
        && let Some((_, matrix)) = finite_matrix(&**matroid, budget)?
    {
        return Ok(matrix.map(|&entry| [0, 1, -1][entry as usize]));
    }
    let matroid = &for_class_tests(matroid, budget)?;
    let tableau = FundamentalGraph::of(&**matroid, budget)?;
    budget.afford(tableau.basis.len() as u128 * tableau.size() as u128, "the matrix of the matroid")?;
    let negative = match class {
        Class::Binary => return tableau.matrix(|_, _| 1, budget),
        Class::Ternary if !belongs(matroid, Class::Regular, budget)? => {
            tableau.ternary_signs(&**matroid, budget)?
        }
        _ => match matroid.stored_structure() {
            Structure::Graph(graph) => tableau.network_signs(
                |line| graph.edges()[tableau.element(line)],
                graph.vertex_count(),
                budget,
            )?,
            _ => tableau.unimodular_signs(budget)?,
        },
    };
    tableau.matrix(|j, place| if negative[j][place] { -1 } else { 1 }, budget)
}

/// The finite field over which the matroid or its dual is presented.
pub fn field_of(matroid: &SharedMatroid) -> Option<&FiniteField> {
    match matroid.stored_structure() {
        Structure::Finite(field, _) => Some(field),
        Structure::Dual(primal) => field_of(primal),
        _ => SparseColumns::behind(&**matroid)?.field(),
    }
}

/// Whether the presentation itself shows membership.
pub fn is_evident(matroid: &SharedMatroid, class: Class) -> bool {
    match (matroid.stored_structure(), class) {
        (Structure::Graph(_), _) => true,
        (Structure::Dual(primal), _) => class != Class::Graphic && is_evident(primal, class),
        (_, Class::Binary) => field_of(matroid).is_some_and(|field| field.order() == 2),
        (_, Class::Ternary) => field_of(matroid).is_some_and(|field| field.order() == 3),
        _ => false,
    }
}

pub fn passes(matroid: &SharedMatroid, class: Class, effort: Effort, budget: &Budget) -> Result<bool> {
    let (size, rank) = (matroid.size(), matroid.rank());
    match matroid.stored_structure() {
        _ if is_evident(matroid, class) => return Ok(true),
        Structure::Uniform => return Ok(rank.min(size - rank) < 2 || class == Class::Ternary && size == 4),
        Structure::Dual(primal) if class != Class::Graphic => return passes(primal, class, effort, budget),
        Structure::DirectSum(summands) => {
            return all(summands, |summand| passes(summand, class, effort, budget));
        }
        _ => {}
    }
    let (tableau, prime) =
        (FundamentalGraph::of(&**matroid, budget)?, field_of(matroid).map(FiniteField::prime));
    let is_regular = || is_regular_pattern(&tableau, effort, budget);
    // Binary matroids have one representation over each field.
    // A binary matroid that has a representation in another characteristic is regular (Tutte).
    match class {
        Class::Graphic => {
            Ok(realize(&tableau, budget)?.is_some() && follows_regular_pattern(matroid, effort, budget)?)
        }
        Class::Binary | Class::Regular => match is_scaled_signing(matroid, &tableau, budget)? {
            Some(true) if class == Class::Binary && prime == Some(2) => Ok(true),
            Some(is_scaled) => Ok(is_scaled && is_regular()?),
            None => Ok((class == Class::Binary || is_regular()?)
                && follows_pattern(matroid, &tableau, effort, budget)?),
        },
        Class::Ternary if prime == Some(3) && lies_in_prime_field(matroid, &tableau, budget)? => Ok(true),
        Class::Ternary => match is_scaled_signing(matroid, &tableau, budget)? == Some(true) {
            true if is_regular()? => Ok(true),
            true if prime == Some(2) => Ok(false),
            _ => are_equal(
                matroid,
                &tableau.ternary(&tableau.ternary_signs(&**matroid, budget)?, budget)?,
                effort,
                budget,
            ),
        },
    }
}

/// Whether the matrix of the matroid, scaled, has no entry outside its prime field.
fn lies_in_prime_field(matroid: &SharedMatroid, tableau: &FundamentalGraph, budget: &Budget) -> Result<bool> {
    let verdict = with_entries(matroid, tableau, budget, |field, entries| {
        Ok(tableau.normalised(field, entries, budget)?.iter().flatten().all(|&entry| entry < field.prime()))
    });
    Ok(verdict? == Some(true))
}

fn all(matroids: &[SharedMatroid], holds: impl Fn(&SharedMatroid) -> Result<bool>) -> Result<bool> {
    matroids.iter().try_fold(true, |so_far, matroid| Ok(so_far && holds(matroid)?))
}

/// Whether a matroid whose tableau has a regular pattern is the binary matroid of that pattern.
pub fn follows_regular_pattern(matroid: &SharedMatroid, effort: Effort, budget: &Budget) -> Result<bool> {
    match matroid.stored_structure() {
        _ if is_evident(matroid, Class::Binary) => Ok(true),
        Structure::Uniform => passes(matroid, Class::Binary, effort, budget),
        Structure::DirectSum(summands) => {
            all(summands, |summand| follows_regular_pattern(summand, effort, budget))
        }
        structure => {
            let tableau = FundamentalGraph::of(&**matroid, budget)?;
            // Only this tableau is known to be regular, so the primal is judged at the complementary basis.
            let verdict = match structure {
                Structure::Dual(primal) => is_scaled_signing(primal, &tableau.transposed(budget)?, budget)?,
                _ => is_scaled_signing(matroid, &tableau, budget)?,
            };
            verdict.map_or_else(|| follows_pattern(matroid, &tableau, effort, budget), Ok)
        }
    }
}

/// Whether any matroid is the binary matroid of its tableau. If that one has a graph, it is enough that the
/// edges which avoid each vertex form a flat (Seymour).
fn follows_pattern(
    matroid: &SharedMatroid,
    tableau: &FundamentalGraph,
    effort: Effort,
    budget: &Budget,
) -> Result<bool> {
    let Some(graph) = realize(tableau, budget)? else {
        return are_equal(matroid, &tableau.binary(budget)?, effort, budget);
    };
    let adjacency = graph.adjacency(&Set::full(graph.size()), budget)?;
    for vertex in 0..graph.vertex_count() {
        budget.check()?;
        let avoiding = adjacency.at(vertex).iter().map(|arc| arc.1).collect::<Set>().complement(graph.size());
        if matroid.closure(&avoiding, budget)? != avoiding {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the matrix of the matroid is Camion's signing of `tableau` with rows and columns scaled, as it is
/// if the matroid is regular, or binary in characteristic 2. `None` if there is no matrix.
fn is_scaled_signing(
    matroid: &SharedMatroid,
    tableau: &FundamentalGraph,
    budget: &Budget,
) -> Result<Option<bool>> {
    if is_evident(matroid, Class::Binary) {
        return Ok(Some(true));
    }
    let negative = match field_of(matroid) {
        Some(field) if field.prime() == 2 => Vec::new(),
        _ if has_matrix(matroid) => tableau.unimodular_signs(budget)?,
        _ => return Ok(None),
    };
    if let Some(sparse) =
        SparseColumns::behind(&**matroid).filter(|sparse| sparse.graph.basis == tableau.basis)
    {
        fn converted<T>(entries: &Entries<i64>, convert: impl Fn(i64) -> T) -> Entries<T> {
            entries.iter().map(|column| column.iter().map(|&entry| convert(entry)).collect()).collect()
        }
        let (entries, ternary) = (&sparse.entries, FiniteField::prime_field(3));
        return match sparse.field() {
            Some(field) => {
                tableau.scales_to(field, converted(entries, |entry| entry as u64), &negative, budget)
            }
            // The units of Z are those of GF(3).
            None if entries.iter().flatten().all(|entry| entry.abs() == 1) => tableau.scales_to(
                &ternary,
                converted(entries, |entry| entry.rem_euclid(3) as u64),
                &negative,
                budget,
            ),
            None => tableau.scales_to(
                &Rationals,
                converted(entries, |entry| Rational::from_integer(entry.into())),
                &negative,
                budget,
            ),
        }
        .map(Some);
    }
    with_entries(matroid, tableau, budget, |field, entries| {
        tableau.scales_to(field, entries, &negative, budget)
    })
}

pub fn has_matrix(matroid: &SharedMatroid) -> bool {
    matches!(matroid.stored_structure(), Structure::Finite(..) | Structure::Rational(_))
        || SparseColumns::behind(&**matroid).is_some()
        || (&**matroid as &dyn Any).is::<Linear<ModularColumns>>()
}

/// Whether `holds` accepts the entries of the tableau: over the finite field of the matroid, or in
/// characteristic 0 modulo enough primes to show that minors vanish. `None` if there is no matrix.
fn with_entries(
    matroid: &SharedMatroid,
    tableau: &FundamentalGraph,
    budget: &Budget,
    mut holds: impl FnMut(&FiniteField, Entries<u64>) -> Result<bool>,
) -> Result<Option<bool>> {
    let height = tableau.basis.len();
    let mut judge = |field: &FiniteField, reduced: &Matrix<u64>| {
        let column = |(rows, j): (&Vec<usize>, usize)| rows.iter().map(|&i| reduced[(i, j)]).collect();
        let entries: Entries<u64> = tableau.columns.iter().zip(height..).map(column).collect();
        let keeps_pattern = !entries.iter().flatten().any(|&entry| entry == 0);
        keeps_pattern.then(|| holds(field, entries)).transpose()
    };
    let basis = tableau.basis.iter().copied().collect();
    match (matroid.structure(), (&**matroid as &dyn Any).downcast_ref::<Linear<ModularColumns>>()) {
        (Structure::Finite(field, matrix), _) => {
            let mut reduced = matrix.select_columns(&[&tableau.basis[..], &tableau.others].concat());
            row_reduce(field, &mut reduced, height, budget)?;
            judge(field, &reduced)
        }
        (_, Some(Linear(columns))) => columns.all_images(&basis, budget, judge).map(Some),
        (Structure::Rational(matrix), _) => {
            ModularColumns::rational(matrix.clone(), budget)?.all_images(&basis, budget, judge).map(Some)
        }
        _ => Ok(None),
    }
}

/// Random bases on which two matroids are compared before all their flats are.
const PROBES: usize = 6;

/// Whether two matroids that share a tableau are equal.
pub fn are_equal(
    left: &SharedMatroid,
    right: &SharedMatroid,
    effort: Effort,
    budget: &Budget,
) -> Result<bool> {
    let (mut order, mut rng) = (Vec::from_iter(0..left.size()), fastrand::Rng::with_seed(1));
    for _ in 0..PROBES {
        rng.shuffle(&mut order);
        let basis = left.greedy(&order, budget)?;
        let circuits = |matroid: &SharedMatroid| {
            matroid.fundamental_circuits(&basis, &basis.complement(order.len()), budget)
        };
        if right.greedy(&order, budget)? != basis || circuits(left)? != circuits(right)? {
            return Ok(false);
        }
    }
    if effort == Effort::Probe {
        return Ok(true);
    }
    for component in components(&**left, budget)?.into_iter().filter(|component| component.len() > 3) {
        let component = Set::from_iter(component);
        let [mut left, mut right] =
            [restriction(left, &component, budget)?, restriction(right, &component, budget)?];
        if 2 * left.rank() > left.size() {
            [left, right] = [dual(&left, budget)?, dual(&right, budget)?];
        }
        if !have_same_flats(&*left, &*right, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn have_same_flats(left: &dyn Matroid, right: &dyn Matroid, budget: &Budget) -> Result<bool> {
    let deepest = left.rank().saturating_sub(2);
    let (mut tree, mut mirror) =
        (Subsets::new(left, Steps::Flats, 0..=deepest, budget)?, Contractions::new(right, deepest, budget)?);
    let flow = depth_first(&mut tree, &Window::ALL, budget, |path, tree| {
        if let Some(&last) = path.last() {
            (path.len()..=mirror.depth()).for_each(|_| mirror.restore());
            let point = mirror.classes(budget)?[last as usize];
            mirror.contract(point);
        }
        let agree = tree.contractions.classes(budget)? == mirror.classes(budget)?;
        Ok(if agree { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    Ok(flow.is_continue())
}
