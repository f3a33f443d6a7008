//! The lines that the display has shown. The real machine forgets them.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

const MAX_LINES: usize = 2000;

/// Copies of the machine share the lines until one of them adds another.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct PastLines(Arc<VecDeque<Arc<str>>>);

impl PastLines {
    pub fn add(&mut self, line: &str) {
        let lines = Arc::make_mut(&mut self.0);
        lines.push_back(line.into());
        lines.drain(..lines.len().saturating_sub(MAX_LINES));
    }

    pub fn last(&self) -> Option<String> {
        self.0.back().map(ToString::to_string)
    }

    pub fn to_vec(&self) -> Vec<String> {
        self.0.iter().map(ToString::to_string).collect()
    }
}
