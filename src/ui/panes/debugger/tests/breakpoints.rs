use super::super::breakpoints::Breakpoints;
use crate::ui::panes::testing::PaneBench;

#[test]
fn a_breakpoint_gets_a_condition_a_skip_count_and_counts_its_hits() {
    let mut bench = PaneBench::<Breakpoints>::counting();
    bench.fill_in("Address or label", "140007");
    bench.click("1: always");
    bench.enter("R20>4");
    bench.click("1: skip 0");
    bench.enter("2");
    bench.execute("wait 1");
    assert_eq!(bench.value("R20"), 7);
    assert!(bench.shows("1: if R20>4") && bench.shows("1: 3 hits"));
}

#[test]
fn a_log_only_or_disabled_breakpoint_does_not_stop() {
    let mut bench = PaneBench::<Breakpoints>::counting();
    bench.execute("break 140007 if R20=1");
    bench.click("Log only 1");
    bench.execute("wait 0.001");
    assert!(bench.shows("1: 1 hit") && bench.value("R20") > 1);
    bench.click("Log only 1");
    bench.click("Enable 1");
    bench.execute("wait 0.1");
    assert!(bench.shows("1: 1 hit"));
    bench.click("Remove 1");
    assert!(bench.shows("No breakpoints"));
}

#[test]
fn a_watchpoint_on_a_range_stops_after_the_write() {
    let mut bench = PaneBench::<Breakpoints>::counting();
    bench.click("Kind of breakpoint");
    bench.click("Write");
    bench.fill_in("Place or", "147770..150007");
    bench.execute("wait 1");
    assert_eq!((bench.value("PC"), bench.value("[150000]")), (0o140012, 1));
    bench.fill_in("Place or", "7..3");
    assert_eq!(bench.notices(), ["7..3 is not a rising range"]);
}

#[test]
fn the_monitors_breakpoints_and_the_traps_are_set_here() {
    let mut bench = PaneBench::<Breakpoints>::counting();
    bench.click("BKP2 off");
    bench.enter("150000");
    bench.click("bad return");
    bench.execute("wait 1");
    let view = bench.view();
    assert!(
        view.last_stop.reason.starts_with("BKP2 was touched")
            && view.debugger.traps.unbalanced_return
    );
    assert!(bench.shows("BKP2 150000"));
}
