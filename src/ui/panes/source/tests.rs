use egui_kittest::kittest::Queryable;

use super::binding::{Binding, toggle_breakpoint};
use super::hover::SourceLine;
use super::*;
use crate::machine::MachineKind;
use crate::ui::panes::testing::PaneBench;

fn bench_with_example() -> PaneBench<Source> {
    let mut bench = PaneBench::<Source>::new(MachineKind::Hp87);
    assert!(bench.offer(Request::OpenExample("hp87/gcd.asm".into())));
    bench
}

fn document(bench: &mut PaneBench<Source>) -> &mut Document {
    bench.pane().files.current_mut().unwrap()
}

fn edit(bench: &mut PaneBench<Source>, old: &str, new: &str) {
    let text = document(bench).text().replacen(old, new, 1);
    document(bench).set_text(text);
}

fn line_of(bench: &mut PaneBench<Source>, text: &str) -> u32 {
    document(bench).text().lines().position(|line| line.contains(text)).unwrap() as u32 + 1
}

/// Does what the key does, but keeps the machine from running on by itself.
fn load(bench: &mut PaneBench<Source>) {
    assert!(bench.offer(Request::Act(Action::Assemble)));
    bench.ask(|session| session.finish(|_| Ok(())).map(|()| session.pause())).unwrap();
}

