//! `PRINT USING`.

use crate::firmware::basic::number::Number;
use crate::firmware::basic::number::decimal::{self, Decimal};
use crate::firmware::basic::prelude::*;

enum Field {
    /// So many characters of a string, or all of it.
    Text(Option<usize>),
    Number(Layout),
}

/// How a number is set out.
#[derive(Default)]
pub struct Layout {
    /// The places before the point, whatever fills them.
    pub whole: i32,
    /// The places after the point, if there is one.
    pub fraction: Option<i32>,
    pub stars: bool,
    pub dollar: bool,
    pub commas: bool,
    pub exponent: bool,
    pub leading_plus: bool,
    /// `+` or `-` after the digits.
    pub trailing_sign: Option<u8>,
}

/// Prints what follows `USING`, and says whether the line ends.
pub fn print(b: &mut Interpreter) -> Step<bool> {
    let format = b.text()?;
    b.expect(";")?;
    let (rest, ends_line) = b.repeat(0u8, |b, at| {
        let value = b.value()?;
        let mut at = print_literal(b, &format, at.into())?;
        if at == format.len() {
            legal((0..at).any(|at| field(&format[at..]).is_some()))?;
            at = print_literal(b, &format, 0)?;
        }
        let (field, length) = field(format.after(at)).ok_or(Error::ILLEGAL_ARGUMENT)?;
        let text = fill(b, &field, &value)?;
        b.print(&text)?;
        let (rest, separated) = ((at + length) as u8, b.accept(";") || b.accept(","));
        ensure(separated || b.at_end(), Error::SYNTAX)?;
        Ok(if b.at_end() { Turn::Done((rest, !separated)) } else { Turn::Again(rest) })
    })?;
    print_literal(b, &format, rest.into())?;
    Ok(ends_line)
}

/// Prints the format from `start` to its next field, and says where that is.
fn print_literal(b: &mut Interpreter, format: &Text, start: usize) -> Step<usize> {
    let end =
        (start..format.len()).find(|&at| field(&format[at..]).is_some()).unwrap_or(format.len());
    b.print(format.get(start..end).unwrap_or_default())?;
    Ok(end)
}

/// The field that starts `format`, and its length.
fn field(format: &[u8]) -> Option<(Field, usize)> {
    match format.first()? {
        b'!' => Some((Field::Text(Some(1)), 1)),
        b'&' => Some((Field::Text(None), 1)),
        b'%' => {
            let length = 2 + format[1..].iter().take_while(|&&byte| byte == b' ').count();
            (format.get(length - 1) == Some(&b'%')).then_some((Field::Text(Some(length)), length))
        }
        _ => number_field(format),
    }
}

fn number_field(format: &[u8]) -> Option<(Field, usize)> {
    let mut rest = format;
    let mut take =
        |prefix: &str| rest.strip_prefix(prefix.as_bytes()).map(|after| rest = after).is_some();
    let mut layout = Layout { leading_plus: take("+"), stars: take("**"), ..Layout::default() };
    layout.dollar = take(if layout.stars { "$" } else { "$$" });
    layout.whole =
        i32::from(layout.stars || layout.dollar) * 2 + i32::from(layout.stars && layout.dollar);
    loop {
        if layout.whole > 0 && take(",") {
            layout.commas = true;
        } else if !take("#") {
            break;
        }
        layout.whole += 1;
    }
    if take(".") {
        layout.fraction = Some((0..).take_while(|_| take("#")).count() as i32);
    }
    if layout.whole + layout.fraction.unwrap_or(0) == 0 {
        return None;
    }
    layout.exponent = take("^^^^");
    if !layout.leading_plus {
        layout.trailing_sign =
            ["+", "-"].into_iter().find(|sign| take(sign)).map(|sign| sign.as_bytes()[0]);
    }
    Some((Field::Number(layout), format.len() - rest.len()))
}

fn fill(b: &mut Interpreter, field: &Field, value: &Value) -> Step<Text> {
    match field {
        Field::Text(None) => value.text(),
        Field::Text(Some(width)) => {
            Ok(value.text()?.iter().copied().chain(std::iter::repeat(b' ')).take(*width).collect())
        }
        Field::Number(layout) => {
            let number = value.number()?;
            legal(layout.whole + layout.fraction.unwrap_or(0) <= 24)?;
            let plain = b.format_number(number);
            let too_large = !layout.exponent && Decimal::new(number.real(), 1).point > 16;
            Ok(if too_large {
                b"%".iter().chain(&*plain).copied().collect()
            } else {
                layout.format(number)
            })
        }
    }
}

impl Layout {
    pub fn format(&self, number: Number) -> Text {
        let negative = number.real().negative;
        let places = self.fraction.unwrap_or(0);
        let exact = Decimal::new(number.real(), number.kind.digits());
        // With an exponent, one place is kept for the sign unless it has its own.
        let signed = self.leading_plus || self.trailing_sign.is_some();
        let leading = (self.whole - i32::from(!signed)).max(0);
        let wanted = if self.exponent { leading } else { exact.point } + places;
        let decimal = exact.rounded(wanted);
        let zero = decimal.count() == 0;
        let point = if zero {
            0
        } else if self.exponent {
            leading
        } else {
            decimal.point
        };

        let mut whole = Text::EMPTY;
        if self.leading_plus || negative && !signed {
            whole.push(if negative { b'-' } else { b'+' });
        }
        if self.dollar {
            whole.push(b'$');
        }
        for rank in 0..point {
            if self.commas && !self.exponent && rank > 0 && (point - rank) % 3 == 0 {
                whole.push(b',');
            }
            whole.push(decimal.digit(rank));
        }
        let width = (self.whole + i32::from(self.leading_plus)) as usize;
        if point <= 0 && (whole.len() < width || self.fraction.is_none()) {
            whole.push(b'0');
        }

        let filler = if self.stars { b'*' } else { b' ' };
        let mut text = match width.checked_sub(whole.len()) {
            Some(room) => Text::filled(filler, room),
            None => Text::new(b"%"),
        };
        text.extend(&whole);
        if self.fraction.is_some() {
            text.push(b'.');
            decimal.write(point..point + places, &mut text);
        }
        if self.exponent {
            decimal::write_exponent(
                number.kind,
                if zero { 0 } else { decimal.point - point },
                &mut text,
            );
        }
        match self.trailing_sign {
            Some(_) if negative => text.push(b'-'),
            Some(b'+') => text.push(b'+'),
            Some(_) => text.push(filler),
            None => {}
        }
        text
    }
}
