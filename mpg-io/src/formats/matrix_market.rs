//! Matrix Market files. The entry in row `i` and column `j` is an edge from `i` to `j`.

use std::io::Write;
use std::ops::Range;

use super::codec::{Codec, Fields, Recognition};
use super::entries::Entries;
use super::figures::Figures;
use super::numbered::{self, Promise};
use super::writer::{Writer, has_repeats};
use crate::draft::batch::Batch;
use crate::draft::game::Draft;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::note::plain;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::numbers::unify;
use crate::text::scanner::Scanner;
use crate::text::{Text, lines, pieces};

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Signature(has_banner),
    read,
    fields: Fields::Placed(None),
    write,
};

/// In place of the ends of an entry that is no edge, and has no weight.
const ABSENT: [u32; 2] = [u32::MAX; 2];

const BANNER: &str = "%%MatrixMarket";

pub(super) fn has_banner(text: &str) -> bool {
    banner_line(text).is_some()
}

/// The line that says how the matrix is stored. It is the first, unless comments were put above it.
fn banner_line(text: &str) -> Option<Range<usize>> {
    lines::within(text, 0..Scanner::new(text).start()).find(|line| {
        let first = text[line.clone()].split_whitespace().next().unwrap_or_default();
        // Some tools lose a `%` to `printf`.
        first.eq_ignore_ascii_case(BANNER) || first.eq_ignore_ascii_case(&BANNER[1..])
    })
}

/// What an entry says about its mirror image.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mirror {
    Nothing,
    Same,
    Negated,
}

struct Banner {
    /// Whether all entries are given, column by column, without their places.
    is_dense: bool,
    mirror: Mirror,
}

impl Banner {
    fn read(text: &str) -> Result<Self, Flaw> {
        let form = || format!("expected \"{BANNER} matrix coordinate real general\", or the like");
        let line = banner_line(text).ok_or_else(|| Flaw::at(0, form()))?;
        let lower = text[line.clone()].to_ascii_lowercase();
        let refused = |cause| Err(Flaw::at(line.start, cause));
        let [_, "matrix", layout @ ("coordinate" | "array"), field, symmetry] =
            lower.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return refused(form());
        };
        let mirror = match (field, symmetry) {
            ("pattern", _) => return refused("a pattern matrix has no weights".into()),
            ("complex", _) => return refused("complex numbers cannot be weights".into()),
            (_, "general") => Mirror::Nothing,
            (_, "symmetric" | "hermitian") => Mirror::Same,
            (_, "skew-symmetric") => Mirror::Negated,
            _ => return refused(format!("{} is no known symmetry", quoted(symmetry))),
        };
        Ok(Self { is_dense: layout == "array", mirror })
    }

    /// The places of a dense matrix's entries. A mirrored one has only its lower triangle.
    fn places(&self, size: u64) -> impl Iterator<Item = [u32; 2]> {
        (0..size as u32).flat_map(move |column| {
            let first = match self.mirror {
                Mirror::Nothing => 0,
                Mirror::Same => column,
                Mirror::Negated => column + 1,
            };
            (first..size as u32).map(move |row| [row, column])
        })
    }

    /// Takes `ROWS COLUMNS [ENTRIES]`.
    fn promise(&self, scanner: &mut Scanner<'_>) -> Result<Promise, Flaw> {
        let offset = scanner.start();
        let rows = scanner.natural("the number of rows")?;
        let columns = scanner.natural("the number of columns")?;
        if rows != columns {
            let cause = format!("a graph needs a square matrix, and this is {rows} by {columns}");
            return Err(Flaw::at(offset, cause));
        }
        let entries = match self.mirror {
            _ if !self.is_dense => scanner.natural("the number of entries")?,
            Mirror::Nothing => rows.saturating_mul(rows),
            Mirror::Same => rows.saturating_mul(rows.saturating_add(1)) / 2,
            Mirror::Negated => rows.saturating_mul(rows.saturating_sub(1)) / 2,
        };
        Promise::new(rows, entries, offset)
    }

    fn entries<'r>(
        &self,
        text: &str,
        range: Range<usize>,
        promise: Promise,
        draft: &Draft<'r>,
    ) -> Result<(Batch, Entries<'r>), Flaw> {
        let no_edge = draft.reader.no_edge.as_ref();
        let (mut batch, mut entries) = (Batch::default(), Entries::new(no_edge));
        for mut line in lines::within(text, range).map(|line| Scanner::over(text, line)) {
            if line.peek().is_none() {
                continue;
            }
            let mut ends = [0; 2];
            if !self.is_dense {
                ends = [promise.vertex(&mut line)?, promise.vertex(&mut line)?];
            }
            if let Some(weight) = no_edge.is_none().then(|| line.short_integer()).flatten() {
                entries.has_zeros |= weight == 0;
                batch.weights.numerators.push_word(weight);
            } else {
                let entry = line.required("a weight")?;
                match entries.is_edge(&entry, &draft.growth)? {
                    true => batch.weights.push("the weight", &entry, &draft.growth)?,
                    false => ends = ABSENT,
                }
            }
            batch.ends.push(ends);
            line.require_end()?;
        }
        draft.afford_piece(batch.ends.len()).map(|()| (batch, entries))
    }

    /// The edges of `half`, each followed by its mirror image.
    fn mirrored(&self, half: Batch) -> Batch {
        let mut both = Batch::with_room(2 * half.ends.len(), false);
        for ([row, column], weight) in half.edges() {
            let image = if self.mirror == Mirror::Negated { -&weight } else { weight.clone() };
            both.push([row, column], weight);
            if row != column {
                both.push([column, row], image);
            }
        }
        both
    }
}

