//! The rows of a saved certificate, and the rules of a saved controller.

use mpg_core::{EdgeIndex, NodeIndex, Value};
use mpg_goals::{Bound, Certificate, Controller, Guarantee, Phase, Row, Rule};

use super::terms::Battery;
use crate::answer::read::context::Context;
use crate::answer::read::root::Root;
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::json::{self, Json, Records, lacks};
use crate::text::words::count;

/// What a row and a rule have in common, and their two numbers as they are written.
struct Entry<'t> {
    vertex: NodeIndex,
    phase: Phase,
    edge: Option<EdgeIndex>,
    level: Text<'t>,
    extra: Option<Text<'t>>,
}

/// What `read` makes of each object in `list`, whose numbers stand under the keys `level` and `extra`.
fn entries<'t, T>(
    root: &Root<'t>,
    list: Option<json::Value<'t>>,
    [level, extra]: [&'static str; 2],
    context: &Context<'_>,
    mut read: impl FnMut(Entry<'t>) -> Result<T, Flaw>,
) -> Result<Vec<T>, Flaw> {
    let (ids, count_of_vertices) = (&context.ids, context.ids.game.vertex_count());
    let (mut records, mut last) = (Records::new(["id", "phase", "move", "edge", level, extra]), 0);
    let items = root.items(list, |json| {
        let offset = json.start();
        let [id, phase, target, number, own, more] =
            records.next(json)?.map(|value| value.map(json::Value::scalar).transpose());
        let guesses = (last..count_of_vertices.min(last + 2)).map(NodeIndex::new);
        let vertex = ids.vertex(&id?.ok_or_else(|| lacks(offset, "id"))?, guesses)?;
        last = vertex.index();
        let parse = |word: Text<'_>| {
            count(&word)
                .and_then(|phase| phase.try_into().ok())
                .ok_or_else(|| word.flaw("a phase is a small whole number"))
        };
        let edge = match (target?, ids.counted(number?)?) {
            (Some(target), number) => Some(ids.edge(vertex, &target, number.as_ref())?),
            (None, number) => number.map(|number| ids.numbered(vertex, &number)).transpose()?,
        };
        let (phase, level) =
            (Phase(phase?.map_or(Ok(0), parse)?), own?.ok_or_else(|| lacks(offset, level))?);
        read(Entry { vertex, phase, edge, level, extra: more? })
    });
    Ok(items?.unwrap_or_default())
}

pub(super) fn certificate<'t>(
    root: &Root<'t>,
    saved: json::Value<'t>,
    context: &Context<'_>,
) -> Result<Certificate, Flaw> {
    let mut records = Records::new(["denominator", "stretch", "eve", "adam", "adam_below"]);
    let [denominator, stretch, eve, adam, below] =
        *records.next(&mut Json::at(root.text, saved.offset))?;
    let whole = |number: Option<json::Value<'_>>| {
        number.map_or(Ok(1.into()), |number| context.potential(&number.scalar()?))
    };
    let row = |Entry { vertex, phase, edge, level, extra }| {
        let bound = match (level.eq_ignore_ascii_case("inf"), extra) {
            (true, Some(potential)) => {
                Bound::Infinite { potential: context.potential(&potential)? }
            }
            (false, None) => Bound::Level(context.potential(&level)?),
            _ => return Err(level.flaw("a row has a potential exactly if its bound is inf")),
        };
        Ok(Row { vertex, phase, bound, edge })
    };
    let table = |list| {
        let mut rows = entries(root, list, ["bound", "potential"], context, row)?;
        // A copy of the game may have its vertices in another order.
        rows.sort_by_key(|row| row.vertex);
        Ok::<_, Flaw>(rows)
    };
    let mut certificate = Certificate::new(whole(denominator)?, table(eve)?, table(adam)?);
    (certificate.stretch, certificate.adam_below) = (whole(stretch)?, table(below)?);
    Ok(certificate)
}

/// It is for a battery if it records a capacity, and otherwise each rule has a mean.
pub(super) fn controller(
    root: &Root<'_>,
    battery: Battery,
    context: &Context<'_>,
) -> Result<Controller, Flaw> {
    let mut means = vec![None; if battery.is_stated { 0 } else { context.ids.game.vertex_count() }];
    let rules = entries(root, Some(root.require("rules")?), ["level", "mean"], context, |entry| {
        let Entry { vertex, phase, edge, level, extra } = entry;
        match (extra, means.get_mut(vertex.index())) {
            (None, None) => {}
            (Some(mean), Some(known)) => {
                let own = context.number("the mean", &mean)?;
                if *known.get_or_insert_with(|| own.clone()) != own {
                    return Err(Flaw::misfit(
                        mean.offset,
                        "another rule of this vertex has another mean",
                    ));
                }
            }
            _ => {
                return Err(
                    level.flaw("a controller has either a capacity, or a mean in each rule")
                );
            }
        }
        Ok(Rule { vertex, phase, level: context.growth.number("the level", &level)?, edge })
    })?;
    let guarantee = match battery.is_stated {
        true => Guarantee::Battery { capacity: battery.capacity },
        false => Guarantee::Mean(
            means.into_iter().map(|mean| mean.unwrap_or(Value::NegInfinity)).collect(),
        ),
    };
    Ok(Controller::new(guarantee, rules))
}
