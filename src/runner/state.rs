//! Saved states: a zip file with a manifest, the machine and a thumbnail. See docs/formats.md.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::{MachineOptions, picture};
use crate::asm::{self, Assembly};
use crate::debug::sources::Build;
use crate::error::{Context, Error, Result, bail, failure};
use crate::machine::builtin::{self, FirmwareImage};
use crate::machine::{Machine, MachineKind, RomId};
use crate::media::{files, stored_path};

pub const VERSION: u32 = 2;
/// In bytes, for the file and for each member once it is unpacked.
pub const SIZE_LIMIT: usize = 128 << 20;
const SMALL_MEMBER_LIMIT: usize = 1 << 20;

const MANIFEST: &str = "capricorn-state.ron";
const MACHINE: &str = "machine.ron";
const THUMBNAIL: &str = "thumbnail.png";
const FIRMWARE: &str = "firmware.ron";
const SOURCES: &str = "sources.ron";
const DAMAGED: &str = "the saved state is damaged";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Manifest {
    pub version: u32,
    pub machine: MachineKind,
    pub firmware: String,
    pub roms: Vec<RomId>,
    /// Emulated time since power-on.
    pub seconds: f64,
    /// The SHA-256 of `machine.ron`.
    checksum: String,
    /// Why it was saved, if the user did not ask for it.
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub is_untouched: bool,
    /// Version 1 does not tell.
    #[serde(default)]
    has_unsaved_tape: Option<bool>,
}

/// A machine, with what the session knew about it.
#[derive(Clone)]
pub struct SavedState {
    pub machine: Arc<dyn Machine>,
    /// The programs in it that were loaded from source, the oldest first.
    pub builds: Vec<Build>,
    pub title: String,
    /// Whether it holds nothing of the user's.
    pub is_untouched: bool,
    pub has_unsaved_tape: bool,
}

impl SavedState {
    pub fn of(machine: Box<dyn Machine>) -> Self {
        Self {
            machine: machine.into(),
            builds: Vec::new(),
            title: String::new(),
            is_untouched: false,
            has_unsaved_tape: true,
        }
    }
}

/// A program's source as it was assembled, the root file first.
#[derive(Serialize, Deserialize)]
struct SavedBuild {
    base: u16,
    files: Vec<SavedFile>,
}

#[derive(Serialize, Deserialize)]
struct SavedFile {
    #[serde(with = "stored_path::one")]
    path: PathBuf,
    text: Arc<str>,
}

impl SavedBuild {
    fn of(build: &Build) -> Self {
        let file = |file: &asm::SourceFile| SavedFile {
            path: file.path.clone(),
            text: Arc::clone(&file.text),
        };
        Self { base: build.base, files: build.assembly.files.iter().map(file).collect() }
    }

    /// `None` if the source no longer gives the program that is in the machine.
    fn assemble(&self, machine: &dyn Machine) -> Option<Build> {
        let read = |path: &Path| {
            let file = self.files.iter().find(|file| file.path == path);
            file.map(|file| file.text.to_string()).ok_or_else(|| failure!("it is not in the state"))
        };
        let assembly = asm::assemble(&self.files.first()?.path, &read, machine.kind().platform());
        assembly.check().ok()?;
        Some(Build { assembly: Arc::new(assembly), base: self.base })
            .filter(|build| build.is_in(machine))
    }
}

/// What every version's manifest has.
#[derive(Deserialize)]
#[serde(rename = "Manifest")]
struct Versioned {
    version: u32,
}

pub fn encode(saved: &SavedState) -> Result<Vec<u8>> {
    let machine = saved.machine.as_ref();
    let (state, firmware) = (machine.save()?, machine.firmware());
    let manifest = Manifest {
        version: VERSION,
        machine: machine.kind(),
        firmware: firmware.name.clone(),
        roms: firmware.roms.clone(),
        seconds: machine.seconds(),
        checksum: checksum(state.as_bytes()),
        title: saved.title.clone(),
        is_untouched: saved.is_untouched,
        has_unsaved_tape: Some(saved.has_unsaved_tape),
    };
    let manifest = ron::ser::to_string_pretty(&manifest, Default::default()).map_err(Error::new)?;
    let builds: Vec<_> = saved.builds.iter().map(SavedBuild::of).collect();
    let sources = ron::to_string(&builds).map_err(Error::new)?;
    let image = firmware.assembly.as_deref().map(|own| ron::to_string(&FirmwareImage::of(own)));
    let (image, thumbnail) =
        (image.transpose().map_err(Error::new)?, picture::png(&machine.display())?);
    let members = [
        (MANIFEST, manifest.as_bytes()),
        (MACHINE, state.as_bytes()),
        (THUMBNAIL, &thumbnail),
        (SOURCES, sources.as_bytes()),
    ];
    pack(
        &members
            .into_iter()
            .chain(image.iter().map(|text| (FIRMWARE, text.as_bytes())))
            .collect::<Vec<_>>(),
    )
}

pub(super) fn pack(members: &[(&str, &[u8])]) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for &(name, bytes) in members {
        zip.start_file(name, SimpleFileOptions::default()).map_err(Error::new)?;
        zip.write_all(bytes).map_err(Error::new)?;
    }
    Ok(zip.finish().map_err(Error::new)?.into_inner())
}

/// Whether the file begins as a saved state does, whole or not.
pub fn is_state(file: &[u8]) -> bool {
    const FIRST_NAME: usize = 30;
    file.starts_with(b"PK")
        && file.get(FIRST_NAME..).is_some_and(|rest| rest.starts_with(MANIFEST.as_bytes()))
}

