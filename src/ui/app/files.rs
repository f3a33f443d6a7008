//! Files that the user chooses or drops: programs, ROMs, states and screenshots.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::App;
use super::overlays::Dialog;
use crate::media::dumps::{self, Dump};
use crate::media::files;
use crate::runner::keeping::roms::{self, Installed};
use crate::runner::keeping::saved_states::SavedStates;
use crate::runner::{MachineOptions, Session, keeping, media, picture, replace, state};
use crate::ui::dialogs::simple::RomSource;
use crate::ui::dialogs::states::Gallery;
use crate::ui::file_dialog::FileDialog;
use crate::ui::machines;
use crate::ui::panes::Request;

/// What is to be done with the file that the user is choosing.
#[derive(Default)]
enum Purpose {
    #[default]
    Open,
    InstallRoms,
    SaveProgram,
    Write(Vec<u8>),
}

#[derive(Default)]
pub struct FileRequests {
    dialog: FileDialog,
    purpose: Purpose,
    /// Gathered over a frame, so that a set dropped as single files is judged as a whole.
    offered_roms: Vec<PathBuf>,
}

impl App {
    pub(super) fn receive_files(&mut self) {
        let dropped = self.shell.egui.input(|input| input.raw.dropped_files.clone());
        self.shell.requests.extend(dropped.iter().map(|file| Request::Open(file.path().into())));

        let Some(path) = self.file_requests.dialog.chosen() else { return };
        match std::mem::take(&mut self.file_requests.purpose) {
            Purpose::Open => self.shell.requests.push(Request::Open(path)),
            Purpose::InstallRoms => {
                self.file_requests.offered_roms.push(path);
                self.install_offered_roms();
            }
            Purpose::SaveProgram => {
                self.send_in_turn(move |session| media::programs::save_listing(session, &path))
            }
            Purpose::Write(bytes) => {
                self.send(move |session| keeping::export(session, &path, &bytes))
            }
        }
    }

    pub(super) fn open(&mut self, path: PathBuf) {
        if holds_roms(&path) {
            self.file_requests.offered_roms.push(path);
        } else if !self.offer(&Request::Open(path.clone())) {
            self.send_in_turn(move |session| media::open(session, &path));
        }
    }

    pub(super) fn choose_file_to_open(&mut self) {
        self.ask_for(Purpose::Open, |dialog, ctx| dialog.open(ctx, "Open", &[]));
    }

    pub(super) fn choose_program_file(&mut self) {
        self.ask_for(Purpose::SaveProgram, |dialog, ctx| {
            dialog.save(ctx, "Save BASIC program", "program.bas")
        });
    }

    pub(super) fn choose_roms(&mut self, source: RomSource) {
        self.ask_for(Purpose::InstallRoms, |dialog, ctx| match source {
            RomSource::File => dialog.open(ctx, "Choose a ROM dump or a zip file", &[]),
            RomSource::Folder => dialog.open_folder(ctx, "Choose the folder with the ROM dumps"),
        });
    }

    /// The picture is the one at this moment, however long the choice takes.
    pub(super) fn choose_screenshot_file(&mut self) {
        if let Some(png) = self.shell.notifier.report(picture::png(&self.shell.display)) {
            let name = format!("{}.png", self.shell.machines.kind().id());
            self.offer_to_save("Save screenshot", &name, png);
        }
    }

    pub(super) fn export_state(&mut self, path: &Path) {
        if let Some(file) = self.shell.notifier.report(files::read(path, state::SIZE_LIMIT)) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            self.offer_to_save("Export state", &name, file);
        }
    }

    fn offer_to_save(&mut self, title: &str, name: &str, bytes: Vec<u8>) {
        self.ask_for(Purpose::Write(bytes), |dialog, ctx| dialog.save(ctx, title, name));
    }

    fn ask_for(
        &mut self,
        purpose: Purpose,
        start: impl FnOnce(&mut FileDialog, &eframe::egui::Context),
    ) {
        if !self.file_requests.dialog.is_open() {
            self.file_requests.purpose = purpose;
            start(&mut self.file_requests.dialog, &self.shell.egui);
        }
    }

    pub(super) fn show_states(&mut self) {
        let kind = self.shell.machines.kind();
        let gallery = Gallery::of(&SavedStates::within(&self.shell.places.data, kind), kind);
        self.overlays.open(Dialog::States(gallery));
    }

    pub(super) fn install_offered_roms(&mut self) {
        let mut outcomes = BTreeMap::new();
        for path in std::mem::take(&mut self.file_requests.offered_roms) {
            for mut installed in
                self.shell.notifier.report(roms::install(&path)).unwrap_or_default()
            {
                let earlier: Option<Installed> = outcomes.remove(&installed.machine);
                installed.names.splice(..0, earlier.into_iter().flat_map(|earlier| earlier.names));
                outcomes.insert(installed.machine, installed);
            }
        }
        for Installed { machine, names, lacking } in outcomes.into_values() {
            let installed = format!("Installed for the {machine}: {}.", listed(&names));
            if let Some(lacking) = lacking {
                self.shell
                    .notifier
                    .warn(format!("{installed} It cannot start on them yet: {lacking}"));
                continue;
            }
            self.shell.notifier.inform(installed);
            self.shell.settings.equipment.entry(machine).and_modify(use_installed_roms);
            if let Some(link) = self.shell.machines.link_of(machine) {
                let resume = self.shell.settings.resume;
                link.send_in_turn(move |session| start_on_installed_roms(session, resume));
            }
            if machine == self.shell.machines.kind() {
                self.send(machines::run);
            }
        }
    }
}

fn use_installed_roms(options: &mut MachineOptions) {
    (options.builtin, options.roms) = (false, None);
}

/// A machine that already runs those ROMs is left as it is.
fn start_on_installed_roms(session: &mut Session, resume: bool) -> crate::error::Result<()> {
    let mut options = session.options();
    use_installed_roms(&mut options);
    if options.build()?.firmware().roms == session.own_machine().firmware().roms {
        return Ok(());
    }
    replace::rebuild(session, &options, resume)
}

fn holds_roms(path: &Path) -> bool {
    if dumps::is_zip(path) {
        return !files::read(path, state::SIZE_LIMIT).is_ok_and(|file| state::is_state(&file));
    }
    path.is_dir() || (path.is_file() && Dump::read(path).is_ok_and(|dump| roms::is_known(&dump)))
}

fn listed(names: &[String]) -> String {
    const MOST: usize = 4;
    match names.split_at_checked(MOST) {
        Some((first, rest @ [_, _, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
