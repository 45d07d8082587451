//! The attributes and the text of XML elements, with errors that know their place.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::text::Text;
use crate::text::escape::{clipped, quoted};
use crate::text::flaw::Flaw;

/// The tag that opens an element at `offset`.
pub(super) struct Tag<'a> {
    pub(super) tag: BytesStart<'a>,
    pub(super) offset: usize,
}

impl Tag<'_> {
    /// The attributes with these `names`, in one pass.
    pub(super) fn get<const N: usize>(
        &self,
        names: [&str; N],
    ) -> Result<[Option<Text<'_>>; N], Flaw> {
        self.get_among(names, |_, _| Ok(()))
    }

    /// The same, where `other` is shown the name and the raw value of each further attribute.
    pub(super) fn get_among<const N: usize>(
        &self,
        names: [&str; N],
        mut other: impl FnMut(&str, &str) -> Result<(), Flaw>,
    ) -> Result<[Option<Text<'_>>; N], Flaw> {
        let mut found = [const { None }; N];
        let mut attributes = self.tag.attributes();
        for attribute in attributes.with_checks(false) {
            let attribute = attribute.map_err(|error| bad_xml(self.offset, error))?;
            let index = names.iter().position(|name| name.as_bytes() == attribute.key.as_ref());
            if let Some(slot @ None) = index.map(|index| &mut found[index]) {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                let value = value.map_err(|error| bad_xml(self.offset, error))?;
                *slot = Some(Text::new(value, self.offset));
            } else if index.is_none() {
                let [name, value] =
                    [attribute.key.as_ref(), &attribute.value].map(String::from_utf8_lossy);
                other(&name, &value)?;
            }
        }
        Ok(found)
    }

    pub(super) fn require(&self, name: &str) -> Result<Text<'_>, Flaw> {
        let [value] = self.get([name])?;
        value.ok_or_else(|| self.lacks(name))
    }

    pub(super) fn lacks(&self, name: &str) -> Flaw {
        Flaw::at(self.offset, format!("this element has no \"{name}\""))
    }
}

/// The text that `event`, which stands at `offset`, adds to an element.
pub(super) fn content(event: Event<'_>, offset: usize) -> Result<Cow<'_, str>, Flaw> {
    let undecodable = |error| bad_xml(offset, error);
    match event {
        Event::Text(text) => text.xml10_content().map_err(undecodable),
        Event::CData(text) => text.xml10_content().map_err(undecodable),
        Event::GeneralRef(reference) => {
            if let Some(character) = reference.resolve_char_ref().map_err(|e| bad_xml(offset, e))? {
                return Ok(character.to_string().into());
            }
            let name = reference.decode().map_err(undecodable)?;
            let unknown =
                || Flaw::at(offset, format!("the entity {} is not XML's own", quoted(&name)));
            resolve_predefined_entity(&name).map(Cow::from).ok_or_else(unknown)
        }
        _ => Ok("".into()),
    }
}

pub(super) fn bad_xml(offset: usize, error: impl ToString) -> Flaw {
    Flaw::at(offset, format!("bad XML: {}", clipped(&error.to_string(), 120)))
}
