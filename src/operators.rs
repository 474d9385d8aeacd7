//! The operators that elements and θ-polynomials share, on values and on references.

macro_rules! operator {
    ($type:ty, $trait:ident, $method:ident, $output:ty, $function:expr) => {
        $crate::operators::operator!(@one $type, $type, $trait, $method, $output, $function);
        $crate::operators::operator!(@one $type, &$type, $trait, $method, $output, $function);
        $crate::operators::operator!(@one &$type, $type, $trait, $method, $output, $function);
        $crate::operators::operator!(@one &$type, &$type, $trait, $method, $output, $function);
    };
    (@one $left:ty, $right:ty, $trait:ident, $method:ident, $output:ty, $function:expr) => {
        impl std::ops::$trait<$right> for $left {
            type Output = $output;
            fn $method(self, other: $right) -> $output {
                $function(&self, &other)
            }
        }
    };
}

/// `+`, `-`, `*` and negation, from the type's `checked_` methods and `negated`.
macro_rules! ring_operators {
    ($type:ty) => {
        $crate::operators::ring_operators!(@binary $type, Add, add, checked_add);
        $crate::operators::ring_operators!(@binary $type, Sub, sub, checked_sub);
        $crate::operators::ring_operators!(@binary $type, Mul, mul, checked_mul);
        $crate::operators::ring_operators!(@neg $type, $type);
        $crate::operators::ring_operators!(@neg &$type, $type);
    };
    (@binary $type:ty, $trait:ident, $method:ident, $checked:ident) => {
        $crate::operators::operator!($type, $trait, $method, $type, |x: &$type, y: &$type| {
            x.$checked(y).unwrap_or_else(|error| panic!("{error}"))
        });
    };
    (@neg $operand:ty, $type:ty) => {
        impl std::ops::Neg for $operand {
            type Output = $type;
            fn neg(self) -> $type {
                self.negated()
            }
        }
    };
}

pub(crate) use {operator, ring_operators};
