//! The list of lessons, and the step of the one that is open.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use eframe::egui::{Align, Button, Frame, Key, Layout, RichText, ScrollArea, TextEdit, Ui};
use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::media::stored;
use crate::runner::lesson::{self, Course, Lesson, Task, Verdict, built_in_lessons};
use crate::ui::file_dialog::FileDialog;
use crate::ui::markdown;
use crate::ui::panes::{Group, Pane, PaneContext, PaneKind, Request};
use crate::ui::widgets::{heading, primary_button};

pub const KIND: PaneKind = PaneKind::new::<Lessons>("lessons", "Lessons", Group::Learning)
    .about("Short lessons that check your answers against the machine");

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Lessons {
    /// The titles of the lessons that were played to the end.
    finished: BTreeSet<String>,
    #[serde(skip)]
    input: String,
    /// The teacher's own lessons, read when the list is first shown.
    #[serde(skip)]
    added: Option<Vec<Arc<Lesson>>>,
    #[serde(skip)]
    dialog: FileDialog,
    /// The lesson and step for which the answer field last took the keyboard.
    #[serde(skip)]
    focused: Option<(String, usize)>,
}

fn start(lesson: &Arc<Lesson>, cx: &mut PaneContext<'_>) {
    let lesson = Arc::clone(lesson);
    cx.send(|session| lesson::start(session, lesson));
    cx.request(Request::ShowPane("diagram"));
}

fn lessons_in(folder: &Path) -> Vec<Result<Lesson>> {
    let files = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let paths: BTreeSet<_> =
        files.filter(|path| path.extension().is_some_and(|ending| ending == "ron")).collect();
    paths.iter().map(|path| stored::read(path)).collect()
}

impl Pane for Lessons {
    fn show(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        let view = cx.view;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(6).show(ui, |ui| match &view.course {
                Some(course) => self.show_step(ui, course, cx),
                None => self.show_list(ui, cx),
            })
        });
    }

    fn background(&mut self, cx: &mut PaneContext<'_>) {
        if let Some(lesson) =
            self.dialog.chosen().and_then(|path| cx.report(stored::read::<Lesson>(&path)))
        {
            start(&Arc::new(lesson), cx);
        }
    }
}

