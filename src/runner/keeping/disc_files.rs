//! Keeps image files in step with the discs in the machine, and loses neither's data.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::image_file;
use super::rescue::RescueFolder;
use crate::error::{Context, Result, bail, failure};
use crate::machine::Disc;
use crate::media::files;
use crate::media::lif::{self, File};

pub struct DiscFiles {
    tracked: HashMap<PathBuf, Tracked>,
    /// The discs that cannot be written to a file of their own, by [`key_of`].
    troubles: HashMap<PathBuf, Trouble>,
    rescue: RescueFolder,
}

struct Tracked {
    on_file: Disc,
    /// The file as it was when it was last compared with `on_file`.
    stamp: Stamp,
}

struct Trouble {
    cause: String,
    /// The disc at the last attempt.
    tried: Disc,
    /// The copy that stands in for the file.
    copy: Result<PathBuf>,
}

impl Trouble {
    /// Fails if not even the copy could be written.
    fn news(&self) -> Result<String> {
        let copy = self.copy.clone().context(&self.cause)?;
        Ok(format!("{}; the disc is saved as {}", self.cause, copy.display()))
    }
}

/// A disc's file, or else its name.
fn key_of(disc: &Disc) -> &Path {
    disc.file.as_deref().unwrap_or(Path::new(&disc.name))
}

/// What shows that a file was written. `None` tells nothing.
type Stamp = Option<(SystemTime, u64)>;

fn stamp_of(path: &Path) -> Stamp {
    /// The host's clock moves in steps, so a file this new may change again and keep its time.
    const CLOCK_STEP: Duration = Duration::from_millis(30);
    let metadata = path.metadata().ok()?;
    let time = metadata.modified().ok()?;
    Some((time, metadata.len())).filter(|_| !time.elapsed().is_ok_and(|age| age < CLOCK_STEP))
}

impl DiscFiles {
    pub fn new(rescue: RescueFolder) -> Self {
        Self { tracked: HashMap::new(), troubles: HashMap::new(), rescue }
    }

    /// Notes that the disc's file holds what the disc does. True if it held something else before.
    pub fn track(&mut self, disc: &Disc) -> bool {
        self.troubles.remove(key_of(disc));
        let Some(path) = disc.file.clone() else { return false };
        let fresh = Tracked { on_file: disc.clone(), stamp: None };
        self.tracked.insert(path, fresh).is_some_and(|old| !old.on_file.holds_the_same_as(disc))
    }

    /// Whether the disc holds work that is not in its file.
    pub fn is_unsaved(&self, disc: &Disc) -> bool {
        match disc.file.as_ref().and_then(|path| self.tracked.get(path)) {
            Some(tracked) => !tracked.on_file.holds_the_same_as(disc),
            None => disc.is_changed(),
        }
    }

    /// Whether [`Self::write`] has anything new to try.
    pub fn needs_writing(&self, disc: &Disc) -> bool {
        match self.troubles.get(key_of(disc)) {
            Some(trouble) => !trouble.tried.holds_the_same_as(disc),
            None => self.is_unsaved(disc),
        }
    }

    /// Writes the disc to its file, or else to a copy. Fails only when trouble begins.
    pub fn write(&mut self, disc: &Disc) -> Result<()> {
        let (key, earlier) = (key_of(disc), self.troubles.remove(key_of(disc)));
        let written = match self.tracked.get_mut(key) {
            Some(tracked) => tracked.replace_file(key, disc),
            None => Err(failure!("{} has no file", disc.name)),
        };
        let Err(cause) = written else { return Ok(()) };
        let copy = match earlier.as_ref().and_then(|trouble| trouble.copy.clone().ok()) {
            Some(copy) => files::write(&copy, &disc.image()).map(|()| copy),
            None => rescue(&self.rescue, disc),
        };
        let trouble = Trouble { cause: cause.to_string(), tried: disc.clone(), copy };
        let news = trouble.news();
        self.troubles.insert(key.to_owned(), trouble);
        if earlier.is_none() {
            bail!("{}", news?);
        }
        Ok(())
    }

    /// Why the disc holds work that is not in its own file.
    pub fn trouble(&self, disc: &Disc) -> Option<String> {
        Some(self.troubles.get(key_of(disc))?.cause.clone())
    }

