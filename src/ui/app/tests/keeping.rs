//! What the window opens, saves and finds again at the next start.

use std::fs;

use super::*;

#[test]
fn the_next_start_finds_program_theme_and_layout() {
    let home = tempfile::tempdir().unwrap();
    let mut window = Window::open(home.path(), MachineKind::Hp87, &[]);
    window.script("type 10 DISP 111*111");
    window.press(CTRL_SHIFT, Key::E);
    window.click("Amber phosphor");
    window.click("Done");
    window.click("Use");
    window.close();

    let mut window = Window::open(home.path(), MachineKind::Hp87, &[]);
    assert!(!window.shows("Welcome") && !window.shows("Machine tab"));
    assert_eq!(window.app().shell.theme.name, "Amber phosphor");
    window.type_line("RUN");
    assert!(window.screen().contains("12321"));
}

#[test]
fn the_hp75_keeps_its_memory_even_with_resuming_off() {
    let home = tempfile::tempdir().unwrap();
    let mut window = Window::open(home.path(), MachineKind::Hp75, &[]);
    window.app().shell.settings.resume = false;
    window.script("type 10 DISP 111*111");
    window.close();

    let mut window = Window::open(home.path(), MachineKind::Hp75, &[]);
    window.type_line("RUN");
    window.script("wait 1");
    assert!(window.screen().contains("12321"));
}

#[test]
fn damaged_files_are_kept_aside_and_the_machine_starts() {
    let home = tempfile::tempdir().unwrap();
    let names = ["settings.ron", "layout.ron", "resume/hp87-builtin.state"];
    fs::create_dir(home.path().join("resume")).unwrap();
    for name in names {
        fs::write(home.path().join(name), "(cut sho").unwrap();
    }
    let mut window = Window::open(home.path(), MachineKind::Hp87, &[]);
    window.script("type 111*111\nexpect 12321");
    let notices = window.notices();
    window.close();
    for name in names.map(|name| format!("{name}.kept-1")) {
        assert!(notices.contains(&name), "{notices}");
        assert_eq!(fs::read_to_string(home.path().join(name)).unwrap(), "(cut sho");
    }
}

#[test]
fn a_saved_state_is_listed_loaded_and_deleted() {
    let mut window = Window::new();
    window.script("type A=111");
    window.press(CTRL_SHIFT, Key::S);
    window.script("type A=5");
    window.press(CTRL_SHIFT, Key::L);
    assert!(window.shows("The display"));
    window.click("Load");
    window.type_line("A*A");
    assert!(window.screen().contains("12321"));

    window.press(CTRL_SHIFT, Key::L);
    assert!(window.shows("Before loading a state"));
    for _ in 0..2 {
        window.harness.get_all_by_label("Delete").next().unwrap().click();
        window.settle();
        window.click("Delete for good");
    }
    assert!(window.shows("There is none yet"));
}

#[test]
fn another_machines_state_is_refused_and_harms_nothing() {
    let home = tempfile::tempdir().unwrap();
    Window::open(home.path(), MachineKind::Trs80, &[]).close();
    let mut window = Window::new();
    window.script("type A=111");
    window.press(CTRL_SHIFT, Key::O);
    window.enter_path(&home.path().join("resume/trs80-builtin.state"));
    assert!(window.notices().contains("another machine"));
    window.type_line("A*A");
    assert!(window.screen().contains("12321"));
}

#[test]
fn a_file_from_the_command_line_is_opened_and_can_be_saved_again() {
    let home = tempfile::tempdir().unwrap();
    let (given, saved) = (home.path().join("given.bas"), home.path().join("saved.bas"));
    fs::write(&given, "10 DISP 7\n").unwrap();
    let mut window = Window::open(home.path(), MachineKind::Hp87, &[given]);
    window.script("wait 1");
    window.press(CTRL_SHIFT, Key::B);
    window.enter_path(&saved);
    window.script("wait 1");
    assert_eq!(fs::read_to_string(saved).unwrap().trim_end(), "10 DISP 7");
}

#[test]
fn a_screenshot_is_a_png_of_the_display() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new();
    window.press(CTRL_SHIFT, Key::P);
    window.enter_path(&folder.path().join("shot.png"));
    assert_eq!(image::image_dimensions(folder.path().join("shot.png")).unwrap(), (640, 240));
}

#[test]
fn a_dropped_folder_without_roms_is_named() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            Err("a folder".into())
        }
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mystery.bin"), [7; 8192]).unwrap();
    let mut window = Window::new();
    window.harness.input_mut().dropped_files.push(Arc::new(Dropped(folder.path().into())));
    assert!(window.notices().contains("mystery.bin is an unknown ROM"));
}

#[test]
fn a_floating_pane_comes_back_in_the_same_place() {
    let home = tempfile::tempdir().unwrap();
    let layout = home.path().join("layout.ron");
    fs::write(&layout, include_str!("../../../../tests/fixtures/layout-v1.ron")).unwrap();
    Window::open(home.path(), MachineKind::Hp87, &[]).close();
    let written = fs::read_to_string(layout).unwrap();
    assert!(written.contains("(700.0, 300.0, 420.0, 260.0)"), "{written}");
}

#[test]
fn closing_with_unsaved_work_asks_first() {
    let mut window = Window::new();
    window.press(CTRL_SHIFT, Key::N);
    window.harness.get_by_role(egui::Role::MultilineTextInput).focus();
    window.settle();
    window.type_line(" RTN");
    let viewport = window.harness.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default();
    viewport.events.push(egui::ViewportEvent::Close);
    window.harness.step();
    let commands = &window.harness.output().viewport_output[&egui::ViewportId::ROOT].commands;
    assert!(commands.contains(&egui::ViewportCommand::CancelClose));
    window.settle();
    window.click("Discard");
    assert!(window.app().unsaved_work().is_empty());
}

#[test]
fn one_click_undoes_a_demo() {
    let mut window = Window::new();
    window.script("type 10 DISP 111*111");
    window.click("Run a demo");
    window.click("Undo");
    window.type_line("RUN");
    assert!(window.screen().contains("12321"));
}

#[test]
fn a_file_on_the_command_line_leaves_the_last_machine_to_undo() {
    let home = tempfile::tempdir().unwrap();
    let given = home.path().join("given.bas");
    fs::write(&given, "10 DISP 7\n").unwrap();
    let mut window = Window::open(home.path(), MachineKind::Hp87, &[]);
    window.script("type 10 DISP 111*111");
    window.close();
    let mut window = Window::open(home.path(), MachineKind::Hp87, &[given]);
    window.settle();
    window.click("Undo");
    window.type_line("RUN");
    assert!(window.screen().contains("12321"));
}

#[test]
fn a_new_build_offers_the_reset_that_an_endless_loop_needs() {
    let home = tempfile::tempdir().unwrap();
    let (source, good) =
        (home.path().join("gcd.asm"), include_str!("../../../../assets/examples/hp87/gcd.asm"));
    fs::write(&source, good.replace("JSB  =TWOB", "JMP gcd")).unwrap();
    let mut window = Window::open(home.path(), MachineKind::Hp87, &[source]);
    window.press(Modifiers::NONE, Key::F12);
    window.script("type 10 DISP 111*111\ntype GCD(1,2)");
    window.press(Modifiers::NONE, Key::F12);
    window.click("Reset and try again");
    window.type_line("RUN");
    assert!(window.screen().contains("12321"));
}
