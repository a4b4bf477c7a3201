//! Tables of non-negative integers, stored in the narrowest type that holds them all.

use crate::algebra::Integer;

/// Non-negative integers in a flat table, which widens when a value does not fit.
#[derive(Clone, Debug)]
pub enum ValueTable {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
    U64(Vec<u64>),
    Big(Vec<Integer>),
}

/// Evaluates `$body` with `$cells` bound to the table's vector, once for each [`Cell`] type.
macro_rules! with_cells {
    ($table:expr, $cells:ident => $body:expr) => {
        match $table {
            $crate::arithmetic::ValueTable::U8($cells) => $body,
            $crate::arithmetic::ValueTable::U16($cells) => $body,
            $crate::arithmetic::ValueTable::U32($cells) => $body,
            $crate::arithmetic::ValueTable::U64($cells) => $body,
            $crate::arithmetic::ValueTable::Big($cells) => $body,
        }
    };
}
pub(crate) use with_cells;

impl Default for ValueTable {
    fn default() -> Self {
        ValueTable::U8(Vec::new())
    }
}

impl ValueTable {
    pub fn new() -> ValueTable {
        ValueTable::default()
    }

    /// An empty table of a type that holds `largest`.
    pub fn holding(largest: &Integer) -> ValueTable {
        let mut table = ValueTable::new();
        table.widen_for(largest);
        table
    }

    /// The bytes that each entry takes in a table whose largest value is `largest`.
    pub fn entry_bytes(largest: &Integer) -> usize {
        match largest.bits().div_ceil(8) as usize {
            bytes @ ..=8 => bytes.next_power_of_two(),
            bytes => size_of::<Integer>() + 32 + bytes,
        }
    }

    #[inline]
    pub fn push_word(&mut self, word: u64) {
        match self {
            ValueTable::U8(cells) if word >> 8 == 0 => cells.push(word as u8),
            ValueTable::U16(cells) if word >> 16 == 0 => cells.push(word as u16),
            ValueTable::U32(cells) if word >> 32 == 0 => cells.push(word as u32),
            ValueTable::U64(cells) => cells.push(word),
            _ => self.push(word.into()),
        }
    }

    pub fn push(&mut self, value: Integer) {
        self.widen_for(&value);
        with_cells!(self, cells => cells.push(Cell::from_integer(&value)));
    }

    pub fn set(&mut self, index: usize, value: &Integer) {
        self.widen_for(value);
        with_cells!(self, cells => cells[index] = Cell::from_integer(value));
    }

    fn widen_for(&mut self, value: &Integer) {
        fn widened<A: Copy, B: From<A>>(cells: &[A]) -> Vec<B> {
            cells.iter().map(|&cell| cell.into()).collect()
        }
        assert!(!value.is_negative(), "a table holds no negative value");
        loop {
            *self = match (&*self, value.bits()) {
                (ValueTable::U8(cells), 9..) => ValueTable::U16(widened(cells)),
                (ValueTable::U16(cells), 17..) => ValueTable::U32(widened(cells)),
                (ValueTable::U32(cells), 33..) => ValueTable::U64(widened(cells)),
                (ValueTable::U64(cells), 65..) => ValueTable::Big(widened(cells)),
                _ => return,
            };
        }
    }

    pub fn len(&self) -> usize {
        with_cells!(self, cells => cells.len())
    }

    #[inline]
    pub fn get(&self, index: usize) -> Integer {
        with_cells!(self, cells => cells[index].to_integer())
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Integer> + '_ {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The largest value, or zero in an empty table.
    pub fn largest(&self) -> Integer {
        with_cells!(self, cells => cells.iter().cloned().max().unwrap_or_default().to_integer())
    }

    pub fn is_constant(&self) -> bool {
        with_cells!(self, cells => cells.is_empty() || cells[1..] == cells[..cells.len() - 1])
    }

    /// The memory that the entries take.
    pub fn bytes(&self) -> usize {
        match self {
            ValueTable::Big(cells) => cells.iter().map(|cell| ValueTable::entry_bytes(cell).max(16)).sum(),
            _ => with_cells!(self, cells => size_of_val(&cells[..])),
        }
    }
}

/// Tables are equal when their values are, whatever their types.
impl PartialEq for ValueTable {
    fn eq(&self, other: &ValueTable) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for ValueTable {}

impl FromIterator<Integer> for ValueTable {
    fn from_iter<I: IntoIterator<Item = Integer>>(values: I) -> ValueTable {
        let mut table = ValueTable::new();
        values.into_iter().for_each(|value| table.push(value));
        table
    }
}

/// An entry of a [`ValueTable`], with the exact operations that passes over a table need.
/// The default is zero.
pub trait Cell: Clone + Default + Ord + Send + Sync + 'static {
    fn table(cells: Vec<Self>) -> ValueTable;

    /// `value` must fit.
    fn from_integer(value: &Integer) -> Self;

    fn to_integer(&self) -> Integer;

    fn is_unit(&self) -> bool;

    fn common_divisor(&self, other: &Self) -> Self;

