//! Lists of nodes and edges in JSON, as egsolver, networkx and rustworkx write them.

mod read;
mod write;

use super::codec::{Codec, Fields, Recognition};
use crate::text::json::starts_object;

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Signature(starts_object),
    read: read::read,
    fields: Fields::Named,
    write: write::write,
};
