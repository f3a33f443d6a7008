//! Lessons from the console or a script, which is also how a teacher tries one out.

use std::sync::Arc;

use super::{Command, path_in};
use crate::error::{Result, failure};
use crate::media::stored;
use crate::runner::Session;
use crate::runner::lesson::{self, Verdict, built_in_lessons};

pub const COMMANDS: &[Command] = &[
    Command::new("lesson [NUMBER|FILE|off]", "Lists the lessons, starts one, or leaves it", lesson),
    Command::new(
        "answer [VALUE]",
        "Checks your prediction, or the change that you have made",
        answer,
    ),
];

fn lesson(session: &mut Session, choice: &str) -> Result<()> {
    let lessons = built_in_lessons();
    match (choice.trim(), choice.trim().parse::<usize>()) {
        ("", _) => session.print(
            (1..).zip(lessons).map(|(number, lesson)| format!("{number:2} {}", lesson.title)),
        ),
        ("off", _) => lesson::leave(session),
        (_, Ok(number)) => {
            let lesson = lessons
                .get(number.wrapping_sub(1))
                .ok_or_else(|| failure!("the lessons go from 1 to {}", lessons.len()))?;
            lesson::start(session, Arc::clone(lesson))?;
            print_question(session);
        }
        (file, _) => {
            lesson::start(session, Arc::new(stored::read(&path_in(file))?))?;
            print_question(session);
        }
    }
    Ok(())
}

fn answer(session: &mut Session, value: &str) -> Result<()> {
    lesson::check_answer(session, value)?;
    let Some(course) = session.course.clone() else { return Ok(()) };
    if course.verdict != Verdict::Right {
        session.print([format!("Not yet. {}", course.step().hint.replace('\n', " "))]);
        return Ok(());
    }
    session.print([format!("Right. {}", course.step().conclusion.replace('\n', " "))]);
    if course.is_last_step() {
        session.print(["That is the end of the lesson.".to_owned()]);
    } else {
        lesson::next_step(session)?;
        print_question(session);
    }
    Ok(())
}

fn print_question(session: &mut Session) {
    let text = session
        .course
        .as_ref()
        .map(|course| format!("{}\n{}", course.step().text, course.step().question));
    session.print(text.unwrap_or_default().lines().map(str::to_owned));
}
