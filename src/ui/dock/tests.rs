use proptest::prelude::*;

use super::arrangement::Arrangement;
use super::*;
use crate::media::stored::{self, tests::damaged};

const HP87: ShownMachine = ShownMachine { machine: MachineKind::Hp87, has_source: true };
const VERSION_1: &str = include_str!("../../../tests/fixtures/layout-v1.ron");

#[test]
fn every_preset_survives_the_trip_through_the_dock() {
    for layout in [Layout::Use, Layout::Debug, Layout::Learn] {
        let desk = Desk { docked: Some(layout.preset(HP87)), floating: Vec::new() };
        assert_eq!(Desk::of(&desk.clone().into_dock(|_| true)), desk);
    }
}

#[test]
fn unknown_and_repeated_panes_give_up_their_room() {
    let text = r#"Row(0.3, Tabs(["gone"], 0), Column(NaN, Tabs(["a", "a"], 7), Tabs(["b"], 0)))"#;
    let desk = Desk { docked: Some(ron::from_str(text).unwrap()), floating: Vec::new() };
    let mended: Arrangement =
        ron::from_str(r#"Column(0.5, Tabs(["a"], 0), Tabs(["b"], 0))"#).unwrap();
    assert_eq!(Desk::of(&desk.into_dock(|id| id.0 != "gone")).docked, Some(mended));
}

#[test]
fn a_change_stays_with_its_layout_and_machine_across_a_restart() {
    let machine = PaneId::first("machine");
    let mut workspace = Workspace::new(LayoutFile::default(), HP87);
    let tab = workspace.dock.find_tab(&machine).unwrap();
    workspace.dock.remove_tab(tab);

    let file = stored::parse(&stored::to_text(&workspace.file()).unwrap()).unwrap();
    let mut workspace = Workspace::new(file, HP87);
    assert!(!workspace.is_open(&machine));
    workspace.switch_to(ShownMachine { machine: MachineKind::Hp75, ..HP87 }, Layout::Debug);
    assert!(workspace.is_open(&machine));
    workspace.switch_to(HP87, Layout::Debug);
    assert!(!workspace.is_open(&machine));
    workspace.reveal(&machine);
    assert!(workspace.is_open(&machine));
}

#[test]
fn version_1_still_reads() {
    let workspace = Workspace::new(stored::parse(VERSION_1).unwrap(), HP87);
    assert_eq!(workspace.layout(), Layout::Learn);
    assert!(workspace.is_open(&PaneId::first("machine")));
    assert!(!workspace.is_open(&PaneId::first("lessons")));
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]
    #[test]
    fn a_damaged_layout_is_refused_or_shows_only_real_panes(text in damaged(VERSION_1)) {
        if let Ok(file) = stored::parse(&text) {
            let workspace = Workspace::new(file, HP87);
            prop_assert!(workspace.dock.iter_all_tabs().all(|(_, id)| workspace.is_available(id)));
        }
    }
}
