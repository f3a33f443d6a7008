//! What a LEX file says about itself.

use super::basic::LexKeyword;
use super::{File, LEX};
use crate::media::extension::{Extension, word_at};

impl File {
    /// `None` for any file but a LEX file.
    pub fn lex_id(&self) -> Option<u16> {
        word_at(&self.body, 0).filter(|_| self.type_letter == LEX)
    }

    /// Whether it is a LEX file whose tables and routines all lie within it.
    pub fn is_sound_lex(&self) -> bool {
        self.tables().is_some_and(|tables| {
            let mut keywords = tables.tokens.iter().filter(|token| token.keyword.is_some());
            tables.names.is_some()
                && tables.init.is_some()
                && keywords.all(|token| token.run.is_some())
        })
    }

    /// Empty for any file but a LEX file.
    pub fn lex_keywords(&self) -> Vec<LexKeyword> {
        let (Some(id), Some(tables)) = (self.lex_id(), self.tables()) else { return Vec::new() };
        let numbered = tables.tokens.into_iter().zip(1..=u8::MAX);
        let keywords = numbered.filter_map(|(token, number)| {
            // The count of parameters is in the byte before the attribute (handbook, 2-6.2).
            let count = usize::from(self.body[token.run? - 2] >> 4);
            let parameters = token.is_function().then_some(count);
            Some(LexKeyword { id, number, name: token.keyword?, parameters })
        });
        keywords.collect()
    }

    fn tables(&self) -> Option<Extension> {
        self.lex_id().and_then(|_| Extension::of_lex_file(&self.body))
    }
}
