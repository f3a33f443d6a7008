//! Commands for the drives.

use std::path::Path;

use super::{Command, path_in};
use crate::error::{Result, failure};
use crate::runner::Session;
use crate::runner::media::discs::{self, unit_named};

pub const COMMANDS: &[Command] = &[
    Command::new("insert DRIVE IMAGE", "Puts a disc into :D700 or :D701", |session, arguments| {
        with_drive_and_file(session, arguments, discs::insert)
    }),
    Command::new("eject DRIVE", "Takes the disc out", |session, drive| {
        discs::eject(session, unit_named(session.machine(), drive.trim())?)
    }),
    Command::new("save-disc DRIVE FILE", "Gives the disc another file", |session, arguments| {
        with_drive_and_file(session, arguments, discs::save_as)
    }),
];

fn with_drive_and_file(
    session: &mut Session,
    arguments: &str,
    action: fn(&mut Session, usize, &Path) -> Result<()>,
) -> Result<()> {
    let parts = arguments.trim().split_once(char::is_whitespace);
    let (drive, file) = parts.ok_or_else(|| failure!("name a drive, such as :D700, and a file"))?;
    action(session, unit_named(session.machine(), drive)?, &path_in(file))
}
