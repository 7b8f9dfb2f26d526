//! The names that a user's table gives to objects and servers.

/// The names of the objects and servers. Each list is either empty or complete.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Labels {
    pub objects: Vec<String>,
    pub servers: Vec<String>,
}

impl Labels {
    pub fn transposed(self) -> Self {
        Self {
            objects: self.servers,
            servers: self.objects,
        }
    }

    /// Shortens the names to fit a picture. A list is dropped if it has the wrong length, or if its
    /// names would not all differ.
    pub(super) fn fitted(self, objects: usize, servers: usize) -> Self {
        Self {
            objects: fitted(&self.objects, objects),
            servers: fitted(&self.servers, servers),
        }
    }
}

fn fitted(names: &[String], count: usize) -> Vec<String> {
    let short: Vec<String> = names.iter().map(|name| shortened(name)).collect();
    let is_distinct =
        |(index, name): (usize, &String)| !name.is_empty() && !short[..index].contains(name);
    if short.len() == count && short.iter().enumerate().all(is_distinct) {
        short
    } else {
        Vec::new()
    }
}

/// Cuts out the middle of a long name, since names that start alike often differ at the end.
fn shortened(name: &str) -> String {
    const START: usize = 8;
    const END: usize = 3;

    let characters: Vec<char> = name.chars().filter(|c| !c.is_control()).collect();
    if characters.len() <= START + 1 + END {
        return characters.iter().collect();
    }
    characters[..START]
        .iter()
        .chain(&['…'])
        .chain(&characters[characters.len() - END..])
        .collect()
}
