//! Judging a saved run.

use mpg_goals::{Claim, Gauge, Run, Task};

use crate::answer::read::context::Context;
use crate::answer::read::preamble::SavedPlay;
use crate::answer::read::root::Root;
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::json::{Json, Records, Value};

/// Fails unless the `saved` member `play`, whose vertices are those of `stops`, is a run with the
/// levels and the ending that it states.
pub(super) fn judge<'t>(
    root: &Root<'t>,
    saved: Value<'t>,
    play: &SavedPlay,
    (task, claim): (Task<'_>, &Claim),
    context: &Context<'_>,
) -> Result<(), Flaw> {
    let (ids, misfit) =
        (&context.ids, |cause: String| Flaw::misfit(saved.offset, format!("this play {cause}")));
    let mut records = Records::new(["edges", "levels", "ending"]);
    let [numbers, levels, ending] = *records.next(&mut Json::at(root.text, saved.offset))?;
    let numbers = root.items(numbers, |json| ids.counted(Some(json.value()?.scalar()?)))?;
    let levels =
        root.items(levels, |json| context.growth.number("the level", &json.value()?.scalar()?))?;
    let steps = play.stops.iter().zip(play.stops[1..].iter().chain(&play.last_target));
    let edge = |(position, (&source, &target))| {
        let number = numbers.as_ref().and_then(|numbers| numbers.get::<usize>(position)?.as_ref());
        ids.edge(source, &Text::new(ids.game.id(target), saved.offset), number)
    };
    let edges: Vec<_> = steps.enumerate().map(edge).collect::<Result<_, _>>()?;
    let (path, cycle) = edges.split_at(play.path_length.min(edges.len()));
    let gauge = match (claim, levels.as_deref()) {
        (Claim::Credits { capacity, .. }, Some([level, ..])) => {
            Gauge::Battery { level: level.clone(), capacity: capacity.clone() }
        }
        (Claim::Credits { .. }, _) => return Err(misfit("has no levels".into())),
        _ => Gauge::Total,
    };
    let run = Run::new(task, &gauge, play.stops[0], [path, cycle])
        .map_err(|no| misfit(format!("is refused: {no}")))?;
    let is_same = (run.path(), run.cycle()) == (path, cycle)
        && numbers.is_none_or(|numbers| numbers.len() == edges.len())
        && levels.is_none_or(|levels| levels == run.levels());
    match ending.map(Value::scalar).transpose()? {
        _ if !is_same => Err(misfit("does not have the levels that its edges give".into())),
        Some(word) if *word != *run.ending().name() => {
            Err(misfit(format!("has the ending \"{}\"", run.ending().name())))
        }
        _ => Ok(()),
    }
}