pub fn manifest(file: &[u8]) -> Result<Manifest> {
    if !is_state(file) {
        bail!("this is not a saved state of Capricorn's");
    }
    let text = member(file, MANIFEST, SMALL_MEMBER_LIMIT)?;
    let Versioned { version } = ron::de::from_bytes(&text).context(DAMAGED)?;
    if version > VERSION {
        bail!(
            "the state is from a newer Capricorn: its format is version {version}, and this one reads up to {VERSION}"
        );
    }
    ron::de::from_bytes(&text).context(DAMAGED)
}

/// A PNG of the display.
pub fn thumbnail(file: &[u8]) -> Result<Vec<u8>> {
    member(file, THUMBNAIL, SMALL_MEMBER_LIMIT)
}

/// The saved machine. It runs the ROMs of `running`, which was built from `options`, or else the
/// built-in firmware that it was saved with, unless the options name dumps.
pub fn decode(file: &[u8], running: &dyn Machine, options: &MachineOptions) -> Result<SavedState> {
    let manifest = manifest(file)?;
    if manifest.machine != running.kind() {
        bail!(
            "the state is of another machine: the {}, not the {}",
            manifest.machine,
            running.kind()
        );
    }
    thumbnail(file)?;
    let state = machine_text(file, &manifest)?;
    let machine = match check_roms(&manifest, running) {
        Ok(()) => running.restored(&state),
        Err(refusal) if options.roms.is_some() => return Err(refusal),
        Err(refusal) => on_own_firmware(file, &manifest, options)?.ok_or(refusal)?.restored(&state),
    };
    let machine = machine.context(DAMAGED)?;
    let builds: Vec<SavedBuild> = match manifest.version {
        1 => Vec::new(),
        _ => ron::de::from_bytes(&member(file, SOURCES, SIZE_LIMIT)?).context(DAMAGED)?,
    };
    Ok(SavedState {
        builds: builds.iter().filter_map(|build| build.assemble(machine.as_ref())).collect(),
        title: manifest.title,
        is_untouched: manifest.is_untouched,
        has_unsaved_tape: manifest.has_unsaved_tape.unwrap_or(true),
        machine: machine.into(),
    })
}

/// A machine with the ROMs that the manifest names, on today's built-in firmware, on that which
/// the state carries, or on that of a release whose states carry none.
fn on_own_firmware(
    file: &[u8],
    manifest: &Manifest,
    options: &MachineOptions,
) -> Result<Option<Box<dyn Machine>>> {
    let kind = manifest.machine;
    let carried = member(file, FIRMWARE, SIZE_LIMIT)
        .ok()
        .map(|text| ron::de::from_bytes::<FirmwareImage>(&text));
    let carried = carried.transpose().context(DAMAGED)?.map(|image| image.into_assembly(kind));
    let current = builtin::assemble(kind, options.firmware.as_deref()).ok();
    let plain = MachineOptions { option_roms: Vec::new(), ..options.clone() };
    let fitting = |firmware: Arc<Assembly>| {
        let built = [options, &plain].map(|options| options.build_on(Arc::clone(&firmware)));
        built.into_iter().flatten().find(|machine| check_roms(manifest, machine.as_ref()).is_ok())
    };
    Ok(current.into_iter().chain(carried).chain(builtin::released(kind)).find_map(fitting))
}

/// As [`decode`]. Failing that, a machine with continuous memory still gets its files back.
pub fn decode_or_keep_memory(
    file: &[u8],
    running: &dyn Machine,
    options: &MachineOptions,
) -> Result<SavedState> {
    decode(file, running, options).or_else(|refusal| {
        let (manifest, mut machine) = (manifest(file)?, running.duplicate());
        let memory = machine.continuous_memory().filter(|_| manifest.machine == running.kind());
        memory.ok_or(refusal)?.take_files_of(&machine_text(file, &manifest)?)?;
        Ok(SavedState::of(machine))
    })
}

fn machine_text(file: &[u8], manifest: &Manifest) -> Result<String> {
    let state = member(file, MACHINE, SIZE_LIMIT)?;
    if checksum(&state) != manifest.checksum {
        bail!("{DAMAGED}: its checksum does not match");
    }
    String::from_utf8(state).context(DAMAGED)
}

fn check_roms(manifest: &Manifest, running: &dyn Machine) -> Result<()> {
    let firmware = running.firmware();
    let only_in = |these: &[RomId], those: &[RomId], lead: &str| {
        let extra = these.iter().filter(|rom| {
            !those.iter().any(|other| (other.bank, &other.sha1) == (rom.bank, &rom.sha1))
        });
        let names: Vec<String> =
            extra.map(|rom| format!("{} ({:.8})", rom.name, rom.sha1)).collect();
        if names.is_empty() { String::new() } else { format!("; {lead} {}", names.join(", ")) }
    };
    let differences = only_in(&manifest.roms, &firmware.roms, "it needs")
        + &only_in(&firmware.roms, &manifest.roms, "it was saved without");
    if !differences.is_empty() {
        bail!("the state was saved with other ROMs ({}){differences}", manifest.firmware);
    }
    Ok(())
}

fn member(file: &[u8], name: &str, limit: usize) -> Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(file)).context(DAMAGED)?;
    files::read_from(archive.by_name(name).context(DAMAGED)?, limit).context(DAMAGED)
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
