//! Lets a code of any kind cross to a web worker. See `portable`.

use super::general::General;
use super::{Code, Mds};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use std::any::Any;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
enum Kind {
    Mds(Mds),
    General(#[serde(with = "crate::portable::shared")] Arc<General>),
}

pub fn serialize<S: Serializer>(code: &Arc<dyn Code>, serializer: S) -> Result<S::Ok, S::Error> {
    let code: Arc<dyn Any + Send + Sync> = code.clone();
    let kind = if let Some(mds) = code.downcast_ref() {
        Kind::Mds(*mds)
    } else if let Ok(general) = code.downcast() {
        Kind::General(general)
    } else {
        return Err(ser::Error::custom("this kind of code is not listed"));
    };
    kind.serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<dyn Code>, D::Error> {
    Ok(match Kind::deserialize(deserializer)? {
        Kind::Mds(mds) => Arc::new(mds),
        Kind::General(general) => general,
    })
}
