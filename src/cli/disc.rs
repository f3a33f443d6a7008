//! `capricorn disc`: the files on a LIF image.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use clap::Subcommand;

use super::print;
use crate::error::{Context, Error, Result, bail};
use crate::media::files;
use crate::media::lif::{File, FileType, Medium, Volume};

#[derive(Subcommand)]
pub enum Command {
    /// List the files
    Ls { image: PathBuf },
    /// Copy a file out of the image
    Get {
        image: PathBuf,
        name: String,
        out: PathBuf,
        /// Turn assembler source, data and text files, and HP-75 BASIC into plain text
        #[arg(long)]
        text: bool,
        /// Keep the name and type, in a LIF directory header in front of the contents
        #[arg(long, conflicts_with = "text")]
        header: bool,
    },
    /// Copy a file into the image: raw, plain text, with a LIF directory header, or HFSLIF
    Put {
        image: PathBuf,
        file: PathBuf,
        /// The name on the disc [default: from the header, or the file's own]
        #[arg(long)]
        name: Option<String>,
        /// The type of a raw or text file, such as BPGM, DATA, ASCII or E020 [default: by content]
        #[arg(long = "type", value_name = "TYPE", value_parser = file_type)]
        file_type: Option<FileType>,
        /// Replace a file of the same name
        #[arg(long)]
        replace: bool,
    },
    /// Purge a file
    Rm { image: PathBuf, name: String },
    /// Make an empty image
    New {
        image: PathBuf,
        /// The volume label, of up to six characters
        #[arg(long, default_value = "")]
        label: String,
        #[arg(long, value_enum, default_value = "diskette")]
        medium: Medium,
    },
}

pub fn run(command: Command) -> Result<()> {
    match command {
        Command::Ls { image } => list(&image),
        Command::Get { image, name, out, text, header } => {
            let volume = Volume::read(&image)?;
            if files::is_same_file(&image, &out) {
                bail!("{}: this would overwrite the image itself", out.display());
            }
            let file = volume.find(&name).and_then(|entry| volume.file(&entry));
            let bytes = file.and_then(|file| match (text, header) {
                (true, _) => volume.text_of(&file.entry).map(String::into_bytes),
                (_, true) => Ok(file.with_header()),
                _ => Ok(file.contents),
            });
            files::write(&out, &bytes.context(image.display())?)
        }
        Command::Put { image, file, name, file_type, replace } => {
            let mut file = File::read(&file, file_type)?;
            if let Some(name) = name {
                file.entry.rename(&name)?;
            }
            let name = file.entry.name();
            edit(&image, |volume| {
                if replace && volume.contains(&name) {
                    volume.remove(&name)?;
                }
                volume.add(&file)
            })?;
            print(&format!("Stored {name} as {}\n", file.entry.file_type()))
        }
        Command::Rm { image, name } => edit(&image, |volume| volume.remove(&name)),
        Command::New { image, label, medium } => files::locked(&image, || {
            if image.metadata().is_ok_and(|old| old.len() > 0) {
                bail!("{} exists already", image.display());
            }
            files::write(&image, Volume::new(&label, medium)?.image())
        }),
    }
}

fn file_type(text: &str) -> std::result::Result<FileType, &'static str> {
    FileType::parse(text).ok_or("give a name that `disc ls` shows, or a hexadecimal number")
}

fn edit(image: &Path, change: impl FnOnce(&mut Volume) -> Result<()>) -> Result<()> {
    files::locked(image, || {
        let mut volume = Volume::read(image)?;
        change(&mut volume).context(image.display())?;
        if files::is_stream(image) {
            // Written as a stream, the new image would land behind the old one.
            return files::write(&image.canonicalize().context(image.display())?, volume.image());
        }
        files::write(image, volume.image())
    })
}

/// Lists what it can of a damaged volume, and then fails with the damage.
fn list(image: &Path) -> Result<()> {
    let volume = Volume::read(image)?;
    let mut listing = format!("Volume: {}\n", volume.label());
    listing += "Name        Type        Bytes  Record  Start  Sectors\n";
    for entry in volume.entries() {
        let record = entry.record_length().map_or("-".to_owned(), |length| length.to_string());
        let (name, file_type, bytes) = (entry.name(), entry.file_type(), entry.length());
        let (start, sectors) = (entry.extent().start, entry.sectors());
        writeln!(
            listing,
            "{name:10}  {file_type:7}  {bytes:8}  {record:>6}  {start:5}  {sectors:7}"
        )
        .ok();
    }
    writeln!(listing, "{} of {} sectors free", volume.free_sectors(), volume.capacity()).ok();
    print(&listing)?;
    let faults: Vec<_> =
        volume.faults().iter().map(|fault| format!("{}: {fault}", image.display())).collect();
    if faults.is_empty() { Ok(()) } else { Err(Error::new(faults.join("\n"))) }
}
