//! Low-rank recovery and network coding.

use crate::code::Code;
use crate::convert::{self, Any, Count, Reduced, Whole, helper, list};
use crate::element::Element;
use crate::lists::{self, List};
use crate::matrix::Matrix;
use crate::raise::{OrRaise, compute};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyTuple;
use theta_codes::{self as tc, BigRational};

/// Linear measurements of a rational matrix, from which it is recovered exactly if its rank is at
/// most `rank`. They add and subtract as the matrices do.
#[derive(PartialEq)]
#[pyclass(frozen, eq, module = "theta_codes")]
pub struct Measurements(pub tc::Measurements);

#[pymethods]
impl Measurements {
    /// The measurements of a Matrix over Q, a NumPy array, or rows of integers or Fractions.
    #[staticmethod]
    fn of(py: Python<'_>, matrix: &Any<'_>, rank: Count) -> PyResult<Self> {
        let matrix = convert::rational_matrix(matrix)?;
        compute(py, || tc::Measurements::of_matrix(&matrix, rank.0)).map(Measurements)
    }

    #[new]
    fn new(
        py: Python<'_>,
        rows: Count,
        columns: Count,
        rank: Count,
        values: &Any<'_>,
    ) -> PyResult<Self> {
        let values = convert::fractions(values)?;
        compute(py, || tc::Measurements::from_values(rows.0, columns.0, rank.0, &values))
            .map(Measurements)
    }

    /// Of the matrix.
    #[getter]
    fn rows(&self) -> usize {
        self.0.rows()
    }

    /// Of the matrix.
    #[getter]
    fn columns(&self) -> usize {
        self.0.columns()
    }

    /// The largest rank that is recovered.
    #[getter]
    fn rank(&self) -> usize {
        self.0.rank()
    }

    /// The numbers themselves.
    #[getter]
    fn values(&self) -> Vec<BigRational> {
        self.0.values()
    }

    /// The rows of the matrix, or raises Undecodable. With `near`, its difference from that matrix
    /// is what must have the low rank.
    #[pyo3(signature = (near = None))]
    fn recover(&self, py: Python<'_>, near: Option<&Any<'_>>) -> PyResult<Vec<Vec<BigRational>>> {
        let Matrix(matrix) = self.recover_matrix(py, near)?;
        let row =
            |index| matrix.row(index).into_iter().flatten().filter_map(|entry| entry.to_rational());
        Ok((0..matrix.rows()).map(|index| row(index).collect()).collect())
    }

    /// The same as a Matrix over Q, which for a large one takes far less time and memory.
    #[pyo3(signature = (near = None))]
    fn recover_matrix(&self, py: Python<'_>, near: Option<&Any<'_>>) -> PyResult<Matrix> {
        let near = near.map(convert::rational_matrix).transpose()?;
        compute(py, || self.0.recover_matrix(near.as_ref())).map(Matrix)
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        self.0.checked_add(&other.0).or_raise().map(Measurements)
    }

    fn __sub__(&self, other: &Self) -> PyResult<Self> {
        self.0.checked_sub(&other.0).or_raise().map(Measurements)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        PyTuple::new(py, self.0.values())?.hash()
    }

    fn __repr__(&self) -> String {
        format!(
            "Measurements(rows={}, columns={}, rank={})",
            self.0.rows(),
            self.0.columns(),
            self.0.rank()
        )
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.0.rows(), self.0.columns(), self.0.rank(), self.0.values());
        Ok((py.get_type::<Self>().into_any(), arguments.into_pyobject(py)?))
    }
}

/// A Code for random linear network coding, whose packets are the rows of a matrix over K.
#[pyclass(frozen, module = "theta_codes")]
pub struct LiftedCode(pub tc::LiftedCode);

#[pymethods]
impl LiftedCode {
    #[new]
    fn new(code: &Code) -> Self {
        LiftedCode(tc::LiftedCode::new(&code.0))
    }

    /// The code that is lifted.
    #[getter]
    fn code(&self) -> Code {
        Code(self.0.code().clone())
    }

    /// The n packets of a message.
    fn encode(&self, py: Python<'_>, message: &Any<'_>) -> PyResult<Matrix> {
        let message = convert::word(self.0.code().field(), message)?;
        compute(py, || self.0.encode(&message)).map(Matrix)
    }

