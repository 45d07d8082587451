//! Exact numbers, to and from Python's.

use mpg_core::{Int, ParseNumberError, Rational};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyInt, PyType};

static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
static RATIONAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
static REAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();

/// The value of `number`, where a float means the shortest decimal that prints it. An error calls
/// it `what()`.
pub(crate) fn exact(
    number: &Bound<'_, PyAny>,
    what: impl Fn() -> PyResult<String>,
) -> PyResult<Rational> {
    let py = number.py();
    let parsed = if number.is_exact_instance_of::<PyInt>() {
        Ok(integer(number)?.into())
    } else if let Ok(float) = number.cast::<PyFloat>() {
        printed(float.value())
    } else if let Some(fraction) = as_fraction(number)? {
        Ok(fraction)
    } else if number.is_instance(DECIMAL.import(py, "decimal", "Decimal")?)?
        || (number.is_instance(REAL.import(py, "numbers", "Real")?)?
            && !number.is_instance(RATIONAL.import(py, "numbers", "Rational")?)?)
    {
        // numpy's other floats print their own shortest decimals.
        number.str()?.to_str()?.parse()
    } else {
        let kind = number.get_type().name()?;
        let rule = "must be an int, a Fraction, a Decimal or a float";
        return Err(PyTypeError::new_err(format!("{} {rule}, not {kind}", what()?)));
    };
    parsed.or_else(|error| Err(PyValueError::new_err(format!("{} is {error}", what()?))))
}

/// The decimal that Python prints for `float`, or numpy for a narrower one. Where two shortest decimals
/// are equally near, that is the even one, and Rust's own formatting would take the larger.
#[inline]
pub(crate) fn printed(float: impl zmij::Float) -> Result<Rational, ParseNumberError> {
    Rational::of_printed_float(zmij::Buffer::new().format(float))
}

/// The value of a `numbers.Rational` other than a truth value or one of numpy's spans of time.
fn as_fraction(number: &Bound<'_, PyAny>) -> PyResult<Option<Rational>> {
    let py = number.py();
    let is_rational = number.get_type().is(FRACTION.import(py, "fractions", "Fraction")?)
        || number.is_instance(RATIONAL.import(py, "numbers", "Rational")?)?;
    if !is_rational || number.is_instance_of::<PyBool>() {
        return Ok(None);
    }
    let above = number.getattr(intern!(py, "numerator"))?;
    let below = number.getattr(intern!(py, "denominator"))?;
    if !above.hasattr(intern!(py, "__index__"))? {
        return Ok(None);
    }
    let (above, below) = (integer(&above)?, integer(&below)?);
    Ok((!below.is_zero()).then(|| Rational::new(above, below)))
}

/// The value of anything with `__index__`. Large ones go by their bytes, since Python limits the
/// digits of an integer as text.
pub(crate) fn integer(number: &Bound<'_, PyAny>) -> PyResult<Int> {
    if let Ok(small) = number.extract::<i64>() {
        return Ok(small.into());
    }
    let py = number.py();
    let number = py.import(intern!(py, "operator"))?.call_method1("index", (number,))?;
    let length = number.call_method0("bit_length")?.extract::<usize>()?.div_ceil(8);
    let bytes = number.abs()?.call_method1("to_bytes", (length, "little"))?;
    let magnitude = from_bytes(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(if number.lt(0)? { -magnitude } else { magnitude })
}

/// An `int`.
pub(crate) fn to_int<'py>(py: Python<'py>, number: &Int) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = i64::try_from(number) {
        return Ok(PyInt::new(py, small).into_any());
    }
    let mut bytes = vec![0; number.bits() / 8 + 1];
    fill_bytes(number.abs(), &mut bytes);
    let arguments = (PyBytes::new(py, &bytes), "little");
    let magnitude = py.get_type::<PyInt>().call_method1("from_bytes", arguments)?;
    if number.is_negative() { magnitude.neg() } else { Ok(magnitude) }
}

/// A `Fraction`.
pub(crate) fn to_fraction<'py>(py: Python<'py>, number: &Rational) -> PyResult<Bound<'py, PyAny>> {
    let terms = (to_int(py, &number.numerator())?, to_int(py, &number.denominator())?);
    FRACTION.import(py, "fractions", "Fraction")?.call1(terms)
}

/// An `int` if `number` is whole, and else a `Fraction`.
pub(crate) fn to_simplest<'py>(py: Python<'py>, number: &Rational) -> PyResult<Bound<'py, PyAny>> {
    if number.denominator() == Int::ONE {
        to_int(py, &number.numerator())
    } else {
        to_fraction(py, number)
    }
}

/// The lowest byte comes first. Halving keeps the time close to linear.
fn from_bytes(bytes: &[u8]) -> Int {
    if bytes.len() <= size_of::<u128>() {
        return bytes.iter().rfold(0, |high, &low| (high << 8) | u128::from(low)).into();
    }
    let (low, high) = bytes.split_at(bytes.len() / 2);
    from_bytes(low) + (from_bytes(high) << (8 * low.len()))
}

/// The inverse of [`from_bytes`], into zeros that have room for `natural`.
fn fill_bytes(natural: Int, bytes: &mut [u8]) {
    if let Ok(small) = u128::try_from(&natural) {
        bytes.iter_mut().zip(small.to_le_bytes()).for_each(|(byte, value)| *byte = value);
        return;
    }
    let (low, high) = bytes.split_at_mut(bytes.len() / 2);
    let above = natural.clone() >> (8 * low.len());
    fill_bytes(natural - (above.clone() << (8 * low.len())), low);
    fill_bytes(above, high);
}
