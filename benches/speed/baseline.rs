//! Compares this build with the `capricorn` program that `CAPRICORN_BASELINE` names.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use crate::{HP87_PROGRAM, ROUNDS, Roms, TRS80_PROGRAM};

/// For our monitors: a loop that adds and stores.
const SCMP_LOOP: &str = "C 1200 C4 01 F4 01 C8 03 90 FA\nG 1200";
const Z80_LOOP: &str = "C 7000 21 00 71 34 86 2C 18 FB\nG 7000";

struct Workload<'a> {
    name: &'a str,
    machine: &'a str,
    /// The built-in firmware, if there are none.
    roms: Option<&'a Path>,
    typed: &'a str,
    /// Emulated.
    seconds: u32,
}

pub fn compare(roms: &Roms) {
    let Some(baseline) = std::env::var_os("CAPRICORN_BASELINE") else {
        return println!("Without CAPRICORN_BASELINE, no other build is compared.");
    };
    let hp75_program = HP87_PROGRAM.replace("VAL$", "STR$");
    let workload =
        |name, machine, roms, typed, seconds| Workload { name, machine, roms, typed, seconds };
    let built_in = [
        workload("HP-87, built-in firmware", "hp87", None, HP87_PROGRAM, 1000),
        workload("HP-75, built-in firmware", "hp75", None, &hp75_program, 1000),
        workload("Nibbler, built-in monitor", "nibbler", None, SCMP_LOOP, 1000),
        workload("TRS-80, built-in monitor", "trs80", None, Z80_LOOP, 300),
    ];
    let original = [
        workload("HP-87, HP's ROMs", "hp87", roms.hp87.as_deref(), HP87_PROGRAM, 1000),
        workload("TRS-80, Level II", "trs80", roms.trs80.as_deref(), TRS80_PROGRAM, 300),
    ];
    for workload in built_in.iter().chain(original.iter().filter(|it| it.roms.is_some())) {
        let [ours, theirs] = workload.speeds([env!("CARGO_BIN_EXE_capricorn").as_ref(), &baseline]);
        println!(
            "{}: {ours:.0} emulated seconds per second; baseline {theirs:.0}; {:.2} times the baseline",
            workload.name,
            ours / theirs
        );
    }
}

impl Workload<'_> {
    /// The programs take turns, so that a busy spell of the host slows both. The time of a run
    /// that only starts and types is taken off.
    fn speeds(&self, programs: [&OsStr; 2]) -> [f64; 2] {
        let mut best = [(Duration::MAX, Duration::MAX); 2];
        for _ in 0..ROUNDS {
            for (program, (start_up, whole)) in programs.iter().zip(&mut best) {
                *start_up = self.time(program, 0).min(*start_up);
                *whole = self.time(program, self.seconds).min(*whole);
            }
        }
        best.map(|(start_up, whole)| f64::from(self.seconds) / (whole - start_up).as_secs_f64())
    }

    fn time(&self, program: &OsStr, seconds: u32) -> Duration {
        let home = tempfile::tempdir().unwrap();
        let script = home.path().join("script");
        let typing: String = self.typed.split('\n').flat_map(|it| ["type ", it, "\n"]).collect();
        fs::write(&script, format!("{typing}wait {seconds}\n")).unwrap();
        let mut command = Command::new(program);
        command.arg("run").arg(script).args(["--machine", self.machine]);
        match self.roms {
            Some(roms) => command.arg("--roms").arg(roms),
            None => command.arg("--builtin"),
        };
        let start = Instant::now();
        let output = command.env("CAPRICORN_HOME", home.path()).output();
        let time = start.elapsed();
        let output = output.unwrap_or_else(|error| panic!("{}: {error}", program.display()));
        // A machine that stops early prints its status, and would seem fast.
        assert!(output.status.success() && output.stdout.is_empty(), "{}: {output:?}", self.name);
        time
    }
}