    /// The disc as its file has it now, if another program has changed that and none of the
    /// machine's work would be lost.
    pub fn newer_version(&mut self, disc: &Disc) -> Option<Disc> {
        let path = disc.file.as_deref()?;
        let tracked = self.tracked.get_mut(path)?;
        let stamp = stamp_of(path);
        if stamp.is_some() && stamp == tracked.stamp || !tracked.on_file.holds_the_same_as(disc) {
            return None;
        }
        tracked.stamp = stamp;
        let newer = read_again(disc).filter(|newer| !newer.holds_the_same_as(disc))?;
        tracked.on_file = newer.clone();
        Some(newer)
    }

    /// For a disc that is about to leave the machine: one more try at its file. Gives the news if
    /// its work went to a copy instead, and fails if not even that could be written.
    pub fn release(&mut self, disc: &Disc) -> Result<Option<String>> {
        if !self.is_unsaved(disc) {
            return Ok(None);
        }
        self.write(disc).ok();
        self.troubles.remove(key_of(disc)).map(|trouble| trouble.news()).transpose()
    }

    /// Gives the disc with `path` as its file, and the news if that displaced another program's work.
    pub fn save_as(&mut self, disc: &Disc, path: &Path) -> Result<(Disc, Option<String>)> {
        let own = disc.file.as_ref().filter(|&own| path.canonicalize().is_ok_and(|it| it == *own));
        let is_theirs = |tracked: &Tracked| !image_file::matches(path, &tracked.on_file);
        let mut news = None;
        if own.and_then(|own| self.tracked.get(own)).is_some_and(is_theirs) {
            let copy =
                self.rescue.keep(&rescue_name(disc), &files::read(path, lif::SIZE_LIMIT)?)?;
            news = Some(format!(
                "another program's version of {} is saved as {}",
                disc.name,
                copy.display()
            ));
        }
        files::write(path, &disc.image())?;
        let mut saved = Disc::new(image_file::name_of(path), disc.medium(), &disc.image());
        saved.file =
            path.canonicalize().ok().filter(|file| file.is_file() && !files::is_stream(path));
        self.troubles.remove(key_of(disc));
        self.track(&saved);
        Ok((saved, news))
    }

    /// Ties a disc that comes with a saved machine to its file again, and gives any news.
    ///
    /// If the file has changed since, `follow_file` decides which of the two goes into the drive.
    /// Without it the saved machine must have a file of its own, which keeps the other version.
    pub fn attach(&mut self, disc: &mut Disc, drive: &str, follow_file: bool) -> Option<String> {
        self.troubles.remove(key_of(disc));
        let Some(path) = disc.file.clone() else {
            if !follow_file {
                disc.mark_saved();
            }
            return None;
        };
        if image_file::matches(&path, disc) {
            disc.write_protected |= image_file::is_read_only(&path);
            self.track(disc);
            return None;
        }
        let newer = read_again(disc).filter(|_| follow_file);
        let copy = (follow_file && (disc.is_changed() || newer.is_none()))
            .then(|| rescue(&self.rescue, disc));
        let kept =
            copy.iter().flatten().map(|copy| format!("; that copy is saved as {}", copy.display()));
        let kept: String = kept.collect();
        if let (Some(newer), None | Some(Ok(_))) = (newer, &copy) {
            self.track(&newer);
            *disc = newer;
            return copy.map(|_| {
                format!(
                    "{} was read again, since it differs from the copy that was in {drive}{kept}",
                    path.display()
                )
            });
        }
        disc.file = None;
        self.troubles.remove(key_of(disc));
        if !matches!(copy, Some(Err(_))) {
            disc.mark_saved();
        }
        Some(format!(
            "{} is not as it was when the state was saved, and is left alone; {drive} holds the state's copy, which has no file{kept}",
            path.display()
        ))
    }
}

fn read_again(disc: &Disc) -> Option<Disc> {
    let (mut newer, _) = image_file::read(disc.file.as_deref()?).ok()?;
    newer.write_protected |= disc.write_protected;
    Some(newer).filter(|newer| newer.file == disc.file)
}

fn rescue_name(disc: &Disc) -> String {
    format!("{}.lif", File::name_for(Path::new(&disc.name)))
}

fn rescue(folder: &RescueFolder, disc: &Disc) -> Result<PathBuf> {
    folder.keep(&rescue_name(disc), &disc.image())
}

impl Tracked {
    fn replace_file(&mut self, path: &Path, disc: &Disc) -> Result<()> {
        if self.on_file.holds_the_same_as(disc) {
            return Ok(());
        }
        files::locked(path, || {
            if path.is_file() && !image_file::matches(path, &self.on_file) {
                bail!("cannot write {}: another program has changed it", path.display());
            }
            files::write(path, &disc.image())?;
            (self.on_file, self.stamp) = (disc.clone(), stamp_of(path));
            Ok(())
        })
    }
}
