//! Reading JavaScript arguments strictly. wasm-bindgen's own conversions would turn `-1`, `1.5` or
//! `"7"` into some number without a word.

use std::str::FromStr;

use js_sys::{Array, ArrayBuffer, Float64Array, Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::error::short;
use crate::{Error, Result, limits};

/// The largest whole number that JavaScript holds exactly.
const MAX_SAFE: f64 = 9_007_199_254_740_991.0;

/// A thrown `Error` whose `argument` property names the argument at fault, if one is.
impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Some(argument) = error.argument.as_deref() {
            set(&thrown, "argument", argument);
        }
        thrown.into()
    }
}

/// Sets a property of an object of our own, which cannot fail.
pub(crate) fn set(object: &Object, name: &str, value: impl Into<JsValue>) {
    let _ = Reflect::set(object, &name.into(), &value.into());
}

/// A value as an error message shows it.
fn describe(value: &JsValue) -> String {
    match (value.as_f64(), value.as_string()) {
        (Some(number), _) => short(number),
        (_, Some(text)) => format!(
            "the string \"{}\"",
            text.chars().take(40).collect::<String>()
        ),
        _ if value.is_null() => "null".into(),
        _ if value.is_undefined() => "undefined".into(),
        _ => format!(
            "a value of type {}",
            value.js_typeof().as_string().unwrap_or_default()
        ),
    }
}

fn expected(name: &'static str, kind: &str, value: &JsValue) -> Error {
    Error::about(name, format!("must be {kind}, not {}", describe(value)))
}

/// A type that an argument can be read as.
pub(crate) trait Argument: Sized {
    fn read(name: &'static str, value: &JsValue) -> Result<Self>;
}

impl Argument for f64 {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        value
            .as_f64()
            .ok_or_else(|| expected(name, "a number", value))
    }
}

impl Argument for bool {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        value
            .as_bool()
            .ok_or_else(|| expected(name, "true or false", value))
    }
}

impl Argument for String {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        value
            .as_string()
            .ok_or_else(|| expected(name, "a string", value))
    }
}

impl Argument for js_sys::Function {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        value
            .dyn_ref()
            .cloned()
            .ok_or_else(|| expected(name, "a function", value))
    }
}

impl Argument for JsValue {
    fn read(_: &'static str, value: &JsValue) -> Result<Self> {
        Ok(value.clone())
    }
}

fn is_whole(number: f64, highest: f64) -> bool {
    number.fract() == 0.0 && (0.0..=highest).contains(&number)
}

fn whole(name: &'static str, value: &JsValue, highest: f64) -> Result<u64> {
    match value.as_f64() {
        Some(number) if is_whole(number, highest) => Ok(number as u64),
        _ => Err(expected(
            name,
            &format!("a whole number from 0 to {highest}"),
            value,
        )),
    }
}

impl Argument for u64 {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        whole(name, value, MAX_SAFE)
    }
}

impl Argument for usize {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        whole(name, value, f64::from(u32::MAX)).map(|number| number as usize)
    }
}

/// An array or typed array of numbers.
impl Argument for Vec<f64> {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        let length = (Array::is_array(value) || ArrayBuffer::is_view(value))
            .then(|| Reflect::get(value, &"length".into()).ok()?.as_f64())
            .flatten()
            .ok_or_else(|| expected(name, "an array or typed array of numbers", value))?;
        if length > limits::ENTRIES as f64 {
            return Err(Error::about(
                name,
                format!(
                    "must hold at most {} numbers, not {length}",
                    limits::ENTRIES
                ),
            ));
        }
        // A typed array holds one type, so its first element speaks for all.
        let suspects = if Array::is_array(value) {
            length
        } else {
            length.min(1.0)
        };
        let array: &Array = value.unchecked_ref();
        if let Some(k) = (0..suspects as u32).find(|&k| array.get(k).as_f64().is_none()) {
            let found = describe(&array.get(k));
            return Err(Error::about(
                name,
                format!("must hold only numbers, but {name}[{k}] is {found}"),
            ));
        }
        Ok(match value.dyn_ref::<Float64Array>() {
            Some(numbers) => numbers.to_vec(),
            None => Float64Array::new(value).to_vec(),
        })
    }
}

/// An array or typed array of indices.
impl Argument for Vec<u32> {
    fn read(name: &'static str, value: &JsValue) -> Result<Self> {
        let numbers = Vec::<f64>::read(name, value)?;
        match numbers
            .iter()
            .position(|&number| !is_whole(number, f64::from(u32::MAX)))
        {
            None => Ok(numbers.iter().map(|&number| number as u32).collect()),
            Some(k) => Err(Error::about(
                name,
                format!(
                    "must hold whole-number indices from 0, but {name}[{k}] is {}",
                    short(numbers[k])
                ),
            )),
        }
    }
}

/// An object of named options. `undefined` and `null` count as not given.
pub(crate) struct Args(JsValue);

impl Args {
    /// Refuses anything but an object whose keys are all among `known`.
    pub fn new(name: &'static str, value: &JsValue, known: &[&str]) -> Result<Self> {
        if !value.is_object() || Array::is_array(value) {
            return Err(expected(
                name,
                &format!("an object with {}", known.join(", ")),
                value,
            ));
        }
        let keys = Object::keys(value.unchecked_ref::<Object>());
        match keys
            .iter()
            .filter_map(|key| key.as_string())
            .find(|key| !known.contains(&key.as_str()))
        {
            None => Ok(Self(value.clone())),
            Some(key) => {
                let mut error = Error::new(format!(
                    "unknown option \"{key}\"; the valid ones are {}",
                    known.join(", ")
                ));
                error.argument = Some(key.into());
                Err(error)
            }
        }
    }

    pub fn optional<T: Argument>(&self, name: &'static str) -> Result<Option<T>> {
        let value = Reflect::get(&self.0, &name.into())
            .map_err(|_| Error::about(name, "could not be read"))?;
        (!value.is_undefined() && !value.is_null())
            .then(|| T::read(name, &value))
            .transpose()
    }

    pub fn required<T: Argument>(&self, name: &'static str) -> Result<T> {
        self.optional(name)?
            .ok_or_else(|| Error::about(name, "must be given"))
    }

    /// One of the names of an enum.
    pub fn named<T: FromStr<Err = Error>>(&self, name: &'static str) -> Result<Option<T>> {
        self.optional::<String>(name)?
            .map(|text| text.parse())
            .transpose()
    }

    /// `setter(builder, value)` if the option is given.
    pub fn apply<B, T: Argument>(
        &self,
        builder: B,
        name: &'static str,
        setter: fn(B, T) -> B,
    ) -> Result<B> {
        Ok(match self.optional(name)? {
            Some(value) => setter(builder, value),
            None => builder,
        })
    }
}
