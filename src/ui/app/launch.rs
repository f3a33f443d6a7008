//! What happens before the window opens, so that a mistake on the command line is told there.

use std::path::PathBuf;

use crate::error::{Context, Error, Result, failure};
use crate::media::stored;
use crate::runner::{MachineOptions, Session, keeping};
use crate::ui::places::Places;
use crate::ui::settings::Settings;

pub struct Launch {
    pub places: Places,
    pub settings: Settings,
    pub session: Session,
    pub files: Vec<PathBuf>,
    /// Whether the command line chose ROMs, RAM or discs. They then hold for this run only.
    pub equipped_by_hand: bool,
    /// To be shown once the window is there.
    pub problems: Vec<Error>,
}

impl Launch {
    pub fn prepare(
        places: Places,
        mut options: MachineOptions,
        files: Vec<PathBuf>,
    ) -> Result<Self> {
        for file in &files {
            file.metadata().context(file.display())?;
        }
        let (settings, problem) = stored::read_or_default::<Settings>(&places.settings());
        let mut problems = Vec::from_iter(problem);
        let bare = MachineOptions { machine: options.machine, ..MachineOptions::default() };
        let equipped_by_hand = options != bare;
        // Files and discs are meant for a machine that is at its prompt.
        let resume = settings.resume && files.is_empty() && options.discs.is_empty();
        if options.machine.is_none() && !equipped_by_hand && files.is_empty() {
            options.machine = Some(settings.machine);
        }
        let mut session = match equipped_by_hand {
            true => Session::with_data_folder(&options, places.data.clone())?,
            false => {
                equipped_session(&settings.options_for(options.kind()), &places, &mut problems)?
            }
        };
        keeping::start_in_window(&mut session, resume, settings.resume);
        Ok(Self { places, settings, session, files, equipped_by_hand, problems })
    }
}

/// A session with the remembered equipment, or without as much of it as has gone.
pub fn equipped_session(
    options: &MachineOptions,
    places: &Places,
    problems: &mut Vec<Error>,
) -> Result<Session> {
    let start = |options: &MachineOptions| Session::with_data_folder(options, places.data.clone());
    let plain =
        |builtin| MachineOptions { machine: options.machine, builtin, ..Default::default() };
    start(options).or_else(|cause| {
        let kind = options.kind();
        if let Ok(session) = start(&MachineOptions { discs: Vec::new(), ..options.clone() }) {
            problems.push(failure!("{cause}. The {kind} starts without it."));
            return Ok(session);
        }
        problems.push(failure!("{cause}. The {kind} starts with standard equipment."));
        start(&plain(options.builtin)).or_else(|_| start(&plain(true)))
    })
}
