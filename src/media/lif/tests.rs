use proptest::prelude::*;

use super::*;
use crate::testing::{owner_file, seeded};

fn diskette() -> Volume {
    Volume::new("TEST", Medium::Diskette).unwrap()
}

fn data(name: &str, sectors: usize) -> File {
    File::new(name, FileType::DATA, vec![name.as_bytes()[0]; sectors * SECTOR]).unwrap()
}

fn binary_program() -> Vec<u8> {
    [&b"TEST\x28\x00\x02\x80TEST      "[..], &[0; 22]].concat()
}

fn layout(volume: &Volume) -> Vec<(String, u64)> {
    volume.entries().map(|entry| (entry.name(), entry.extent().start)).collect()
}

/// A diskette that holds `A`, with its directory entry changed at `offset`.
fn patched(offset: usize, bytes: &[u8]) -> Volume {
    let mut volume = diskette();
    volume.add(&data("A", 1)).unwrap();
    let mut image = volume.image().to_vec();
    image[2 * SECTOR + offset..][..bytes.len()].copy_from_slice(bytes);
    Volume::parse(image).unwrap()
}

/// Each slot in use, as the Mass Storage ROM sees it.
fn slots(volume: &Volume) -> Vec<Entry> {
    let slots = volume.image()[2 * SECTOR..first_sector(volume) as usize * SECTOR].as_chunks().0;
    let slots = slots.iter().copied().map(Entry);
    slots.take_while(|entry| entry.file_type() != FileType::END_OF_DIRECTORY).collect()
}

fn first_sector(volume: &Volume) -> u64 {
    2 + big_endian(&volume.image()[16..20])
}

fn is_tiled(volume: &Volume) -> bool {
    let follow = |next, entry: &Entry| (entry.extent().start == next).then(|| entry.extent().end);
    slots(volume).iter().try_fold(first_sector(volume), follow).is_some()
}

/// A diskette whose directory has eight slots, and holds just these entries.
fn with_directory(entries: &[Entry], mut image: Vec<u8>) -> Volume {
    image[19] = 1;
    let ends = std::iter::repeat(Entry::end_of_directory());
    let places = image[2 * SECTOR..3 * SECTOR].as_chunks_mut().0;
    for (place, entry) in places.iter_mut().zip(entries.iter().copied().chain(ends)) {
        *place = entry.0;
    }
    Volume::parse(image).unwrap()
}

#[test]
fn a_file_that_takes_the_last_slot_in_a_larger_hole_reads_back_and_leaves_the_disc_tiled() {
    let graphics = File::new("NEW", FileType::GRAPHICS, vec![7; SECTOR]).unwrap();
    let import = |bytes: &[u8], file_type| File::import(bytes, "NEW", file_type).unwrap();
    let files = [
        import(b"small\n", None),
        import(b"small\n", Some(FileType::ASCII)),
        import(&binary_program(), None),
        data("NEW", 1),
        graphics,
    ];
    // A binary program's byte count cannot tell its length in a hole of more than 64K.
    for (file, hole) in files.iter().flat_map(|file| [(file, 5), (file, 600)]) {
        let mut volume = with_directory(&[], diskette().image().to_vec());
        volume.add(&data("HOLE", hole)).unwrap();
        let others = ["A", "B", "C", "D", "E", "F", "G"].map(|name| data(name, 1));
        others.iter().for_each(|other| volume.add(other).unwrap());
        volume.remove("HOLE").unwrap();
        volume.add(file).unwrap();
        assert!(is_tiled(&volume));
        let stored = |name: &str| volume.file(&volume.find(name).unwrap()).unwrap();
        assert!(others.iter().all(|other| stored(&other.entry.name()).contents == other.contents));
        if file.contents.ends_with(&[0xFF]) {
            assert_eq!(stored("NEW").to_text().unwrap(), "small\n");
            assert_eq!(stored("NEW").entry.sectors(), hole as u64);
        } else {
            assert!(stored("NEW").contents == file.contents);
        }
    }
}

