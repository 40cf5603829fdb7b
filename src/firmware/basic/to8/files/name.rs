//! File names: `device:(comment)name.extension`, of which any part may be left out.

use crate::firmware::basic::prelude::*;
use crate::firmware::basic::to8::ram;

pub const DRIVES: u8 = 5;

#[derive(Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Device {
    Tape,
    Screen,
    Keyboard,
    Printer,
    Serial,
    Drive(u8),
}

#[derive(Clone, Copy, BorshSerialize, BorshDeserialize)]
pub struct FileName {
    pub device: Device,
    /// Eight characters and the extension's three, padded with spaces.
    pub name: [u8; 11],
    /// A zero ends a short one. For the printer, this is a width.
    pub comment: [u8; 8],
}

/// `text` padded with spaces.
fn padded<const N: usize>(text: &[u8]) -> Step<[u8; N]> {
    ensure(text.len() <= N, Error::BAD_FILE_NAME)?;
    Ok(std::array::from_fn(|at| text.get(at).copied().unwrap_or(b' ')))
}

fn split(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    text.iter().position(|&byte| byte == separator).map(|at| (&text[..at], &text[at + 1..]))
}

impl FileName {
    /// Reads a string and takes it as a name.
    pub fn read(b: &mut Interpreter, extension: &[u8]) -> Step<Self> {
        b.once(|b| {
            let text = b.optional(Interpreter::text)?.unwrap_or(Text::EMPTY);
            Self::parse(b, &text, extension)
        })
    }

    pub fn parse(b: &mut Interpreter, text: &[u8], extension: &[u8]) -> Step<Self> {
        let (device, text) = match split(text, b':') {
            Some((device, rest)) => (Self::device(b, device)?, rest),
            None => (
                b.read_record(ram::DEFAULT_DEVICE).map_or(Device::Tape, |(device, _)| device),
                text,
            ),
        };
        let (mut comment, mut rest) = (Text::EMPTY, Text::new(text));
        if let Some((before, opened)) = split(text, b'(') {
            let (inside, after) = split(opened, b')').ok_or(Error::BAD_FILE_NAME)?;
            comment = Text::new(inside);
            rest = before.iter().chain(after).copied().collect();
        }
        let (stem, extension) = split(&rest, b'.').unwrap_or((&rest, extension));
        let mut name: [u8; 11] = padded(&padded::<8>(stem)?)?;
        name[8..].copy_from_slice(&padded::<3>(extension)?);
        if comment.len() < 8 {
            comment.push(0);
        }
        Ok(Self { device, name, comment: padded(&comment)? })
    }

    fn device(b: &Interpreter, name: &[u8]) -> Step<Device> {
        Ok(match name {
            b"CASS" => Device::Tape,
            b"SCRN" => Device::Screen,
            b"KYBD" => Device::Keyboard,
            b"LPRT" => Device::Printer,
            b"COMM" => Device::Serial,
            &[digit] if b.is_banked() && digit.wrapping_sub(b'0') < DRIVES => {
                Device::Drive(digit - b'0')
            }
            _ => return Err(Error::DEVICE_UNAVAILABLE.into()),
        })
    }

    pub fn is_blank(&self) -> bool {
        self.name[..8].trim_ascii().is_empty()
    }

    /// The width that the comment gives, or `default`.
    pub fn width(&self, default: u8) -> u8 {
        let digits = str::from_utf8(&self.comment).ok();
        digits.and_then(|digits| digits.trim_matches([' ', '\0']).parse().ok()).unwrap_or(default)
    }
}
