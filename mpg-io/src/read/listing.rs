//! From a file's statements to its game: ids resolved, the header's promise checked.

use std::collections::HashMap;
use std::fmt::Write;

use mpg_core::{BuildError, Control, Game, GameBuilder, Int, NodeIndex, ParityGame, Priority};

use super::scanner::Scanner;
use super::statements::{Header, Item, Statements, WIDE, ends_statement, weighs_edges};
use super::times::Timetable;
use super::weights::{Growth, unify};
use super::{Context, pieces};
use crate::error::Flaw;
use crate::{Format, Hint, Model};

/// A whole file, found faultless. Targets are positions by now, no longer ids.
pub(super) struct Listing {
    format: Format,
    pieces: Vec<Statements>,
    denominator: Int,
    times: Timetable,
    initial: Option<NodeIndex>,
    priorities: Vec<Priority>,
}

/// Where each id stands in the file.
enum Positions {
    /// The ids count from 0 up to, but not including, this.
    Same(u64),
    /// By id; for ids with few gaps.
    Table(Vec<Option<u32>>),
    Map(HashMap<u64, u32>),
}

impl Positions {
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

impl Listing {
    pub(super) fn read(
        text: &str,
        format: Format,
        context: &mut Context<'_>,
    ) -> Result<Self, Flaw> {
        let mut scanner = Scanner::new(text);
        let header = Header::read(&mut scanner, format)?;
        let growth = Growth::default();
        let read =
            |range| Statements::read(text, range, format, context.reader.reads_times, &growth);
        let pieces =
            pieces::parse(text, scanner.offset(), ends_statement, &context.reader.control, read)?;
        let mut listing = Self {
            format,
            pieces,
            denominator: Int::ONE,
            times: Timetable::default(),
            initial: None,
            priorities: Vec::new(),
        };
        if listing.vertex_count().max(listing.edge_count()) > Game::MAX_SIZE {
            return Err(BuildError::TooLarge.into());
        }
        let positions = listing.positions(text)?;
        let shortfall = listing.keep_promise(text, &header)?;
        let resolved = listing.resolve(text, &positions);
        let is_open = text.rsplit(['\n', '\r']).next().is_some_and(lacks_semicolon);
        match shortfall {
            // Some tools print only the part of a parity game that can be reached.
            Some((_, cause))
                if !weighs_edges(format)
                    && resolved.is_ok()
                    && !is_open
                    && listing.vertex_count() > 0 =>
            {
                context.note(format!("{cause}; check that the file is not cut short"));
            }
            Some((offset, cause)) => {
                return Err(Flaw::at(offset, format!("{cause}; is the file cut short?")));
            }
            None => resolved?,
        }
        if let Some((id, offset)) = header.start {
            listing.initial = Some(positions.get(id).ok_or_else(|| unknown(id, offset))?.into());
        }
        listing.denominator =
            unify(listing.pieces.iter_mut().map(|piece| &mut piece.weights), &growth)?;
        let times =
            |piece: &mut Statements| (std::mem::take(&mut piece.times), piece.targets.len());
        listing.times = Timetable::of(listing.pieces.iter_mut().map(times), &growth, context)?;
        if format == Format::Pgsolver {
            listing.read_priorities(text, context.reader.format.is_some())?;
        }
        if is_open {
            context.note("the last line has no ';'; check that the file is not cut short");
        }
        Ok(listing)
    }

    /// The format, now that the numbers have shown what they are.
    pub(super) fn format(&self) -> Format {
        self.format
    }

