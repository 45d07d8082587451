//! Reading a saved best cycle, and matching its edges with those of the game.

use mpg_core::{BestCycle, EdgeIndex, Excess, Extremum, Game, Int, NodeIndex, Rational, Value};

use super::value_title;
use crate::answer::columns::Context;
use crate::answer::entry::Cell;
use crate::answer::preamble::flag;
use crate::answer::{misfit, titles};
use crate::error::Flaw;
use crate::escape::quoted;
use crate::read::json_value::{Json, Object};
use crate::read::table::Table;
use crate::text::words::count;

/// What a file may say of an edge. Only the ends are needed.
const FIELDS: [&str; 5] = ["source", "target", "edge", "weight", "time"];
type Step<'a> = [Option<Cell<'a>>; FIELDS.len()];

/// The end that is sought, and whether of ratios.
const QUESTIONS: [(Extremum, bool); 4] = [
    (Extremum::Least, false),
    (Extremum::Least, true),
    (Extremum::Greatest, false),
    (Extremum::Greatest, true),
];

/// The question that the header of a table records.
pub(in crate::answer) struct Heading<'t> {
    table: Table<'t>,
    value: usize,
    extremum: Extremum,
    pub(in crate::answer) is_ratio: bool,
}

impl<'t> Heading<'t> {
    /// `None` unless `text` is the table of a cycle.
    pub(in crate::answer) fn find(text: &'t str) -> Option<Self> {
        let table = Table::find(text, &[&["source"], &["target"]])?;
        let (value, extremum, is_ratio) =
            QUESTIONS.into_iter().find_map(|(extremum, is_ratio)| {
                let column = table.column(&[value_title(extremum, is_ratio)]).ok()??;
                Some((column, extremum, is_ratio))
            })?;
        Some(Self { table, value, extremum, is_ratio })
    }
}

/// All that a file claims of a best cycle, apart from its potential.
pub(in crate::answer) struct SavedCycle {
    extremum: Extremum,
    value: Value,
    edges: Vec<EdgeIndex>,
    critical: Option<Vec<EdgeIndex>>,
}

