//! Each device, driven by a small program as firmware would drive it.

use std::path::Path;

use super::*;
use crate::machine::Key;
use crate::machine::series80::{CYCLES_PER_MILLISECOND, interrupts};

impl Hp87 {
    /// A machine whose system ROM is `source`, and whose ROMs 0 and 1 hold `RTN` throughout. The
    /// source starts at `start`; it may define `on_key` and `on_timer`.
    pub fn running(source: &str) -> Self {
        let vector = |name| if source.contains(name) { name } else { "0" };
        let (key, timer) = (vector("on_key"), vector("on_timer"));
        let text = format!(
            " ROM 0,60000,336\n AT 0\n DEF start,0,{key},0,{timer},{timer},{timer},{timer}\nstart\n LDM R6,=STACK\n{source}\n"
        );
        let assembly =
            crate::assemble(Path::new("test.asm"), &|_: &Path| Ok(text.clone()), MachineKind::Hp87);
        assembly.check().unwrap();
        let mut roms = RomSet::default();
        roms.add("System", None, &assembly.images[0].bytes);
        roms.add("Zero", Some(0), &[0o236; roms::ROM_SIZE]);
        roms.add("One", Some(1), &[0o236; roms::ROM_SIZE]);
        let own =
            assembly.symbols.iter().filter(|symbol| source.contains(&format!("\n{}", symbol.name)));
        roms.firmware.labels =
            own.filter_map(|symbol| Some((symbol.name.clone(), symbol.address()?))).collect();
        Self::new(Arc::new(roms), RamSize::STANDARD)
    }
}

/// The machine at the undefined opcode that follows `source`.
fn after(source: &str) -> Hp87 {
    let mut machine = Hp87::running(source);
    assert!(machine.run(CLOCK_HZ).is_some(), "the program did not end");
    machine
}

fn lit_columns(machine: &Hp87, line: usize) -> Vec<usize> {
    let dots = machine.display().dots;
    (0..640).filter(|column| dots[line * 640 + column]).collect()
}

#[test]
fn each_pointer_mode_moves_as_the_manual_shows() {
    for (port, first_written, pointer_after) in
        [("", 0, 0), ("-", -3, -3), ("+", 0, 3), ("-+", -3, 0)]
    {
        for (index, name) in ["PTR1", "PTR2"].into_iter().enumerate() {
            // The burst straddles two pages of extended memory.
            let machine = after(&format!(
                " LDM R45,=[210001]\n STMD R45,={name}\n LDM R45,=1,2,3\n STMI R45,={name}{port}"
            ));
            let at = |offset: i32| 0o210001u32.wrapping_add_signed(offset);
            let stored = [0, 1, 2]
                .map(|count| machine.peek(Space::Extended, at(first_written + count)).unwrap());
            assert_eq!(
                (stored, machine.board.emc.pointer(index)),
                ([1, 2, 3], at(pointer_after)),
                "{name}{port}"
            );
        }
    }
}

#[test]
fn the_memory_controller_misses_a_drp_that_pad_restores() {
    let pointer_after = |last_line| {
        let source =
            format!(" LDM R45,=[200100]\n STMD R45,=PTR2\n SAD\n DRP R40\n PAD\n{last_line}");
        after(&source).board.emc.pointer(1)
    };
    assert_eq!(pointer_after(" LDMI R45,=PTR2-"), 0o200100 - 3);
    assert_eq!(pointer_after(" LDMI R#,=PTR2-"), 0o200100 - 8 + 3 - 8);
}

#[test]
fn the_io_page_is_ram_to_the_memory_controller() {
    let machine = after(
        " LDM R45,=[177402]\n STMD R45,=PTR1\n LDB R20,=125\n STBI R20,=PTR1\n LDBI R21,=PTR1\n LDBD R22,=KEYSTS",
    );
    assert_eq!([0o21, 0o22].map(|register| machine.cpu.register(register)), [0o125, 0]);
}

#[test]
fn rselec_chooses_the_rom_and_an_empty_bank_reads_as_ones() {
    let machine = after(
        " LDB R20,=1\n STBD R20,=RSELEC\n LDBD R21,=60000\n LDB R20,=2\n STBD R20,=RSELEC\n LDBD R22,=60000",
    );
    assert_eq!([0o21, 0o22].map(|register| machine.cpu.register(register)), [0o236, 0xff]);
}

#[test]
fn alpha_memory_wraps_and_scrolls() {
    let source = |mode| {
        format!(
            " LDB R20,={mode}\n STBD R20,=CRTSTS\n LDM R22,=[10337]\n STMD R22,=CRTBAD\n LDM R22,=[10220]\n STMD R22,=CRTSAD\n LDM R20,=\"AB\"\n STBD R20,=CRTDAT\n STBD R21,=CRTDAT"
        )
    };
    for (mode, rows, address_of_b) in [(0, 16, 0), (10, 24, 0), (100, 16, 0o10340)] {
        let machine = after(&source(mode));
        let text = machine.screen_text();
        assert_eq!((text.len(), text[0].trim_start(), text[1].as_str()), (rows, "A", "B"));
        assert_eq!(machine.peek(Space::Video, address_of_b), Some(b'B'));
    }
}

