//! Everything from outside that history records and replays. Any other change to a machine takes
//! a whole copy of it.

use super::{Key, Machine};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Input {
    Keys(KeyInput),
    /// One of [`super::ports::Pins::inputs`].
    Pin {
        name: &'static str,
        is_high: bool,
    },
    /// What the port card reads; `None` takes the card out.
    Port(Option<u8>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum KeyInput {
    /// The machine holds even the shortest press long enough for its firmware to see it.
    Down(Key),
    Up(Key),
    ReleaseAll,
    /// Queues keys, each pressed when the firmware is ready for it.
    Type(Vec<Key>),
    CancelTyping,
}

impl Input {
    /// Whether the user means something by it. Letting go of a key is no wish to change anything.
    pub fn is_deliberate(&self) -> bool {
        !matches!(self, Self::Keys(KeyInput::Up(_) | KeyInput::ReleaseAll | KeyInput::CancelTyping))
    }

    /// A machine that lacks the port ignores it.
    pub fn apply(&self, machine: &mut dyn Machine) {
        match *self {
            Self::Keys(ref keys) => machine.key_input(keys),
            Self::Pin { name, is_high } => _ = machine.set_field(name, is_high.into()),
            Self::Port(input) => {
                machine.pins_mut().into_iter().for_each(|it| it.set_port_input(input))
            }
        }
    }
}

impl From<KeyInput> for Input {
    fn from(keys: KeyInput) -> Self {
        Self::Keys(keys)
    }
}
