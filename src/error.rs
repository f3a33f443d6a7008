//! The error type of everything that a user can get wrong.

use std::fmt::Display;

/// A failure, worded for the person who has to mend it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A result whose failure is an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self(message.to_string())
    }
}

/// Builds an [`Error`] from a format string.
macro_rules! failure {
    ($($message:tt)*) => { $crate::error::Error::new(format_args!($($message)*)) };
}

/// Returns an [`Error`] built from a format string.
macro_rules! bail {
    ($($message:tt)*) => { return Err($crate::error::failure!($($message)*)) };
}

pub(crate) use {bail, failure};

/// Puts the file, line or job that failed in front of the cause.
pub(crate) trait Context<T> {
    fn context(self, subject: impl Display) -> Result<T>;
}

impl<T, E: Display> Context<T> for std::result::Result<T, E> {
    fn context(self, subject: impl Display) -> Result<T> {
        self.map_err(|cause| failure!("{subject}: {cause}"))
    }
}

/// Tells the user on standard error. Unlike `eprintln!`, it does not panic when the terminal has
/// hung up.
pub(crate) fn log_to_stderr(message: impl std::fmt::Display) {
    use std::io::Write;
    writeln!(std::io::stderr(), "capricorn: {message}").ok();
}
