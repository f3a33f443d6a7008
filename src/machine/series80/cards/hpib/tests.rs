//! The card driven as the Mass Storage ROM drives it.

use proptest::prelude::*;

use super::*;
use crate::machine::Disc;
use crate::media::lif::{Medium, SECTOR};
use crate::testing::seeded;

const LISTEN_DRIVE: u8 = 0o40;
const TALK_DRIVE: u8 = 0o100;

/// A card that has logged in, whose disc has its low sector number in each byte.
fn ready(medium: Medium) -> HpIb {
    let image: Vec<u8> = (0..medium.bytes_with_spares()).map(|at| (at / SECTOR) as u8).collect();
    let mut card = HpIb::new(USUAL_SELECT_CODE, Bus::with_usual_devices());
    card.drive_mut().discs[0].insert(Disc::new("test", medium, &image)).file = Some("test".into());
    assert!(!card.requests_interrupt());
    card.allow_interrupts();
    assert_eq!(card.serve_interrupt(), Cause::SelfTestPassed as u8);
    card.send(0o220, &[0o200]);
    card.send(0o231, &[0, 1]);
    card
}

impl HpIb {
    fn drive(&self) -> &Drive {
        self.bus().drive().unwrap()
    }

    fn drive_mut(&mut self) -> &mut Drive {
        self.bus_mut().drive_mut().unwrap()
    }

    fn paper(&self) -> Vec<String> {
        self.bus().printer().unwrap().paper()
    }

    fn command(&mut self, command: u8) {
        assert_eq!(self.read(CONTROL_AND_STATUS) & 0o202, 0, "the card is busy");
        self.write(CONTROL_AND_STATUS, CONTROL_COMMAND);
        self.write(DATA, command);
        self.write(CONTROL_AND_STATUS, 0);
    }

    fn send(&mut self, command: u8, bytes: &[u8]) {
        self.command(command);
        for (byte, count) in bytes.iter().zip(1..) {
            self.write(CONTROL_AND_STATUS, if count == bytes.len() { CONTROL_END } else { 0 });
            self.write(DATA, *byte);
        }
    }

    fn fetch(&mut self, command: u8, count: usize) -> Vec<u8> {
        self.command(command);
        let mut bytes = vec![self.read(DATA)];
        while bytes.len() < count {
            self.write(DATA, 0);
            bytes.push(self.read(DATA));
        }
        self.write(CONTROL_AND_STATUS, CONTROL_END);
        bytes
    }

    fn serve_interrupt(&mut self) -> u8 {
        assert!(self.requests_interrupt());
        self.acknowledge_interrupt();
        assert_eq!(self.interface(), Some((0o130, true)));
        self.read(DATA);
        let cause = self.read(DATA);
        self.allow_interrupts();
        cause
    }

    fn address(&mut self, primary: u8, secondary: u8) {
        self.send(0o260, &[0o137, 0o77, primary, 0o140 + secondary]);
    }

    fn tell_drive(&mut self, secondary: u8, message: &[u8]) {
        self.address(LISTEN_DRIVE, secondary);
        self.send(0o240, message);
    }

    fn drive_failed(&mut self) -> bool {
        self.address(TALK_DRIVE, 0o20);
        self.fetch(0o20, 1) == [1]
    }

    fn drive_status(&mut self, unit: u8) -> Vec<u8> {
        self.tell_drive(0o10, &[3, unit]);
        self.address(TALK_DRIVE, 0o10);
        self.fetch(0o20, 4)
    }

    /// The bytes that the CPU gets to store before it is interrupted.
    fn read_sector(&mut self, unit: u8) -> Vec<u8> {
        self.tell_drive(0o12, &[5, unit]);
        self.address(TALK_DRIVE, 0);
        self.command(0o41);
        self.write(DATA, 0);
        let next = || Some(self.read(DATA)).filter(|_| !self.requests_interrupt());
        let bytes = std::iter::from_fn(next).take(1000).collect();
        assert_eq!(self.serve_interrupt(), Cause::BurstEnded as u8);
        bytes
    }

    fn write_sector(&mut self, filler: u8) {
        self.tell_drive(0o11, &[0o10, 0]);
        self.address(LISTEN_DRIVE, 0);
        self.command(0o40);
        for _ in 0..SECTOR {
            self.write(DATA, filler);
        }
        assert_eq!(self.serve_interrupt(), Cause::BurstEnded as u8);
    }

    fn image(&self) -> Vec<u8> {
        self.drive().discs[0].as_ref().unwrap().image()
    }
}

