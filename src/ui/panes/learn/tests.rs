use egui_kittest::kittest::Queryable;

use super::diagram::Diagram;
use super::explanation::ExplanationPane;
use super::lessons::Lessons;
use super::reference::Reference;
use crate::machine::MachineKind;
use crate::ui::panes::testing::PaneBench;

#[test]
fn the_diagram_plays_the_step_to_its_end() {
    let mut bench = PaneBench::<Diagram>::new(MachineKind::Hp87);
    bench.execute("lesson 1");
    bench.harness.get_by_label("Press Step to watch the next instruction.");
    bench.harness.get_by_label("Step").click();
    bench.settle();
    let mut captions = Vec::new();
    while bench.harness.query_by_label("Replay").is_none() {
        captions.extend(bench.pane().caption().map(str::to_owned));
        bench.harness.step();
    }
    captions.dedup();
    assert_eq!(
        captions[..3],
        [
            "DRP becomes R20.",
            "The opcode 250 is fetched: LDB.",
            "A copy of a byte of the instruction goes to R20."
        ]
    );
}

#[test]
fn the_diagram_and_the_explanation_serve_every_machine() {
    for kind in MachineKind::ALL {
        let mut diagram = PaneBench::<Diagram>::new(kind);
        diagram.execute("next");
        assert!(diagram.pane().caption().unwrap().contains("is fetched"), "{kind}");
        PaneBench::<ExplanationPane>::new(kind)
            .harness
            .get_all_by_label_contains("cycles")
            .next()
            .unwrap();
    }
}

#[test]
fn the_explanation_does_not_give_a_prediction_away() {
    let mut bench = PaneBench::<ExplanationPane>::new(MachineKind::Hp87);
    bench.execute("lesson 1");
    bench.harness.get_by_label_contains("give the answer away");
    bench.execute("answer 5");
    bench.execute("answer 13");
    bench.harness.get_by_label_contains("Adds 006 from R21 to 013 in R20, which gives 021");
}

#[test]
fn the_reference_finds_instructions_by_word_and_by_opcode() {
    for (search, found, hidden) in
        [("pop indirect down", "", "ADB"), ("236", "RTN", "PAD"), ("ten's", "TCM  DR", "ADB")]
    {
        let mut bench = PaneBench::<Reference>::new(MachineKind::Hp87);
        let field = bench.harness.get_by_role(eframe::egui::Role::TextInput);
        field.focus();
        field.type_text(search);
        bench.settle();
        let found = if found.is_empty() { "No instruction matches" } else { found };
        bench.harness.get_by_label_contains(found);
        assert!(bench.harness.query_by_label_contains(hidden).is_none());
    }
}

#[test]
fn a_lesson_is_played_with_the_mouse_and_the_keyboard() {
    let mut bench = PaneBench::<Lessons>::new(MachineKind::Hp87);
    let click = |bench: &mut PaneBench<Lessons>, label: &str| {
        bench.harness.get_by_label_contains(label).click();
        bench.settle();
    };
    click(&mut bench, "Registers and octal");
    for (answer, verdict) in [("4", "Not yet"), ("5", "Right.")] {
        let field = bench.harness.get_by_role(eframe::egui::Role::TextInput);
        field.focus();
        field.type_text(answer);
        bench.settle();
        click(&mut bench, "Check");
        bench.harness.get_by_label_contains(verdict);
    }
    for _ in 0..3 {
        click(&mut bench, "Next step");
        click(&mut bench, "Show me");
    }
    bench.harness.get_by_label("Next lesson: Boundaries");
    click(&mut bench, "Leave");
    bench.harness.get_by_label_contains("done");
}
