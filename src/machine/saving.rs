//! A machine's state as text.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Machine;
use crate::error::{Error, Result, bail};

/// A saved clock beyond this, thousands of years, is damage and could overflow.
const MAX_CYCLES: u64 = 1 << 60;

pub fn to_text(machine: &impl Serialize) -> Result<String> {
    ron::to_string(machine).map_err(Error::new)
}

/// `complete` gives the machine its ROMs, which are not in the text, and checks its sizes.
pub fn from_text<M: Machine + DeserializeOwned>(
    text: &str,
    complete: impl FnOnce(&mut M) -> Result<()>,
) -> Result<Box<M>> {
    let mut machine: Box<M> = ron::from_str(text).map_err(Error::new)?;
    if machine.cycles() > MAX_CYCLES || machine.steps() > machine.cycles() {
        bail!("its clock is out of range");
    }
    complete(&mut machine).map(|()| machine)
}
