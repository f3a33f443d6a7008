//! However `capricorn run` ends, a disc command is finished first.

use crate::support::Sandbox;

const REWRITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/rewrite.asm");

fn with_disc() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.capricorn(&["disc", "new", "a.lif"], "").output();
    sandbox
}

fn is_rewritten(sandbox: &Sandbox) -> bool {
    sandbox.read("a.lif")[16 * 256..48 * 256].iter().all(|&byte| byte == 7)
}

#[test]
fn the_end_of_a_script_and_an_error_both_wait_for_the_disc() {
    for ending in ["screen", "nonsense", "eject :D700"] {
        let sandbox = with_disc();
        sandbox.run(&["--disc", "a.lif"], &format!("load {REWRITE}\ntype REWRITE(7)\n{ending}"));
        assert!(is_rewritten(&sandbox), "{ending}");
    }
}

#[cfg(unix)]
#[test]
fn a_signal_ends_a_script_by_the_same_path() {
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    for (name, number) in [("TERM", 15), ("INT", 2), ("HUP", 1)] {
        if name == "HUP" && std::fs::read_to_string("/proc/self/status").is_ok_and(ignores_hangup) {
            continue;
        }
        let sandbox = Sandbox::new();
        let record = "type C 7000 AF CD 12 02 CD 87 02 3E 42 CD 64 02 C3 F8 01\ntype G\nwait 7";
        sandbox.write("script", format!("{record}\nprint 1\nwait 9000000"));
        let mut command = sandbox.command(&["run", "--machine", "trs80", "script"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        let kill = format!("kill -s {name} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert!(sandbox.read("home/rescued/tape-1.cas").ends_with(&[0xA5, 0x42]));
    }
}

/// Under `nohup` the tests and their children ignore SIGHUP, and Capricorn leaves that so.
#[cfg(unix)]
fn ignores_hangup(status: String) -> bool {
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.is_some_and(|mask| mask.trim_end().ends_with(['1', '3', '5', '7', '9', 'b', 'd', 'f']))
}

#[cfg(target_os = "linux")]
#[test]
fn an_empty_home_setting_means_the_usual_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("script", "tape punch\nwait 9");
    let mut command = sandbox.command(&["run", "--machine", "nibbler", "script"]);
    command.env("CAPRICORN_HOME", "").env("XDG_DATA_HOME", sandbox.path("data"));
    assert!(command.output().unwrap().status.success());
    assert!(sandbox.path("data/capricorn/rescued").exists() && !sandbox.path("rescued").exists());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn hps_pack_is_never_cut_off() {
    for ending in ["screen", "nonsense", "eject :D700", "power-cycle\nwait 1"] {
        let sandbox = with_disc();
        let long: String = (100_000..112_000).map(|number| format!("{number}\n")).collect();
        for (name, text) in [("A", "small\n"), ("B", &long)] {
            sandbox.write(name, text);
            sandbox.capricorn(&["disc", "put", "a.lif", name], "").output();
        }
        sandbox.capricorn(&["disc", "rm", "a.lif", "A"], "").output();
        sandbox.run_hp(&["--disc", "a.lif"], &format!("type PACK\n{ending}"));
        sandbox.capricorn(&["disc", "get", "a.lif", "B", "out", "--text"], "").output();
        assert!(sandbox.read("out") == long.as_bytes(), "{ending}");
        assert!(sandbox.capricorn(&["disc", "ls", "a.lif"], "").output().contains("    16  "));
    }
}