impl SavedCycle {
    pub(in crate::answer) fn of_json(
        root: &Object<'_>,
        context: &Context<'_>,
    ) -> Result<Self, Flaw> {
        let is_max = flag(root, "max")? == Some(true);
        let value = root.require(&["value"])?;
        let mut saved = Self::new(if is_max { Extremum::Greatest } else { Extremum::Least });
        saved.value = context.number("the value", &(value.scalar()?, value.offset()))?;
        let edge = |item: Json<'_>, listed: &mut [bool]| {
            let (object, mut step) = (item.object()?, Step::default());
            for (cell, name) in step.iter_mut().zip(FIELDS) {
                if let Some(value) = object.get(&[name])? {
                    *cell = Some((value.scalar()?, value.offset()));
                }
            }
            saved.edge(context, &step, item.offset(), listed)
        };
        let list = |name| -> Result<Option<Vec<_>>, Flaw> {
            let mut listed = vec![false; context.ids.game.edge_count()];
            let edges =
                |list: Json<'_>| list.array()?.map(|item| edge(item, &mut listed)).collect();
            root.get(&[name])?.map(edges).transpose()
        };
        let (edges, critical) = (list("cycle")?.unwrap_or_default(), list("critical")?);
        Ok(Self { edges, critical, ..saved })
    }

    /// Rows with a `step` make up the cycle, in that order. Without that column, all rows do.
    pub(in crate::answer) fn of_table(
        heading: &Heading<'_>,
        context: &Context<'_>,
    ) -> Result<Self, Flaw> {
        let Heading { table, value, extremum, is_ratio } = heading;
        let own = ["step", "critical", value_title(*extremum, *is_ratio)];
        titles::refuse_others(table, &[&FIELDS[..], &own].concat())?;
        let (mut saved, mut listed) =
            (Self::new(*extremum), vec![false; context.ids.game.edge_count()]);
        let columns: Vec<_> =
            FIELDS.iter().map(|name| table.column(&[name])).collect::<Result<_, _>>()?;
        let (step, critical) = (table.column(&["step"])?, table.column(&["critical"])?);
        let (mut steps, mut marked, mut is_first) = (Vec::new(), Vec::new(), true);
        table.for_each_row(|row| {
            let lacking = || Flaw::at(row.offset, "this row has no value");
            let (text, offset) = row.cell(*value).ok_or_else(lacking)?;
            let value = context.number("the value", &(text.into(), offset))?;
            if std::mem::replace(&mut saved.value, value) != saved.value && !is_first {
                return Err(misfit(Some(offset), "this value differs from the one above"));
            }
            is_first = false;
            let cell = |field: usize| match (field, columns[field]) {
                // An empty end is the empty id.
                (0 | 1, Some(column)) => Some(table.id(&row, column).unwrap_or(("", row.offset))),
                (_, column) => titles::cell(&row, column),
            };
            let cells =
                std::array::from_fn(|field| cell(field).map(|(text, at)| (text.into(), at)));
            let edge = saved.edge(context, &cells, row.offset, &mut listed)?;
            let mark =
                titles::cell(&row, critical).map(|(word, offset)| titles::mark(word, offset));
            let is_marked = mark.transpose()? == Some(true);
            marked.extend(is_marked.then_some(edge));
            match titles::cell(&row, step) {
                Some((number, offset)) => {
                    let unnumbered = || Flaw::at(offset, "a step is a whole number");
                    steps.push((count(number).ok_or_else(unnumbered)?, edge));
                }
                None if step.is_none() => steps.push((steps.len(), edge)),
                None if is_marked => {}
                None => {
                    let cause = "this edge has no step on the cycle, and is not marked as critical";
                    return Err(misfit(Some(row.offset), cause));
                }
            }
            Ok(())
        })?;
        steps.sort_by_key(|&(number, _)| number);
        let counts_from = |first| steps.iter().zip(first..).all(|(&(step, _), due)| step == due);
        if !counts_from(1) && !counts_from(0) {
            return Err(misfit(None, "the steps do not count 1, 2, 3 along the cycle"));
        }
        let edges = steps.into_iter().map(|(_, edge)| edge).collect();
        Ok(Self { edges, critical: critical.map(|_| marked), ..saved })
    }

    /// The claim that there is no cycle.
    fn new(extremum: Extremum) -> Self {
        let value = Value::best_for(extremum.seeker().opponent());
        Self { extremum, value, edges: Vec::new(), critical: None }
    }

    /// The best of the edges that fit all that `step`, which stands at `offset`, says. Of several,
    /// it is one that is not `listed` yet, and is from now on.
    fn edge(
        &self,
        context: &Context<'_>,
        step: &Step<'_>,
        offset: usize,
        listed: &mut [bool],
    ) -> Result<EdgeIndex, Flaw> {
        let ([source, target, number, weight, time], ids) = (step, &context.ids);
        let (game, graph) = (ids.game, ids.game.graph());
        let (Some(source), Some(target)) = (source, target) else {
            return Err(Flaw::at(offset, "an edge needs its source and its target"));
        };
        let number = ids.counted(number.as_ref())?;
        let index = number.and_then(|(number, _)| number.parse::<u32>().ok());
        let guess = index.and_then(|index| graph.edge_endpoints(index.into()));
        let from = ids.vertex(source, guess.map(|(from, _)| from))?;
        let to = ids.vertex(target, guess.map(|(_, to)| to))?;
        let stated = |what, cell: &Option<Cell<'_>>| {
            cell.as_ref().map(|cell| context.number(what, cell)).transpose()
        };
        let (weight, time) = (stated("the weight", weight)?, stated("the time", time)?);
        let agrees = |stated: &Option<Value>, actual: Rational| {
            stated.as_ref().is_none_or(|stated| stated.finite() == Some(&actual))
        };
        let fits = |&edge: &EdgeIndex| {
            game.target(edge) == to
                && agrees(&weight, game.weight(edge))
                && agrees(&time, game.time(edge))
        };
        let found = match number {
            Some(number) => Some(ids.numbered(from, number)?).filter(fits),
            None => {
                let excess = Excess::over(self.value.finite().unwrap_or(&Rational::ZERO), game);
                let gain = |&edge: &_| self.extremum.seeker().gain(excess.of_edge(game, edge));
                game.moves(from).filter(fits).max_by_key(|edge| (gain(edge), !listed[edge.index()]))
            }
        };
        let edge = found.ok_or_else(|| no_such_edge(game, [from, to], offset))?;
        listed[edge.index()] = true;
        Ok(edge)
    }

    pub(in crate::answer) fn with_potential(self, potential: Option<Vec<Int>>) -> BestCycle {
        BestCycle::new(self.extremum, self.value, self.edges)
            .with_critical_edges(self.critical)
            .with_potential(potential)
    }
}

fn no_such_edge(game: &Game, ends: [NodeIndex; 2], offset: usize) -> Flaw {
    let [from, to] = ends.map(|end| quoted(&game.id(end)));
    let has_any = game.graph().contains_edge(ends[0], ends[1]);
    let detail = if has_any { " with these numbers" } else { "" };
    misfit(Some(offset), format!("the game has no edge {from} -> {to}{detail}"))
}
