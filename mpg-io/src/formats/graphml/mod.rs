//! GraphML, as networkx, igraph and Gephi write it.

mod read;
mod write;
mod xml;

use super::codec::{Codec, Fields, Recognition};
use super::foreign::has_element;

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Signature(|text| has_element(text, "graphml")),
    read: read::read,
    fields: Fields::Named,
    write: write::write,
};
