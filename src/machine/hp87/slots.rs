//! The cards that an HP-87 is given, and their form in a saved state.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::RomSet;
use crate::machine::series80::cards::hpib::{Bus, HpIb, USUAL_SELECT_CODE};
use crate::machine::series80::cards::{AnyCard, Slots, SystemMonitor};

/// Always the HP-IB card, and the 82928A with the ROM that works it.
pub fn fill(roms: &RomSet) -> Slots {
    let hpib = HpIb::new(USUAL_SELECT_CODE, Bus::with_usual_devices());
    let monitor = roms.banked.contains_key(&SystemMonitor::ROM).then(SystemMonitor::default);
    Stored { hpib: hpib.into(), monitor, others: Vec::new() }.into_slots()
}

#[derive(Serialize, Deserialize)]
struct Stored {
    hpib: Box<HpIb>,
    monitor: Option<SystemMonitor>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    others: Vec<AnyCard>,
}

impl Stored {
    fn into_slots(self) -> Slots {
        let usual = [self.monitor.map(AnyCard::SystemMonitor), Some(AnyCard::HpIb(self.hpib))];
        Slots(usual.into_iter().flatten().chain(self.others).collect())
    }
}

pub fn serialize<S: Serializer>(slots: &Slots, to: S) -> Result<S::Ok, S::Error> {
    let (mut hpib, mut monitor, mut others) = (None, None, Vec::new());
    for card in slots.0.iter().cloned() {
        match card {
            AnyCard::HpIb(card) if hpib.is_none() => hpib = Some(card),
            AnyCard::SystemMonitor(card) if monitor.is_none() => monitor = Some(card),
            other => others.push(other),
        }
    }
    let hpib = hpib.ok_or_else(|| serde::ser::Error::custom("the HP-IB card is missing"))?;
    Stored { hpib, monitor, others }.serialize(to)
}

pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Slots, D::Error> {
    let slots = Stored::deserialize(from)?.into_slots();
    slots.drive().ok_or_else(|| serde::de::Error::custom("the disc drive is missing"))?;
    Ok(slots)
}