#[test]
fn graphics_are_centred_and_can_be_inverted_or_blanked() {
    let with_mode = |mode| {
        after(&format!(
            " LDB R20,={mode}\n STBD R20,=CRTSTS\n LDM R22,=[10340]\n STMD R22,=CRTBAD\n LDB R20,=201\n STBD R20,=CRTDAT"
        ))
    };
    assert_eq!(lit_columns(&with_mode(200), 0), [120, 127]);
    assert_eq!(lit_columns(&with_mode(300), 0), [48, 55]);
    assert_eq!(lit_columns(&with_mode(240), 0).len(), 638);
    assert_eq!(lit_columns(&with_mode(242), 0), []);
}

#[test]
fn bit_7_inverts_a_whole_cell() {
    let machine = after(" CLB R20\n STBD R20,=CRTSTS\n LDB R20,=240\n STBD R20,=CRTDAT");
    assert_eq!(lit_columns(&machine, 14), [0, 1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn a_transfer_waits_for_the_retrace_unless_the_display_is_blank() {
    let busy_cycles = |mode| {
        let mut crt = crt::Crt::default();
        crt.command(mode, 0);
        crt.store(0, 0);
        (0..).take_while(|&cycle| crt.status(cycle) & 1 != 0).count()
    };
    assert_eq!([busy_cycles(0), busy_cycles(2)], [34, 2]);
    let crt = crt::Crt::default();
    let retrace = (0..CLOCK_HZ).filter(|&cycle| crt.status(cycle) & 0x10 != 0).count();
    assert!((retrace as f64 / CLOCK_HZ as f64 - 21.0 / 261.0).abs() < 0.002);
}

#[test]
fn a_timer_interrupts_each_time_it_reaches_its_limit() {
    let mut machine = Hp87::running(
        " LDB R20,=132\n STBD R20,=CLKSTS\n LDM R44,=[25C]\n STMD R44,=CLKDAT\n STBD R20,=GINTEN\n.idle JMP .idle
on_timer ICM R30\n LDB R20,=140\n STBD R20,=CLKSTS\n RTN",
    );
    machine.run(CLOCK_HZ + 10 * CYCLES_PER_MILLISECOND);
    assert_eq!(machine.cpu.register(0o30), 40);
    assert_eq!(machine.board.peek(0o177413, machine.cycles()), 0x10);
}

#[test]
fn the_keyboard_interrupts_a_timer_routine_and_not_the_reverse() {
    let mut interrupts = interrupts::Interrupts::default();
    interrupts.globally_enabled = true;
    let mut raise = |source| {
        interrupts.enable(source, true);
        interrupts.request(source);
        interrupts.grant()
    };
    use interrupts::Source::{Keyboard, Timer1, Timer2};
    assert_eq!([Timer1, Timer2, Keyboard].map(&mut raise), [Some(0o12), None, Some(0o4)]);
    [Keyboard, Timer1].into_iter().for_each(|source| interrupts.release(source));
    assert_eq!(interrupts.grant(), Some(0o14));
}

#[test]
fn queued_keys_all_arrive_and_flip_swaps_their_case() {
    for (command, expected) in [(1, b"AAbb1"), (201, b"aaBB1")] {
        let mut machine = Hp87::running(&format!(
            " LDB R20,={command}\n STBD R20,=KEYSTS\n LDM R22,=[110000]\n STBD R20,=GINTEN\n.idle JMP .idle
on_key LDBD R20,=KEYCOD\n PUBD R20,+R22\n LDB R20,=1\n STBD R20,=KEYCOD\n RTN"
        ));
        machine.key_input(&KeyInput::Type(b"AAbb1".map(|code| Key(code.into())).to_vec()));
        machine.run(CLOCK_HZ);
        assert_eq!(
            &[0, 1, 2, 3, 4].map(|count| machine.board.memory.byte(0o110000 + count)),
            expected
        );
        assert_eq!(machine.typing(), Typing::Ready);
    }
}

#[test]
fn the_speaker_reports_its_level_and_its_tone() {
    let mut machine = after(
        " LDB R20,=40\n STBD R20,=KEYSTS\n LDB R20,=100\n STBD R20,=KEYSTS\n CLB R20\n STBD R20,=KEYSTS\n LDB R20,=1\n STBD R20,=RULITE",
    );
    let sounds: Vec<_> = machine
        .speaker()
        .take_changes()
        .iter()
        .map(|sound| (sound.level, sound.tone_hz.map(f32::round)))
        .collect();
    assert_eq!(sounds, [(1.0, None), (0.0, Some(1197.0)), (0.0, None)]);
    assert_eq!(machine.run_light(), Some(true));
}

#[test]
fn looking_changes_nothing() {
    let machine = after(" LDB R20,=1\n STBD R20,=CRTSTS");
    let before = machine.save().unwrap();
    for info in machine.spaces() {
        assert!(
            info.range.into_iter().all(|address| machine.peek(info.space, address).is_some()),
            "{}",
            info.name
        );
    }
    assert_eq!(machine.save().unwrap(), before);
}
