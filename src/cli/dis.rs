//! `capricorn dis`.

use std::path::PathBuf;

use crate::asm::dis;
use crate::error::{Context, Result};
use crate::machine::MachineKind;
use crate::media::files;

#[derive(clap::Args)]
pub struct Arguments {
    /// A binary program, LEX file or ROM image
    file: PathBuf,
    /// hp87, hp75, nibbler or trs80
    #[arg(long, default_value = "hp87")]
    machine: MachineKind,
}

pub fn run(Arguments { file, machine }: &Arguments) -> Result<()> {
    let bytes = files::read(file, dis::SIZE_LIMIT)?;
    super::print(&dis::disassemble(&bytes, machine.platform()).context(file.display())?)
}
