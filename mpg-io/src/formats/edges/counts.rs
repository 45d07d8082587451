//! The numbers of vertices and edges that some tools write above the rows.

use crate::draft::game::Draft;
use crate::note::plain;
use crate::text::cells::{BLANKS, Cutter};
use crate::text::flaw::Flaw;

/// Up to three whole numbers, on lines that are too short for an edge.
pub(crate) struct Counts {
    numbers: Vec<usize>,
    start: usize,
    /// Where the rows begin.
    pub(crate) end: usize,
}

impl Counts {
    pub(crate) fn find(text: &str) -> Option<Self> {
        let mut body = Cutter::of_list(text, 0, BLANKS);
        body.skip_comments();
        let mut counts = Self { numbers: Vec::new(), start: body.offset, end: body.offset };
        while body.next_line() {
            let words =
                body.line().split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty());
            match words.take(3).map(str::parse).collect::<Result<Vec<usize>, _>>() {
                Ok(more) if more.len() <= 2 && counts.numbers.len() + more.len() <= 3 => {
                    counts.numbers.extend(more)
                }
                _ => break,
            }
            counts.end = body.offset;
            body.skip_comments();
        }
        (!counts.numbers.is_empty()).then_some(counts)
    }

    pub(crate) fn are_all(&self, size: usize) -> bool {
        self.numbers.iter().all(|&number| number == size)
    }

    /// Holds the rows in `draft` to the counts: those of vertices and of edges, or one alone.
    pub(super) fn check(&self, draft: &mut Draft<'_>) -> Result<(), Flaw> {
        let (vertices, edges) = (draft.roster.len(), draft.edge_count);
        let numbers_all = |count| {
            let is_within =
                |vertex| draft.roster.id(vertex).parse().is_ok_and(|id: usize| id <= count);
            draft.roster.vertices().all(is_within)
        };
        let promised = match self.numbers[..] {
            [count, other] if other == edges && count >= vertices => count,
            [count] if count == vertices || count == edges => vertices,
            [count] if count > vertices && numbers_all(count) => count,
            _ => {
                let cause = format!(
                    "this is neither an edge nor a count of what follows, which is {vertices} vertices \
                     and {edges} edges; is the file cut short?"
                );
                return Err(Flaw::at(self.start, cause));
            }
        };
        draft.notes.add(plain(match promised == vertices {
            true => "the first line is taken for a count, and not for an edge".into(),
            false => format!(
                "the first line counts {promised} vertices, but only the {vertices} that have \
                 edges are read"
            ),
        }));
        Ok(())
    }
}
