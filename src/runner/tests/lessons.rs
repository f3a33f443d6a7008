use std::sync::Arc;

use proptest::prelude::*;

use super::session;
use crate::media::stored::{self, tests::damaged};
use crate::runner::lesson::{self, Lesson, Task, Verdict, built_in_lessons};
use crate::testing::seeded;

const SAMPLE: &str = include_str!("../../../tests/fixtures/lesson-v1.ron");

#[test]
fn every_lesson_refuses_a_wrong_answer_and_takes_the_right_one() {
    assert!(built_in_lessons().len() >= 10);
    for lesson in built_in_lessons() {
        let mut session = session();
        assert!(lesson.assemble().unwrap().diagnostics().is_empty(), "{}", lesson.title);
        lesson::start(&mut session, Arc::clone(lesson)).unwrap();
        for (index, step) in lesson.steps.iter().enumerate() {
            let (wrong, right, solution) = match &step.task {
                Task::Predict { answer, .. } => {
                    (format!("{answer}+1"), answer.as_str(), String::new())
                }
                Task::Change { solution, .. } => (String::new(), "", solution.join("\n")),
            };
            lesson::check_answer(&mut session, &wrong).unwrap();
            assert_eq!(
                session.course.as_ref().unwrap().verdict,
                Verdict::Wrong,
                "{}: {}",
                lesson.title,
                step.question
            );
            session.script(&solution);
            lesson::check_answer(&mut session, right).unwrap();
            assert_eq!(
                session.course.as_ref().unwrap().verdict,
                Verdict::Right,
                "{}: {}",
                lesson.title,
                step.question
            );
            assert_eq!(lesson::next_step(&mut session).is_ok(), index + 1 < lesson.steps.len());
        }
    }
}

#[test]
fn leaving_a_lesson_brings_the_users_machine_back() {
    let mut session = session();
    session.script("wait 0.1\nbreak main");
    let own = session.machine().save().unwrap();
    let printed = session.script("lesson 2\nlesson 1\nTRACE 5\nanswer 4\nanswer 5");
    assert!(
        printed.contains("Not yet. `LDB` means") && printed.contains("Right. The 5"),
        "{printed}"
    );
    lesson::show_answer(&mut session).unwrap();
    assert_eq!(session.course.as_ref().unwrap().verdict, Verdict::Shown("13".into()));
    session.script("lesson off");
    assert!(session.machine().save().unwrap() == own);
    assert!(session.script("breakpoints").contains("(main)"));
}

#[test]
fn a_lesson_of_format_1_can_be_played() {
    let mut session = session();
    lesson::start(&mut session, Arc::new(stored::parse(SAMPLE).unwrap())).unwrap();
    assert!(session.script("answer 5").starts_with("Right."));
}

#[test]
fn a_lesson_may_not_touch_files() {
    let error =
        stored::parse::<Lesson>(&SAMPLE.replace("until add", "screenshot x.png")).unwrap_err();
    assert_eq!(error.to_string(), "a lesson may not use 'screenshot'");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_damaged_lesson_is_refused_or_has_steps(text in damaged(SAMPLE)) {
        if let Ok(lesson) = stored::parse::<Lesson>(&text) {
            prop_assert!(!lesson.steps.is_empty());
            lesson.assemble().ok();
        }
    }
}
