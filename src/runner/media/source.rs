//! `load FILE.asm`: assembles a source, loads the program, and ties the debugger to its lines.

use std::path::Path;
use std::sync::Arc;

use super::programs;
use crate::asm::{self, Assembly, HostFiles, Place, examples};
use crate::debug::sources::Build;
use crate::error::{Context, Result, bail};
use crate::runner::Session;
use crate::runner::keeping::{self, Backup};

pub(super) fn open(session: &mut Session, path: &Path) -> Result<()> {
    let path = std::path::absolute(path).context(path.display())?;
    let assembly = asm::assemble(&path, &HostFiles, session.machine().kind().platform());
    assembly.check()?;
    for asm::Diagnostic { file, line, message, .. } in assembly.diagnostics() {
        session.outbox.warn(format!("{}:{line}: {message}", file.display()));
    }
    load(session, &Arc::new(assembly), &[])
}

/// Replaces the previous build of the same source, whose breakpoints follow their lines.
/// `breakpoints` are lines that are to get new ones.
pub fn load(session: &mut Session, assembly: &Arc<Assembly>, breakpoints: &[Place]) -> Result<()> {
    let kind = session.machine().kind();
    assembly.check()?;
    if assembly.platform.id != kind.id() {
        bail!("this source is for the {}, not the {kind}", assembly.platform.name);
    }
    let root = &assembly.files[0];
    let name = root.path.file_name().unwrap_or_default().display();
    let carried = session.debugger.carry_breakpoints(assembly);
    // One saved state for each new build would soon push out those that matter.
    let keep = if carried.replaces_a_build() { Backup::in_memory } else { Backup::saved };
    let needs = session.machine().loader().needs(None);
    let (loaded, undo) =
        programs::transact(session, needs, keep(format!("loading {name}")), |it| {
            it.load_assembly(assembly)
        })
        .context(&name)?;

    let build = Build { assembly: Arc::clone(assembly), base: loaded.base };
    session.debugger.add_builds([build.clone()], session.debuggee.machine());
    keeping::follow_notes(session);
    session.debugger.place_breakpoints(&build, carried, breakpoints);

    let hint = examples::suggestion(&root.text).map(|line| format!(" Try {line}"));
    session.outbox.inform(format!("Loaded {name}.{}", hint.unwrap_or_default()), undo);
    programs::arrive(session, loaded);
    Ok(())
}
