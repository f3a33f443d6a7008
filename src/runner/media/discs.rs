//! The drives, as the user works them. No disc is touched in the middle of a disc command.

use std::path::{Path, PathBuf};

use crate::error::{Context, Error, Result, bail, failure};
use crate::machine::ports::Drives;
use crate::machine::{Disc, Machine};
use crate::media::files;
use crate::media::lif::{self, File, Medium, Volume};
use crate::runner::Session;
use crate::runner::keeping::{self, image_file};

/// Whether `bytes` are for a drive. They may yet turn out to be damaged.
pub(super) fn is_image(bytes: &[u8]) -> bool {
    let has_its_form = Volume::is_marked(bytes)
        || Medium::of_exactly(bytes.len()).is_some()
        || lif::refuse_other_formats(bytes).is_err();
    has_its_form && !matches!(File::unwrap(bytes), Ok(Some(_)))
}

fn drives_of(machine: &dyn Machine) -> Result<&dyn Drives> {
    machine.drives().ok_or_else(|| failure!("the {} has no disc drive", machine.kind()))
}

fn drives_mut(machine: &mut dyn Machine) -> Result<&mut dyn Drives> {
    drives_of(machine)?;
    Ok(machine.drives_mut().expect("a machine has both of a port's methods"))
}

/// Such as `:D701`, `D701`, `701` or `1`.
pub fn unit_named(machine: &dyn Machine, name: &str) -> Result<usize> {
    let names = drives_of(machine)?.names();
    let digits = name.trim_matches('"').trim_start_matches([':', 'D', 'd']);
    let matches = |full: &&str| digits == &full[2..] || digits == &full[full.len() - 1..];
    let unit = names.iter().position(matches);
    unit.ok_or_else(|| failure!("there is no drive '{name}'; they are {}", names.join(" and ")))
}

/// `--disc`: puts images into the units in order, and tells what is odd about them. A machine
/// with continuous memory in place of a drive gets the files that it lacks.
pub(in crate::runner) fn fill_drives(
    machine: &mut dyn Machine,
    images: &[PathBuf],
) -> Result<Vec<String>> {
    if images.is_empty() {
        return Ok(Vec::new());
    }
    if let Some(memory) = machine.continuous_memory() {
        for path in images {
            memory
                .import_volume(path, &files::read(path, lif::SIZE_LIMIT)?)
                .context(path.display())?;
        }
        return Ok(Vec::new());
    }
    let drives = drives_mut(machine)?;
    if images.len() > drives.names().len() {
        bail!(
            "there are {} discs, and only the drives {}",
            images.len(),
            drives.names().join(" and ")
        );
    }
    let mut remarks = Vec::new();
    for (unit, image) in images.iter().enumerate() {
        let (disc, damage) = image_file::read(image)?;
        check_not_elsewhere(drives, unit, image)?;
        *drives.slot(unit) = Some(disc);
        remarks.extend(damage);
    }
    remarks.extend(drives.limitation().map(str::to_owned));
    Ok(remarks)
}

/// Two copies of one image would overwrite each other's work.
fn check_not_elsewhere(drives: &dyn Drives, unit: usize, path: &Path) -> Result<()> {
    match image_file::unit_holding(drives, path).filter(|&other| other != unit) {
        Some(other) => {
            bail!("{} is already in {}", image_file::name_of(path), drives.names()[other])
        }
        None => Ok(()),
    }
}

/// Brings the discs and their files into step, or fails if the machine cannot be changed now.
fn prepare(session: &mut Session) -> Result<()> {
    drives_of(session.machine())?;
    session.debuggee.check_changeable()?;
    keeping::finish_disc_command(session)?;
    keeping::read_changed_discs(session);
    Ok(())
}

