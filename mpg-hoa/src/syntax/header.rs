//! The header of an automaton, whose items may come in any order.

use std::collections::HashSet;

use mpg_core::{Control, Player};

use super::cursor::Cursor;
use super::formula::{self, Atom};
use crate::acceptance::{self, Acceptance};
use crate::error::ReadError;
use crate::label::{MAX_VARIABLES, Space};
use crate::signals::quoted;

/// The items that may come more than once.
const REPEATABLE: [&str; 3] = ["Start", "Alias", "properties"];
/// The items whose capital says that they must not be passed over.
const ESSENTIAL: [&str; 5] = ["States", "Start", "AP", "Alias", "Acceptance"];

/// Something that the file says, and the offset at which it does.
pub(crate) type At<T> = (T, usize);

pub(crate) struct Header<'t> {
    pub(crate) state_count: Option<usize>,
    pub(crate) starts: Vec<At<u32>>,
    pub(crate) names: Vec<At<String>>,
    /// Who sets each signal, if the controllable ones are named.
    pub(crate) setters: Option<At<Vec<Player>>>,
    /// Who moves in each state, if Spot says so.
    pub(crate) movers: Option<At<Vec<Player>>>,
    pub(crate) acceptance: At<Acceptance>,
    pub(super) set_count: usize,
    /// Each from its name to the end of its formula.
    pub(super) aliases: Vec<Cursor<'t>>,
}

/// Each name with what follows it.
struct Items<'t>(Vec<(&'t str, Cursor<'t>)>);

impl<'t> Header<'t> {
    /// Reads from `HOA:` to `--BODY--`.
    pub(crate) fn read(cursor: &mut Cursor<'t>, control: &Control) -> Result<Self, ReadError> {
        let start = version(cursor)?;
        let items = Items::read(cursor)?;
        let count = |mut item: Cursor<'_>| {
            let count = item.number("the number of states")?;
            item.finish("the next item").map(|()| count as usize)
        };
        let state_count = items.get("States").map(count).transpose()?;
        let starts = items.all("Start").map(|mut item| {
            let offset = item.start();
            let state = state(&mut item, state_count)?;
            item.finish("the next item").map(|()| (state, offset))
        });
        let starts = starts.collect::<Result<_, _>>()?;
        let names = items.get("AP").map(names).transpose()?.unwrap_or_default();
        let setters = items.get("controllable-AP").map(|item| setters(item, names.len()));
        let movers = items.get("spot-state-player").or(items.get("spot.state-player")).map(movers);
        let lacking = || ReadError::at(start, "the header has no `Acceptance:`");
        let condition = items.get("Acceptance").ok_or_else(lacking)?;
        let (set_count, acceptance) = acceptance(condition, items.get("acc-name"), control)?;
        Ok(Self {
            state_count,
            starts,
            names,
            setters: setters.transpose()?,
            movers: movers.transpose()?,
            acceptance,
            set_count,
            aliases: items.all("Alias").collect(),
        })
    }

    /// The initial state, if there is any. If there are several, the offset of the second.
    pub(crate) fn only_start(&self) -> Result<Option<u32>, usize> {
        let first = self.starts.first().map(|&(state, _)| state);
        let second = self.starts.iter().find(|&&(state, _)| Some(state) != first);
        second.map_or(Ok(first), |&(_, offset)| Err(offset))
    }
}

/// Takes the first item, and gives its offset.
fn version(cursor: &mut Cursor<'_>) -> Result<usize, ReadError> {
    let start = cursor.start();
    if cursor.eat_word("UNREALIZABLE") {
        return Err(ReadError::at(start, "this is a verdict, and no automaton"));
    }
    // ltlsynt prints its verdict before its machine.
    cursor.eat_word("REALIZABLE");
    if !cursor.eat_word("HOA:") {
        return Err(cursor.expected("`HOA:`"));
    }
    let (mut place, version) = (*cursor, cursor.word());
    if version == "v1" || version.starts_with("v1.") {
        Ok(start)
    } else {
        Err(place.expected("version v1"))
    }
}

impl<'t> Items<'t> {
    fn read(cursor: &mut Cursor<'t>) -> Result<Self, ReadError> {
        let (mut items, mut seen) = (Vec::new(), HashSet::new());
        while !cursor.eat_word("--BODY--") {
            let start = cursor.start();
            let name = item_name(cursor).ok_or_else(|| cursor.expected("`--BODY--`"))?;
            let cause = match () {
                _ if name == "State" => "`--BODY--` must come before the first state".into(),
                _ if !seen.insert(name) && !REPEATABLE.contains(&name) => {
                    format!("the header has `{name}:` twice")
                }
                _ if name.starts_with(char::is_uppercase) && !ESSENTIAL.contains(&name) => {
                    format!("the header item `{name}:` is not known, and may change the meaning")
                }
                _ => {
                    let end = end_of_item(*cursor)?;
                    items.push((name, std::mem::replace(cursor, end).up_to(end)));
                    continue;
                }
            };
            return Err(ReadError::at(start, cause));
        }
        Ok(Self(items))
    }