#[test]
fn each_medium_has_its_own_identity_and_geometry() {
    for (medium, identity, sector) in [
        (Medium::Diskette, [1, 4], 32 + 16 + 2),
        (Medium::EightInch, [0, 0o201], 60 + 30 + 2),
        (Medium::Hard, [1, 6], 124 + 31 + 2),
    ] {
        let mut card = ready(medium);
        card.send(0o260, &[0o137, 0o140]);
        assert_eq!(card.fetch(0o20, 2), identity);
        card.tell_drive(0o10, &[2, 0, 0, 1, 1, 2]);
        assert_eq!(card.read_sector(0), [sector; SECTOR]);
        assert_eq!(card.read_sector(0), [sector + 1; SECTOR]);
        assert!(!card.drive_failed());
    }
}

#[test]
fn a_write_changes_one_sector_and_no_earlier_copy() {
    let mut card = ready(Medium::Diskette);
    let earlier = card.clone();
    card.tell_drive(0o10, &[2, 0, 0, 0, 0, 5]);
    card.write_sector(0xAA);
    let mut expected = earlier.image();
    assert_eq!(expected[5 * SECTOR], 5);
    expected[5 * SECTOR..6 * SECTOR].fill(0xAA);
    assert!(card.image() == expected);
    assert_eq!(card.drive().sectors_written(), 1);
}

#[test]
fn formatting_spares_the_spare_tracks() {
    let mut card = ready(Medium::Diskette);
    let before = card.image();
    card.tell_drive(0o14, &[0o30, 0, 0o202, 5, 0xDB]);
    assert!(card.image()[..270_336] == [0xDB; 270_336]);
    assert!(card.image()[270_336..] == before[270_336..]);
}

#[test]
fn a_protected_disc_and_an_empty_unit_say_so() {
    let mut card = ready(Medium::Diskette);
    card.drive_mut().discs[0].as_mut().unwrap().write_protected = true;
    card.write_sector(0xAA);
    assert!(card.drive_failed());
    assert_eq!(card.drive_status(0), [19, 0, 0o14, 0o100]);
    assert_eq!(card.drive().sectors_written(), 0);

    assert_eq!(card.read_sector(1), [1]);
    assert!(card.drive_failed());
    assert_eq!(card.drive_status(1), [19, 1, 0o200, 3]);
}

#[test]
fn the_cpu_can_break_into_a_wait_for_an_absent_device() {
    let mut card = ready(Medium::Diskette);
    card.send(0o260, &[0o137, 0o145]);
    card.command(0o21);
    assert_eq!(card.read(CONTROL_AND_STATUS) & 3, 2, "busy, and no input");
    card.write(CONTROL_AND_STATUS, CONTROL_INTERRUPT);
    assert_eq!(card.read(CONTROL_AND_STATUS), 0o10, "acknowledged");
    card.write(DATA, 0o110);
    for control in [CONTROL_COMMAND, CONTROL_INTERRUPT, 0] {
        card.write(CONTROL_AND_STATUS, control);
    }
    assert_eq!(card.fetch(0, 6), [1, 0, 64, 0, 53, 160]);
}

#[test]
fn output_reaches_the_printer_with_the_end_of_line_sequence() {
    let mut card = HpIb::new(USUAL_SELECT_CODE, Bus::with_usual_devices());
    for line in ["ONE", "TWO"] {
        card.send(0o260, &[0o77, 0o41]);
        card.send(0o240, line.as_bytes());
    }
    assert_eq!(card.paper(), ["ONE", "TWO"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_traffic_panics_or_resizes_a_whole_image(
        messages in prop::collection::vec((0u8..16, prop::collection::vec(0u8..40, 1..7)), 0..30),
        accesses in prop::collection::vec((0u16..2, prop::option::of(any::<u8>())), 0..300),
    ) {
        let mut card = ready(Medium::Diskette);
        for (secondary, message) in messages {
            card.tell_drive(secondary, &message);
        }
        for (register, written) in accesses {
            match written {
                Some(value) => card.write(CONTROL_AND_STATUS + register, value),
                None => prop_assert_eq!(card.peek(DATA), card.read(DATA)),
            }
        }
        prop_assert_eq!(card.image().len(), 286_720);
    }
}

#[test]
fn a_device_at_another_address_answers_there_and_is_saved_with_the_bus() {
    let mut card = ready(Medium::Diskette);
    card.bus_mut().connect(2, device::AnyDevice::Drive(Box::default()));
    let mut card: HpIb = ron::from_str(&ron::to_string(&card).unwrap()).unwrap();
    assert_eq!(card.bus().parallel_poll(), 0b1010_0000);
    // Each is asked for the status of unit 0, and only the first has a disc.
    let has_no_disc = [0, 2].map(|address| {
        card.address(LISTEN_DRIVE + address, 0o10);
        card.send(0o240, &[3, 0]);
        card.address(TALK_DRIVE + address, 0o10);
        card.fetch(0o20, 4)[3] == 3
    });
    assert_eq!(has_no_disc, [false, true]);
}
