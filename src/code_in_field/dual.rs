//! The dual code.
//!
//! Its support h solves Σⱼ θᶜ(gⱼ)·hⱼ = 0 for k − n < c < k. That fixes h up to a factor, and the
//! factor is chosen to make its last element 1.

use super::code::DirectCode;
use crate::algorithms::dual_support;
use crate::arithmetic::Value;
use crate::matrix::{Matrix, Size};
use crate::poly::suits_linear_system;
use crate::rows::{FieldRowOps, with_row_ops};

impl DirectCode {
    /// The dual code, whose dimension may be zero. Its own dual support is this code's support as
    /// it stands, which need not end in 1.
    pub fn dual(&self) -> DirectCode {
        let dual = Self::new(self.field(), self.dual_support().to_vec(), self.redundancy(), false);
        dual.dual_support.get_or_init(|| self.support().to_vec());
        dual
    }

    pub fn dual_support(&self) -> &[Value] {
        self.dual_support.get_or_init(|| match self.is_on_powers() {
            true => self.dual_of_powers(),
            false if suits_linear_system(self.field(), self.length() - 1) => self.dual_by_places(),
            false => self.dual_by_elimination(),
        })
    }

    /// θ^(k−n+1+step) of a value, which is the power of θ in the equation with this number.
    fn equation_shift(&self, value: &Value, step: usize) -> Value {
        let degree = self.field().degree();
        self.field()
            .arithmetic()
            .theta_power(value, (degree + 1 + step - self.redundancy()) % degree)
    }

    /// For the support 1, a, a², …, each equation says that the polynomial with the coefficients h
    /// vanishes at one θᶜ(a). So h lists the coefficients of the monic polynomial with those roots.
    fn dual_of_powers(&self) -> Vec<Value> {
        let (field, n) = (self.field(), self.length());
        let arithmetic = field.arithmetic();
        let root = |step| self.equation_shift(field.generator().value(), step);
        let degree = field.degree();
        // The modulus has these roots and m − n + 1 others. Dividing those out takes about
        // (m² − n²)/2 products, and multiplying these together n²/2.
        if n > 1 && degree * degree < 2 * n * n {
            let mut poly: Vec<Value> =
                field.modulus_values().iter().map(|c| field.embed(c)).collect();
            for missing in (n - 1..degree).map(root) {
                for index in (1..poly.len() - 1).rev() {
                    poly[index] = arithmetic.fused(None, &poly[index], &missing, &poly[index + 1]);
                }
                poly.remove(0);
            }
            return poly;
        }
        let mut poly = vec![arithmetic.one()];
        for step in 0..n - 1 {
            let lower = poly.clone();
            poly.insert(0, arithmetic.zero());
            arithmetic.add_multiple(&mut poly, &arithmetic.neg(&root(step)), &lower);
        }
        poly
    }

    /// h is the relation between the columns of the equations.
    fn dual_by_places(&self) -> Vec<Value> {
        let lowest: Vec<Value> =
            self.support().iter().map(|point| self.equation_shift(point, 0)).collect();
        let equations = Matrix::moore_of_values(self.field(), &lowest, self.length() - 1);
        let relation = equations.transpose().first_relation(Size::Any).ok().flatten();
        let dual = relation.and_then(|relation| relation.ending_in_one(Size::Any).ok());
        dual.expect("there are more unknowns than equations, and any size is allowed")
    }

    fn dual_by_elimination(&self) -> Vec<Value> {
        with_row_ops!(self.field(), |ops| {
            let dual =
                dual_support(ops, &self.on_rows(ops).support, self.length(), self.dimension());
            ops.export_row(&dual.expect("the support is independent"), self.length())
        })
    }
}
