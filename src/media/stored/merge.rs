//! Joins the changes that two windows have made to one RON file.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use ron::value::RawValue;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};

/// The RON of each field of a struct, or of each entry of a map.
type Parts = BTreeMap<String, String>;

/// `theirs`, with the fields in which `mine` differs from `base`. A field that is a map goes entry
/// by entry. All three must be laid out alike. `None` if they are not structs.
pub fn merged(base: &str, mine: &str, theirs: &str) -> Option<String> {
    let [base, mine, mut theirs] = [fields(base)?, fields(mine)?, fields(theirs)?];
    theirs.extend(mine.get("version").map(|version| ("version".to_owned(), version.clone())));
    Some(format!("({})", join(&base, &mine, &theirs)))
}

fn join(base: &Parts, mine: &Parts, theirs: &Parts) -> String {
    let keys: BTreeSet<_> = mine.keys().chain(theirs.keys()).collect();
    let part = |key: &String| {
        let value = match [base, mine, theirs].map(|parts| parts.get(key)) {
            [base, mine, theirs] if base == mine => theirs?.clone(),
            all @ [_, mine, _] => match all.map(|text| entries(text?)) {
                [Some(base), Some(mine), Some(theirs)] => {
                    format!("{{{}}}", join(&base, &mine, &theirs))
                }
                _ => mine?.clone(),
            },
        };
        Some(format!("{key}: {value},"))
    };
    keys.into_iter().filter_map(part).collect()
}

fn entries(map: &str) -> Option<Parts> {
    let entries: BTreeMap<Box<RawValue>, Box<RawValue>> = ron::from_str(map).ok()?;
    Some(entries.iter().map(|(key, value)| (text_of(key), text_of(value))).collect())
}

fn fields(text: &str) -> Option<Parts> {
    ron::Deserializer::from_str(text).ok()?.deserialize_struct("", &[], AnyStruct).ok()
}

fn text_of(value: &RawValue) -> String {
    value.get_ron().trim().to_owned()
}

struct AnyStruct;

impl<'de> Visitor<'de> for AnyStruct {
    type Value = Parts;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a struct")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Parts, A::Error> {
        let mut parts = Parts::new();
        while let Some((Name(name), value)) = access.next_entry::<_, Box<RawValue>>()? {
            parts.insert(name, text_of(&value));
        }
        Ok(parts)
    }
}

/// A field's name, which RON does not hand out as a string.
struct Name(String);

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_identifier(AnyName)
    }
}

struct AnyName;

impl Visitor<'_> for AnyName {
    type Value = Name;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a field's name")
    }

    fn visit_str<E>(self, name: &str) -> Result<Name, E> {
        Ok(Name(name.to_owned()))
    }
}
