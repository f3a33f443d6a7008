//! The console and the trace.

use eframe::egui::{Event, Key, vec2};

use super::super::console::Console;
use super::super::trace::Trace;
use crate::debug::trace::{MAX_ROWS, TraceRow};
use crate::ui::panes::testing::PaneBench;

#[test]
fn the_console_runs_commands_shows_errors_and_recalls_lines() {
    let mut bench = PaneBench::<Console>::counting();
    bench.fill_in("Command", "MEM 140000,3");
    bench.enter("frobnicate");
    assert!(bench.shows("316 005 300") && bench.shows("'frobnicate' is not a command"));
    bench.execute("MEM 140000=1");
    bench.key(Key::ArrowUp);
    bench.key(Key::ArrowUp);
    bench.enter("+1");
    assert!(bench.shows("> MEM 140000,3+1") && bench.shows("001 005 300 360"));
    bench.click("001 005 300 360");
    assert!(bench.copied().unwrap().starts_with("001 005 300 360"));
}

#[test]
fn tab_completes_a_command() {
    let mut bench = PaneBench::<Console>::counting();
    bench.click("Command");
    bench.send([Event::Text("pri".into())]);
    bench.key(Key::Tab);
    bench.enter("10");
    assert!(bench.shows("10 octal, 8 decimal, 8 hex"));
}

#[test]
fn the_trace_has_the_monitors_lines_and_block_with_the_code_beside_them() {
    let mut bench = PaneBench::<Trace>::counting();
    bench.execute("TRACE 3");
    let status = bench.view().debugger.status_block(bench.view().machine.as_ref());
    let line = status[1].as_str();
    assert!(line.starts_with("140007 20 00"));
    assert!(bench.shows(&format!("{line} ICB  R20")), "{:#?}", bench.labels());
    assert!(status[2..].iter().all(|row| bench.shows(row)) && status.len() > 10);
    bench.click("Code");
    bench.click("140007");
    assert_eq!(bench.copied().unwrap().lines().nth(1), Some(line));
}

#[test]
fn a_low_pane_shows_the_status_line_of_a_stop_and_not_the_end_of_its_block() {
    let mut bench = PaneBench::<Trace>::counting();
    bench.harness.set_size(vec2(700.0, 150.0));
    bench.execute("TRACE 3");
    assert!(bench.shows("ICB  R20") && !bench.shows("R70"));
    bench.harness.set_size(vec2(700.0, 600.0));
    bench.settle();
    assert!(bench.shows("JSB") && bench.shows("R70"));
}

#[test]
fn without_blocks_each_step_adds_one_line() {
    let mut bench = PaneBench::<Trace>::counting();
    bench.click("Blocks");
    (0..3).for_each(|_| bench.execute("STEP"));
    assert!(bench.shows("3 lines") && !bench.shows("MEM 0:0"));
}

#[test]
fn a_search_selects_a_line_from_which_the_machine_goes_back() {
    let mut bench = PaneBench::<Trace>::counting();
    bench.execute("TRACE 3000D");
    bench.fill_in("Find in the trace", "PC=140007 ZR=1");
    bench.wait_until(|bench| !bench.shows("Searching"));
    let is_meant =
        |row: &String| row.starts_with("140007") && row.split_whitespace().nth(7) == Some("1");
    let found = bench.labels().into_iter().find(is_meant);
    bench.double_click(&found.unwrap());
    assert_eq!((bench.value("R20"), bench.value("[150000]")), (0, 255));
    bench.fill_in("Find in the trace", "POMD");
    bench.wait_until(|bench| bench.notices() == ["'POMD' is not in the trace"]);
}

#[test]
fn the_trace_is_saved_as_text_and_as_csv() {
    let (mut bench, folder) = (PaneBench::<Trace>::counting(), tempfile::tempdir().unwrap());
    bench.execute("TRACE 3");
    for (name, start) in [("trace.txt", "  PC   DR AR"), ("trace.csv", "step,address,")] {
        let path = folder.path().join(name);
        bench.with_context(|pane, cx| pane.save(cx, &path));
        bench.wait_until(|bench| bench.notices().iter().any(|notice| notice.ends_with(name)));
        let text = std::fs::read_to_string(path).unwrap();
        assert!(text.starts_with(start) && text.contains("ICB  R20"), "{text}");
    }
}

#[test]
fn the_millionth_line_scrolls_by_single_points() {
    let mut bench = PaneBench::<Trace>::counting();
    bench.ask(|session| {
        let filler = TraceRow::Text("filler".into());
        (0..MAX_ROWS).for_each(|_| session.debugger.trace.push(filler.clone()));
        for text in ["marked", "last"] {
            session.debugger.trace.push(TraceRow::Text(text.into()));
        }
    });
    let start = bench.place_of("marked").y;
    for points in 1..=3 {
        bench.turn_wheel(1.0);
        assert!((bench.place_of("marked").y - start - points as f32).abs() < 0.1);
    }
    assert!(bench.labels().len() < 100);
}
