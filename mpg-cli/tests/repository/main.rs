//! Tests that read the manual and other crates, and so are left out of the package.

mod layers;
mod manual;
