//! Tests of the whole product, through its command line and its public functions.

mod architecture;
mod assembler;
mod builtin_binaries;
mod builtin_system;
mod demos;
mod disc_command;
mod discs;
mod documents;
mod firmwares;
mod graphics;
mod hp75;
mod hp75_files;
mod hp_firmware;
mod leaving;
mod nibbler;
mod nibbler_and_trs80;
mod numbers;
mod scripts;
mod source_debugging;
mod support;
mod system_monitor;
mod transcripts;
mod trs80;
