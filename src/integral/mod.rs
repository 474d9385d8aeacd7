//! Elements of a number field or a function field as integers or polynomials, and their sizes.

mod denominators;
mod height;

pub(crate) use denominators::{
    append_cleared_integers, check_poly_rows, check_rational_rows, cleared_polys,
};
pub(crate) use height::{growth_of_determinant, growth_of_sum, height, height_of_difference};