fn read<'r>(text: &str, mut draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let (banner, mut scanner, reader) = (Banner::read(text)?, Scanner::new(text), draft.reader);
    let (promise, seams) = (banner.promise(&mut scanner)?, pieces::after_lines(text, |_| true));
    let read = |range| banner.entries(text, range, promise, &draft);
    let pieces = pieces::parse(scanner.offset..text.len(), seams, &reader.control, read)?;
    promise.check(pieces.iter().map(|(batch, _)| batch.ends.len()).sum(), "entries")?;
    let (mut entries, mut batches) = (Entries::new(reader.no_edge.as_ref()), Vec::new());
    let mut places = banner.places(if banner.is_dense { promise.vertices } else { 0 });
    for (mut batch, later) in pieces {
        entries.extend(&later)?;
        let placed = batch.ends.iter_mut().zip(&mut places);
        placed.filter(|(ends, _)| **ends != ABSENT).for_each(|(ends, place)| *ends = place);
        if batch.ends.len() > batch.weights.numerators.len() {
            batch.ends.retain(|&ends| ends != ABSENT);
        }
        batches.push(batch);
    }
    // A skew-symmetric matrix leaves out its diagonal, which is zero.
    let lacks_diagonal = banner.is_dense && banner.mirror == Mirror::Negated;
    let has_loops = lacks_diagonal && entries.is_edge(&Text::new("0", 0), &draft.growth)?;
    entries.note(banner.is_dense, &mut draft.notes);
    let repeats = "entries in the same place are read as parallel edges, and not added up";
    let places = batches.iter().flat_map(|batch| &batch.ends).copied();
    draft.notes.add_if(!banner.is_dense && has_repeats(places), plain(repeats));
    if banner.mirror != Mirror::Nothing {
        draft
            .notes
            .add(plain("only half the matrix is stored, so each entry gives an edge each way"));
        draft.denominator = unify(
            batches.iter_mut().map(|half| &mut half.weights),
            &draft.growth,
            &mut draft.notes,
        )?;
        batches = pieces::side_by_side(batches, &reader.control, |half| banner.mirrored(half));
    }
    batches.into_iter().for_each(|batch| draft.append(batch));
    draft.roster.number(1..promise.vertices + 1);
    let mut loops = Batch::default();
    draft.roster.vertices().take_while(|_| has_loops).for_each(|v| loops.push([v; 2], 0.into()));
    draft.append(loops);
    draft.settle()
}

fn write(writer: &mut Writer<'_>) -> Result<(), WriteError> {
    numbered::keep_only_the_graph(writer)?;
    writer.lose_times();
    let (game, figures) = (writer.game, writer.spell(Figures::decimals(writer.game)));
    writer.note_if(writer.has_parallel_edges(), "other tools may add up parallel edges");
    // Other tools take an `integer` to have 64 bits.
    let fit_words = game.graph().edge_weights().all(|weight| i64::try_from(weight).is_ok());
    let is_whole = figures.weights.is_whole();
    writer.note_if(is_whole && !fit_words, "other tools may round weights this large");
    let field = if is_whole && fit_words { "integer" } else { "real" };
    writeln!(writer.out, "{BANNER} matrix coordinate {field} general")?;
    writeln!(writer.out, "{0} {0} {1}", game.vertex_count(), game.edge_count())?;
    for edge in game.graph().edge_indices() {
        let [source, target] = numbered::ends(game, edge);
        writeln!(writer.out, "{source} {target} {}", figures.weight(edge))?;
    }
    Ok(())
}
