//! From a file's statements to the draft: ids resolved, the header's promise checked.

use std::collections::HashMap;

use mpg_core::{BuildError, Game, Int, Priority};

use super::syntax::{Header, Item, Statements, Syntax, WIDE, ends_statement, layout, weighs_edges};
use crate::draft::game::Draft;
use crate::draft::settle::Settled;
use crate::format::Format;
use crate::note::{Hint, plain};
use crate::text::flaw::Flaw;
use crate::text::numbers::{Numbers, unify};
use crate::text::numerators::Numerators;
use crate::text::pieces;
use crate::text::scanner::Scanner;

/// Where each id stands in the file.
enum Positions {
    /// The ids count from 0 up to, but not including, this.
    Same(u64),
    /// By id; for ids with few gaps.
    Table(Vec<Option<u32>>),
    Map(HashMap<u64, u32>),
}

impl Positions {
    #[inline(always)]
    fn get(&self, id: u64) -> Option<u32> {
        match self {
            Self::Same(count) => (id < *count).then_some(id as u32),
            Self::Table(table) => *table.get(usize::try_from(id).ok()?)?,
            Self::Map(map) => map.get(&id).copied(),
        }
    }

    /// Tells whether `id` is new.
    fn insert(&mut self, id: u64, position: u32) -> bool {
        match self {
            Self::Same(_) => true,
            Self::Table(table) => table[id as usize].replace(position).is_none(),
            Self::Map(map) => map.insert(id, position).is_none(),
        }
    }
}

pub(super) fn read<'r>(text: &str, mut draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let (mut scanner, reader) = (Scanner::new(text), draft.reader);
    let header = Header::read(&mut scanner, draft.format)?;
    // Without its header, a row of numbers has too many other meanings.
    if draft.format == Format::Pgsolver && !draft.is_guess {
        draft.format = layout(scanner);
    }
    let format = draft.format;
    let syntax = Syntax { text, format, reads_times: reader.reads_times };
    let read = |range| {
        let piece = syntax.read(range, &draft.growth, |_, _| ())?;
        draft.afford_piece(piece.owners.len() + piece.edges.ends.len()).map(|()| piece)
    };
    let seams = pieces::after_lines(text, ends_statement);
    let pieces = pieces::parse(scanner.offset..text.len(), seams, &reader.control, read)?;
    let mut file = File { syntax, pieces };
    let positions = file.positions()?;
    let shortfall = file.keep_promise(&header)?;
    let resolved = file.resolve(&positions, &draft);
    let last_line = text.rsplit(['\n', '\r']).next().unwrap_or_default();
    let is_open = Scanner::new(last_line).peek().is_some() && !last_line.contains(';');
    match shortfall {
        // Some tools print only the part of a parity game that can be reached.
        Some(flaw) if !weighs_edges(format) && resolved.is_ok() && !is_open && file.count() > 0 => {
            draft
                .notes
                .add(plain(format!("{}; check that the file is not cut short", flaw.0.cause)));
        }
        Some(flaw) => return Err(flaw.and("is the file cut short?")),
        None => resolved?,
    }
    if let Some((id, offset)) = header.start {
        draft.initial = Some(positions.get(id).ok_or_else(|| Flaw::at(offset, unknown(id)))?);
    }
    if !weighs_edges(format) {
        file.use_vertex_numbers(&mut draft)?;
    }
    if format == Format::PgsolverVertexWeights {
        let (denominator, lists) =
            file.take_numbers(&mut draft, |piece| &mut piece.edges.weights)?;
        file.weigh_edges(&lists, denominator, &mut draft);
        draft.notes.add(plain(
            "the highest priority counts here, but the tool that writes one weight for each vertex counts the lowest \
             by default",
        ));
    }
    let open = "the last line has no ';'; check that the file is not cut short";
    draft.notes.add_if(is_open, plain(open));
    draft.roster.number(file.ids());
    for Statements { first, owners, names, edges, .. } in file.pieces {
        draft.owners.extend(owners.into_iter().map(Some));
        // Before the weights, an empty name only holds its place.
        let names = names.iter().filter(|(_, name)| !name.is_empty() || !format.has_both());
        names.for_each(|(vertex, name)| draft.names.set(first + vertex, name));
        draft.append(edges);
    }
    draft.settle()
}

struct File<'t> {
    syntax: Syntax<'t>,
    pieces: Vec<Statements<'t>>,
}

