//! Registers, flags, memory, watches and devices.

use eframe::egui::Key;

use super::super::devices::Devices;
use super::super::flags::Flags;
use super::super::memory::Memory;
use super::super::registers::Registers;
use super::super::watches::Watches;
use crate::address::Space;
use crate::machine::MachineKind;
use crate::ui::panes::Request;
use crate::ui::panes::testing::PaneBench;

#[test]
fn a_register_is_edited_and_a_bad_value_is_refused() {
    let mut bench = PaneBench::<Registers>::counting();
    bench.double_click("R31 =");
    bench.enter("99D");
    assert!(bench.shows("R31 = 143") && bench.shows("R30-31 as integer: 25344"));
    bench.double_click("R31 =");
    bench.enter("400");
    assert_eq!(bench.notices(), ["400 is not from 0 to 377"]);
    bench.double_click("R31 =");
    bench.key(Key::Escape);
    assert_eq!((bench.value("R31"), bench.shows("New value")), (99, false));
}

#[test]
fn a_long_group_is_read_and_written_as_a_real() {
    let mut bench = PaneBench::<Registers>::counting();
    bench.click("R50 =");
    assert!(!bench.shows("New value"));
    bench.click("R50-57 as BCD real");
    bench.enter("-1.5E3");
    assert_eq!(bench.value("R50.8"), 0x1500_0000_0000_0903);
    assert!(bench.shows("R50-57 as BCD real: -1500") && bench.shows("R55-57 as address: 05200000"));
    bench.click("Follow DRP");
    assert!(bench.shows("R0-1 as address"));
}

#[test]
fn the_pointer_marks_follow_the_cpu() {
    let mut bench = PaneBench::<Registers>::counting();
    bench.execute("TRACE 2");
    let (mark, register) = (bench.place_of("DRP points here"), bench.place_of("R20 ="));
    assert!(mark.distance(register) < 30.0 && mark.y == register.y);
    assert!(bench.shows("R20-21 as address"));
}

#[test]
fn who_wrote_a_register_a_flag_or_a_byte_goes_back_to_the_instruction() {
    let mut registers = PaneBench::<Registers>::counting();
    registers.execute("TRACE 14");
    registers.choose("R20 =", "Who wrote this?");
    assert_eq!((registers.value("PC"), registers.value("R20")), (0o140006, 1));

    let mut flags = PaneBench::<Flags>::counting();
    flags.execute("TRACE 6");
    flags.choose("OD = 1", "Who wrote this?");
    assert_eq!(flags.value("PC"), 0o140006);

    let mut memory = PaneBench::<Memory>::counting();
    memory.execute("TRACE 14");
    memory.offer(Request::ShowMemory(Space::Cpu, 0o150000));
    memory.choose("150000 = 002", "Who wrote this?");
    assert_eq!((memory.value("PC"), memory.value("[150000]")), (0o140007, 1));
}

#[test]
fn a_click_flips_a_flag_and_the_pointers_are_edited() {
    let mut bench = PaneBench::<Flags>::counting();
    bench.click("CY = 0");
    bench.click("PTR2 =");
    bench.enter("400000");
    bench.execute("radix hex");
    bench.click("DRP =");
    bench.enter("45");
    assert_eq!(["CY", "PTR2", "DRP"].map(|name| bench.value(name)), [1, 0o400000, 0o45]);
    assert!(bench.shows("PTR2 = 020000") && bench.shows("DRP = 45"));
}

#[test]
fn another_cpu_shows_its_registers_by_name() {
    let mut bench = PaneBench::<Registers>::new(MachineKind::Trs80);
    bench.click("HL =");
    bench.enter("3C00");
    assert!(bench.shows("HL = 3C00") && bench.shows("H = 3C"));
}

#[test]
fn editing_memory_goes_on_from_byte_to_byte_and_rom_is_refused() {
    let mut bench = PaneBench::<Memory>::counting();
    bench.fill_in("Address or label", "150000");
    bench.double_click("150000 =");
    bench.enter("1,2");
    bench.enter("\"AB\"");
    bench.key(Key::Escape);
    assert_eq!(bench.value("[150000].4"), 0x4241_0201);

    bench.fill_in("Address or label", "0");
    bench.double_click("000000 =");
    bench.enter("1");
    assert_eq!(bench.notices(), ["000000 is not in RAM"]);
}

#[test]
fn the_dump_shows_any_space_and_follows_an_expression() {
    let mut bench = PaneBench::<Memory>::counting();
    bench.store(Space::Video, 0o100, b"Z");
    bench.offer(Request::ShowMemory(Space::Video, 0o100));
    assert!(bench.shows("000100 = 132"));
    bench.store(Space::Extended, 0o400000, &[7]);
    bench.fill_in("Address or label", "PTR2");
    bench.click("Follow");
    bench.execute("PTR2=400000");
    assert!(bench.shows("400000 = 007"));
    bench.click("Open another dump");
    assert_eq!(bench.requests(), [Request::AnotherPane("memory")]);
}

#[test]
fn watches_are_added_formatted_and_removed() {
    let mut bench = PaneBench::<Watches>::counting();
    bench.fill_in("Add a watch", "[150000]");
    assert!(bench.offer(Request::Watch("R20-3".into())));
    bench.execute("TRACE 14");
    assert!(bench.shows("[150000] = 002  (2 decimal)"));
    bench.click("Format of R20-3");
    bench.click("signed");
    assert!(bench.shows("R20-3 = -1"));
    bench.click("Remove [150000]");
    assert!(!bench.shows("[150000] ="));
    bench.fill_in("Add a watch", "nonsense");
    assert_eq!(bench.notices(), ["there is no label or register called nonsense"]);
}

#[test]
fn devices_name_their_bits_and_fold_away() {
    let mut bench = PaneBench::<Devices>::new(MachineKind::Trs80);
    assert!(bench.shows("Bit 2 of OUT, MOTOR, is 0"));
    bench.click("Cassette and video port");
    assert!(!bench.shows("MOTOR") && bench.shows("Bit 0 of 3880, SHIFT, is 0"));
}
