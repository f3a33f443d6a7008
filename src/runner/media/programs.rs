//! Loading stored programs and machine code, and saving the BASIC program.

use std::path::Path;

use crate::error::{Context, Result, bail, failure};
use crate::machine::operator;
use crate::machine::ports::{Loaded, Loader, Needs};
use crate::media::lif;
use crate::runner::keeping::{self, Backup};
use crate::runner::transaction::Transaction;
use crate::runner::{Offer, Session};

/// Loads a file that the machine's loader takes for a program.
pub(super) fn load(session: &mut Session, path: &Path, bytes: &[u8]) -> Result<()> {
    let name = path.file_name().unwrap_or_default().display().to_string();
    load_with(session, &name, bytes, |loader| loader.load_file(path, bytes))
}

/// Loads a program from the disc in `unit`, as a double click on its name does.
pub fn load_from_disc(session: &mut Session, unit: usize, file: &lif::File) -> Result<()> {
    let (name, bytes) = (file.entry.name(), file.with_header());
    session.machine().loader().classify(Path::new(&name), &bytes)?;
    load_with(session, &name, &bytes, |loader| loader.load_from_disc(unit, file)).context(&name)
}

fn load_with(
    session: &mut Session,
    name: &str,
    bytes: &[u8],
    load: impl FnOnce(&mut dyn Loader) -> Result<Loaded>,
) -> Result<()> {
    let needs = session.machine().loader().needs(Some(bytes));
    let (loaded, undo) = transact(session, needs, Backup::saved(format!("loading {name}")), load)?;
    session.outbox.inform(format!("Loaded {name}."), undo);
    arrive(session, loaded);
    Ok(())
}

pub(super) fn transact(
    session: &mut Session,
    needs: Needs,
    backup: Backup,
    load: impl FnOnce(&mut dyn Loader) -> Result<Loaded>,
) -> Result<(Loaded, Option<Offer>)> {
    let mut transaction = Transaction::begin(session, needs)?;
    let loaded = load(transaction.machine.loader_mut())?;
    session.abandon_work();
    Ok((loaded, transaction.commit(session, Some(backup))?))
}

/// Says what the loader had to say. No instruction led to the program's entry, so a breakpoint
/// there has not been looked at yet.
pub(super) fn arrive(session: &mut Session, loaded: Loaded) {
    loaded.warnings.into_iter().for_each(|warning| session.outbox.warn(warning));
    session.print(loaded.remark);
    if loaded.is_at_entry
        && let Some(stop) = session.debugger.stop_for_breakpoints(session.debuggee.machine(), None)
    {
        session.stop(stop);
    }
}

/// `save FILE`: writes the BASIC program as text. The machine itself goes on undisturbed.
pub fn save_listing(session: &mut Session, path: &Path) -> Result<()> {
    let mut copy = session.machine().duplicate();
    let kind = copy.kind();
    let basic = copy.basic_mut();
    let basic =
        basic.ok_or_else(|| failure!("the {kind} saves its programs on tape; see 'help tape'"))?;
    if let Some(reason) = basic.why_no_listing() {
        bail!("{reason}");
    }
    let listing = operator::force_prompt(basic).and_then(|()| basic.listing());
    listing
        .and_then(|text| keeping::export(session, path, text.as_bytes()))
        .context("the program was not saved")
}
