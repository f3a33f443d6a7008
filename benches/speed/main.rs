//! Emulated seconds per second, and what the debugger costs. docs/performance.md has the method.
//!
//! `cargo bench --bench speed -- WORD` runs only the parts whose name holds WORD.

mod baseline;
mod mame;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use capricorn::Emulator;

const HP87_PROGRAM: &str =
    "10 FOR I=1 TO 99999\n20 A=SQR(I)*3+I/7 @ B$=VAL$(A)\n30 NEXT I\n40 GOTO 10\nRUN";
/// Its first line answers `MEMORY SIZE?`.
const TRS80_PROGRAM: &str =
    "\n10 FOR I=1 TO 99999\n20 A=SQR(I)*3+I/7:B$=STR$(A)\n30 NEXT I\n40 GOTO 10\nRUN";
const TIMED_PROGRAM: &str = "10 T=TIME\n20 FOR I=1 TO 2000\n30 A=SQR(I)*3+I/7\n40 NEXT I\n50 DISP \"TOOK\";TIME-T;\"S\"&\"EC\"\n60 END\nRUN";
/// Writes to every page of a megabyte, over and over.
const SWEEP: &str = "10 DIM A(60000),B(60000)\n20 FOR I=0 TO 60000 STEP 500 @ A(I)=I @ B(I)=I @ NEXT I\n30 GOTO 20\nRUN";
const ROUNDS: usize = 5;

/// HP's ROMs and Level II, where the owner has them.
struct Roms {
    hp87: Option<PathBuf>,
    trs80: Option<PathBuf>,
}

impl Roms {
    fn find() -> Self {
        let folder = std::env::var_os("CAPRICORN_OWNER_FILES").map(PathBuf::from);
        let file =
            |name| folder.as_ref().map(|folder| folder.join(name)).filter(|path| path.exists());
        Self {
            hp87: file("hp85emu/orig-4.1.0/roms87"),
            trs80: file("trs80/packages/trs80-emulator/roms/model1-level2.rom"),
        }
    }
}

fn running(options: &[&str], program: &str) -> Emulator {
    let mut emulator = Emulator::new(options).unwrap();
    for line in program.split('\n') {
        emulator.execute(&format!("type {line}")).unwrap();
    }
    emulator
}

fn hp87(roms: Option<&Path>, more: &[&str], program: &str) -> Emulator {
    let firmware = roms.map_or(vec!["--builtin"], |roms| {
        vec!["--roms", roms.to_str().unwrap(), "--option-rom", "321"]
    });
    running(&[&firmware, more].concat(), program)
}

fn timed(emulator: &mut Emulator, script: &str) -> Duration {
    let start = Instant::now();
    emulator.execute(script).unwrap();
    start.elapsed()
}

/// The best of several rounds, since other work on the host only ever adds time.
fn speed(emulator: &mut Emulator, seconds: f64) -> f64 {
    let quickest = (0..ROUNDS).map(|_| timed(emulator, &format!("wait {seconds}"))).min().unwrap();
    seconds / quickest.as_secs_f64()
}

fn report_beside_mame(name: &str, ours: f64, theirs: Option<f64>) {
    let comparison = theirs.map_or("MAME is not installed".into(), |theirs| {
        format!("MAME {theirs:.1}; {:.1} times MAME", ours / theirs)
    });
    println!("{name}: {ours:.0} emulated seconds per second; {comparison}");
}

fn flat_out(roms: &Roms) {
    println!(
        "HP-87, built-in firmware: {:.0} emulated seconds per second",
        speed(&mut hp87(None, &[], HP87_PROGRAM), 400.0)
    );
    if let Some(folder) = &roms.hp87 {
        let ours = speed(&mut hp87(Some(folder), &[], HP87_PROGRAM), 400.0);
        report_beside_mame("HP-87, HP's ROMs", ours, mame::hp86b(folder, HP87_PROGRAM));
    }
    if let Some(rom) = &roms.trs80 {
        let ours = speed(
            &mut running(&["--machine", "trs80", "--roms", rom.to_str().unwrap()], TRS80_PROGRAM),
            200.0,
        );
        report_beside_mame("TRS-80, Level II", ours, mame::trs80(rom, TRS80_PROGRAM));
    }
}

