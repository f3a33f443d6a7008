//! The list of machines.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::asm::Platform;
use crate::asm::symbols::SystemNames;
use crate::error::{Error, failure};
use crate::machine::{Profile, hp75, hp87, nibbler, trs80};

/// Declares [`MachineKind`] from rows of description, name in stored files, and profile.
macro_rules! machines {
    ($($about:literal: $name:ident = $profile:path,)*) => {
        /// One of the emulated computers.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum MachineKind { $(#[doc = $about] $name,)* }

        impl MachineKind {
            pub(crate) const ALL: [Self; [$($about),*].len()] = [$(Self::$name),*];

            pub(crate) fn profile(self) -> &'static Profile {
                match self { $(Self::$name => &$profile,)* }
            }
        }
    };
}

machines! {
    "The HP-86 and HP-87.": Hp87 = hp87::PROFILE,
    "The HP-75C and HP-75D.": Hp75 = hp75::PROFILE,
    "Digi-Key's SC/MP II board.": Nibbler = nibbler::PROFILE,
    "The TRS-80 Model I.": Trs80 = trs80::PROFILE,
}

impl MachineKind {
    pub(crate) fn platform(self) -> &'static Platform {
        &self.profile().platform
    }

    pub(crate) fn id(self) -> &'static str {
        self.platform().id
    }

    pub(crate) fn system_names(self) -> &'static SystemNames {
        &self.platform().symbols
    }

    /// Such as "a, b or c", given "or".
    pub(crate) fn list_ids(last_joint: &str) -> String {
        let [others @ .., last] = Self::ALL.map(Self::id);
        format!("{} {last_joint} {last}", others.join(", "))
    }
}

impl Default for MachineKind {
    fn default() -> Self {
        Self::ALL[0]
    }
}

impl std::fmt::Display for MachineKind {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(self.platform().name)
    }
}

impl FromStr for MachineKind {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let known = Self::ALL.into_iter().find(|kind| kind.id().eq_ignore_ascii_case(word));
        known.ok_or_else(|| failure!("the machines are {}, not '{word}'", Self::list_ids("and")))
    }
}