impl File<'_> {
    fn count(&self) -> u64 {
        self.pieces.iter().map(|piece| piece.owners.len() as u64).sum()
    }

    fn ids(&self) -> impl Iterator<Item = u64> + Clone {
        self.pieces.iter().flat_map(|piece| piece.ids.iter()).map(|(id, ())| id)
    }

    /// Fails at the first id against which `fault` has something.
    fn refuse_id(&self, mut fault: impl FnMut(u64) -> Option<String>) -> Result<(), Flaw> {
        for piece in &self.pieces {
            let mut ids = piece.ids.iter().enumerate();
            if let Some((index, cause)) =
                ids.find_map(|(index, (id, ()))| Some((index, fault(id)?)))
            {
                return Err(self.syntax.flaw(piece, Item::Id(index), cause));
            }
        }
        Ok(())
    }

    fn positions(&self) -> Result<Positions, Flaw> {
        let count = self.count();
        if count > Game::MAX_SIZE as u64 {
            return Err(BuildError::TooLarge.into());
        } else if self.ids().eq(0..count) {
            return Ok(Positions::Same(count));
        }
        let mut positions = match self.ids().max() {
            Some(highest) if highest < 4 * count => {
                Positions::Table(vec![None; highest as usize + 1])
            }
            _ => Positions::Map(HashMap::with_capacity(count as usize)),
        };
        let mut next = 0..;
        self.refuse_id(|id| {
            let is_new = positions.insert(id, next.next()?);
            (!is_new).then(|| format!("vertex {id} is declared a second time"))
        })?;
        Ok(positions)
    }

    /// An arena's header gives the highest id. In the other formats it may also be the count.
    /// If vertices are missing, it says so.
    fn keep_promise(&self, header: &Header) -> Result<Option<Flaw>, Flaw> {
        let Some((size, offset)) = header.size else { return Ok(None) };
        let highest = self.ids().max();
        let is_count = self.count() == size || highest == size.checked_sub(1);
        if highest == Some(size) || is_count && self.syntax.format != Format::Arena {
            return Ok(None);
        }
        self.refuse_id(|id| {
            (id > size).then(|| format!("vertex {id} is past the header's {size}"))
        })?;
        let reached = highest.map_or("no vertex comes".into(), |id| format!("they stop at {id}"));
        Ok(Some(Flaw::at(
            offset,
            format!("the header promises vertices up to {size}, but {reached}"),
        )))
    }

    /// Makes both ends of each edge positions in the whole file.
    fn resolve(&mut self, positions: &Positions, draft: &Draft<'_>) -> Result<(), Flaw> {
        let resolve = |(piece, first): (&mut Statements<'_>, u32)| {
            if matches!(positions, &Positions::Same(count) if piece.highest_target < count) {
                return Ok(());
            }
            let shift = first.wrapping_sub(std::mem::replace(&mut piece.first, first));
            let mut wide = piece.wide_targets.iter().copied();
            for (index, [source, target]) in piece.edges.ends.iter_mut().enumerate() {
                let id =
                    if *target == WIDE { wide.next() } else { None }.unwrap_or((*target).into());
                (*source, *target) =
                    (source.wrapping_add(shift), positions.get(id).ok_or((index, id))?);
            }
            Ok(())
        };
        let placed = self.pieces.iter_mut().scan(0, |next, piece| {
            let first = std::mem::replace(next, *next + piece.owners.len() as u32);
            Some((piece, first))
        });
        let outcomes = pieces::side_by_side(placed.collect(), &draft.reader.control, resolve);
        self.pieces.iter().zip(outcomes).try_for_each(|(piece, outcome)| {
            outcome.map_err(|(edge, id)| self.syntax.flaw(piece, Item::Target(edge), unknown(id)))
        })
    }

    /// Takes the numbers that `list` picks out of each piece, and gives their denominator too.
    fn take_numbers(
        &mut self,
        draft: &mut Draft<'_>,
        list: for<'p> fn(&'p mut Statements<'_>) -> &'p mut Numbers,
    ) -> Result<(Int, Vec<Numerators>), Flaw> {
        let denominator = unify(self.pieces.iter_mut().map(list), &draft.growth, &mut draft.notes)?;
        let lists = self.pieces.iter_mut().map(|piece| std::mem::take(list(piece)).numerators);
        Ok((denominator, lists.collect()))
    }

    /// Gives each edge the number that `lists` have for its source.
    fn weigh_edges(&mut self, lists: &[Numerators], denominator: Int, draft: &mut Draft<'_>) {
        let spread =
            |(Statements { first, edges, .. }, list): (&mut Statements<'_>, &Numerators)| {
                let sources = edges.ends.iter().map(|&[source, _]| (source - *first) as usize);
                edges.weights.numerators = list.pick(sources);
            };
        let pieces = self.pieces.iter_mut().zip(lists).collect();
        pieces::side_by_side(pieces, &draft.reader.control, spread);
        draft.denominator = denominator;
    }

    /// Takes the number of each vertex for its priority, or for the weight of its edges. Unless the
    /// user insists on priorities or there are weights too, a number that cannot be one makes them
    /// all weights.
    fn use_vertex_numbers(&mut self, draft: &mut Draft<'_>) -> Result<(), Flaw> {
        let (denominator, lists) = self.take_numbers(draft, |piece| &mut piece.numbers)?;
        let (has_fractions, mut all) =
            (denominator != Int::ONE, lists.iter().flat_map(|list| list.iter()));
        draft.has_weights = draft.format != Format::Pgsolver;
        if draft.reader.format.is_none()
            && !draft.has_weights
            && (has_fractions || all.any(|number| number.is_negative()))
        {
            (draft.format, draft.has_weights) = (Format::VertexWeights, true);
        }
        if draft.format == Format::VertexWeights {
            self.weigh_edges(&lists, denominator, draft);
            return Ok(());
        }
        let has_both = draft.has_weights;
        let as_weights = |flaw: Flaw| {
            let hint = Hint::Format(Some(Format::VertexWeights));
            if has_both { flaw } else { flaw.and("are these weights?").with_hint(hint) }
        };
        if has_fractions {
            return Err(as_weights(Flaw::of_file("priorities must be whole")));
        }
        let priorities = draft.priorities.insert(Vec::new());
        for (piece, list) in self.pieces.iter().zip(&lists) {
            for (index, number) in list.iter().enumerate() {
                let cause = "a priority lies between 0 and 2^64 - 1";
                let beyond = |_| as_weights(self.syntax.flaw(piece, Item::Number(index), cause));
                priorities.push(Priority((&number).try_into().map_err(beyond)?));
            }
        }
        Ok(())
    }
}

fn unknown(id: u64) -> String {
    format!("there is no vertex {id}")
}
