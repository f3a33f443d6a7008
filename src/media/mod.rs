//! The files that the machines and their users exchange.

pub mod cas_file;
pub mod cmd_file;
#[cfg(unix)]
mod descriptor;
pub mod dumps;
pub mod extension;
pub mod files;
pub mod hex_file;
pub mod hp75;
pub mod lif;
pub mod object_code;
pub mod stored;
pub mod stored_path;
pub mod text;