    /// Whether this value, which is positive, divides `multiple`.
    fn is_divisor_of(&self, multiple: &Self) -> bool;

    /// Division by a positive divisor.
    fn quotient(&self, divisor: &Self) -> Self;

    /// Subtracts `other`, which is then no larger, when `wanted`. Words do so without a branch.
    fn subtract_if(&mut self, wanted: bool, other: &Self);

    /// Whether a·b = c·d.
    fn products_agree(a: &Self, b: &Self, c: &Self, d: &Self) -> bool;
}

/// Division in floating point vectorises, and is exact for a divisor when both values fit the mantissa.
/// Adding and taking away `1 / EPSILON` rounds the quotient to an integer, so the test is exact too.
macro_rules! divides_as {
    ($float:ty) => {
        |divisor, multiple| {
            const SHIFT: $float = 1.0 / <$float>::EPSILON;
            let (divisor, multiple) = (<$float>::from(divisor), <$float>::from(multiple));
            (multiple / divisor + SHIFT - SHIFT) * divisor == multiple
        }
    };
}

macro_rules! word_cell {
    ($word:ty, $variant:ident, $double:ty, $divides:expr) => {
        impl Cell for $word {
            fn table(cells: Vec<Self>) -> ValueTable {
                ValueTable::$variant(cells)
            }

            #[inline]
            fn from_integer(value: &Integer) -> Self {
                value.to_u64().and_then(|word| word.try_into().ok()).expect("the value fits the table")
            }

            #[inline]
            fn to_integer(&self) -> Integer {
                (*self).into()
            }

            #[inline(always)]
            fn is_unit(&self) -> bool {
                *self == 1
            }

            #[inline]
            fn common_divisor(&self, other: &Self) -> Self {
                let (small, large) = (*self.min(other), *self.max(other));
                match small {
                    0 => large,
                    _ if small == large || small == 1 => small,
                    _ => num_integer::gcd(small, large % small),
                }
            }

            #[inline(always)]
            fn is_divisor_of(&self, multiple: &Self) -> bool {
                let divides: fn($word, $word) -> bool = $divides;
                divides(*self, *multiple)
            }

            #[inline]
            fn quotient(&self, divisor: &Self) -> Self {
                self / divisor
            }

            #[inline(always)]
            fn subtract_if(&mut self, wanted: bool, other: &Self) {
                *self = self.wrapping_sub(*other & Self::from(wanted).wrapping_neg());
            }

            #[inline(always)]
            fn products_agree(a: &Self, b: &Self, c: &Self, d: &Self) -> bool {
                // A product of two words fits the double word.
                let product = |x: &Self, y: &Self| <$double>::from(*x).wrapping_mul((*y).into());
                product(a, b) == product(c, d)
            }
        }
    };
}

word_cell!(u8, U8, u16, divides_as!(f32));
word_cell!(u16, U16, u32, divides_as!(f32));
word_cell!(u32, U32, u64, divides_as!(f64));
word_cell!(u64, U64, u128, |divisor, multiple| divisor == multiple || multiple.is_multiple_of(divisor));

impl Cell for Integer {
    fn table(cells: Vec<Self>) -> ValueTable {
        ValueTable::Big(cells)
    }

    fn from_integer(value: &Integer) -> Self {
        value.clone()
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }

    fn is_unit(&self) -> bool {
        self.is_one()
    }

    fn common_divisor(&self, other: &Self) -> Self {
        if self == other { self.clone() } else { self.gcd(other) }
    }

    fn is_divisor_of(&self, multiple: &Self) -> bool {
        self == multiple || self.divides(multiple)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn subtract_if(&mut self, wanted: bool, other: &Self) {
        if wanted {
            *self -= other;
        }
    }

    fn products_agree(a: &Self, b: &Self, c: &Self, d: &Self) -> bool {
        (a == c && b == d) || a * b == c * d
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_widens_only_as_far_as_it_must() {
        let (mut table, mut values) = (ValueTable::new(), Vec::new());
        for (bits, width) in [(8, 1), (16, 2), (32, 4), (64, 8)] {
            let largest = u64::MAX >> (64 - bits);
            table.push_word(largest);
            values.push(Integer::from(largest));
            assert_eq!(table.bytes(), width * table.len());
            table.push(Integer::from(largest) + Integer::ONE);
            values.push(Integer::from(largest) + Integer::ONE);
            assert_eq!(table.iter().collect::<Vec<_>>(), values);
        }
    }

    #[test]
    fn divisibility_in_floating_point_is_exact() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let divisor = (rng.u32(..) >> rng.u32(..32)).max(1);
            let multiple = (rng.u32(..) / divisor * divisor).wrapping_add(rng.u32(..3)).wrapping_sub(1);
            assert_eq!(divisor.is_divisor_of(&multiple), multiple.is_multiple_of(divisor));
            let (divisor, multiple) = ((divisor as u16).max(1), multiple as u16);
            assert_eq!(divisor.is_divisor_of(&multiple), multiple.is_multiple_of(divisor));
        }
    }
}
