//! `capricorn asm`.

use std::path::PathBuf;

use crate::asm::{self, HostFiles, Severity};
use crate::error::{Result, bail};
use crate::machine::MachineKind;
use crate::media::files;

#[derive(clap::Args)]
pub struct Arguments {
    /// Plain text, or a source file from an HP disc
    source: PathBuf,
    /// The file to write. It names the program; one that ends in .bin gets the bare code
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// hp87, hp75, nibbler or trs80
    #[arg(long, default_value = "hp87")]
    machine: MachineKind,
    /// Also write each line with its address and bytes, and the names
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { source, output, machine, listing } = arguments;
    let assembly = asm::assemble(source, &HostFiles, machine.platform());
    if assembly.files.is_empty() {
        return assembly.check();
    }
    for diagnostic in assembly.diagnostics() {
        eprintln!("{diagnostic}");
    }
    let errors = assembly.diagnostics().iter().filter(|fault| fault.severity == Severity::Error);
    match errors.count() {
        0 => {}
        1 => bail!("{}: 1 error; nothing was written", source.display()),
        count => bail!("{}: {count} errors; nothing was written", source.display()),
    }
    if assembly.images.is_empty() && assembly.is_relocatable() {
        bail!("{}: the source makes no code", source.display());
    }
    for target in listing.iter().chain([output]) {
        if assembly.files.iter().any(|file| files::is_same_file(&file.path, target)) {
            bail!("{}: this would overwrite the source", target.display());
        }
    }
    // A stream takes both, one after the other.
    if listing.as_ref().is_some_and(|listing| files::is_same_file(listing, output))
        && !files::is_stream(output)
    {
        bail!("{}: the listing would overwrite the program", output.display());
    }
    files::write(output, &assembly.object_file(output)?)?;
    listing.as_ref().map_or(Ok(()), |path| files::write(path, assembly.listing().as_bytes()))
}