impl Lessons {
    fn show_list(&mut self, ui: &mut Ui, cx: &mut PaneContext<'_>) {
        ui.heading("Learn the Capricorn");
        ui.weak("Each lesson takes a few minutes, on a fresh HP-87. Your own machine is set aside, and comes back when you leave.");
        ui.add_space(4.0);
        let read = || {
            lessons_in(&cx.places.lessons())
                .into_iter()
                .filter_map(|lesson| cx.report(lesson).map(Arc::new))
                .collect()
        };
        let added = self.added.get_or_insert_with(read);
        let lessons: Vec<_> = built_in_lessons().iter().chain(added.iter()).collect();
        let next = lessons.iter().position(|lesson| !self.finished.contains(&lesson.title));
        let rows = lessons.len().div_ceil(2);
        ui.columns(2, |columns| {
            for (index, lesson) in lessons.iter().enumerate() {
                let ui = &mut columns[index / rows];
                let mark = if self.finished.contains(&lesson.title) { "done" } else { "" };
                let button = Button::new(format!("{}.  {}", index + 1, lesson.title))
                    .right_text(RichText::new(mark).color(cx.colors.good));
                let button = button.selected(next == Some(index)).min_size([0.0, 26.0].into());
                let response = ui.add_enabled(lesson.machine == cx.machine().kind(), button);
                if response
                    .on_disabled_hover_text(format!(
                        "Choose the {} in the Machine menu first",
                        lesson.machine
                    ))
                    .clicked()
                {
                    start(lesson, cx);
                }
            }
        });
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            if ui.button("Open a lesson file…").clicked() {
                self.dialog.open(cx.egui, "Open a lesson", &[("Lessons", &["ron"])]);
            }
            if ui.link("How to write one").clicked() {
                cx.request(Request::Help("learning"));
            }
        });
    }

    fn show_step(&mut self, ui: &mut Ui, course: &Course, cx: &mut PaneContext<'_>) {
        let step = course.step();
        ui.horizontal(|ui| {
            ui.heading(&course.lesson.title);
            heading(ui, &format!("Step {} of {}", course.index + 1, course.lesson.steps.len()));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui
                    .button("Leave")
                    .on_hover_text("Back to the list, and to your own machine")
                    .clicked()
                {
                    leave(cx);
                }
            });
        });
        markdown::show(ui, &step.text, cx.colors);
        Frame::new().fill(cx.colors.inset).corner_radius(6).inner_margin(10).show(ui, |ui| {
            ui.set_width(ui.available_width());
            markdown::show(ui, &step.question, cx.colors);
            if !course.is_answered() {
                self.ask(ui, course, cx);
            }
            let (verdict, color, text) = match &course.verdict {
                Verdict::Open => return,
                Verdict::Wrong => (
                    "Not yet. The machine is as it was, for another try.".to_owned(),
                    cx.colors.warning,
                    &step.hint,
                ),
                Verdict::Right => ("Right.".to_owned(), cx.colors.good, &step.conclusion),
                Verdict::Shown(answer) => {
                    (format!("The answer is {answer}"), cx.colors.text, &step.conclusion)
                }
            };
            ui.label(RichText::new(verdict).color(color).size(14.0));
            markdown::show(ui, text, cx.colors);
            if course.is_answered() {
                self.offer_next(ui, course, cx);
            }
        });
    }

    fn ask(&mut self, ui: &mut Ui, course: &Course, cx: &mut PaneContext<'_>) {
        let is_prediction = matches!(course.step().task, Task::Predict { .. });
        ui.horizontal(|ui| {
            let label = ui.label(if is_prediction { "Your answer" } else { "Command" });
            let hint = if is_prediction { "a number" } else { "REG 20=5, then Enter" };
            let field = TextEdit::singleline(&mut self.input)
                .code_editor()
                .lock_focus(false)
                .hint_text(hint)
                .background_color(cx.colors.panel)
                .desired_width(160.0);
            let field = ui.add(field).labelled_by(label.id);
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            let here = Some((course.lesson.title.clone(), course.index));
            if entered || std::mem::replace(&mut self.focused, here.clone()) != here {
                field.request_focus();
            }
            let checks =
                primary_button(ui, if is_prediction { "Check" } else { "Run and check" }).clicked();
            if entered || checks {
                let text = std::mem::take(&mut self.input);
                // Enter on an empty command line checks too, so the keyboard alone will do.
                let checks = checks || text.trim().is_empty();
                cx.send(move |session| match is_prediction {
                    true => lesson::check_answer(session, &text),
                    false => session.execute(&text).and_then(|()| {
                        if checks { lesson::check_answer(session, "") } else { Ok(()) }
                    }),
                });
            }
            if ui.button("Show me").clicked() {
                cx.send(lesson::show_answer);
            }
        });
    }

    fn offer_next(&mut self, ui: &mut Ui, course: &Course, cx: &mut PaneContext<'_>) {
        let lessons = built_in_lessons();
        let following =
            lessons.iter().skip_while(|lesson| lesson.title != course.lesson.title).nth(1);
        let text = match following {
            _ if !course.is_last_step() => "Next step".to_owned(),
            Some(lesson) => format!("Next lesson: {}", lesson.title),
            None => "Finish".to_owned(),
        };
        if course.is_last_step() && !self.finished.contains(&course.lesson.title) {
            self.finished.insert(course.lesson.title.clone());
        }
        let button = primary_button(ui, &text);
        if self.focused.take().is_some() {
            button.request_focus();
            button.scroll_to_me(None);
        }
        match following {
            _ if !button.clicked() => {}
            _ if !course.is_last_step() => cx.send(lesson::next_step),
            Some(lesson) => start(lesson, cx),
            None => leave(cx),
        }
    }
}

fn leave(cx: &PaneContext<'_>) {
    cx.send(|session| {
        lesson::leave(session);
        Ok(())
    });
}
