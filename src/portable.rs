//! Carries values between the browser page, which runs the program's window, and its web worker.
//! The two share no memory.
//!
//! Both ends are the same build, so the encoding need not be stable. The types that are sent derive
//! serde's traits only for the browser and the tests, which keeps those traits out of the public
//! interface.

use crate::{Error, Result};
use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

thread_local! {
    /// The connection that is sending or receiving. It is kept here because serde passes no state along.
    static ACTIVE: RefCell<Connection> = RefCell::default();
}

/// One end of the link between a page and a worker, on which questions and answers alternate.
///
/// A field marked [`shared`] is sent in full once, and after that by its id. So dragging the demand
/// does not send the region again, and the page gets back the very `Arc` that it had.
#[derive(Default)]
pub struct Connection {
    /// The shared values that both ends have, by id. Each end numbers them in the order in which
    /// their transfers finish, so the ids agree.
    transferred: BTreeMap<u64, Arc<dyn Any + Send + Sync>>,
    next_id: u64,
}

impl Connection {
    /// Encodes a question. The message also makes both ends drop the shared values that nothing but
    /// this `Connection` still holds.
    pub fn ask<T: Serialize>(&mut self, question: &T) -> Result<Vec<u8>> {
        let unused = self
            .transferred
            .extract_if(.., |_, value| Arc::strong_count(value) == 1);
        let forgotten: Vec<u64> = unused.map(|(id, _)| id).collect();
        self.while_active(|| postcard::to_allocvec(&(forgotten, question)))
    }

    /// Encodes the answer to the last question.
    pub fn answer<T: Serialize>(&mut self, answer: &T) -> Result<Vec<u8>> {
        self.while_active(|| postcard::to_allocvec(&(Vec::<u64>::new(), answer)))
    }

    /// Decodes a question or an answer from the other end.
    pub fn receive<T: DeserializeOwned>(&mut self, bytes: &[u8]) -> Result<T> {
        let (forgotten, value): (Vec<u64>, T) =
            self.while_active(|| postcard::from_bytes(bytes))?;
        for id in forgotten {
            self.transferred.remove(&id);
        }
        Ok(value)
    }

    /// Runs `work` with this connection in [`ACTIVE`], where the serde adapters find it.
    fn while_active<T>(&mut self, work: impl FnOnce() -> postcard::Result<T>) -> Result<T> {
        ACTIVE.set(std::mem::take(self));
        let result = work();
        *self = ACTIVE.take();

        result.map_err(|error| {
            Error::failure(
                format!("the page and its worker did not understand each other: {error}"),
                "reload the page; nothing is lost",
            )
        })
    }

    fn id_of<T>(&self, value: &Arc<T>) -> Option<u64> {
        let is_same = |other| std::ptr::addr_eq(Arc::as_ptr(other), Arc::as_ptr(value));
        let (id, _) = self.transferred.iter().find(|(_, other)| is_same(other))?;
        Some(*id)
    }

    fn keep(&mut self, value: Arc<dyn Any + Send + Sync>) {
        self.transferred.insert(self.next_id, value);
        self.next_id += 1;
    }
}

/// A shared value in a message: the value itself the first time, and its id after that.
#[derive(Serialize, Deserialize)]
enum Transfer<T> {
    First(T),
    Again(u64),
}

/// A serde adapter that sends the value in an `Arc` only once.
pub mod shared {
    use super::*;
    use std::result::Result;

    pub fn serialize<T, S>(value: &Arc<T>, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Serialize + Any + Send + Sync,
        S: Serializer,
    {
        if let Some(id) = ACTIVE.with_borrow(|connection| connection.id_of(value)) {
            return Transfer::<&T>::Again(id).serialize(serializer);
        }
        let written = Transfer::First(&**value).serialize(serializer)?;
        ACTIVE.with_borrow_mut(|connection| connection.keep(value.clone()));
        Ok(written)
    }

    pub fn deserialize<'de, T, D>(deserializer: D) -> Result<Arc<T>, D::Error>
    where
        T: Deserialize<'de> + Any + Send + Sync,
        D: Deserializer<'de>,
    {
        match Transfer::<T>::deserialize(deserializer)? {
            Transfer::First(value) => {
                let value = Arc::new(value);
                ACTIVE.with_borrow_mut(|connection| connection.keep(value.clone()));
                Ok(value)
            }
            Transfer::Again(id) => ACTIVE
                .with_borrow(|connection| connection.transferred.get(&id)?.clone().downcast().ok())
                .ok_or_else(|| de::Error::custom("no such value has crossed")),
        }
    }
}

/// A serde adapter like [`shared`], for an `Option<Arc<T>>`.
pub mod maybe_shared {
    use super::*;
    use std::result::Result;

