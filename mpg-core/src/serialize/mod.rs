//! The `serde` feature.
//!
//! Each type is saved as a plain record of its own, so that the saved form stays when private fields
//! change, and comes back only through the checks of its constructors. No record leaves out a field,
//! which formats without field names could not read.

/// Implements both traits for a type, through a record with `of(&Type)` and a fallible `restore`.
macro_rules! saved_as {
    ($($type:ty => $record:ty),* $(,)?) => {$(
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$record>::of(self).serialize(serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                <$record>::deserialize(from)?.restore().map_err(serde::de::Error::custom)
            }
        }
    )*};
}

mod answers;
mod games;
mod numbers;
