//! The messages between a job and its worker.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use stepwell_base::{Failure, Json, Value, ValueKind};

pub(super) const MAX_MESSAGE_MIB: usize = 256;

/// Names an object that a worker keeps for a variable. The job makes even ones, and the worker odd ones.
pub(super) type Handle = u64;

#[derive(Serialize, Deserialize)]
pub(super) enum Order {
    /// The first message, answered by [`Report::Ready`].
    Open {
        prelude: Option<String>,
        secret: u64,
    },
    Run(Run),
    /// Asks for the present content of an object.
    Export(Handle),
    Release(Vec<Handle>),
    /// Forgets a scenario.
    Reset,
    /// What a question came to, or the message to throw.
    Answer(Result<Answer, String>),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Run {
    /// The number of the context, for the seals of its functions.
    pub home: u64,
    pub code: String,
    pub origin: Option<String>,
    pub locals: Vec<(String, Parcel)>,
    /// Variables that the code will probably read.
    pub known: Vec<(String, Parcel)>,
    /// Built-in names that are also variables.
    pub shadowed: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Answer {
    Value(Parcel),
    Seed(u64),
    /// The result of something that may have changed the variables.
    Returned {
        value: Parcel,
        shadowed: Vec<String>,
    },
    /// The context of the function to invoke has ended.
    Gone,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Report {
    /// With the built-in names.
    Ready(Result<Vec<String>, Thrown>),
    Done(Changes, Result<Parcel, Thrown>),
    Variable(String),
    Names,
    /// Asks for the seed of `Math.random`.
    Seed,
    Log(String),
    Call(Changes, String, Parcel),
    /// Calls a closure of another context. The parcel holds the function, `this` and the arguments.
    Invoke(Changes, u64, Parcel),
}

/// The variables that a script assigned.
pub(super) type Changes = Vec<(String, Parcel)>;

#[derive(Serialize, Deserialize)]
pub(super) struct Thrown {
    /// For example `TypeError: not a function`.
    pub text: String,
    pub trace: Vec<String>,
    pub is_too_deep: bool,
}

/// A value on its way. With a handle and no content, it is an object that the worker has.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Parcel {
    pub content: Option<Content>,
    pub handle: Option<Handle>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Content {
    Text(String),
    Json(String),
    Bytes(Vec<u8>),
}

impl Parcel {
    pub fn copy(value: Option<&Value>) -> Self {
        let content = value.map(|value| match (value.kind(), value.kind() == ValueKind::Json && is_string(value)) {
            (ValueKind::Text, _) | (_, true) => Content::Text(value.as_text().into_owned()),
            (ValueKind::Json, _) => Content::Json(value.as_text().into_owned()),
            (ValueKind::Bytes, _) => Content::Bytes(value.as_bytes().into_owned()),
        });
        Self { content, handle: None }
    }

    pub fn into_value(self) -> Result<Option<Value>, Failure> {
        let value = |content| match content {
            Content::Text(text) => Ok(Value::text(text)),
            Content::Json(json) => Value::parse_json(&json),
            Content::Bytes(bytes) => Ok(Value::bytes(bytes)),
        };
        self.content.map(value).transpose()
    }
}

fn is_string(value: &Value) -> bool {
    value.as_json().is_ok_and(Json::is_string)
}

/// Where a function or an instance lives. Its text ends in a keyed hash, which data from outside cannot supply.
pub(super) struct Seal {
    pub home: u64,
    pub number: u64,
    /// The function needs nothing but its source.
    pub stands_alone: bool,
}

impl Seal {
    pub fn text(&self, secret: u64, source: &str) -> String {
        let Self { home, number, stands_alone } = self;
        let mut hasher = DefaultHasher::new();
        (secret, home, number, stands_alone, source).hash(&mut hasher);
        format!("{home}:{number}:{stands_alone}:{:x}", hasher.finish())
    }

    /// Reads a seal without checking it.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.split(':');
        let (home, number) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        Some(Self { home, number, stands_alone: parts.next()?.parse().ok()? })
    }
}

pub(super) fn write(pipe: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut frame = postcard::to_extend(message, vec![0; 8]).map_err(|error| io::Error::other(error.to_string()))?;
    let length = frame.len() as u64 - 8;
    frame[..8].copy_from_slice(&length.to_le_bytes());
    pipe.write_all(&frame)?;
    pipe.flush()
}

pub(super) fn read<T: DeserializeOwned>(pipe: &mut impl Read) -> io::Result<T> {
    let mut length = [0; 8];
    pipe.read_exact(&mut length)?;
    let length = usize::try_from(u64::from_le_bytes(length)).ok().filter(|length| *length <= MAX_MESSAGE_MIB << 20);
    let mut body = vec![0; length.ok_or(io::ErrorKind::FileTooLarge)?];
    pipe.read_exact(&mut body)?;
    postcard::from_bytes(&body).map_err(|error| io::Error::other(error.to_string()))
}
