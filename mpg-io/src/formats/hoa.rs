//! The HOA format, which `mpg-hoa` reads. It holds a specification, and no game.

use std::io::Write;
use std::sync::Arc;

use mpg_hoa::{Form, Specification};

use super::codec::{Codec, Fields, Recognition};
use super::writer::Writer;
use crate::draft::game::Draft;
use crate::draft::settings::DeadEnds;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::note::{Hint, plain};
use crate::text::flaw::Flaw;

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Signature(mpg_hoa::is_hoa),
    read,
    fields: Fields::Placed(None),
    write,
};

fn read<'r>(text: &str, mut draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let reader = draft.reader;
    let misplaced = [
        (reader.reads_times, Hint::Ratio, "an automaton has no times: each step counts as one"),
        (!reader.sets.is_empty(), Hint::Visit, "the acceptance of an automaton is its goal"),
    ];
    if let Some((_, hint, cause)) = misplaced.into_iter().find(|&(is_asked, ..)| is_asked) {
        return Err(Flaw::of_file(cause).with_hint(hint));
    }
    let specification = Specification::read(text, &reader.gains, &reader.control)?;
    let graph = specification.graph();
    let picks = specification.form() == Form::Graph && !specification.signals().is_empty();
    let remarks = [
        (picks, "no signal is named controllable, so whoever picks a transition sets them all"),
        (graph.initial().is_none(), "there is not just one initial state"),
        (reader.owner.is_some(), "the automaton tells who moves, so the owner given has no effect"),
        (reader.dead_ends != DeadEnds::default(), "the rule for dead ends has no effect here"),
    ];
    remarks.into_iter().for_each(|(holds, text)| draft.notes.add_if(holds, plain(text)));
    Ok(draft.settle_as(Arc::new(specification)))
}

fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    let Some(specification) = writer.model.specification() else {
        return Err(writer.unfit("it is for specifications and their machines"));
    };
    writer.note_if(!specification.gains().is_empty(), "the gains are lost");
    Ok(writer.out.write_all(specification.text().as_bytes())?)
}
