//! The call stack, the R12 stack and the BASIC line.

use super::super::basic_line::BasicLine;
use super::super::call_stack::CallStack;
use super::super::value_stack::Values;
use crate::debug::testing::CODE;
use crate::machine::MachineKind;
use crate::runner::{MachineOptions, Session};
use crate::testing::owner_file;
use crate::ui::panes::testing::PaneBench;
use crate::ui::panes::{Pane, Request};

fn with_hps_roms<P: Pane + Default + 'static>() -> PaneBench<P> {
    let roms = Some(owner_file("hp85emu/orig-4.1.0/roms87"));
    PaneBench::with_session(Session::new(&MachineOptions { roms, ..Default::default() }).unwrap())
}

#[test]
fn the_call_stack_names_each_routine_and_leads_to_its_caller() {
    let mut bench = PaneBench::<CallStack>::counting();
    bench.execute("label 140005 count");
    bench.execute("TRACE 3");
    assert!(bench.shows("count at 140007"));
    bench.click("(outermost) at 140000");
    assert_eq!(bench.requests(), [Request::ShowCode(CODE)]);
}

fn shows_arguments(mut bench: PaneBench<Values>, routine: &str) -> PaneBench<Values> {
    bench.execute("type 10 X=-1.5*(7+LEN(\"HELLO\"))");
    bench.execute(&format!("break {routine}"));
    bench.execute("type RUN");
    bench.execute("wait 2");
    let rows = ["string \"HELLO\" (5)", "integer 7", "real "].map(|row| bench.place_of(row).y);
    assert!(rows.is_sorted(), "{:#?}", bench.labels());
    bench
}

#[test]
fn the_r12_stack_shows_a_functions_arguments() {
    for machine in [MachineKind::Hp87, MachineKind::Hp75] {
        let mut bench = shows_arguments(PaneBench::new(machine), "fn_len");
        bench.execute("unbreak");
        bench.execute("wait 1");
        assert!(bench.shows("The stack is empty"), "{:#?}", bench.labels());
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn with_hps_roms_the_r12_stack_also_shows_the_variable_to_store_into() {
    assert!(shows_arguments(with_hps_roms(), "LEN.").shows("variable X"));
}

#[test]
fn the_basic_line_says_that_it_needs_hps_roms() {
    assert!(PaneBench::<BasicLine>::new(MachineKind::Hp87).shows("needs HP's ROMs"));
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_basic_line_is_listed_for_a_program_and_for_a_typed_statement() {
    let mut bench = with_hps_roms::<BasicLine>();
    for command in ["type 20 A=SQR(2)+1", "break SQR5", "type RUN", "wait 2"] {
        bench.execute(command);
    }
    assert!(
        bench.shows("20 A=SQR (2)+1") && bench.shows("Line 20 is running"),
        "{:#?}",
        bench.labels()
    );
    bench.click("SQR");
    assert_eq!(bench.requests(), [Request::ShowCode(bench.view().machine.pc())]);
    for command in ["wait 1", "type DISP SQR(9)", "wait 2"] {
        bench.execute(command);
    }
    assert!(bench.shows("DISP SQR (9)") && bench.shows("integer 9"), "{:#?}", bench.labels());
}
