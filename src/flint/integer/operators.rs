//! The operators on integers, which call FLINT only where a word overflows.

use super::Integer;
use flint3_sys::*;
use std::ops;

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident, $function:ident) => {
        impl ops::$trait for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: Self) -> Integer {
                let inline = || self.small()?.$checked(other.small()?);
                inline().map_or_else(|| self.apply($function, other), Integer::from)
            }
        }
    };
}
operator!(Add, add, checked_add, fmpz_add);
operator!(Sub, sub, checked_sub, fmpz_sub);
operator!(Mul, mul, checked_mul, fmpz_mul);

macro_rules! assignment {
    ($trait:ident, $method:ident, $checked:ident, $function:ident) => {
        impl ops::$trait<&Integer> for Integer {
            #[inline]
            fn $method(&mut self, other: &Integer) {
                let inline = || self.small()?.$checked(other.small()?);
                if let Some(result) = inline() {
                    *self = result.into();
                } else {
                    let target = self.raw_mut();
                    // SAFETY: the integers are initialised, and FLINT allows aliased operands.
                    unsafe { $function(target, target, other.raw()) }
                }
            }
        }
    };
}
assignment!(AddAssign, add_assign, checked_add, fmpz_add);
assignment!(SubAssign, sub_assign, checked_sub, fmpz_sub);
assignment!(MulAssign, mul_assign, checked_mul, fmpz_mul);

impl ops::Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}
