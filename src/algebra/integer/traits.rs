//! The `num` traits of [`Integer`], which make [`super::Rational`] a field.

use num_bigint::{BigInt, ParseBigIntError};
use num_traits::{Num, One, Signed, Zero};

use super::Integer;

impl Zero for Integer {
    fn zero() -> Self {
        Integer::ZERO
    }

    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}

impl One for Integer {
    fn one() -> Self {
        Integer::ONE
    }
}

impl Num for Integer {
    type FromStrRadixErr = ParseBigIntError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
        BigInt::from_str_radix(text, radix).map(Integer::from)
    }
}

impl Signed for Integer {
    fn abs(&self) -> Self {
        Integer::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Integer::ZERO)
    }

    fn signum(&self) -> Self {
        self.sign().into()
    }

    fn is_positive(&self) -> bool {
        Integer::is_positive(self)
    }

    fn is_negative(&self) -> bool {
        Integer::is_negative(self)
    }
}

impl num_integer::Integer for Integer {
    fn div_floor(&self, other: &Self) -> Self {
        Integer::div_floor(self, other)
    }

    fn mod_floor(&self, other: &Self) -> Self {
        Integer::mod_floor(self, other)
    }

    fn gcd(&self, other: &Self) -> Self {
        Integer::gcd(self, other)
    }

    fn lcm(&self, other: &Self) -> Self {
        Integer::lcm(self, other)
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        other.divides(self)
    }

    fn is_even(&self) -> bool {
        self.residue(2) == 0
    }

    fn is_odd(&self) -> bool {
        self.residue(2) == 1
    }

    fn div_rem(&self, other: &Self) -> (Self, Self) {
        (self / other, self % other)
    }
}
