//! The machines that Capricorn knows.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::address::Radix;
use crate::error::{Error, failure};
use crate::machine::{Profile, hp75, hp87, nibbler, trs80};

/// One of the emulated computers.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[non_exhaustive]
pub enum MachineKind {
    /// The HP-86 and HP-87.
    #[default]
    Hp87,
    /// The HP-75C and HP-75D.
    Hp75,
    /// Digi-Key's SC/MP II board.
    Nibbler,
    /// The TRS-80 Model I.
    Trs80,
}

impl MachineKind {
    pub(crate) const ALL: [Self; 4] = [Self::Hp87, Self::Hp75, Self::Nibbler, Self::Trs80];

    pub(crate) fn profile(self) -> &'static Profile {
        match self {
            Self::Hp87 => &hp87::PROFILE,
            Self::Hp75 => &hp75::PROFILE,
            Self::Nibbler => &nibbler::PROFILE,
            Self::Trs80 => &trs80::PROFILE,
        }
    }

    pub(crate) fn radix(self) -> Radix {
        self.profile().radix
    }

    pub(crate) fn id(self) -> &'static str {
        self.profile().id
    }
}

impl std::fmt::Display for MachineKind {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(self.profile().name)
    }
}

impl FromStr for MachineKind {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let known = Self::ALL.into_iter().find(|kind| kind.id().eq_ignore_ascii_case(word));
        known
            .ok_or_else(|| failure!("the machines are hp87, hp75, nibbler and trs80, not '{word}'"))
    }
}
