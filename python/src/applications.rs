//! Low-rank recovery and network coding.

use crate::code::Code;
use crate::convert::{self, Any, Count, Fraction, Reduced, Whole, helper, list};
use crate::element::Element;
use crate::lists::{self, List};
use crate::matrix::Matrix;
use crate::raise::{OrRaise, compute};
use crate::shutdown::run_python;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// Linear measurements of a rational matrix, from which it is recovered exactly if its rank
/// is low.
///
/// `Measurements.of` takes them, and the constructor makes them again from their `values`.
/// They add and subtract as the matrices do.
///
///     >>> import theta_codes as tc
///     >>> table = [[row * column for column in range(1, 7)] for row in range(1, 7)]
///     >>> measurements = tc.Measurements.of(table, rank=1)
///     >>> len(measurements.values)  # for 36 entries
///     12
///     >>> tc.Measurements(6, 6, 1, measurements.values).recover() == table
///     True
///
/// Raises InvalidInput if the number of values does not fit the shape and the rank. The
/// operators raise it if the shapes or the ranks differ.
#[derive(PartialEq)]
#[pyclass(frozen, eq, module = "theta_codes")]
pub struct Measurements(pub tc::Measurements);

#[pymethods]
impl Measurements {
    /// Measures a Matrix over Q, a NumPy array, or rows of integers or Fractions.
    ///
    /// `rank` is the largest rank that is to be recovered. The matrix itself may have a larger
    /// one, if it will be recovered with `near`.
    ///
    /// Raises InvalidInput if the matrix is empty or not rational, or if a side is longer than
    /// 2,038.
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

    /// The number of rows of the matrix that was measured.
    #[getter]
    fn rows(&self) -> usize {
        self.0.rows()
    }

    /// The number of columns of the matrix that was measured.
    #[getter]
    fn columns(&self) -> usize {
        self.0.columns()
    }

    /// The largest rank that is recovered.
    #[getter]
    fn rank(&self) -> usize {
        self.0.rank()
    }

    /// The measurements themselves, as a list of Fractions.
    #[getter]
    fn values(&self) -> Vec<Fraction> {
        self.0.values().into_iter().map(Fraction).collect()
    }

    /// Returns the rows of the one matrix of low rank that has these measurements, as
    /// Fractions.
    ///
    /// With `near`, it is the difference from that matrix that must have the low rank.
    ///
    /// Raises Undecodable if there is no such matrix, and InvalidInput if `near` has another
    /// shape.
    #[pyo3(signature = (near = None))]
    fn recover(&self, py: Python<'_>, near: Option<&Any<'_>>) -> PyResult<Vec<Vec<Fraction>>> {
        let Matrix(matrix) = self.recover_matrix(py, near)?;
        let row =
            |index| matrix.row(index).into_iter().flatten().filter_map(|entry| entry.to_rational());
        Ok((0..matrix.rows()).map(|index| row(index).map(Fraction).collect()).collect())
    }

    /// Recovers the matrix as `recover` does, but returns a Matrix over Q.
    ///
    /// For a large matrix, that takes far less time and memory.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> matrix = tc.Matrix(tc.Field("Q"), [[1, 2, 3], [2, 4, 6], [0, 0, 0]])
    ///     >>> tc.Measurements.of(matrix, rank=1).recover_matrix()
    ///     [1, 2, 3]
    ///     [2, 4, 6]
    ///     [0, 0, 0]
    ///
    /// Raises Undecodable if there is no such matrix, and InvalidInput if `near` has another
    /// shape.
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
        run_python(py, || PyTuple::new(py, self.values())?.hash())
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
///
/// Each packet starts with a row of the identity matrix, which records how the network has
/// mixed it. Decoding succeeds if the dimensions that are lost and those that are added are
/// n - k at most, together.
///
///     >>> import theta_codes as tc
///     >>> lifted = tc.LiftedCode(tc.Code(tc.Field("GF(2^4)"), n=4, k=2))
///     >>> packets = lifted.encode(["a", 1])
///     >>> packets
///     [1, 0, 0, 0, 1, 1, 0, 0]
///     [0, 1, 0, 0, 0, 0, 0, 0]
///     [0, 0, 1, 0, 1, 1, 0, 1]
///     [0, 0, 0, 1, 1, 1, 1, 1]
///     >>> lifted.decode(packets[[3, 1]])  # two of the four arrive
///     [a, 1]
#[pyclass(frozen, module = "theta_codes")]
pub struct LiftedCode(pub tc::LiftedCode);

#[pymethods]
impl LiftedCode {
    #[new]
    fn new(code: &Code) -> Self {
        LiftedCode(tc::LiftedCode::new(&code.0))
    }

