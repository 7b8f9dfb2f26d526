//! The names that a user's table gives to objects and servers.

/// Either list is empty, or has a name for each.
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

    /// Short enough for a picture. A list that would not tell its members apart is dropped.
    pub(super) fn fitted(self, objects: usize, servers: usize) -> Self {
        Self {
            objects: fitted(&self.objects, objects),
            servers: fitted(&self.servers, servers),
        }
    }
}

fn fitted(names: &[String], count: usize) -> Vec<String> {
    let short: Vec<String> = names.iter().map(|name| shortened(name)).collect();
    let is_telling =
        |(index, name): (usize, &String)| !name.is_empty() && !short[..index].contains(name);
    if short.len() == count && short.iter().enumerate().all(is_telling) {
        short
    } else {
        Vec::new()
    }
}

/// Keeps the end, where names that start alike differ.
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
