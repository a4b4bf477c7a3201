//! Splits the realizations over an algebraically closed field into disjoint, non-empty charts.
//!
//! Elements are placed by the plan. An equation that factors splits the chart, and so does one that is
//! linear in a variable: either its coefficient vanishes, or the variable is eliminated. What is left
//! is nearly always no equation or a single irreducible one, which is decided by divisibility. Anything
//! else goes through a Gröbner basis and saturation.
//!
//! Over Z the same steps prove their result over Z[1/N], and the integers that make up N are kept.

use std::collections::BTreeSet;

use super::blocks::Decomposition;
use super::chart::{Chart, Linear};
use super::consequences::{Fibre, is_tangled, linear_remainder, plane_resultant};
use super::minors::Minor;
use super::plan::Plan;
use super::thresholds::{EASY_TERMS, OUTLINE_STEPS, SPARE_EQUATIONS};
use crate::algebra::Integer;
use crate::algebra::groebner::is_unit_ideal;
use crate::algebra::polynomial::finite::{roots, sample_field};
use crate::algebra::polynomial::{Domain, FactorBase, Polynomial, Ring};
use crate::error::Result;
use crate::matroid::Set;

/// How much is known of the ideal of a chart's equations.
#[derive(Clone, Copy, Default, PartialEq)]
enum Ideal {
    /// The equations are any generators.
    #[default]
    Generated,
    /// They are a reduced Gröbner basis.
    Reduced,
    /// Their ideal is also saturated by the inequations and the minors of the bases.
    Saturated,
}

#[derive(Clone, Default)]
struct Branch {
    chart: Chart,
    ideal: Ideal,
    /// The variables of the newest column, while it is being solved for.
    fresh: Set,
    /// A coefficient that is assumed to vanish, or a consequence of the equations. Either is likely to end the branch, so it is
    /// examined first.
    assumed: Option<Polynomial>,
    /// Whether a [`plane_resultant`] was added, and whether a linear consequence was looked for, since a
    /// variable was last eliminated. A reduced basis may hide either, so they must not be added again.
    has_resultant: bool,
    has_remainder: bool,
}

impl Branch {
    /// Whether nothing is left to do but to compute with the ideal of several equations.
    fn needs_closing(&self) -> bool {
        let Chart { equations, pending, .. } = &self.chart;
        self.assumed.is_none()
            && pending.is_empty()
            && equations.len() > 1
            && self.ideal != Ideal::Saturated
            && equations.iter().all(|f| f.degrees().powers().all(|power| power.1 > 1))
    }
}

/// A depth-first walk over the charts, the most generic first.
pub struct Strata<'a> {
    pub plan: &'a Plan,
    pub ring: Ring<'a>,
    stack: Vec<Branch>,
    /// Whether several equations are left as they are, so that a chart may be empty.
    is_outline: bool,
    /// For each step, the values that its first variables are confined to.
    slice: &'a [Vec<Integer>],
    /// Over Z: in a characteristic that divides none of these, no realization has been passed over.
    pub inverted: BTreeSet<Integer>,
    rng: fastrand::Rng,
}

/// The first chart of a block, and the walk that gives more. A block without a plan has neither.
pub type FirstChart<'a> = Option<(Chart, Strata<'a>)>;

/// What is known of the points of some blocks.
pub enum Found<'a> {
    /// Some block has none.
    Nothing,
    /// All have one, but not all have shown a chart.
    Proof,
    Charts(Vec<FirstChart<'a>>),
}

/// The first chart of each block, unless `shortcut` proves that it has a point.
pub fn first_charts<'a>(
    parts: &'a Decomposition,
    ring: Ring<'a>,
    shortcut: impl Fn(&mut Strata) -> Result<bool>,
) -> Result<Found<'a>> {
    let mut charts = Vec::new();
    for block in &parts.blocks {
        let Some(mut strata) = block.plan().map(|plan| Strata::new(plan, ring)) else {
            charts.push(None);
            continue;
        };
        if !shortcut(&mut strata)? {
            let Some(chart) = strata.next_chart()? else { return Ok(Found::Nothing) };
            charts.push(Some((chart, strata)));
        }
    }
    Ok(if charts.len() == parts.blocks.len() { Found::Charts(charts) } else { Found::Proof })
}

