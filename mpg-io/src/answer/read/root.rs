//! The outermost object of an answer in JSON.

use crate::answer::ALLOW_ZERO_TIME;
use crate::answer::terms::{CAPACITY, GAINS, GOAL, LEAST_FOR, VISIT};
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::json::{Json, Value, lacks};
use crate::text::words::is_called;

/// The members that claim something.
const KEYS: [&str; 25] = [
    "version",
    "question",
    "ratio",
    ALLOW_ZERO_TIME,
    "threshold",
    "strict",
    "initial",
    "play",
    "order",
    "vertices",
    "max",
    "value",
    "cycle",
    "critical",
    "winner",
    "bias",
    "credit",
    "potential",
    GOAL,
    VISIT,
    GAINS,
    CAPACITY,
    LEAST_FOR,
    "certificate",
    "rules",
];

pub(super) struct Root<'t> {
    pub(super) text: &'t str,
    offset: usize,
    members: [Option<Value<'t>>; KEYS.len()],
}

impl<'t> Root<'t> {
    /// What `read` makes of the object in `text`.
    ///
    /// In a report, the vertices follow the question, and are the last array and nearly all of the
    /// text. So the first attempt jumps over them, and only reading them bears that out.
    pub(super) fn with<T>(
        text: &'t str,
        read: impl Fn(&Self) -> Result<T, Flaw>,
    ) -> Result<T, Flaw> {
        let attempt = |last_bracket| read(&Self::read(text, last_bracket)?);
        attempt(memchr::memrchr(b']', text.as_bytes())).or_else(|_| attempt(None))
    }

    fn read(text: &'t str, last_bracket: Option<usize>) -> Result<Self, Flaw> {
        let mut json = Json::new(text);
        let mut root = Self { text, offset: json.start(), members: [None; KEYS.len()] };
        json.object(|key, json| {
            let (start, is_due) =
                (json.start(), key == "vertices" && root.get("question").is_some());
            match last_bracket.filter(|&end| is_due && end > start && json.eat(b'[')) {
                Some(end) => json.offset = end + 1,
                None => _ = json.value()?,
            }
            let index = KEYS.iter().position(|name| is_called(&key, name));
            index.map_or(Ok(()), |at| json.since(start, true).keep(&mut root.members[at], KEYS[at]))
        })?;
        json.require_end().map(|()| root)
    }

    pub(super) fn get(&self, key: &str) -> Option<Value<'t>> {
        self.members[KEYS.iter().position(|&name| name == key)?]
    }

    pub(super) fn require(&self, key: &str) -> Result<Value<'t>, Flaw> {
        self.get(key).ok_or_else(|| lacks(self.offset, key))
    }

    pub(super) fn scalar(&self, key: &str) -> Result<Option<Text<'t>>, Flaw> {
        self.get(key).map(Value::scalar).transpose()
    }

    pub(super) fn flag(&self, key: &str) -> Result<Option<bool>, Flaw> {
        let read = |word: Text<'_>| word.parse().map_err(|_| word.flaw("expected true or false"));
        self.scalar(key)?.map(read).transpose()
    }

    pub(super) fn asks(&self, question: &str) -> Result<bool, Flaw> {
        Ok(self.scalar("question")?.is_some_and(|word| word.eq_ignore_ascii_case(question)))
    }

    /// What `item` makes of each item of the array `list`.
    pub(super) fn items<T>(
        &self,
        list: Option<Value<'t>>,
        mut item: impl FnMut(&mut Json<'t>) -> Result<T, Flaw>,
    ) -> Result<Option<Vec<T>>, Flaw> {
        let (Some(list), mut items) = (list, Vec::new()) else { return Ok(None) };
        Json::at(self.text, list.offset).array(|json| item(json).map(|item| items.push(item)))?;
        Ok(Some(items))
    }
}
