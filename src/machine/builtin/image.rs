//! Built-in firmware without its source: what a saved state carries, and what is kept of the
//! firmware of releases whose states carry none.

use std::sync::Arc;

use flate2::read::GzDecoder;
use serde::{Deserialize, Serialize};

use super::SOURCE;
use crate::asm::{Assembly, Image, Place, Symbol, SymbolKind};
use crate::machine::MachineKind;

#[derive(Serialize, Deserialize)]
pub struct FirmwareImage {
    roms: Vec<Rom>,
    /// Each with its name, its value and the banked ROM that it lies in.
    labels: Vec<(String, u16, Option<u8>)>,
    constants: Vec<(String, i64)>,
}

#[derive(Serialize, Deserialize)]
struct Rom {
    start: u16,
    bank: Option<u8>,
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
}

impl FirmwareImage {
    pub fn of(assembly: &Assembly) -> Self {
        let rom =
            |image: &Image| Rom { start: image.start, bank: image.rom, bytes: image.bytes.clone() };
        let (mut labels, mut constants) = (Vec::new(), Vec::new());
        for symbol in &assembly.symbols {
            match symbol.address() {
                Some(address) => labels.push((symbol.name.clone(), address.offset, address.rom)),
                None => constants.push((symbol.name.clone(), symbol.value)),
            }
        }
        Self { roms: assembly.images.iter().map(rom).collect(), labels, constants }
    }

    /// An assembly that has no files and no lines.
    pub fn into_assembly(self, machine: MachineKind) -> Arc<Assembly> {
        let image = |Rom { start, bank, bytes }| Image { start, rom: bank, bytes };
        let symbol =
            |name, value, rom, kind| Symbol { name, value, rom, kind, place: Place::default() };
        let labels = self.labels.into_iter();
        let labels =
            labels.map(|(name, at, rom)| symbol(name, at.into(), rom, SymbolKind::Address));
        let constants = self.constants.into_iter();
        let constants =
            constants.map(|(name, value)| symbol(name, value, None, SymbolKind::Constant));
        Arc::new(Assembly {
            platform: machine.platform(),
            images: self.roms.into_iter().map(image).collect(),
            symbols: labels.chain(constants).collect(),
            ..Assembly::default()
        })
    }
}

/// The machine's firmware in each release, the newest first.
pub fn released(machine: MachineKind) -> impl Iterator<Item = Arc<Assembly>> {
    (1..)
        .map_while(|release| SOURCE.get_file(format!("released/{}-{release}.ron.gz", machine.id())))
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .map(move |file| {
            let image = ron::de::from_reader::<_, FirmwareImage>(GzDecoder::new(file.contents()));
            image.expect("the released firmware is well formed").into_assembly(machine)
        })
}