impl<'a> Strata<'a> {
    pub fn new(plan: &'a Plan, ring: Ring<'a>) -> Strata<'a> {
        Strata::within(plan, Chart::default(), ring)
    }

    /// The walk over the part of the space that extends `chart`, all of whose equations must be pending.
    pub fn within(plan: &'a Plan, chart: Chart, ring: Ring<'a>) -> Strata<'a> {
        let (stack, rng) = (vec![Branch { chart, ..Branch::default() }], fastrand::Rng::with_seed(0));
        Strata { plan, ring, stack, is_outline: false, slice: &[], inverted: BTreeSet::new(), rng }
    }

    /// The walk over the part of the space in which the first variables of each step have these values.
    pub fn of_slice(plan: &'a Plan, slice: &'a [Vec<Integer>], ring: Ring<'a>) -> Strata<'a> {
        Strata { slice, ..Strata::new(plan, ring) }
    }

    /// The next chart. Its equations are a saturated reduced Gröbner basis over the field.
    pub fn next_chart(&mut self) -> Result<Option<Chart>> {
        self.next_chart_within(usize::MAX)
    }

    /// The next chart, if it comes within so many steps. Here `None` proves nothing.
    pub fn next_chart_within(&mut self, steps: usize) -> Result<Option<Chart>> {
        for _ in 0..steps {
            let Some(mut branch) = self.stack.pop() else { break };
            self.ring.budget.check()?;
            if let Some(equation) = branch.assumed.take() {
                self.split(branch, equation)?;
            } else if let Some(linear) = take_linear(&mut branch) {
                self.eliminate(branch, linear)?;
            } else if let Some(at) =
                (0..branch.chart.pending.len()).min_by_key(|&at| branch.chart.pending[at].complexity())
            {
                let equation = branch.chart.pending.swap_remove(at);
                self.split(branch, equation)?;
            } else if branch.needs_closing() && !self.is_outline && !self.awaits_equations(&branch.chart) {
                self.close(branch)?;
            } else if branch.needs_closing() || self.has_point(&mut branch.chart)? {
                let placed = branch.chart.columns.len();
                if placed == self.plan.steps.len() {
                    branch.chart.equations.sort();
                    return Ok(Some(branch.chart));
                }
                self.ring.budget.progress("placing elements", placed as u64, self.plan.steps.len() as u64);
                branch.fresh = branch.chart.place(self.plan, self.ring)?;
                for (variable, value) in branch.fresh.iter().zip(self.slice.get(placed).into_iter().flatten())
                {
                    branch.chart.pending.push(self.ring.dense(variable, [-value, Integer::ONE]));
                }
                // A free choice in a flat makes no basis vanish, and leaves a saturated ideal saturated.
                if self.plan.steps[placed].nonbases.is_empty() {
                    branch.chart.examined_columns += usize::from(branch.chart.examined_columns == placed);
                } else {
                    branch.ideal = Ideal::Generated;
                }
                self.stack.push(branch);
            }
        }
        Ok(None)
    }

    /// The next chart, passing over the branches that need an extension of the field. `None` proves nothing.
    pub fn next_rational_chart(&mut self) -> Result<Option<Chart>> {
        while let Some(Branch { chart, .. }) = self.stack.last() {
            if chart.equations.iter().any(|f| f.only_variable().is_some() && f.degree() > 1) {
                self.stack.pop();
            } else if let Some(chart) = self.next_chart_within(1)? {
                return Ok(Some(chart));
            }
        }
        Ok(None)
    }

    /// Walks on until the ideal of several equations is needed, with fewer of them than variables, and gives a
    /// chart of that branch with all columns placed. It may be empty, and its equations are any generators.
    /// The walk can go on from where it stopped, and has then lost no chart.
    pub fn outline(&mut self) -> Result<Option<Chart>> {
        while let Some(branch) = self.stack.last() {
            if branch.needs_closing() {
                if branch.chart.equations.len() >= branch.chart.variables.len() {
                    break;
                }
                let (stack, fresh) = (vec![branch.clone()], Strata::new(self.plan, self.ring));
                return Strata { stack, is_outline: true, ..fresh }.next_chart_within(OUTLINE_STEPS);
            }
            if let Some(chart) = self.next_chart_within(1)? {
                self.stack.push(Branch { chart, ideal: Ideal::Saturated, ..Branch::default() });
                break;
            }
        }
        Ok(None)
    }

    /// Whether the walk comes to its first chart, to curves in a plane or to its end without meeting large or
    /// tangled equations.
    pub fn proves_easy(mut self) -> Result<bool> {
        while let Some(branch @ Branch { chart, .. }) = self.stack.last() {
            if chart.pending.iter().any(|f| f.terms().len() > EASY_TERMS)
                || branch.needs_closing() && is_tangled(&chart.equations)
            {
                return Ok(false);
            }
            if branch.needs_closing() && chart.variables.len() <= 2 {
                break;
            }
            if self.next_chart_within(1)?.is_some() {
                break;
            }
        }
        Ok(true)
    }

    /// Whether the next steps bring a further equation and no parameter, while there are hardly more equations
    /// than variables. Most such systems then have no solution, which is far quicker to show than to solve them.
    fn awaits_equations(&self, chart: &Chart) -> bool {
        let later = self.plan.steps[chart.columns.len()..].iter();
        chart.equations.len() < chart.variables.len() + SPARE_EQUATIONS
            && chart.equations.iter().all(|f| f.only_variable().is_none())
            && later.take_while(|step| step.freedom() == 0).any(|step| step.surplus() > 0)
    }

    /// Records that a step over Z divided by `integer`.
    fn invert(&mut self, integer: Integer) {
        if self.ring.domain == Domain::Integers && !integer.is_one() {
            self.inverted.insert(integer);
        }
    }

    /// Branches on whether the coefficient vanishes.
    fn eliminate(&mut self, mut branch: Branch, linear: Linear) -> Result<()> {
        let (chart, _) = branch.chart.solve(&linear, self.ring.over_fractions())?;
        let solved = Branch { chart, fresh: branch.fresh.without(linear.variable), ..Branch::default() };
        if linear.coefficient.is_constant() {
            self.invert(linear.coefficient.content());
        } else {
            branch.chart.pending.push(linear.rest);
            self.stack.push(Branch {
                chart: branch.chart,
                assumed: Some(linear.coefficient),
                has_resultant: branch.has_resultant,
                has_remainder: branch.has_remainder,
                ..Branch::default()
            });
        }
        if !solved.chart.inequations.iter().any(Polynomial::is_zero) {
            self.stack.push(solved);
        }
        Ok(())
    }

    /// The equations in a single variable. Remainders modulo them keep degrees bounded.
    fn moduli(&mut self, chart: &Chart) -> Vec<Polynomial> {
        let moduli: Vec<Polynomial> =
            chart.equations.iter().filter(|f| f.only_variable().is_some()).cloned().collect();
        moduli.iter().for_each(|modulus| self.invert(modulus.lead().coefficient.clone()));
        moduli
    }

    /// Branches on the first irreducible factor of `equation` that vanishes.
    fn split(&mut self, mut branch: Branch, equation: Polynomial) -> Result<()> {
        let ring = self.ring.over_fractions();
        branch.fresh = Set::new();
        let reduced = ring.reduce(equation.clone(), &self.moduli(&branch.chart))?;
        // Over a field, a proper remainder has no root in common with its irreducible modulus.
        if ring.domain == self.ring.domain
            && let Some(variable) = reduced.only_variable()
            && branch.chart.equations.iter().any(|f| f.only_variable() == Some(variable))
        {
            return Ok(());
        }
        let factors = if reduced.is_zero() { vec![] } else { ring.irreducible_factors(&reduced)? };
        if factors != [equation] {
            branch.ideal = Ideal::Generated;
        }
        if reduced.is_zero() || factors.iter().any(|factor| branch.chart.equations.contains(factor)) {
            self.stack.push(branch);
            return Ok(());
        }
        self.invert(reduced.content());
        let bottom = self.stack.len();
        for factor in factors {
            if !self.breaks_an_inequation(&branch.chart, Some(&factor), 0)? {
                let mut vanishing = branch.clone();
                vanishing.chart.equations.push(factor.clone());
                self.stack.insert(bottom, vanishing);
                branch.chart.require_nonzero(factor, ring);
            }
        }
        Ok(())
    }

    /// The reduced basis over the field. Over Z it is derived from the strong basis `strong`, which
    /// generates the same ideal once its leading coefficients are inverted.
    fn over_field(&mut self, strong: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        if self.ring.domain != Domain::Integers {
            return Ok(strong);
        }
        strong.iter().for_each(|f| self.invert(f.lead().coefficient.clone()));
        self.ring.over_fractions().groebner(strong)
    }

    /// Replaces several equations by their reduced basis, or by its saturation if they are that already.
    fn close(&mut self, mut branch: Branch) -> Result<()> {
        let (ring, chart) = (self.ring, &mut branch.chart);
        if !branch.has_resultant {
            branch.assumed = plane_resultant(&chart.equations, ring)?;
            branch.has_resultant = branch.assumed.is_some();
        }
        let fibre = Fibre::of(&chart.equations, ring);
        if let Some(integer) = fibre.as_ref().map(Fibre::integer).transpose()?.flatten() {
            self.invert(integer);
            return Ok(());
        }
        if branch.assumed.is_none() && !std::mem::replace(&mut branch.has_remainder, true) {
            branch.assumed =
                fibre.map_or_else(|| linear_remainder(&chart.equations, ring), |f| f.linear_member())?;
        }
        if branch.assumed.is_some() {
            self.stack.push(branch);
            return Ok(());
        }
        let mut basis = self.over_field(ring.groebner(chart.equations.iter().cloned())?)?;
        if branch.ideal == Ideal::Reduced {
            let mut units = self.plan.frame.basis_minors(ring, &chart.columns, 0)?;
            units.extend(chart.inequations.iter().cloned());
            units.sort_by_cached_key(Polynomial::complexity);
            let mut done = FactorBase::new(&[], ring);
            for unit in &units {
                if unit.is_zero() || is_unit_ideal(&basis) {
                    return Ok(());
                }
                for factor in &done.absorb(unit)? {
                    let saturated = ring.over_fractions().saturate(basis.clone(), factor)?;
                    if saturated != basis && ring.domain == Domain::Integers {
                        basis = self.over_field(ring.saturate(ring.groebner(basis)?, factor)?)?;
                    } else {
                        basis = saturated;
                    }
                }
            }
        }
        if !is_unit_ideal(&basis) {
            (chart.equations, chart.pending) = basis.into_iter().partition(|f| chart.equations.contains(f));
            branch.ideal = if branch.ideal == Ideal::Reduced { Ideal::Saturated } else { Ideal::Reduced };
            self.stack.push(branch);
        }
        Ok(())
    }

    /// Whether a chart whose equations are settled has a point, on the columns placed so far.
    fn has_point(&mut self, chart: &mut Chart) -> Result<bool> {
        let moduli = self.moduli(chart);
        chart.reduce_columns(&moduli, self.ring.over_fractions())?;
        // An equation was tested against all minors when it was added, and a substitution that changes
        // them makes it pending again. So only the minors of new or changed columns are left to test.
        let start = std::mem::replace(&mut chart.examined_columns, chart.columns.len());
        Ok(start == chart.columns.len()
            || chart.equations.len() > 1
            || !self.breaks_an_inequation(chart, chart.equations.first(), start)?)
    }

    /// Whether an irreducible `equation` divides an inequation, or the minor of a basis with a column
    /// from `start` on; or without an equation, whether one of them is zero.
    ///
    /// A minor that is not zero at one point of the hypersurface is no multiple, so only the others
    /// are expanded.
    fn breaks_an_inequation(
        &mut self,
        chart: &Chart,
        equation: Option<&Polynomial>,
        start: usize,
    ) -> Result<bool> {
        let (ring, frame) = (self.ring, &self.plan.frame);
        let is_multiple = |f: &Polynomial| match equation {
            Some(equation) => Ok(ring.divide(f, equation)?.is_some()),
            None => Ok(f.is_zero()),
        };
        for inequation in &chart.inequations {
            if is_multiple(inequation)? {
                return Ok(true);
            }
        }
        for attempt in 0..12 {
            let field = sample_field(ring, attempt)?;
            let mut point: Vec<u64> = (0..chart.width()).map(|_| self.rng.u64(..field.order())).collect();
            if let Some(equation) = equation {
                let degrees = equation.degrees();
                let (variable, _) = degrees.powers().min_by_key(|power| power.1).expect("not constant");
                let left = equation.specialize(&field, &point, variable);
                let Some(&root) = roots(&field, &left, ring.budget)?.first() else { continue };
                point[variable] = root;
            }
            let mut suspects = Vec::new();
            frame.walk(&field, &chart.evaluate(&field, &point), start, ring.budget, |minor, &value| {
                if value == 0 && frame.is_basis(minor, ring.budget)? {
                    suspects.push(minor.clone());
                }
                Ok(true)
            })?;
            suspects.sort_by_key(|minor| (minor.columns.len(), minor.columns.iter().sum::<usize>()));
            for suspect in suspects {
                if is_multiple(&suspect.determinant(&ring, &chart.columns, ring.budget)?)? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let is_fine =
            |minor: &Minor, f: &Polynomial| Ok(!(frame.is_basis(minor, ring.budget)? && is_multiple(f)?));
        let moduli = Vec::from_iter(equation.filter(|f| f.only_variable().is_some()).cloned());
        let columns = chart.columns.iter().map(|column| ring.over_fractions().reduce_vector(column, &moduli));
        Ok(!frame.walk(&ring, &columns.collect::<Result<Vec<_>>>()?, start, ring.budget, is_fine)?)
    }
}

/// Takes out the cheapest equation to eliminate a variable by: a new one in a variable of the newest
/// column, which needs no factoring, or else an examined one.
fn take_linear(branch: &mut Branch) -> Option<Linear> {
    let chart = &mut branch.chart;
    let cheapest = |equations: &[Polynomial], variables: &Set| {
        let readings = equations
            .iter()
            .enumerate()
            .flat_map(|(at, f)| Linear::readings(f, variables).map(move |linear| (at, linear)));
        readings.min_by_key(|(_, linear)| linear.cost(chart))
    };
    if let Some((at, linear)) = cheapest(&chart.pending, &branch.fresh) {
        chart.pending.swap_remove(at);
        return Some(linear);
    }
    let (at, linear) = cheapest(&chart.equations, &chart.variables)?;
    chart.equations.swap_remove(at);
    Some(linear)
}