#[test]
fn overlapping_files_are_named_and_can_be_purged() {
    let placed = |name, extent| {
        let mut entry = data(name, 1).entry;
        entry.place(extent);
        entry
    };
    let entries = [placed("A", 3..6), placed("B", 5..7), placed("C", 7..8)];
    let mut volume = with_directory(&entries, diskette().image().to_vec());
    let before = volume.clone();
    assert!(volume.add(&data("D", 1)).unwrap_err().to_string().contains("B overlaps A"));
    assert_eq!(volume, before);
    volume.remove("B").unwrap();
    assert!(is_tiled(&volume));
}

#[test]
fn records_behind_an_unwritten_one_are_read_and_stale_bytes_are_not() {
    // The marks are those that HP's CREATE and PRINT# write.
    let records: [&[u8]; 9] = [
        b"\xdf\x03\0one\xef\xdf\x03\0old",
        b"\xdf\x03\0two\xff\xdf\x03\0old",
        b"",
        b"\xcf\x11\0four goes on ",
        b"\x6f\x04\0here\xef",
        b"\xff\xdf\x03\0old",
        b"other leftovers.",
        b"\x0eLDM R20,=BINTAB",
        b"\0\0\0\0\0\0\0\x90\xef",
    ];
    let filled = records.map(|record| [record, &[0xFF; 16][record.len()..]].concat());
    assert_eq!(
        data_file::to_text(&filled.concat(), 16).unwrap(),
        "one\ntwo\nfour goes on here\n9\n"
    );
}

#[test]
fn a_file_that_exactly_fits_is_taken_and_the_spare_tracks_are_not() {
    let mut image = diskette().image().to_vec();
    image.resize(286_720, 0xE5);
    let mut volume = Volume::parse(image).unwrap();
    assert!(volume.add(&data("A", 1041)).unwrap_err().to_string().contains("full"));
    volume.add(&data("A", 1040)).unwrap();
    assert_eq!(volume.free_sectors(), 0);
    assert_eq!(volume.image()[270_336..], [0xE5; 16_384]);
}

#[test]
fn the_room_of_purged_files_is_used_again_in_order() {
    let mut volume = diskette();
    for name in ["A", "B", "C"] {
        volume.add(&data(name, 4)).unwrap();
    }
    volume.remove("A").unwrap();
    volume.remove("b").unwrap();
    for (name, sectors) in [("D", 9), ("E", 5), ("F", 3)] {
        volume.add(&data(name, sectors)).unwrap();
    }
    let expected = [("E", 16), ("F", 21), ("C", 24), ("D", 28)];
    assert_eq!(layout(&volume), expected.map(|(name, start)| (name.to_owned(), start)));
}

#[test]
fn a_full_directory_is_reported_and_left_alone() {
    let mut volume = diskette();
    for number in 0..112 {
        volume.add(&data(&format!("F{number}"), 1)).unwrap();
    }
    let before = volume.clone();
    assert!(volume.add(&data("X", 1)).unwrap_err().to_string().contains("directory is full"));
    assert_eq!(volume, before);
}

#[test]
fn damage_is_named() {
    let parse_error = |bytes: &[u8]| Volume::parse(bytes.to_vec()).unwrap_err().to_string();
    assert!(parse_error(&diskette().image()[..100]).contains("truncated"));
    assert!(parse_error(&diskette().image()[..1024]).contains("outside the image"));
    assert!(parse_error(b"TD\0m\x15").contains("Teledisk"));
    assert!(parse_error(b"IMD 1.18: 1/1/2000").contains("IMD"));
    assert!(parse_error(b"HXCPICFE\0").contains("HFE"));
    assert!(parse_error(&data("A", 1).with_header()).contains("single file"));
    assert!(patched(12, &[0xFF; 8]).faults()[0].to_string().contains("outside the image"));
    assert!(patched(30, &[0, 0]).faults()[0].to_string().contains("record length of zero"));
}

#[test]
fn an_entry_that_the_machine_wrote_over_ones_is_sound() {
    let volume = patched(12, &[0xFF, 0xFF, 0, 16, 0xFF, 0xFF, 0, 1]);
    assert_eq!((volume.find("A").unwrap().extent(), volume.faults()), (16..17, vec![]));
}

