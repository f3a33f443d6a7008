//! The debugger on the Nibbler and the TRS-80.

use crate::support::{Sandbox, example};

/// Each machine, an example of its, and a routine that the example calls.
const CASES: [(&str, &str, &str, &str); 2] =
    [("nibbler", "hello", "hex", "PUTC"), ("trs80", "scale", "cmd", "SHOW_CHAR")];

/// Runs `script` with the example loaded and stopped in its routine; gives only its own output.
fn debug(sandbox: &Sandbox, case: usize, script: &str) -> String {
    let (machine, name, ending, routine) = CASES[case];
    let (source, file) = (example(&format!("{machine}/{name}.asm")), format!("{name}.{ending}"));
    sandbox.capricorn(&["asm", &source, "--machine", machine, "-o", &file], "").output();
    let start = format!("history on\ntype\nwait 4\nload {file}\nbreak {routine}\nwait 1\n");
    let [before, after] = ["", script]
        .map(|rest| sandbox.run(&["--machine", machine], &format!("{start}{rest}")).output());
    assert!(before.contains("Breakpoint 1"), "{before}");
    after[before.len()..].to_owned()
}

#[test]
fn going_back_restores_every_register() {
    for case in 0..CASES.len() {
        let sandbox = Sandbox::new();
        let (status, returned) =
            (debug(&sandbox, case, "status"), debug(&sandbox, case, "TRACE 20\nback 20"));
        assert!(returned.ends_with(&status) && returned.len() > 3 * status.len(), "{returned}");
    }
}

#[test]
fn a_saved_state_goes_on_as_the_machine_did() {
    for (case, (machine, ..)) in CASES.into_iter().enumerate() {
        let sandbox = Sandbox::new();
        let rest = "wait 4\nscreen\nstatus";
        let straight = debug(&sandbox, case, &format!("unbreak\nsave-state s\n{rest}"));
        let resumed =
            sandbox.run(&["--machine", machine], &format!("load-state s\n{rest}")).output();
        assert!(straight.ends_with(&resumed), "{straight}{resumed}");
    }
}

#[test]
fn the_call_stack_and_stepping_out_lead_back_to_the_example() {
    for (case, caller) in [(0, "1416"), (1, "700D")] {
        let output = debug(&Sandbox::new(), case, "calls");
        assert!(output.contains(caller), "{output}");
    }
    for (case, next) in [(0, "\n1417 "), (1, "\n7010 ")] {
        let output = debug(&Sandbox::new(), case, "out");
        assert!(output.contains(next), "{output}");
    }
}

#[test]
fn a_breakpoint_on_the_first_instruction_is_met() {
    let sandbox = Sandbox::new();
    // One byte at 7400, which is RAM on both machines, and the start address.
    sandbox.write("one.hex", ":017400000883\n:040000030000740085\n:00000001FF\n");
    for (machine, ..) in CASES {
        let output = sandbox.run(&["--machine", machine], "break 7400\nload one.hex").output();
        assert!(output.starts_with("Breakpoint 1 at 7400"), "{output}");
    }
}
