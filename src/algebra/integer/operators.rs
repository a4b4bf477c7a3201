//! The operators of [`Integer`]: a checked word operation inline, and big integers out of line.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use num_bigint::BigInt;

use super::{Integer, Repr};

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident) => {
        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn promoted(a: &Integer, b: &Integer) -> Integer {
                    match (&a.0, &b.0) {
                        (Repr::Small(a), Repr::Small(b)) => i128::from(*a).$op(i128::from(*b)).into(),
                        (Repr::Small(a), Repr::Big(b)) => (*a).$op(&**b).into(),
                        (Repr::Big(a), Repr::Small(b)) => (&**a).$op(*b).into(),
                        (Repr::Big(a), Repr::Big(b)) => (&**a).$op(&**b).into(),
                    }
                }
                if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
                    && let Some(word) = a.$checked(*b)
                {
                    return Integer(Repr::Small(word));
                }
                promoted(self, other)
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                #[inline(never)]
                fn in_place(big: &mut BigInt, other: &Integer) -> Option<i64> {
                    match &other.0 {
                        Repr::Small(word) => big.$assign(*word),
                        Repr::Big(other) => big.$assign(&**other),
                    }
                    num_traits::ToPrimitive::to_i64(big)
                }
                match &mut self.0 {
                    Repr::Small(_) => *self = (&*self).$op(other),
                    Repr::Big(big) => {
                        if let Some(word) = in_place(big, other) {
                            self.0 = Repr::Small(word);
                        }
                    }
                }
            }
        }

        impl $Assign for Integer {
            #[inline]
            fn $assign(&mut self, other: Integer) {
                self.$assign(&other);
            }
        }

        impl $Op<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(mut self, other: &Integer) -> Integer {
                self.$assign(other);
                self
            }
        }

        impl $Op for Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                self.$op(&other)
            }
        }

        impl $Op<Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                self.$op(&other)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, checked_add);
operator!(Sub sub, SubAssign sub_assign, checked_sub);
operator!(Mul mul, MulAssign mul_assign, checked_mul);
operator!(Div div, DivAssign div_assign, checked_div);
operator!(Rem rem, RemAssign rem_assign, checked_rem);

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self.0 {
            Repr::Small(word) => (-i128::from(word)).into(),
            Repr::Big(mut big) => {
                *big = -std::mem::take(&mut *big);
                Integer(num_traits::ToPrimitive::to_i64(&*big).map_or(Repr::Big(big), Repr::Small))
            }
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl<T: std::borrow::Borrow<Integer>> Sum<T> for Integer {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Integer {
        terms.fold(Integer::ZERO, |sum, term| sum + term.borrow())
    }
}

impl<T: std::borrow::Borrow<Integer>> Product<T> for Integer {
    fn product<I: Iterator<Item = T>>(factors: I) -> Integer {
        factors.fold(Integer::ONE, |product, factor| product * factor.borrow())
    }
}
