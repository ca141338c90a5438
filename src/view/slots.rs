//! A slot is the field that holds an option's value. Its type decides how the option is read from text, and what
//! kind of flag or control a door makes for it.

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::choices::{Choice, Word};
use crate::analysis::registers::Machine;
use crate::ir::{Error, quoted};
use crate::limits;

/// What a user gives as the value of an option.
#[derive(Serialize)]
#[serde(tag = "kind", content = "words", rename_all = "kebab-case")]
pub enum Form {
    /// It is on or off.
    Tick,
    Text,
    /// It is a list with commas between its names.
    Names,
    OneOf(Vec<Word>),
    /// It is a list of these words.
    SomeOf(Vec<Word>),
}

impl Form {
    pub fn is_list(&self) -> bool {
        matches!(self, Self::Names | Self::SomeOf(_))
    }
}

pub trait Slot {
    fn form(&self) -> Form {
        Form::Text
    }

    /// A list adds to what it has, and any other value is replaced.
    fn set(&mut self, text: &str) -> Result<(), Error>;

    /// Whether it holds anything but its default.
    fn is_set(&self) -> bool;
}

impl Slot for bool {
    fn form(&self) -> Form {
        Form::Tick
    }

    fn set(&mut self, text: &str) -> Result<(), Error> {
        *self = text.parse().map_err(|_| Error::new(format!("expected `true` or `false`, found {}", quoted(text))))?;
        Ok(())
    }

    fn is_set(&self) -> bool {
        *self
    }
}

impl Slot for Vec<String> {
    fn form(&self) -> Form {
        Form::Names
    }

    /// The names are kept as a source would have them: without spaces around them, and with composed accents.
    fn set(&mut self, text: &str) -> Result<(), Error> {
        self.extend(items(text).map(|name| name.nfc().collect()));
        Ok(())
    }

    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

impl<C: Choice> Slot for Vec<C> {
    fn form(&self) -> Form {
        Form::SomeOf(C::words())
    }

    fn set(&mut self, text: &str) -> Result<(), Error> {
        for name in items(text) {
            self.push(C::named(name)?);
        }
        Ok(())
    }

    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

/// A comma inside brackets belongs to its item, as in `(x,3)`.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == ',' && depth <= 0
    };
    list.split(is_separator).map(str::trim).filter(|item| !item.is_empty())
}

impl<C: Choice + Default> Slot for C {
    fn form(&self) -> Form {
        Form::OneOf(C::words())
    }

    fn set(&mut self, text: &str) -> Result<(), Error> {
        *self = C::named(text)?;
        Ok(())
    }

    fn is_set(&self) -> bool {
        self.word().name != C::default().word().name
    }
}

impl<T: FromText> Slot for Option<T> {
    fn form(&self) -> Form {
        T::form()
    }

    fn set(&mut self, text: &str) -> Result<(), Error> {
        *self = Some(T::from_text(text)?);
        Ok(())
    }

    fn is_set(&self) -> bool {
        self.is_some()
    }
}

/// The value of an option that may be left out.
pub trait FromText: Sized {
    fn form() -> Form {
        Form::Text
    }

    fn from_text(text: &str) -> Result<Self, Error>;
}

impl<C: Choice> FromText for C {
    fn form() -> Form {
        Form::OneOf(C::words())
    }

    fn from_text(text: &str) -> Result<Self, Error> {
        C::named(text)
    }
}

impl FromText for String {
    fn from_text(text: &str) -> Result<Self, Error> {
        Ok(text.to_owned())
    }
}

impl FromText for usize {
    fn from_text(text: &str) -> Result<Self, Error> {
        text.trim().parse().map_err(|_| Error::new(format!("expected a whole number, found {}", quoted(text))))
    }
}

impl FromText for Machine {
    fn from_text(text: &str) -> Result<Self, Error> {
        text.parse().map_err(Error::new)
    }
}

/// The resolution of a PNG, in dots an inch.
#[derive(Clone, Copy, Debug)]
pub struct Dpi(pub u32);

impl FromText for Dpi {
    fn from_text(text: &str) -> Result<Self, Error> {
        let (least, most) = limits::DPI.into_inner();
        match text.trim().parse() {
            Ok(dpi) if limits::DPI.contains(&dpi) => Ok(Self(dpi)),
            _ => Err(Error::new(format!("expected a number from {least} to {most}, found {}", quoted(text)))),
        }
    }
}
