//! Typed text to tokens, and back.

use super::dialect::{Dialect, Family, Keyword};
use super::value::Text;

/// The first byte of a two-byte token.
pub const PREFIX: u8 = 0xFF;
pub const FIRST_TOKEN: u8 = 0x80;

/// A keyword as it is stored: one byte, or the prefix and a byte.
pub type Token = u16;

pub fn is_remark(name: &str) -> bool {
    matches!(name, "REM" | "'")
}

/// These are stored after a colon that is never shown.
fn starts_statement(name: &str) -> bool {
    matches!(name, "ELSE" | "'")
}

impl Dialect {
    pub fn keyword(&self, token: Token) -> Option<&'static Keyword> {
        let [prefix, byte] = token.to_be_bytes();
        let table = if prefix == PREFIX { self.prefixed_keywords } else { self.keywords };
        table.get(usize::from(byte.checked_sub(FIRST_TOKEN)?))
    }

    /// The token that starts `bytes`, and its length.
    pub fn token(&self, bytes: [u8; 2]) -> Option<(Token, u8)> {
        match bytes[0] {
            PREFIX if !self.prefixed_keywords.is_empty() => Some((Token::from_be_bytes(bytes), 2)),
            byte @ FIRST_TOKEN.. => Some((byte.into(), 1)),
            _ => None,
        }
    }

    /// The first keyword that `text` starts with, and the bytes that it takes there.
    fn recognise(&self, text: &[u8]) -> Option<(Token, &'static str, usize)> {
        let plain = (Token::from(FIRST_TOKEN)..).zip(self.keywords);
        let prefixed = (Token::from_be_bytes([PREFIX, FIRST_TOKEN])..).zip(self.prefixed_keywords);
        // The older family allows spaces inside a keyword, as in `GO TO`.
        let counts =
            |&(&byte, end): &(&u8, usize)| byte != b' ' || end == 1 || self.family != Family::Micro;
        plain.chain(prefixed).find_map(|(token, &Keyword { name, .. })| {
            let mut typed = text.iter().zip(1..).filter(counts);
            let length = name.bytes().try_fold(0, |_, letter| {
                typed
                    .next()
                    .filter(|(byte, _)| byte.eq_ignore_ascii_case(&letter))
                    .map(|(_, end)| end)
            })?;
            (length > 0 && !self.left_out.contains(&name)).then_some((token, name, length))
        })
    }

    pub fn tokenise(&self, mut text: &[u8]) -> Text {
        let mut tokens = Text::EMPTY;
        let mut in_name = false;
        while let Some(&byte) = text.first() {
            in_name &= byte.is_ascii_alphanumeric();
            let spelt = if byte == b'?' { b"PRINT" } else { text };
            let literal =
                if let Some((token, name, length)) = self.recognise(spelt).filter(|_| !in_name) {
                    if starts_statement(name) {
                        tokens.push(b':');
                    }
                    tokens.extend(&token.to_be_bytes()[usize::from(token <= 0xFF)..]);
                    text = &text[if byte == b'?' { 1 } else { length }..];
                    literal_length(name, text)
                } else if byte == b'"' {
                    quoted_length(text)
                } else {
                    in_name |= byte.is_ascii_alphabetic() && self.family == Family::Extended;
                    tokens.push(byte.to_ascii_uppercase());
                    text = &text[1..];
                    0
                };
            tokens.extend(&text[..literal]);
            text = &text[literal..];
        }
        tokens
    }

    /// The text of each piece of a tokenised line.
    pub fn pieces(&self, mut tokens: &[u8]) -> impl Iterator<Item = Text> {
        std::iter::from_fn(move || {
            let (text, length) = self.spell(tokens);
            tokens = &tokens[length..];
            (length > 0).then_some(text)
        })
    }

    /// The text of the first piece of a tokenised line, and how many bytes that piece has.
    pub fn spell(&self, tokens: &[u8]) -> (Text, usize) {
        let keyword_at = |at: usize| {
            let bytes = [*tokens.get(at)?, tokens.get(at + 1).copied().unwrap_or(0)];
            let (token, length) = self.token(bytes)?;
            Some((self.keyword(token)?.name, (at + usize::from(length)).min(tokens.len())))
        };
        let hidden = keyword_at(1).filter(|(name, _)| tokens[0] == b':' && starts_statement(name));
        let (name, start) = hidden.or(keyword_at(0)).unwrap_or(("", 0));
        let end = match tokens.first() {
            _ if start > 0 => start + literal_length(name, &tokens[start..]),
            Some(b'"') => quoted_length(tokens),
            _ => tokens.len().min(1),
        };
        (name.bytes().chain(tokens[start..end].iter().copied()).collect(), end)
    }
}

/// The length of the string constant that starts `text`, quotes included.
fn quoted_length(text: &[u8]) -> usize {
    text[1..].iter().position(|&byte| byte == b'"').map_or(text.len(), |inside| inside + 2)
}

/// How much of the text after a keyword is kept as it was typed.
fn literal_length(name: &str, text: &[u8]) -> usize {
    let mut quoted = false;
    let ends_data = |&byte: &u8| {
        quoted ^= byte == b'"';
        byte == b':' && !quoted
    };
    match name {
        "DATA" => text.iter().position(ends_data).unwrap_or(text.len()),
        _ if is_remark(name) => text.len(),
        _ => 0,
    }
}
