//! What a saved answer records of its goal and its battery.

use mpg_core::{NodeIndex, Rational, Value};
use mpg_goals::Set;
use mpg_hoa::Gain;

use crate::answer::read::context::Context;
use crate::answer::read::root::Root;
use crate::answer::terms::{CAPACITY, GAINS, GOAL, LEAST_FOR, SPECIFICATION, VISIT, kind};
use crate::draft::settings::Reader;
use crate::model::Model;
use crate::note::Hint;
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::json::starts_object;
use crate::text::table::Table;

/// The goal that an answer says it is about.
#[derive(Default)]
pub(in crate::answer::read) struct SavedGoal {
    /// `None` if it does not say, and so takes that of its game.
    kind: Option<String>,
    sets: Vec<String>,
    /// Those of a specification, if it records them.
    gains: Option<Vec<String>>,
}

impl SavedGoal {
    /// `None` unless `text` records a goal or a capacity, or is a controller. Faults are left for
    /// the reading proper.
    pub(in crate::answer::read) fn of(text: &str) -> Option<Self> {
        let (kind, [sets, gains], is_marked) = if starts_object(text) {
            let of_json = |root: &Root<'_>| {
                let lists =
                    [VISIT, GAINS].map(|key| root.get(key).map(|list| list.text.to_owned()));
                let kind = root.get(GOAL).map(|kind| kind.bare().to_string());
                Ok((kind, lists, root.get(CAPACITY).is_some() || root.asks("controller")?))
            };
            Root::with(text, of_json).ok()?
        } else {
            let table = table(text)?;
            let first = |title| {
                let (column, (_, cells)) =
                    (table.column(&[title]).ok()??, table.body.rows().next()?);
                Some(cells.get(column)?.trim().to_owned())
            };
            (first(GOAL), [VISIT, GAINS].map(first), true)
        };
        let is_known = kind
            .as_deref()
            .is_some_and(|kind| ["none", "parity", VISIT, SPECIFICATION].contains(&kind));
        let [sets, gains] = [sets, gains].map(|list| serde_json::from_str(&list?).ok());
        (is_known || is_marked).then_some(Self { kind, sets: sets.unwrap_or_default(), gains })
    }

    /// `reader`, set to read this goal. The sets come first and in their order, on which the phases
    /// depend.
    pub(in crate::answer::read) fn prepare(self, mut reader: Reader) -> Reader {
        if reader.gains.is_empty() {
            reader.gains.extend(self.gains.iter().flatten().filter_map(|gain| gain.parse().ok()));
        }
        let others = std::mem::take(&mut reader.sets);
        let reader = self.sets.into_iter().chain(others).fold(reader, Reader::with_visit);
        if self.kind.as_deref() == Some("parity") { reader.with_parity() } else { reader }
    }

    /// Fails unless the game has this goal.
    pub(super) fn check(&self, model: &Model) -> Result<(), Flaw> {
        let (names, own) = (model.goal().sets().iter().map(Set::name), kind(model));
        let gains = model.specification().map_or(&[][..], |specification| specification.gains());
        if self.gains.as_ref().is_some_and(|saved| !are_the_same(saved, gains)) {
            let cause = "the answer is about other gains than the specification is read with";
            return Err(Flaw::misfit(None, cause).with_hint(Hint::Gain));
        }
        let cause = match self.kind.as_deref() {
            Some(saved) if saved != own => {
                format!(
                    "the goal of the answer is {}, and that of the game as it is read {}",
                    quoted(saved),
                    quoted(own)
                )
            }
            _ if (self.kind.is_some() || !self.sets.is_empty()) && !names.eq(&self.sets) => {
                "the answer is about other sets to visit than the game is read with".into()
            }
            _ => return Ok(()),
        };
        let is_parity = own == "parity" || self.kind.as_deref() == Some("parity");
        Err(Flaw::misfit(None, cause).with_hint(if is_parity { Hint::Parity } else { Hint::Visit }))
    }
}

/// Whether `saved` spells the `gains`, in any order.
fn are_the_same(saved: &[String], gains: &[Gain]) -> bool {
    let spelling =
        |text: &String| text.parse::<Gain>().map_or(text.clone(), |gain| gain.to_string());
    let mut both: [Vec<_>; 2] = [
        saved.iter().map(spelling).collect(),
        gains.iter().map(|own| spelling(&own.to_string())).collect(),
    ];
    both.iter_mut().for_each(|all| all.sort_unstable());
    both[0] == both[1]
}

/// A table that records a goal or a capacity.
fn table(text: &str) -> Option<Table<'_>> {
    Table::find(text, &[&["id"], &[GOAL, CAPACITY]])
}

/// What an answer says of the battery.
#[derive(Default)]
pub(super) struct Battery {
    pub(super) is_stated: bool,
    /// `None` for no limit.
    pub(super) capacity: Option<Rational>,
    pub(super) least_for: Option<NodeIndex>,
}

impl Battery {
    pub(super) fn of_json(root: &Root<'_>, context: &Context<'_>) -> Result<Self, Flaw> {
        Self::new(root.scalar(CAPACITY)?, root.scalar(LEAST_FOR)?, context)
    }

    /// All rows must record the same question.
    pub(super) fn of_table(text: &str, context: &Context<'_>) -> Result<Self, Flaw> {
        let Some(table) = table(text) else { return Ok(Self::default()) };
        let [goal, visit, gains, capacity, least_for] =
            [GOAL, VISIT, GAINS, CAPACITY, LEAST_FOR].map(|title| table.column(&[title]));
        let (columns, mut first) = ([goal?, visit?, gains?, capacity?, least_for?], None);
        table.for_each_row(table.body, |row| {
            let cells = columns.map(|column| table.id(&row, column?));
            let own = || {
                cells
                    .each_ref()
                    .map(|cell| cell.as_ref().map(|cell| Text::new(cell.to_string(), cell.offset)))
            };
            let mut pairs = first.get_or_insert_with(own).iter().zip(&cells);
            match pairs.all(|(first, cell)| first.as_deref() == cell.as_deref()) {
                true => Ok(()),
                false => {
                    Err(Flaw::misfit(row.offset, "the question is not the same for every vertex"))
                }
            }
        })?;
        let [.., capacity, least_for] = first.unwrap_or_default();
        Self::new(capacity, least_for, context)
    }

    fn new(
        capacity: Option<Text<'_>>,
        least_for: Option<Text<'_>>,
        context: &Context<'_>,
    ) -> Result<Self, Flaw> {
        let limit = |text: &Text<'_>| match context.number("the capacity", text)? {
            Value::Infinity => Ok(None),
            Value::Finite(capacity) if capacity >= Rational::ZERO => Ok(Some(capacity)),
            _ => Err(text.flaw("the capacity is negative")),
        };
        Ok(Self {
            is_stated: capacity.is_some() || least_for.is_some(),
            capacity: capacity.as_ref().map(limit).transpose()?.flatten(),
            least_for: least_for.map(|id| context.ids.vertex(&id, None)).transpose()?,
        })
    }
}
