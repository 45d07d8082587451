//! One number for each edge, in a form that threads can read without the GIL.

use std::sync::Arc;

use mpg_core::{EdgeIndex, ParseNumberError, Rational};
use mpg_io::Input;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList};

use crate::game::Indexed;
use crate::limits::{Limits, convert_each};
use crate::number;

/// The bytes of an array of machine numbers.
#[derive(FromPyObject)]
#[pyo3(transparent)]
pub(crate) struct Packed(PyBackedBytes);

impl Packed {
    /// How many 64-bit integers it holds.
    pub(crate) fn len(&self) -> usize {
        self.0.len() / size_of::<i64>()
    }

    pub(crate) fn integers(&self) -> impl Iterator<Item = i64> + Clone {
        (0..self.len()).map(|index| i64::from_ne_bytes(self.item(index)))
    }

    pub(crate) fn to_python<'py>(py: Python<'py>, items: &[[u8; 8]]) -> Bound<'py, PyBytes> {
        PyBytes::new(py, items.as_flattened())
    }

    #[inline]
    fn item<const SIZE: usize>(&self, index: usize) -> [u8; SIZE] {
        let mut item = [0; SIZE];
        item.copy_from_slice(&self.0[index * SIZE..][..SIZE]);
        item
    }
}

/// The name of a dtype and the bytes of an array of it, if `items` are all plain floats, or all plain
/// integers that fit 64 bits.
#[pyfunction]
pub(crate) fn pack<'py>(
    items: &Bound<'py, PyList>,
) -> PyResult<Option<(&'static str, Bound<'py, PyBytes>)>> {
    let are_floats =
        items.iter().next().is_some_and(|first| first.is_exact_instance_of::<PyFloat>());
    let mut packed = Vec::with_capacity(items.len());
    for item in items {
        items.py().check_signals()?;
        let bytes = match are_floats {
            true => item.cast_exact::<PyFloat>().ok().map(|float| float.value().to_ne_bytes()),
            false => item
                .cast_exact::<PyInt>()
                .ok()
                .and_then(|int| int.extract().ok())
                .map(i64::to_ne_bytes),
        };
        let Some(bytes) = bytes else { return Ok(None) };
        packed.push(bytes);
    }
    Ok(Some((if are_floats { "float64" } else { "int64" }, Packed::to_python(items.py(), &packed))))
}

/// The weights or the times.
pub(crate) enum Column {
    Integers(Packed),
    Doubles(Packed),
    Singles(Packed),
    Exact(Vec<Rational>),
    TimesOf(Arc<Input>),
}

impl Column {
    /// Takes a list of numbers, a dtype's name with the bytes of an array, or a game for its times. An error
    /// calls an item `what(index)`.
    pub(crate) fn new(
        column: &Bound<'_, PyAny>,
        what: impl Fn(usize) -> PyResult<String>,
        limits: &Limits,
    ) -> PyResult<Self> {
        if let Ok(list) = column.cast::<PyList>() {
            let exact =
                |index, item| limits.check().and_then(|()| number::exact(&item, || what(index)));
            return convert_each(column.py(), list, exact).map(Self::Exact);
        }
        if let Ok(game) = column.cast::<Indexed>() {
            return Ok(Self::TimesOf(game.get().share()));
        }
        let (dtype, packed): (String, Packed) = column.extract()?;
        match dtype.as_str() {
            "int64" => Ok(Self::Integers(packed)),
            "float64" => Ok(Self::Doubles(packed)),
            "float32" => Ok(Self::Singles(packed)),
            _ => Err(PyValueError::new_err(format!("{dtype} cannot be passed as bytes"))),
        }
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Integers(packed) | Self::Doubles(packed) => packed.len(),
            Self::Singles(packed) => packed.0.len() / size_of::<f32>(),
            Self::Exact(numbers) => numbers.len(),
            Self::TimesOf(input) => input.model().arena().edge_count(),
        }
    }

    /// Whether its numbers take long enough to convert for threads to pay.
    pub(crate) fn has_floats(&self) -> bool {
        matches!(self, Self::Doubles(_) | Self::Singles(_))
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Result<Rational, ParseNumberError> {
        match self {
            Self::Integers(packed) => Ok(i64::from_ne_bytes(packed.item(index)).into()),
            Self::Doubles(packed) => number::printed(f64::from_ne_bytes(packed.item(index))),
            Self::Singles(packed) => number::printed(f32::from_ne_bytes(packed.item(index))),
            Self::Exact(numbers) => Ok(numbers[index].clone()),
            Self::TimesOf(input) => Ok(input.model().arena().time(EdgeIndex::new(index))),
        }
    }
}
