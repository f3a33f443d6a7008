//! What a machine's speaker did, waiting for the host to play it.

/// The state of the speaker from `cycle` on.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Sound {
    pub cycle: u64,
    /// The cone's position, from -1 to 1.
    pub level: f32,
    /// A square wave that the hardware makes by itself, in place of `level`.
    pub tone_hz: Option<f32>,
}

/// Output only: no part of a machine's saved state.
#[derive(Debug, Clone, Default)]
pub struct Speaker {
    now: Sound,
    changes: Vec<Sound>,
}

impl Speaker {
    /// With nobody listening, older changes are dropped beyond this many.
    const MAX_CHANGES: usize = 4096;

    pub fn set(&mut self, sound: Sound) {
        if (sound.level, sound.tone_hz) == (self.now.level, self.now.tone_hz) {
            return;
        }
        if self.changes.len() == Self::MAX_CHANGES {
            self.changes.clear();
        }
        self.now = sound;
        self.changes.push(sound);
    }

    /// Forgets the sounds of a run that nobody was to hear, which ended at `cycle`.
    pub fn skip_to(&mut self, cycle: u64) {
        self.changes = vec![Sound { cycle, ..self.now }];
    }

    pub fn take_changes(&mut self) -> Vec<Sound> {
        std::mem::take(&mut self.changes)
    }
}
