//! Integer polynomials in x and y, as dense rows of any lengths.

use crate::algebra::{IntMatrix, Integer};
use crate::budget::Budget;
use crate::error::Result;

/// The part of a polynomial that is needed. Leaving out the rest can save most of the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    /// Its value at x = 0.
    WithoutX,
    /// Its value at y = 0.
    WithoutY,
}

impl Part {
    pub fn transposed(self) -> Part {
        match self {
            Part::Whole => Part::Whole,
            Part::WithoutX => Part::WithoutY,
            Part::WithoutY => Part::WithoutX,
        }
    }

    pub fn keeps(self, [i, j]: [usize; 2]) -> bool {
        match self {
            Part::Whole => true,
            Part::WithoutX => i == 0,
            Part::WithoutY => j == 0,
        }
    }
}

/// Row `i` holds the coefficients of `x^i`, by ascending power of y.
#[derive(Clone, Debug, Default)]
pub struct Bivariate(Vec<Vec<Integer>>);

impl PartialEq for Bivariate {
    fn eq(&self, other: &Bivariate) -> bool {
        self.terms().eq(other.terms())
    }
}

impl FromIterator<([usize; 2], Integer)> for Bivariate {
    fn from_iter<I: IntoIterator<Item = ([usize; 2], Integer)>>(terms: I) -> Bivariate {
        let mut sum = Bivariate::default();
        terms.into_iter().for_each(|(exponents, coefficient)| sum.add(exponents, &coefficient));
        sum
    }
}

impl Bivariate {
    pub fn from_rows(rows: Vec<Vec<Integer>>) -> Bivariate {
        Bivariate(rows)
    }

    pub fn monomial(exponents: [usize; 2], coefficient: Integer) -> Bivariate {
        [(exponents, coefficient)].into_iter().collect()
    }

    /// Adds one term.
    #[inline]
    pub fn add(&mut self, [i, j]: [usize; 2], coefficient: &Integer) {
        if !coefficient.is_zero() {
            *grown(grown(&mut self.0, i), j) += coefficient;
        }
    }

    /// Adds `factor · other`.
    pub fn add_multiple(&mut self, factor: &Integer, other: &Bivariate, budget: &Budget) -> Result<()> {
        other.terms().try_for_each(|(exponents, value)| {
            budget.check().map(|()| self.add(exponents, &(factor * value)))
        })
    }

    /// The non-zero terms, in ascending lexicographic order.
    pub fn terms(&self) -> impl Iterator<Item = ([usize; 2], &Integer)> {
        let all = self
            .0
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, c)| ([i, j], c)));
        all.filter(|(_, coefficient)| !coefficient.is_zero())
    }

    pub fn times(&self, other: &Bivariate, budget: &Budget) -> Result<Bivariate> {
        let (mut product, others) = (Bivariate::default(), other.terms().collect::<Vec<_>>());
        for ([i, j], a) in self.terms() {
            for &([k, l], b) in &others {
                budget.check()?;
                product.add([i + k, j + l], &(a * b));
            }
        }
        Ok(product)
    }

    /// The polynomial with x and y exchanged.
    pub fn transposed(&self) -> Bivariate {
        self.terms().map(|([i, j], coefficient)| ([j, i], coefficient.clone())).collect()
    }

    pub fn part(mut self, part: Part) -> Bivariate {
        match part {
            Part::Whole => {}
            Part::WithoutX => self.0.truncate(1),
            Part::WithoutY => self.0.iter_mut().for_each(|row| row.truncate(1)),
        }
        self
    }

    /// The coefficients, by ascending power of x, of the value at y = 0.
    pub fn at_y_zero(&self) -> Vec<Integer> {
        self.0.iter().map(|row| row.first().cloned().unwrap_or_default()).collect()
    }

    /// The coefficients, by ascending power of x, of the value at y = 1.
    pub fn at_y_one(&self) -> Vec<Integer> {
        self.0.iter().map(|row| row.iter().sum()).collect()
    }

    /// Substitutes `y + offset` for y.
    pub fn translate_y(mut self, offset: i64, budget: &Budget) -> Result<Bivariate> {
        self.0.iter_mut().try_for_each(|row| translate(row, offset, budget))?;
        Ok(self)
    }

    /// Substitutes `x + offset` for x.
    pub fn translate_x(self, offset: i64, budget: &Budget) -> Result<Bivariate> {
        Ok(self.transposed().translate_y(offset, budget)?.transposed())
    }

    /// Reads the polynomial as a sum over subsets of `x^corank · y^nullity`, and gives the part of the
    /// sum of `(x − 1)^corank · (y − 1)^nullity`.
    pub fn into_tutte(self, part: Part, budget: &Budget) -> Result<Bivariate> {
        if part == Part::WithoutY {
            let signed =
                |([i, j], c): ([usize; 2], &Integer)| ([i, 0], if j % 2 == 0 { c.clone() } else { -c });
            return self.terms().map(signed).collect::<Bivariate>().translate_x(-1, budget);
        }
        Ok(self.translate_y(-1, budget)?.translate_x(-1, budget)?.part(part))
    }
}

/// The entry at `index`, after extending the list as far as needed.
#[inline]
pub fn grown<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if list.len() <= index {
        list.resize_with(index + 1, T::default);
    }
    &mut list[index]
}

/// Replaces the coefficients of `p(t)`, constant term first, by those of `p(t + offset)`.
pub fn translate(coefficients: &mut Vec<Integer>, offset: i64, budget: &Budget) -> Result<()> {
    let (length, step) = (coefficients.len(), Integer::from(offset));
    IntMatrix::afford(1, length, length as u64, budget)?;
    if coefficients.iter().filter(|coefficient| !coefficient.is_zero()).count() * 8 < length {
        // Few terms: expand each by the binomial theorem.
        let terms = std::mem::replace(coefficients, vec![Integer::ZERO; length]);
        for (degree, mut term) in terms.into_iter().enumerate().filter(|(_, term)| !term.is_zero()) {
            for k in (0..=degree).rev() {
                budget.check()?;
                coefficients[k] += &term;
                term = term * (&step * Integer::from(k)) / Integer::from(degree - k + 1);
            }
        }
        return Ok(());
    }
    for start in 1..length {
        for k in (start..length).rev() {
            budget.check()?;
            let (lower, upper) = coefficients.split_at_mut(k);
            match offset {
                1 => lower[k - 1] += &upper[0],
                -1 => lower[k - 1] -= &upper[0],
                _ => lower[k - 1] += &upper[0] * &step,
            }
        }
    }
    Ok(())
}