    /// The Code whose codewords the packets carry.
    #[getter]
    fn code(&self) -> Code {
        Code(self.0.code().clone())
    }

    /// Returns the n packets of a message, as the rows of an n x (n + m) Matrix over K.
    ///
    /// Raises InvalidInput unless the message is k elements of the field.
    fn encode(&self, py: Python<'_>, message: &Any<'_>) -> PyResult<Matrix> {
        let message = convert::word(self.0.code().field(), message)?;
        compute(py, || self.0.encode(&message)).map(Matrix)
    }

    /// Returns the message of whatever packets arrived, which are the rows of a matrix over K.
    ///
    /// Raises Undecodable if too many dimensions are lost or added, and InvalidInput if the
    /// rows do not have n + m entries.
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

/// A lifted code on bytes, for networks that mix packets and may lose or forge some.
///
/// A message of k packets' worth of data is sent as n packets. It decodes if the dimensions
/// that are lost and those that are forged are n - k at most, together. Make one with
/// `binary` or `gf256`.
///
///     >>> import theta_codes as tc
///     >>> code = tc.PacketCode.gf256(8, 5, 19)
///     >>> sent = code.encode(b"meet me at the mill")
///     >>> forged = b"Z" * code.packet_length
///     >>> mixed = [code.combine([packet, forged], [3, 7]) for packet in sent[2:]]
///     >>> code.decode(mixed + [forged])
///     b'meet me at the mill'
///
/// This is no substitute for authentication: a forger who adds more dimensions can choose
/// the message.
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
    /// Makes a code for packets that are mixed with XOR, and messages of this many bytes.
    ///
    /// Raises InvalidInput unless 1 <= k <= n <= 2,048, or if the packets are past the limits
    /// on size.
    #[staticmethod]
    fn binary(py: Python<'_>, n: Count, k: Count, message_length: Count) -> PyResult<Self> {
        let code = compute(py, || tc::PacketCode::binary(n.0, k.0, message_length.0))?;
        Ok(Self { code, made_by: ("binary", [n.0, k.0, message_length.0]), modulus: None })
    }

    /// Makes a code for packets that are mixed over GF(256), and messages of this many bytes.
    ///
    /// Bit i of the modulus is its coefficient of w^i. The sender, every relay and the receiver
    /// must use the same one.
    ///
    /// Raises InvalidInput unless 1 <= k <= n <= 256 and the modulus is irreducible of degree
    /// 8, or if the packets are past the limits on size.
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

    /// The number of bytes in each packet, with its header.
    #[getter]
    fn packet_length(&self) -> usize {
        self.code.packet_length()
    }

    /// Returns the n packets of a message, each as bytes.
    ///
    /// Raises InvalidInput if the message does not have the length that the code was made for.
    fn encode(&self, py: Python<'_>, message: PyBackedBytes) -> PyResult<Vec<Vec<u8>>> {
        compute(py, || self.code.encode(&message))
    }

    /// Returns the mixture of some packets with one coefficient for each, as a relay would make
    /// it.
    ///
    /// Raises InvalidInput if a packet has the wrong length, or unless each has one coefficient
    /// that fits a byte.
    fn combine(
        &self,
        py: Python<'_>,
        packets: List<Any<'_>>,
        coefficients: List<Whole<u8>>,
    ) -> PyResult<Vec<u8>> {
        let (packets, coefficients) = (lists::packets(packets)?, coefficients.integers());
        compute(py, || self.code.combine(&packets, &coefficients))
    }

    /// Returns the message of whatever packets arrived: mixed, repeated, forged or too few.
    ///
    /// A packet of another length is ignored.
    ///
    /// Raises Undecodable if too many dimensions are lost or forged.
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
