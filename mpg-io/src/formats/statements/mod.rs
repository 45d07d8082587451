//! The formats that have one statement for each vertex: arena, energy, and PGSolver's with
//! priorities, with weights or with both.

pub(super) mod evidence;
mod read;
mod syntax;
mod write;

use super::codec::{Codec, Fields, Recognition};

pub(super) const ARENA: Codec = Codec {
    recognition: Recognition::Shape(evidence::candidate),
    read: read::read,
    fields: Fields::Placed(Some("as in TARGET:WEIGHT:TIME")),
    write: write::write,
};

pub(super) const TIMELESS: Codec =
    Codec { recognition: Recognition::Shared, fields: Fields::Placed(None), ..ARENA };