    fn vertex_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.ids.len()).sum()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.targets.len()).sum()
    }

    fn ids(&self) -> impl Iterator<Item = u64> {
        self.pieces.iter().flat_map(|piece| &piece.ids).copied()
    }

    fn positions(&self, text: &str) -> Result<Positions, Flaw> {
        let count = self.vertex_count() as u64;
        if self.ids().eq(0..count) {
            return Ok(Positions::Same(count));
        }
        let mut positions = match self.ids().max() {
            Some(highest) if highest < 4 * count => {
                Positions::Table(vec![None; highest as usize + 1])
            }
            _ => Positions::Map(HashMap::with_capacity(count as usize)),
        };
        let mut next = 0..;
        for piece in &self.pieces {
            for ((index, &id), position) in piece.ids.iter().enumerate().zip(&mut next) {
                if !positions.insert(id, position) {
                    let offset = piece.locate(text, self.format, Item::Id(index));
                    return Err(Flaw::at(offset, format!("vertex {id} is declared a second time")));
                }
            }
        }
        Ok(positions)
    }

    /// An arena's header gives the highest id. In the other formats it may also be the count.
    /// If vertices are missing, it gives the header's offset and says so.
    fn keep_promise(&self, text: &str, header: &Header) -> Result<Option<(usize, String)>, Flaw> {
        let Some((size, offset)) = header.size else { return Ok(None) };
        let highest = self.ids().max();
        let is_count = self.vertex_count() as u64 == size || highest == size.checked_sub(1);
        if highest == Some(size) || is_count && self.format != Format::Arena {
            return Ok(None);
        }
        for piece in &self.pieces {
            if let Some(index) = piece.ids.iter().position(|&id| id > size) {
                let cause = format!("vertex {} is past the header's {size}", piece.ids[index]);
                return Err(Flaw::at(piece.locate(text, self.format, Item::Id(index)), cause));
            }
        }
        let reached = highest.map_or("no vertex comes".into(), |id| format!("they stop at {id}"));
        Ok(Some((offset, format!("the header promises vertices up to {size}, but {reached}"))))
    }

    fn resolve(&mut self, text: &str, positions: &Positions) -> Result<(), Flaw> {
        for piece in &mut self.pieces {
            if matches!(positions, Positions::Same(count) if piece.targets.iter().max().is_none_or(|&id| u64::from(id) < *count))
            {
                continue;
            }
            let mut wide = piece.wide_targets.iter();
            for index in 0..piece.targets.len() {
                let id = if piece.targets[index] == WIDE { wide.next().copied() } else { None };
                let id = id.unwrap_or(piece.targets[index].into());
                let missing = || unknown(id, piece.locate(text, self.format, Item::Target(index)));
                piece.targets[index] = positions.get(id).ok_or_else(missing)?;
            }
        }
        Ok(())
    }

    /// Takes the numbers as priorities or, unless the user `insists`, finds that they are weights.
    fn read_priorities(&mut self, text: &str, insists: bool) -> Result<(), Flaw> {
        let (has_fractions, hint) =
            (self.denominator != Int::ONE, Hint::Format(Some(Format::VertexWeights)));
        let mut numbers = self.pieces.iter().flat_map(|piece| piece.weights.numerators.iter());
        if has_fractions || numbers.any(|number| number.is_negative()) {
            if !insists {
                self.format = Format::VertexWeights;
                return Ok(());
            }
            if has_fractions {
                return Err(
                    Flaw::of_file("priorities must be whole; are these weights?").with_hint(hint)
                );
            }
        }
        for piece in &self.pieces {
            for (index, number) in piece.weights.numerators.iter().enumerate() {
                self.priorities.push(Priority((&number).try_into().map_err(|_| {
                    let cause = "a priority lies between 0 and 2^64 - 1; are these weights?";
                    Flaw::at(piece.locate(text, self.format, Item::Number(index)), cause)
                        .with_hint(hint)
                })?));
            }
        }
        Ok(())
    }

    pub(super) fn build(self, control: &Control) -> Result<Model, Flaw> {
        let (vertices, edges) = (self.vertex_count(), self.edge_count());
        control.afford("the game", 32 * (vertices as u64 + edges as u64))?;
        let mut game = GameBuilder::with_capacity(vertices, edges);
        self.pieces.iter().for_each(|piece| add_vertices(piece, &mut game));
        let (mut first, mut sources) = (0, Vec::new());
        for piece in self.pieces {
            control.check()?;
            sources.clear();
            for (vertex, &degree) in piece.degrees.iter().enumerate() {
                sources.extend(std::iter::repeat_n(vertex, degree as usize));
            }
            let ends = sources
                .iter()
                .zip(&piece.targets)
                .map(|(&from, &to)| (from, NodeIndex::new(first + from), to.into()));
            let weights = piece.weights.numerators.iter();
            match self.format {
                Format::Pgsolver => game.edges(ends.map(|(_, from, to)| (from, to, 0))),
                Format::VertexWeights => {
                    let weights: Vec<_> = weights.collect();
                    game.edges(ends.map(|(vertex, from, to)| (from, to, &weights[vertex])))
                }
                _ => {
                    game.edges(ends.zip(weights).map(|((_, from, to), weight)| (from, to, weight)))
                }
            }
            first += piece.degrees.len();
        }
        game.set_denominator(self.denominator);
        self.times.apply(&mut game);
        if let Some(initial) = self.initial {
            game.set_initial(initial);
        }
        Ok(match self.format {
            Format::Pgsolver => Model::Parity(ParityGame::new(game.build()?, self.priorities)?),
            _ => Model::MeanPayoff(game.build()?),
        })
    }
}

fn add_vertices(piece: &Statements, game: &mut GameBuilder) {
    let (joined, ends) = &piece.names;
    let (mut ends, mut start, mut id_text) = (ends.iter().peekable(), 0, String::new());
    for (index, (&id, &owner)) in piece.ids.iter().zip(&piece.owners).enumerate() {
        let vertex = game.vertex(owner);
        if id != vertex.index() as u64 {
            id_text.clear();
            write!(id_text, "{id}").expect("a string takes any text");
            game.set_id(vertex, &id_text);
        }
        if let Some(&(_, end)) = ends.next_if(|&&(named, _)| named == index) {
            game.set_name(vertex, &joined[start..end]);
            start = end;
        }
    }
}

fn lacks_semicolon(line: &str) -> bool {
    Scanner::new(line).peek().is_some() && !line.contains(';')
}

fn unknown(id: u64, offset: usize) -> Flaw {
    Flaw::at(offset, format!("there is no vertex {id}"))
}