fn debugger(roms: &Roms) {
    let speed_after = |script: &str| {
        let mut emulator = hp87(roms.hp87.as_deref(), &[], HP87_PROGRAM);
        emulator.execute(script).unwrap();
        speed(&mut emulator, 100.0)
    };
    let breakpoints: String =
        (0..100).map(|index| format!("break {:o}\n", 0o160000 + 7 * index)).collect();
    let plain = speed_after("");
    for (name, script) in [
        ("history", "history on"),
        ("100 breakpoints", &breakpoints),
        ("both", &format!("{breakpoints}history on")),
        ("a watchpoint", "watch 160000"),
    ] {
        println!("With {name}: {:.2} of the plain speed", speed_after(script) / plain);
    }
}

fn going_back(roms: &Roms, ram: &str, program: &str) {
    let mut emulator = hp87(roms.hp87.as_deref(), &["--ram", ram], program);
    emulator
        .execute(
            "history on
wait 620",
        )
        .unwrap();
    let memory = megabytes_in_use();
    let step_back = |_| {
        emulator.execute("back #611953").unwrap();
        (0..3)
            .map(|_| {
                timed(
                    &mut emulator,
                    "back-over
calls",
                )
            })
            .min()
            .unwrap()
    };
    let slowest = (0..100).map(step_back).max().unwrap().as_secs_f64() * 1e3;
    println!(
        "Ten minutes of history with {ram}: {memory} MB; slowest step back of 100: {slowest:.1} ms"
    );
}

fn ten_hours(roms: &Roms) {
    let mut emulator = hp87(roms.hp87.as_deref(), &[], HP87_PROGRAM);
    emulator.execute("history on").unwrap();
    let after_an_hour = |_| {
        emulator.execute("wait 3600").unwrap();
        megabytes_in_use()
    };
    println!(
        "MB in use after each of ten hours with history: {}",
        (0..10).map(after_an_hour).collect::<Vec<_>>().join(" ")
    );
}

fn firmware(roms: &Roms) {
    let seconds = |roms: Option<&Path>| {
        let mut emulator = hp87(roms, &[], TIMED_PROGRAM);
        let start = emulator.seconds();
        emulator.execute("expect SEC").unwrap();
        emulator.seconds() - start
    };
    let ours = seconds(None);
    let comparison =
        roms.hp87.as_deref().map(|roms| seconds(Some(roms))).map_or(String::new(), |theirs| {
            format!("; HP's {theirs:.1}; {:.2} of HP's cycles", ours / theirs)
        });
    println!("The built-in BASIC takes {ours:.1} emulated seconds for 2,000 rounds{comparison}");
}

/// By the whole process. Known on Linux only.
fn megabytes_in_use() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let field = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    let kilobytes =
        field.and_then(|field| field.trim().trim_end_matches(" kB").parse::<u64>().ok());
    kilobytes.map_or("?".into(), |size| (size / 1024).to_string())
}

fn main() {
    let parts = [
        ("flat-out", flat_out as fn(&Roms)),
        ("baseline", baseline::compare),
        ("debugger", debugger),
        ("history-128K", |roms| going_back(roms, "128K", HP87_PROGRAM)),
        ("history-1M", |roms| going_back(roms, "1M", SWEEP)),
        ("ten-hours", ten_hours),
        ("firmware", firmware),
    ];
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let roms = Roms::find();
    if let Some((_, part)) = parts.iter().find(|(name, _)| *name == wanted) {
        return part(&roms);
    }
    if roms.hp87.is_none() {
        println!("Without CAPRICORN_OWNER_FILES, everything runs on the built-in firmware.");
    }
    // Each part gets a process of its own, so that it measures only its own memory.
    for (name, _) in parts.iter().filter(|(name, _)| name.contains(&wanted)) {
        let status = Command::new(std::env::current_exe().unwrap()).arg(name).status().unwrap();
        assert!(status.success(), "{name} failed");
    }
}