#[test]
fn raw_files_headers_and_wrappers_give_the_same_file() {
    let file = File::new("TEST", FileType::BINARY_PROGRAM, binary_program()).unwrap();
    let mut wrapper = Volume::new("HFSLIF", Medium::Diskette).unwrap();
    wrapper.add(&file).unwrap();
    let wrapper = &wrapper.image()[..17 * SECTOR];
    let without_second_sector = [&wrapper[..SECTOR], &wrapper[2 * SECTOR..]].concat();
    for (form, name) in [
        (&binary_program()[..], "TEST"),
        (&file.with_header(), "OTHER"),
        (wrapper, "OTHER"),
        (&without_second_sector, "OTHER"),
    ] {
        let imported = File::import(form, name, None).unwrap();
        assert_eq!(imported.entry.name(), "TEST");
        assert_eq!(imported.entry.file_type(), FileType::BINARY_PROGRAM);
        assert_eq!(imported.contents, binary_program());
    }
}

#[test]
fn assembler_source_gets_its_blanks_and_marks_back() {
    let mut contents = b"MAIN\0\0\x10".to_vec();
    contents.resize(32, 0);
    let lines: [&[u8]; 4] =
        [b"\xfe TITLE", b"\xffSTART   LDMDR20,=\xffBINTAB  \xfe BASE", b"ASC\"A\xfe\"", b"RTN"];
    for (line, tens) in lines.into_iter().zip(1..) {
        contents.extend([&[0, 0x10, tens << 4, line.len() as u8 + 1], line, b"\x0e"].concat());
    }
    contents.extend(b"\x0a\x99\x99\x02\x19\x0e");
    assert_eq!(
        File::import(&contents, "S", None).unwrap().to_text().unwrap(),
        "1010 ! TITLE\n\
         1020 START    LDMD R20,=BINTAB        ! BASE\n\
         1030          ASC  \"Aþ\"\n\
         1040          RTN\n"
    );
}