    #[derive(Serialize, Deserialize)]
    #[serde(bound(serialize = "T: Serialize", deserialize = "T: Deserialize<'de>"))]
    struct Shared<T: Any + Send + Sync>(#[serde(with = "shared")] Arc<T>);

    pub fn serialize<T, S>(value: &Option<Arc<T>>, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Serialize + Any + Send + Sync,
        S: Serializer,
    {
        value.clone().map(Shared).serialize(serializer)
    }

    pub fn deserialize<'de, T, D>(deserializer: D) -> Result<Option<Arc<T>>, D::Error>
    where
        T: Deserialize<'de> + Any + Send + Sync,
        D: Deserializer<'de>,
    {
        Ok(Option::<Shared<T>>::deserialize(deserializer)?.map(|shared| shared.0))
    }
}

/// A serde adapter for a `Word`, which is a `&'static str` from one of the program's tables. The
/// receiver interns it: there are few words, so each is leaked once, when it first arrives.
pub mod word {
    use super::*;
    use crate::notation::Word;
    use std::result::Result;

    thread_local! {
        static WORDS: RefCell<Vec<Word>> = RefCell::default();
    }

    pub fn serialize<S: Serializer>(word: &Word, serializer: S) -> Result<S::Ok, S::Error> {
        word.serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Word, D::Error> {
        let text = String::deserialize(deserializer)?;
        Ok(WORDS.with_borrow_mut(|words| {
            if let Some(word) = words.iter().find(|word| **word == text) {
                return *word;
            }
            let word: Word = text.leak();
            words.push(word);
            word
        }))
    }
}

/// A serde adapter that sends a `OnceLock` as an `Option`.
pub mod once {
    use super::*;
    use std::result::Result;
    use std::sync::OnceLock;

    pub fn serialize<T: Serialize, S: Serializer>(
        value: &OnceLock<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        value.get().serialize(serializer)
    }

    pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<OnceLock<T>, D::Error> {
        Ok(Option::<T>::deserialize(deserializer)?.map_or_else(OnceLock::new, OnceLock::from))
    }
}

/// A serde adapter for a random generator. Its seed is its whole state, so it continues where it
/// was.
pub mod random {
    use super::*;
    use fastrand::Rng;
    use std::result::Result;

    pub fn serialize<S: Serializer>(random: &Rng, serializer: S) -> Result<S::Ok, S::Error> {
        random.get_seed().serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rng, D::Error> {
        u64::deserialize(deserializer).map(Rng::with_seed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Serialize, Deserialize)]
    struct Parcel(#[serde(with = "shared")] Arc<String>);

    #[test]
    fn a_shared_value_crosses_once_and_is_forgotten_when_no_one_holds_it() {
        let (mut page, mut worker) = (Connection::default(), Connection::default());
        let parcel = Parcel(Arc::new("x".repeat(1000)));

        let there: Parcel = worker.receive(&page.ask(&parcel).unwrap()).unwrap();
        assert_eq!(there.0, parcel.0);
        let bytes = worker.answer(&there).unwrap();
        assert!(bytes.len() < 10);
        let back: Parcel = page.receive(&bytes).unwrap();
        assert!(Arc::ptr_eq(&back.0, &parcel.0));

        drop((parcel, back));
        worker.receive::<()>(&page.ask(&()).unwrap()).unwrap();
        assert_eq!(Arc::strong_count(&there.0), 1);
        assert!(page.receive::<Parcel>(&bytes).is_err());
    }
}
