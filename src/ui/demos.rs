//! The BASIC demos that the Programs menu offers.

use include_dir::{Dir, include_dir};

use crate::machine::MachineKind;

/// The machine that the demos and the welcome are for.
pub const MACHINE: MachineKind = MachineKind::Hp87;

static DEMOS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets/demos");

/// The demo that the welcome runs.
const FIRST: &str = "Threads";

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Demo {
    pub title: &'static str,
    pub about: &'static str,
    pub listing: &'static str,
}

/// Each demo begins with a line like `10 ! Title: what it does`.
pub fn all() -> impl Iterator<Item = Demo> {
    DEMOS.files().filter_map(|file| {
        let listing = file.contents_utf8()?;
        let (title, about) = listing.lines().next()?.split_once("! ")?.1.split_once(": ")?;
        Some(Demo { title, about, listing })
    })
}

pub fn first() -> Option<Demo> {
    all().find(|demo| demo.title == FIRST)
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_demo_has_a_title() {
        let listings = super::DEMOS.files().filter(|file| !file.path().ends_with("README.md"));
        assert_eq!(super::all().count(), listings.count());
        assert!(super::first().is_some());
    }
}
