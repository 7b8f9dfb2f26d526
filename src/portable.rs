//! Carries values between a page and its web worker, which share no memory.
//!
//! Both ends are the same build, so the bytes are no stored format. The types that cross derive
//! serde's traits only for the browser and the tests, which keeps them out of the public face.

use crate::{Error, Result};
use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

thread_local! {
    /// The line that is sending or receiving, since serde passes no state along.
    static IN_USE: RefCell<Line> = RefCell::default();
}

/// One end of a conversation in which the two ends take turns.
///
/// A field marked [`shared`] crosses once, and after that by its number. So a drag of λ does not
/// send the region again, and the window finds that it is the very `Arc` that it had.
#[derive(Default)]
pub struct Line {
    /// Both ends number these alike: in the order in which they finish crossing.
    crossed: BTreeMap<u64, Arc<dyn Any + Send + Sync>>,
    count: u64,
}

impl Line {
    /// Also has both ends forget what only this line still holds.
    pub fn ask<T: Serialize>(&mut self, question: &T) -> Result<Vec<u8>> {
        let unused = self
            .crossed
            .extract_if(.., |_, value| Arc::strong_count(value) == 1);
        let forgotten: Vec<u64> = unused.map(|(number, _)| number).collect();
        self.in_use(|| postcard::to_allocvec(&(forgotten, question)))
    }

    pub fn answer<T: Serialize>(&mut self, answer: &T) -> Result<Vec<u8>> {
        self.in_use(|| postcard::to_allocvec(&(Vec::<u64>::new(), answer)))
    }

    pub fn receive<T: DeserializeOwned>(&mut self, bytes: &[u8]) -> Result<T> {
        let (forgotten, value): (Vec<u64>, T) = self.in_use(|| postcard::from_bytes(bytes))?;
        for number in forgotten {
            self.crossed.remove(&number);
        }
        Ok(value)
    }

    fn in_use<T>(&mut self, work: impl FnOnce() -> postcard::Result<T>) -> Result<T> {
        IN_USE.set(std::mem::take(self));
        let result = work();
        *self = IN_USE.take();

        result.map_err(|error| {
            Error::failure(
                format!("the page and its worker did not understand each other: {error}"),
                "reload the page; nothing is lost",
            )
        })
    }

    fn number_of<T>(&self, value: &Arc<T>) -> Option<u64> {
        let is_it = |other| std::ptr::addr_eq(Arc::as_ptr(other), Arc::as_ptr(value));
        let (number, _) = self.crossed.iter().find(|(_, other)| is_it(other))?;
        Some(*number)
    }

    fn keep(&mut self, value: Arc<dyn Any + Send + Sync>) {
        self.crossed.insert(self.count, value);
        self.count += 1;
    }
}

#[derive(Serialize, Deserialize)]
enum Crossing<T> {
    First(T),
    Again(u64),
}

pub mod shared {
    use super::*;
    use std::result::Result;

    pub fn serialize<T, S>(value: &Arc<T>, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Serialize + Any + Send + Sync,
        S: Serializer,
    {
        if let Some(number) = IN_USE.with_borrow(|line| line.number_of(value)) {
            return Crossing::<&T>::Again(number).serialize(serializer);
        }
        let written = Crossing::First(&**value).serialize(serializer)?;
        IN_USE.with_borrow_mut(|line| line.keep(value.clone()));
        Ok(written)
    }

    pub fn deserialize<'de, T, D>(deserializer: D) -> Result<Arc<T>, D::Error>
    where
        T: Deserialize<'de> + Any + Send + Sync,
        D: Deserializer<'de>,
    {
        match Crossing::<T>::deserialize(deserializer)? {
            Crossing::First(value) => {
                let value = Arc::new(value);
                IN_USE.with_borrow_mut(|line| line.keep(value.clone()));
                Ok(value)
            }
            Crossing::Again(number) => IN_USE
                .with_borrow(|line| line.crossed.get(&number)?.clone().downcast().ok())
                .ok_or_else(|| de::Error::custom("no such value has crossed")),
        }
    }
}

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

/// For a `Word`. There are few, so each is kept for good when it first arrives.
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

/// The generator's whole state is its seed, so it goes on where it was.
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
        let (mut page, mut worker) = (Line::default(), Line::default());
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
