//! Matrix Market files. The entry in row `i` and column `j` is an edge from `i` to `j`.

use std::ops::Range;

use mpg_core::{Game, NodeIndex};

use super::arcs::{Arcs, Promise};
use super::scanner::Scanner;
use super::weights::Growth;
use super::{Context, Reader, lines, pieces};
use crate::error::Flaw;
use crate::escape::quoted;
use crate::formats::matrix::Entries;

const BANNER: &str = "%%MatrixMarket";

pub(crate) fn has_banner(text: &str) -> bool {
    banner_line(text).is_some()
}

/// The line that says how the matrix is stored. It is the first, unless comments were put above it.
fn banner_line(text: &str) -> Option<Range<usize>> {
    let mut scanner = Scanner::new(text);
    scanner.peek();
    lines::within(text, 0..scanner.offset()).find(|line| {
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
    fn places(&self, size: u64) -> impl Iterator<Item = [NodeIndex; 2]> {
        (0..size as usize).flat_map(move |column| {
            let first = match self.mirror {
                Mirror::Nothing => 0,
                Mirror::Same => column,
                Mirror::Negated => column + 1,
            };
            (first..size as usize).map(move |row| [row, column].map(NodeIndex::new))
        })
    }

    /// Takes `ROWS COLUMNS [ENTRIES]`.
    fn promise(&self, scanner: &mut Scanner<'_>) -> Result<Promise, Flaw> {
        scanner.peek();
        let offset = scanner.offset();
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

    fn entries<'a>(
        &self,
        text: &str,
        range: Range<usize>,
        promise: Promise,
        reader: &'a Reader,
        growth: &Growth,
    ) -> Result<(Arcs, Gaps<'a>), Flaw> {
        let (mut arcs, mut entries, mut absent) =
            (Arcs::default(), Entries::new(reader), Vec::new());
        for mut line in lines::within(text, range).map(|line| Scanner::over(text, line)) {
            if line.peek().is_none() {
                continue;
            }
            arcs.ends.push(if self.is_dense {
                [NodeIndex::end(); 2]
            } else {
                [promise.vertex(&mut line)?, promise.vertex(&mut line)?]
            });
            match entries.are_all_numbers_edges().then(|| line.short_integer()).flatten() {
                Some(weight) => {
                    entries.count(weight);
                    arcs.weights.numerators.push_word(weight);
                }
                None => match line.word() {
                    (_, "") => return Err(line.expected("a weight")),
                    (offset, word) if entries.is_edge(word, offset, growth)? => {
                        arcs.weights.push(word, offset, growth)?;
                    }
                    _ => absent.push(arcs.ends.len() - 1),
                },
            }
            if line.peek().is_some() {
                return Err(line.expected("the end of the line"));
            }
        }
        Ok((arcs, Gaps { entries, absent }))
    }
}

/// The entries of one piece that are no edges.
struct Gaps<'a> {
    entries: Entries<'a>,
    /// Their positions in the piece. They have ends, but no weights.
    absent: Vec<usize>,
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Game, Flaw> {
    let (banner, mut scanner, reader) = (Banner::read(text)?, Scanner::new(text), context.reader);
    let (promise, growth) = (banner.promise(&mut scanner)?, Growth::default());
    let read = |range| banner.entries(text, range, promise, reader, &growth);
    let pieces = pieces::parse(text, scanner.offset(), |_| true, &reader.control, read)?;
    let (mut pieces, gaps): (Vec<_>, Vec<_>) = pieces.into_iter().unzip();
    promise.check(&pieces, "entries")?;
    if banner.is_dense {
        let ends = pieces.iter_mut().flat_map(|arcs| &mut arcs.ends);
        ends.zip(banner.places(promise.vertices)).for_each(|(ends, place)| *ends = place);
    }
    let mut entries = Entries::new(reader);
    for (arcs, gaps) in pieces.iter_mut().zip(gaps) {
        entries.extend(&gaps.entries)?;
        let (mut absent, mut positions) = (gaps.absent.into_iter().peekable(), 0..);
        if absent.peek().is_some() {
            arcs.ends.retain(|_| positions.next().and_then(|at| absent.next_if_eq(&at)).is_none());
        }
    }
    // A skew-symmetric matrix leaves out its diagonal, which is zero.
    let has_zero_loops =
        banner.is_dense && banner.mirror == Mirror::Negated && entries.is_edge("0", 0, &growth)?;
    entries.note(banner.is_dense, context);
    if !banner.is_dense && has_repeats(&pieces) {
        context.note("entries in the same place are read as parallel edges, and not added up");
    }
    if banner.mirror != Mirror::Nothing {
        context.note("only half the matrix is stored, so each entry gives an edge each way");
    }
    let mut game = promise.start_game(&mut pieces, &growth, context)?;
    let edges = pieces.iter().flat_map(Arcs::edges);
    game.edges(edges.flat_map(|(source, target, weight)| {
        let image = match banner.mirror {
            Mirror::Same if source != target => Some((target, source, weight.clone())),
            Mirror::Negated if source != target => Some((target, source, -&weight)),
            _ => None,
        };
        std::iter::once((source, target, weight)).chain(image)
    }));
    if has_zero_loops {
        let diagonal = (0..promise.vertices as usize).map(NodeIndex::new);
        game.edges(diagonal.map(|vertex| (vertex, vertex, 0)));
    }
    Ok(game.build()?)
}

fn has_repeats(pieces: &[Arcs]) -> bool {
    let key = |[row, column]: &[NodeIndex; 2]| (row.index() as u64) << 32 | column.index() as u64;
    let mut places: Vec<u64> = pieces.iter().flat_map(|arcs| &arcs.ends).map(key).collect();
    places.sort_unstable();
    places.windows(2).any(|pair| pair[0] == pair[1])
}