/// Calls `look` with the current document, and its binding if it is loaded.
fn with_binding<T>(
    bench: &mut PaneBench<Source>,
    look: impl FnOnce(&mut Document, Option<&Binding>, &PaneContext<'_>) -> T,
) -> T {
    let mut files = std::mem::take(&mut bench.pane().files);
    let (document, cx) = (files.current_mut().unwrap(), bench.shell().context());
    let binding = Binding::of(document, &cx, None);
    let result = look(document, binding.as_ref(), &cx);
    bench.pane().files = files;
    result
}

fn pc_line(bench: &mut PaneBench<Source>) -> Option<u32> {
    with_binding(bench, |_, binding, cx| binding?.line_at(cx.machine().pc()))
}

/// Does what the pane does by itself from time to time.
fn tend_files(bench: &mut PaneBench<Source>) {
    bench.with_context(|pane, cx| pane.files.tend_files(cx));
}

fn bench_with_file(text: &str) -> (PaneBench<Source>, PathBuf, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.asm");
    std::fs::write(&path, text).unwrap();
    let mut bench = PaneBench::<Source>::new(MachineKind::Hp87);
    assert!(bench.offer(Request::Open(path.clone())));
    (bench, path, folder)
}

/// Saves, and gives what the file then holds.
fn save(bench: &mut PaneBench<Source>) -> String {
    bench.offer(Request::Act(Action::SaveSource));
    std::fs::read_to_string(&document(bench).path).unwrap()
}

fn answer(bench: &mut PaneBench<Source>, button: &str) {
    bench.harness.get_by_label(button).click();
    bench.settle();
}

#[test]
fn a_breakpoint_set_before_loading_follows_its_line_through_an_edit_and_a_new_build() {
    let mut bench = bench_with_example();
    let line = line_of(&mut bench, "JSB  =CONBIN");
    with_binding(&mut bench, |document, binding, cx| {
        toggle_breakpoint(line, document, binding, cx)
    });
    load(&mut bench);
    bench.execute("type DISP GCD(12,18)");
    bench.execute("wait 1");
    assert_eq!((pc_line(&mut bench), bench.pane().shown), (Some(line), Shown::Document));

    let explain = |bench: &mut PaneBench<Source>, text, column| {
        with_binding(bench, |document, binding, cx| {
            SourceLine {
                document,
                line,
                text,
                check: None,
                build: binding.map(|binding| &binding.build),
            }
            .explain(column, cx)
        })
    };
    assert_eq!(explain(&mut bench, " LDM R36,R46", 6).unwrap(), "R36-37: 006 000\n= 6 (6 decimal)");
    assert!(explain(&mut bench, " JMP .euclid", 7).unwrap().starts_with(".euclid at 1"));

    edit(&mut bench, "LDM  R36,R46", "LDM  R36,R46\n ADM R36,=[1000D]");
    assert_eq!(pc_line(&mut bench), Some(line + 1));
    load(&mut bench);
    bench.execute("type DISP GCD(12,18)");
    bench.execute("wait 1");
    assert_eq!(pc_line(&mut bench), Some(line + 1));
    bench.execute("expect 1006");
    assert!(bench.view().machine.screen_text().iter().any(|row| row.trim() == "1006"));
}

#[test]
fn errors_are_listed_and_keep_the_program_from_loading() {
    let mut bench = bench_with_example();
    edit(&mut bench, "=TWOB", "=TWOBB");
    bench.offer(Request::Act(Action::Assemble));
    bench.harness.get_by_label_contains("'TWOBB' is not defined; did you mean 'TWOB'?");
    assert!(bench.notices().concat().contains("Nothing was loaded"));
    assert!(!bench.view().running);
}

#[test]
fn a_stop_in_the_firmware_shows_its_source() {
    let mut bench = bench_with_example();
    bench.execute("step");
    assert_eq!(bench.pane().shown, Shown::Firmware);
    bench.harness.get_by_label("read-only");
}

#[test]
fn a_changed_file_is_reloaded_unless_that_would_lose_text() {
    let (mut bench, path, _folder) = bench_with_file("  RTN\r\n");
    std::fs::write(&path, "  BIN\r\n  RTN\r\n").unwrap();
    tend_files(&mut bench);
    assert_eq!(document(&mut bench).text(), "  BIN\n  RTN\n");

    edit(&mut bench, "BIN", "BCD");
    std::fs::write(&path, "  CLE\r\n").unwrap();
    tend_files(&mut bench);
    answer(&mut bench, "Keep mine");
    assert_eq!(save(&mut bench), "  BCD\r\n  RTN\r\n");
}

#[test]
fn saving_never_overwrites_a_change_that_the_files_time_and_length_hide() {
    let (mut bench, path, _folder) = bench_with_file("  BIN\n");
    let change_unseen = |text: &str| {
        let time = path.metadata().unwrap().modified().unwrap();
        std::fs::write(&path, text).unwrap();
        std::fs::File::options().write(true).open(&path).unwrap().set_modified(time).unwrap();
    };
    change_unseen("  CLE\n");
    assert_eq!(save(&mut bench), "  CLE\n");

    edit(&mut bench, "CLE", "BCD");
    change_unseen("  ICE\n");
    assert_eq!(save(&mut bench), "  ICE\n");
    assert!(!bench.with_context(|pane, cx| pane.save_work(cx)));
    answer(&mut bench, "Take its text");
    assert_eq!(document(&mut bench).text(), "  ICE\n");
}

#[test]
fn a_recovered_draft_replaces_a_newer_file_only_once_the_user_has_said_so() {
    let (mut bench, path, _folder) = bench_with_file("  BIN\n");
    edit(&mut bench, "BIN", "BCD");
    bench.pane().keep_work();
    *bench.pane() = Source::default();
    std::fs::write(&path, "  CLE\n").unwrap();
    bench.settle();
    assert_eq!(save(&mut bench), "  CLE\n");
    assert!(bench.notices().concat().contains("another program has changed a.asm"));
    answer(&mut bench, "Keep mine");
    assert_eq!(save(&mut bench), "  BCD\n");
}

#[test]
fn the_key_that_saves_is_reserved_only_while_a_document_is_shown() {
    let reserved = |bench: &mut PaneBench<Source>| {
        Router::take_reserved(&bench.harness.ctx);
        bench.settle();
        Router::take_reserved(&bench.harness.ctx)
    };
    assert_eq!(reserved(&mut PaneBench::new(MachineKind::Hp87)), None);
    let mut bench = bench_with_example();
    assert_eq!(reserved(&mut bench), Some(Action::SaveSource));
    bench.execute("step");
    assert_eq!(reserved(&mut bench), None);
}

#[test]
fn unsaved_text_survives_a_crash_and_is_dropped_only_when_asked() {
    let mut bench = bench_with_example();
    edit(&mut bench, "Start here", "My work");
    tend_files(&mut bench);
    *bench.pane() = Source::default();
    bench.settle();
    assert!(document(&mut bench).text().contains("My work"));
    assert_eq!(bench.pane().unsaved_work().unwrap(), "gcd.asm");

    for (button, documents) in [("Cancel", 1), ("Discard", 0)] {
        bench.pane().files.close();
        bench.settle();
        answer(&mut bench, button);
        assert_eq!(bench.pane().files.documents.len(), documents);
    }
    *bench.pane() = Source::default();
    bench.settle();
    assert!(bench.pane().files.documents.is_empty());
}

#[test]
fn a_program_without_source_offers_breakpoints_on_its_keywords() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("RULEB");
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/examples/hp87/rule.asm");
    let assembly = crate::assemble(source.as_ref(), &crate::asm::HostFiles, MachineKind::Hp87);
    std::fs::write(&path, assembly.object_file(&path).unwrap()).unwrap();
    let mut bench = PaneBench::<Source>::new(MachineKind::Hp87);
    assert!(!bench.offer(Request::Open(path.clone())));
    bench.execute(&format!("load {}", path.display()));
    bench.harness.get_by_label("RULE");
    bench.harness.get_by_label("Stop at parse").click();
    bench.settle();
    bench.execute("type RULE 5");
    bench.execute("wait 1");
    let view = bench.view();
    let offset = view.machine.pc().offset - view.machine.program_base().unwrap();
    assert_eq!(i64::from(offset), assembly.symbol("parse_rule").unwrap().value);
}