pub fn insert(session: &mut Session, unit: usize, image: &Path) -> Result<()> {
    prepare(session)?;
    let (disc, remarks) = image_file::read(image)?;
    let drives = drives_of(session.machine())?;
    check_not_elsewhere(drives, unit, image)?;
    let (done, limitation) =
        (format!("{} is in {}.", disc.name, drives.names()[unit]), drives.limitation());
    exchange(session, unit, Some(disc))?;
    session.outbox.inform(done, None);
    remarks.iter().map(String::as_str).chain(limitation).for_each(|it| session.outbox.warn(it));
    Ok(())
}

pub fn eject(session: &mut Session, unit: usize) -> Result<()> {
    prepare(session)?;
    exchange(session, unit, None)
}

fn exchange(session: &mut Session, unit: usize, disc: Option<Disc>) -> Result<()> {
    if let Some(old) = drives_of(session.machine())?.disc(unit).cloned() {
        let rescue = session.keeping.discs.release(&old)?;
        rescue.into_iter().for_each(|news| session.outbox.warn(news));
    }
    // A history that holds an outdated copy of this file must not become the present.
    let outdates_history = disc.as_ref().is_some_and(|disc| session.keeping.discs.track(disc));
    session.change(|machine| {
        let drives = drives_mut(machine)?;
        *drives.slot(unit) = disc;
        if outdates_history {
            drives.count_outside_write();
        }
        Ok(())
    })
}

/// Makes an empty image at `path`, in place of any file there, and inserts it.
pub fn create(session: &mut Session, unit: usize, path: &Path, medium: Medium) -> Result<()> {
    check_not_elsewhere(drives_of(session.machine())?, unit, path)?;
    eject(session, unit)?;
    files::write(path, Volume::new("", medium)?.image())?;
    insert(session, unit, path)
}

/// Writes the disc to `path`, which is its file from then on.
pub fn save_as(session: &mut Session, unit: usize, path: &Path) -> Result<()> {
    prepare(session)?;
    let drives = drives_of(session.machine())?;
    check_not_elsewhere(drives, unit, path)?;
    let old = drives.disc(unit).cloned().ok_or_else(|| is_empty(drives, unit))?;
    let (saved, news) = session.keeping.discs.save_as(&old, path)?;
    news.into_iter().for_each(|news| session.outbox.warn(news));
    session.outbox.inform(format!("Saved {}", path.display()), None);
    session.change(|machine| {
        let drives = drives_mut(machine)?;
        *drives.slot(unit) = Some(saved);
        drives.count_outside_write();
        Ok(())
    })
}

pub fn protect(session: &mut Session, unit: usize, protected: bool) -> Result<()> {
    prepare(session)?;
    session.change(|machine| {
        let disc = occupied(drives_mut(machine)?, unit)?;
        if !protected && disc.file.as_deref().is_some_and(image_file::is_read_only) {
            bail!("{} is a read-only file; save the disc under another name", disc.name);
        }
        disc.write_protected = protected;
        Ok(())
    })
}

/// Changes the files on a disc from outside the machine.
pub fn edit(
    session: &mut Session,
    unit: usize,
    edit: impl FnOnce(&mut Volume) -> Result<()>,
) -> Result<()> {
    prepare(session)?;
    session.change(|machine| {
        let drives = drives_mut(machine)?;
        let disc = occupied(drives, unit)?;
        if disc.write_protected {
            bail!("{} is write-protected", disc.name);
        }
        let mut volume = Volume::parse(disc.image()).context(&disc.name)?;
        edit(&mut volume).context(&disc.name)?;
        disc.set_image(volume.image());
        drives.count_outside_write();
        Ok(())
    })?;
    keeping::write_discs(session, true);
    Ok(())
}

fn is_empty(drives: &dyn Drives, unit: usize) -> Error {
    failure!("{} is empty", drives.names()[unit])
}

fn occupied(drives: &mut dyn Drives, unit: usize) -> Result<&mut Disc> {
    let empty = is_empty(drives, unit);
    drives.slot(unit).as_mut().ok_or(empty)
}