    /// The message of whatever packets arrived, or raises Undecodable.
    fn decode(&self, py: Python<'_>, packets: &Any<'_>) -> PyResult<Vec<Element>> {
        let packets = convert::matrix(self.0.code().field().base(), packets)?;
        compute(py, || self.0.decode(&packets)).map(list)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__reduce__(py)?.1.hash()
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.__reduce__(py)?.1.eq(other.__reduce__(py)?.1)
    }

    fn __repr__(&self) -> String {
        format!("LiftedCode({})", self.code().__repr__())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((py.get_type::<Self>().into_any(), (self.code(),).into_pyobject(py)?))
    }
}

/// A lifted code on bytes. It decodes if the dimensions that are lost and forged are n - k at most.
#[pyclass(frozen, module = "theta_codes")]
pub struct PacketCode {
    code: tc::PacketCode,
    /// The constructor and its arguments.
    made_by: (&'static str, [usize; 3]),
    /// Over GF(256), unless it is the default.
    modulus: Option<u32>,
}

const DEFAULT_MODULUS: u32 = 0x11D;

#[pymethods]
impl PacketCode {
    /// For packets that are mixed with XOR.
    #[staticmethod]
    fn binary(py: Python<'_>, n: Count, k: Count, message_length: Count) -> PyResult<Self> {
        let code = compute(py, || tc::PacketCode::binary(n.0, k.0, message_length.0))?;
        Ok(Self { code, made_by: ("binary", [n.0, k.0, message_length.0]), modulus: None })
    }

    /// For packets that are mixed over GF(256). Bit i of the modulus is its coefficient of w^i.
    /// The sender, every relay and the receiver must use the same one.
    #[staticmethod]
    #[pyo3(signature = (n, k, message_length, modulus = Whole(DEFAULT_MODULUS)))]
    #[pyo3(text_signature = "(n, k, message_length, modulus=0x11D)")]
    fn gf256(
        py: Python<'_>,
        n: Count,
        k: Count,
        message_length: Count,
        modulus: Whole<u32>,
    ) -> PyResult<Self> {
        let (n, k, length, modulus) = (n.0, k.0, message_length.0, modulus.0);
        let code = compute(py, || tc::PacketCode::gf256_with_modulus(n, k, length, modulus))?;
        let modulus = (modulus != DEFAULT_MODULUS).then_some(modulus);
        Ok(Self { code, made_by: ("gf256", [n, k, length]), modulus })
    }

    /// In bytes.
    #[getter]
    fn packet_length(&self) -> usize {
        self.code.packet_length()
    }

    /// The n packets of a message.
    fn encode(&self, py: Python<'_>, message: PyBackedBytes) -> PyResult<Vec<Vec<u8>>> {
        compute(py, || self.code.encode(&message))
    }

    /// The mixture of some packets, with one coefficient for each.
    fn combine(
        &self,
        py: Python<'_>,
        packets: List<Any<'_>>,
        coefficients: List<Whole<u8>>,
    ) -> PyResult<Vec<u8>> {
        let (packets, coefficients) = (lists::packets(packets)?, coefficients.integers());
        compute(py, || self.code.combine(&packets, &coefficients))
    }

    /// The message of whatever packets arrived, or raises Undecodable.
    fn decode(&self, py: Python<'_>, packets: List<Any<'_>>) -> PyResult<Vec<u8>> {
        let packets = lists::packets(packets)?;
        compute(py, || self.code.decode(&packets))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__reduce__(py)?.1.hash()
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.__reduce__(py)?.1.eq(other.__reduce__(py)?.1)
    }

    fn __repr__(&self) -> String {
        let (name, [n, k, length]) = self.made_by;
        let modulus = self.modulus.map(|bits| format!(", modulus={bits:#X}")).unwrap_or_default();
        format!("PacketCode.{name}(n={n}, k={k}, message_length={length}{modulus})")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let (name, [n, k, length]) = self.made_by;
        Ok((
            helper(py, "_pickling", "packet_code")?,
            (name, n, k, length, self.modulus).into_pyobject(py)?,
        ))
    }
}