#[test]
fn numbers_in_data_files_become_lines() {
    let contents = b"\x03\0\0\0\0\0\x87\x86\x99\x99\0\0\0\0\0\x25\x20\0\0\0\0\0\0\x15\xff";
    let file = File::new("N", FileType::DATA, contents.to_vec()).unwrap();
    assert_eq!(file.to_text().unwrap(), "8687\n-0.25\n1.5E20\n");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn text_survives_both_kinds_of_file(lines in prop::collection::vec("[ -~]{0,600}", 1..8)) {
        let text = lines.join("\n") + "\n";
        for file_type in [FileType::DATA, FileType::ASCII] {
            let file = File::import(text.as_bytes(), "T", Some(file_type)).unwrap();
            prop_assert_eq!(&file.to_text().unwrap(), &text);
        }
    }

    #[test]
    fn files_keep_their_contents_as_others_come_and_go(
        steps in prop::collection::vec((0u8..12, 1usize..200), 1..40),
    ) {
        let mut volume = diskette();
        let mut expected = std::collections::BTreeMap::new();
        for (letter, sectors) in steps {
            let name = char::from(b'A' + letter).to_string();
            if expected.remove(&name).is_some() {
                volume.remove(&name).unwrap();
            } else if volume.add(&data(&name, sectors)).is_ok() {
                expected.insert(name.clone(), data(&name, sectors).contents);
            }
        }
        let contents = |entry: Entry| (entry.name(), volume.file(&entry).unwrap().contents);
        prop_assert!(volume.entries().map(contents).collect::<std::collections::BTreeMap<_, _>>() == expected);
        prop_assert!(layout(&volume).is_sorted_by_key(|(_, start)| *start));
    }

    #[test]
    fn every_change_leaves_the_disc_tiled_whatever_holes_it_had(
        found in prop::collection::vec((0u64..3, 0usize..5, prop::bool::weighted(0.25)), 0..=8),
        is_reversed: bool,
        steps in prop::collection::vec((0u8..11, 0usize..7, any::<bool>()), 1..40),
    ) {
        let name = |letter: u8| char::from(b'A' + letter).to_string();
        let mut expected = std::collections::BTreeMap::new();
        let (mut image, mut entries, mut next) = (diskette().image().to_vec(), Vec::new(), 3);
        for ((untracked, sectors, is_purged), letter) in found.into_iter().zip(0..) {
            let File { mut entry, contents } = data(&name(letter), sectors);
            entry.place(next + untracked..next + untracked + sectors as u64);
            next = entry.extent().end;
            image[entry.extent().start as usize * SECTOR..][..contents.len()].copy_from_slice(&contents);
            if is_purged {
                entry.set_file_type(FileType::PURGED);
            } else {
                expected.insert(name(letter), contents);
            }
            entries.insert(if is_reversed { 0 } else { entries.len() }, entry);
        }
        let mut volume = with_directory(&entries, image);
        for (letter, sectors, replaces) in steps {
            let file = data(&name(letter), sectors);
            let existed = expected.remove(&name(letter)).is_some();
            if existed {
                volume.remove(&name(letter)).unwrap();
                prop_assert!(is_tiled(&volume));
            }
            if !existed || replaces {
                prop_assert_eq!(volume.add(&file).is_ok(), expected.len() < 8);
                if expected.len() < 8 {
                    expected.insert(name(letter), file.contents);
                    prop_assert!(is_tiled(&volume));
                }
            }
            let contents = |entry: Entry| (entry.name(), volume.file(&entry).unwrap().contents);
            prop_assert!(volume.entries().map(contents).collect::<std::collections::BTreeMap<_, _>>() == expected);
        }
    }

    #[test]
    fn a_damaged_volume_never_panics(
        damage in prop::collection::vec((prop_oneof![0usize..40, 512usize..600], any::<u8>()), 0..8),
        length in 0usize..6000,
    ) {
        let mut volume = diskette();
        volume.add(&File::import(b"one\ntwo\n", "TEXT", None).unwrap()).unwrap();
        volume.add(&File::import(&binary_program(), "BIN", None).unwrap()).unwrap();
        let mut image = volume.image().to_vec();
        for (at, byte) in damage {
            image[at] = byte;
        }
        image.truncate(if length % 2 == 0 { length.next_multiple_of(SECTOR) + 4096 } else { length });
        if let Ok(mut volume) = Volume::parse(image) {
            let sound = volume.faults().is_empty();
            for entry in volume.entries() {
                let file = volume.file(&entry);
                prop_assert!(file.is_ok() || !sound);
                file.and_then(|file| file.to_text()).ok();
            }
            prop_assert!(volume.free_sectors() <= volume.capacity());
            volume.remove("TEXT").ok();
            volume.add(&data("NEW", 1)).ok();
        }
    }

    #[test]
    fn any_contents_give_text_or_a_message(
        start in prop::sample::select(vec![&b""[..], b"MAIN\0\0\x10", b"MAIN\0\0\0", b"\x80\0HFSLIF"]),
        rest in prop::collection::vec(any::<u8>(), 0..700),
    ) {
        let bytes = [start, &rest].concat();
        File::import(&bytes, "F", None).ok();
        for file_type in [FileType::ASCII, FileType::DATA, FileType::ASSEMBLER_SOURCE] {
            if let Err(error) = File::new("F", file_type, bytes.clone()).unwrap().to_text() {
                prop_assert!(error.to_string().starts_with("F: "));
            }
        }
    }
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn every_real_disc_is_sound_and_every_source_on_it_converts() {
    let mut sources = 0;
    for folder in 0..5 {
        for image in owner_file(&format!("hp85emu/orig-4.1.0/disks{folder}")).read_dir().unwrap() {
            let path = image.unwrap().path();
            let volume = Volume::read(&path).unwrap();
            assert_eq!(volume.faults(), [], "{}", path.display());
            for entry in
                volume.entries().filter(|entry| entry.file_type() == FileType::ASSEMBLER_SOURCE)
            {
                let file = volume.file(&entry).unwrap();
                file.to_text().unwrap_or_else(|error| panic!("{}: {error}", path.display()));
                sources += 1;
            }
        }
    }
    assert_eq!(sources, 145);
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn a_short_volume_has_the_room_that_its_header_declares() {
    let volume = Volume::read(&owner_file("pyilper/pyilper/lifimage/PILIMAGE.DAT")).unwrap();
    assert_eq!(volume.find("PILHP75").unwrap().file_type(), FileType::HP75_BASIC);
    assert_eq!((volume.capacity(), volume.faults()), (77 * 2 * 16, vec![]));
}
