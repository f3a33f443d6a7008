//! The HP-87 on HP's own ROMs, against results recorded from MAME and against the manual.

use crate::support::{Sandbox, case, owner_file};

const HP86B: [&str; 2] = ["--option-rom", "321"];

fn video_after(program: &str, seconds: u32) -> Vec<u8> {
    let sandbox = Sandbox::new();
    sandbox
        .run_hp(&HP86B, &format!("paste {}\nwait {seconds}\ndump-video video", case(program)))
        .output();
    sandbox.read("video")
}

/// All 54 lines of alpha memory, as the recordings have them.
fn alpha_text(video: &[u8]) -> String {
    let line = |row: &[u8]| {
        row.iter()
            .map(|byte| char::from((byte & 0x7f).max(b' ')))
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    video[..0o10340].chunks(80).map(line).collect::<Vec<_>>().join("\n").trim_end().to_owned()
        + "\n"
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_recorded_programs_give_the_recorded_text_time_and_graphics() {
    for name in ["calculator", "strings", "timing"] {
        let recorded = std::fs::read_to_string(case(&format!("{name}.screen"))).unwrap();
        assert_eq!(alpha_text(&video_after(&format!("{name}.bas"), 60)), recorded);
    }
    assert!(video_after("graphics.bas", 20) == std::fs::read(case("graphics.video")).unwrap());
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn mem_0_shows_the_bytes_of_the_manuals_dump() {
    let printed = Sandbox::new().run_hp(&[], "MEM 0").output();
    assert!(
        printed.contains("026 000 011 210 303 030 011 210")
            && printed.contains("030 030 230 316 306 207 117 220"),
        "{printed}"
    );
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn the_firmware_finds_all_of_the_ram() {
    for (ram, free) in [("32K", " 28476"), ("1M", " 1044284")] {
        let printed = Sandbox::new().run_hp(&["--ram", ram], "type LIST\nscreen").output();
        let [listed, expected] =
            [printed.lines().nth(1).unwrap(), free].map(|text| text.trim().parse::<i32>().unwrap());
        assert!((listed - expected).abs() < 1000, "{printed}");
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn keys_pressed_during_start_up_do_no_harm_and_home_differs_from_up() {
    let script =
        "key 1\ntype +2\nkey HOME\nkey 7\nkey END LINE\nscreen\ntype FLIP\ntype !Ab\nscreen";
    let printed = Sandbox::new().run_hp(&[], script).output();
    assert!(printed.starts_with("7+2\n 9\n") && printed.contains("!aB"), "{printed}");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn roms_are_found_under_any_name_in_a_zip_and_a_bad_one_is_named() {
    let sandbox = Sandbox::new();
    let rom = |name: &str| {
        std::fs::read(owner_file(&format!("hp85emu/orig-4.1.0/roms87/{name}"))).unwrap()
    };
    let mut zip = zip::ZipWriter::new(std::fs::File::create(sandbox.path("set.zip")).unwrap());
    for (index, name) in
        ["rom320", "romsys3", "rom001", "romsys1", "rom000", "romsys2"].into_iter().enumerate()
    {
        zip.start_file(format!("dumps/{index}.dat"), zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, &rom(name)).unwrap();
    }
    zip.finish().unwrap();
    assert!(sandbox.run(&["--roms", "set.zip"], "type 2^10\nscreen").output().contains(" 1024"));
    assert!(
        sandbox
            .run(&["--roms", "set.zip", "--option-rom", "50"], "")
            .error()
            .contains("rom050 (Assembler ROM) is missing")
    );
}