    fn all(&self, name: &str) -> impl Iterator<Item = Cursor<'t>> {
        self.0.iter().filter(move |&&(own, _)| own == name).map(|&(_, content)| content)
    }

    fn get(&self, name: &str) -> Option<Cursor<'t>> {
        self.all(name).next()
    }
}

/// Takes the name of an item with its colon, if one is next.
fn item_name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let mut after = *cursor;
    let (rest, name) = (after.rest(), after.word());
    let is_name = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    (is_name && rest[name.len()..].starts_with(':') && after.eat(b':')).then(|| {
        *cursor = after;
        name
    })
}

/// The place after the last token of the item that `cursor` is in.
fn end_of_item(mut cursor: Cursor<'_>) -> Result<Cursor<'_>, ReadError> {
    loop {
        let mut next = cursor;
        if next.rest().starts_with("--") || item_name(&mut next).is_some() {
            return Ok(cursor);
        }
        let is_token = next.string()?.is_some()
            || !next.word().is_empty()
            || b"!&|()@".iter().any(|&sign| next.eat(sign));
        if !is_token {
            return Ok(cursor);
        }
        cursor = next;
    }
}

/// Takes the one state that a `Start:` or a transition leads to.
#[inline]
pub(super) fn state(cursor: &mut Cursor<'_>, count: Option<usize>) -> Result<u32, ReadError> {
    let state = cursor.below(count.unwrap_or(usize::MAX), "state")?;
    if cursor.peek() == Some(b'&') {
        let cause = "alternation is not read: this leads to several states at once";
        return Err(ReadError::at(cursor.start(), cause));
    }
    Ok(state)
}

fn names(mut item: Cursor<'_>) -> Result<Vec<At<String>>, ReadError> {
    let (start, count) = (item.start(), item.number("the number of signals")? as usize);
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    while let (offset, Some(name)) = (item.start(), item.string()?) {
        if !seen.insert(name.clone()) {
            return Err(ReadError::at(offset, format!("two signals are called {}", quoted(&name))));
        }
        names.push((name, offset));
    }
    item.finish("a name in double quotes")?;
    let cause = match names.len() {
        named if named != count => format!("this declares {count} signals, and names {named}"),
        named if named > MAX_VARIABLES => format!("past the limit of {MAX_VARIABLES} signals"),
        _ => return Ok(names),
    };
    Err(ReadError::at(start, cause))
}

fn setters(mut item: Cursor<'_>, count: usize) -> Result<At<Vec<Player>>, ReadError> {
    let (start, mut setters) = (item.start(), vec![Player::Adam; count]);
    while item.peek().is_some() {
        setters[item.below(count, "signal")? as usize] = Player::Eve;
    }
    Ok((setters, start))
}

/// In Spot, player 1 is the controller.
fn movers(mut item: Cursor<'_>) -> Result<At<Vec<Player>>, ReadError> {
    let (start, mut movers) = (item.start(), Vec::new());
    while item.peek().is_some() {
        movers.push(match (item.start(), item.number("a player")?) {
            (_, 0) => Player::Adam,
            (_, 1) => Player::Eve,
            (offset, _) => return Err(ReadError::at(offset, "a player is 0 or 1")),
        });
    }
    Ok((movers, start))
}

/// The number of sets, and the condition. Its `name` only goes into an error.
fn acceptance(
    mut item: Cursor<'_>,
    name: Option<Cursor<'_>>,
    control: &Control,
) -> Result<(usize, At<Acceptance>), ReadError> {
    let (start, count) = (item.start(), item.number("the number of acceptance sets")?);
    if count as usize > MAX_VARIABLES / 2 {
        return Err(ReadError::at(start, format!("past the limit of {} sets", MAX_VARIABLES / 2)));
    }
    let space = Space::new(acceptance::variable(count, false));
    let logic = space.under(control);
    let formula = formula::read(item, logic, |cursor| {
        let (mut place, word) = (*cursor, cursor.word());
        let is_infinite = match word {
            "t" | "f" => return Ok(Atom::Label(logic.constant(word == "t"))),
            "Inf" | "Fin" => word == "Inf",
            _ => return Err(place.expected("`Inf`, `Fin`, `t` or `f`")),
        };
        cursor.expect(b'(')?;
        let (is_complement, set) =
            (cursor.eat(b'!'), cursor.below(count as usize, "acceptance set")?);
        cursor.expect(b')')?;
        Ok(Atom::Literal((acceptance::variable(set, is_complement), is_infinite)))
    })?;
    let refusal = || {
        let name = name.map_or("this", |mut name| name.word());
        let cause = format!(
            "{name} acceptance is not read, but only parity, Büchi, co-Büchi, generalised Büchi and \
             `t`; Spot's `autfilt --parity` converts it"
        );
        ReadError::at(start, cause)
    };
    Ok((count as usize, (Acceptance::of(&formula, logic)?.ok_or_else(refusal)?, start)))
}
