//! The cassette recorder, as the user works it.

use super::Trs80;
use crate::error::Result;
use crate::machine::Machine;
use crate::machine::ports::{Tape, TapeDeck};
use crate::media::cas_file::{self, Recording};

impl TapeDeck for Trs80 {
    fn tape(&self) -> Tape<'_> {
        let cassette = &self.board.cassette;
        Tape::Cassette {
            bytes: cassette.tape(),
            played: cassette.counter(),
            is_running: cassette.is_running(),
            is_recording: cassette.is_recording(),
        }
    }

    fn insert(&mut self, file: &[u8]) -> Result<()> {
        self.board.cassette.insert(file.to_vec());
        Ok(())
    }

    fn rewind(&mut self) {
        self.board.cassette.rewind();
    }

    fn contents(&self) -> Result<Vec<String>> {
        let describe = |recording: &Recording| {
            let advice = match (recording, self.firmware().builtin) {
                (Recording::System { .. }, true) => "type L, then G".to_owned(),
                (Recording::System { name, .. }, false) => {
                    format!("type SYSTEM, then {name}, then /")
                }
                (_, true) => "it needs Level II".to_owned(),
                (Recording::Basic { .. }, false) => "type CLOAD".to_owned(),
                (Recording::Data, false) => "INPUT#-1 may read it".to_owned(),
            };
            format!("The tape holds {recording}: {advice}.")
        };
        Ok(cas_file::recordings(self.board.cassette.tape())?.iter().map(describe).collect())
    }
}
