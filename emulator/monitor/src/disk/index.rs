//! The files of a host folder by family and generation, kept so that no call has to list the folder.
//!
//! The folder is listed again when its revision has changed by another hand than ours. A change can
//! hide in the same tick of the host's clock as the revision that we saw, so a young revision is
//! doubted. Then a small folder is listed at every call, and a large one for a twentieth of the time.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, UNIX_EPOCH};

use super::folder::{Folder, Kind, Stamp};
use super::name::{Family, is_visible, raised};
use super::specification::Generation;
use crate::clock::{Instant, since_1970};

/// The coarsest tick of any file system's clock.
const TICK: Duration = Duration::from_secs(2);
const SMALL_FOLDER: usize = 32;
const REST_AFTER_LISTING: u32 = 20;

/// The host names of a family's files.
#[derive(Default)]
pub(super) struct Generations {
    pub files: BTreeMap<u32, String>,
    /// The generation whose host name has no number. It is the newest.
    pub plain: Option<u32>,
}

impl Generations {
    pub fn newest(&self) -> u32 {
        self.files.last_key_value().map_or(0, |(&last, _)| last)
    }

    pub fn plain_file(&self) -> Option<(u32, &str)> {
        let plain = self.plain?;
        Some((plain, self.files.get(&plain)?))
    }
}

/// Those of the generations in a map that `wanted` means.
pub(super) fn chosen<T>(files: &BTreeMap<u32, T>, wanted: Generation) -> Vec<u32> {
    let mut numbers = files.keys().copied();
    let one = match wanted {
        Generation::All => return numbers.collect(),
        Generation::Newest => numbers.next_back(),
        Generation::Oldest => numbers.next(),
        Generation::Next => None,
        Generation::Number(number) => files.contains_key(&number).then_some(number),
    };
    one.into_iter().collect()
}

/// The host name that a plain file takes when it is no longer the newest.
pub(super) fn numbered_name(family: &Family, plain: &str, generation: u32) -> String {
    let lacks_dot = family.kind.is_empty() && !plain.ends_with('.');
    format!("{plain}{}.{generation}", if lacks_dot { "." } else { "" })
}

struct Listing {
    revision: Option<Stamp>,
    is_doubted: bool,
    ended: Instant,
    took: Duration,
    entries: usize,
}

#[derive(Default)]
pub(super) struct Index {
    pub families: BTreeMap<Family, Generations>,
    /// Host names by their guest names.
    pub subfolders: HashMap<String, String>,
    /// Some name is hidden by another that differs only in case.
    has_twins: bool,
    listing: Option<Listing>,
}

impl Index {
    pub fn refresh(&mut self, folder: &dyn Folder) {
        let is_good = self.listing.as_ref().is_some_and(|listing| {
            let is_due = listing.entries < SMALL_FOLDER
                || listing.ended.elapsed() > listing.took * REST_AFTER_LISTING;
            !(listing.is_doubted && is_due) && listing.revision == folder.revision()
        });
        if !is_good {
            self.list(folder);
        }
    }

    /// Also asks the host about the names by which another writer would have changed this family.
    pub fn refresh_family(&mut self, folder: &dyn Folder, family: &Family) {
        self.refresh(folder);
        let is_there = |name: &str| folder.stamp(name).is_ok();
        let agrees = match self.families.get(family).and_then(Generations::plain_file) {
            Some((generation, plain)) => {
                is_there(plain) && !is_there(&numbered_name(family, plain, generation))
            }
            None => !family.to_host(None).is_some_and(|plain| is_there(&plain)),
        };
        if !agrees {
            self.list(folder);
        }
    }

    pub fn list(&mut self, folder: &dyn Folder) {
        let (began, revision) = (Instant::now(), folder.revision());
        let is_doubted = is_young(revision);
        let mut entries = folder.entries();
        // Of two names that differ only in case, the one in lower case comes last, and wins.
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let before = std::mem::take(self);
        let count = entries.len();
        let mut plain = BTreeMap::new();
        for (host, kind) in entries.into_iter().filter(|(host, _)| is_visible(host)) {
            let twin = match (kind, Family::from_host(&host)) {
                (Kind::Folder, _) => self.subfolders.insert(raised(&host), host),
                (Kind::File, (family, None)) => plain.insert(family, host),
                (Kind::File, (family, Some(generation))) => {
                    let generations = self.families.entry(family).or_default();
                    generations.files.insert(generation, host)
                }
            };
            self.has_twins |= twin.is_some();
        }
        for (family, host) in plain {
            // Deleting old generations must not renumber the newest.
            let known = before.families.get(&family).and_then(|known| known.plain);
            let generations = self.families.entry(family).or_default();
            let generation = known.unwrap_or(0).max(generations.newest() + 1);
            generations.plain = Some(generation);
            generations.files.insert(generation, host);
        }
        self.listing = Some(Listing {
            revision,
            is_doubted,
            ended: Instant::now(),
            took: began.elapsed(),
            entries: count,
        });
    }

    pub fn insert(&mut self, family: &Family, generation: u32, host: String) {
        let generations = self.families.entry(family.clone()).or_default();
        if Family::from_host(&host).1.is_none() {
            generations.plain = Some(generation);
        }
        generations.files.insert(generation, host);
        if let Some(listing) = &mut self.listing {
            listing.entries += 1;
        }
    }

    /// A file that no generation was asked for. It may be there already.
    pub fn insert_plain(&mut self, host: String) {
        let (family, _) = Family::from_host(&host);
        let known = self.families.get(&family);
        let generation = known.map_or(1, |known| known.plain.unwrap_or(known.newest() + 1));
        self.insert(&family, generation, host);
    }

    pub fn remove(&mut self, family: &Family, generation: u32) {
        if let Some(generations) = self.families.get_mut(family) {
            generations.files.remove(&generation);
            generations.plain.take_if(|plain| *plain == generation);
            if generations.files.is_empty() {
                self.families.remove(family);
            }
        }
        if self.has_twins {
            self.listing = None;
        }
    }

    /// The folder has been changed only in ways that the index has been told.
    pub fn accept(&mut self, folder: &dyn Folder) {
        if let Some(listing) = &mut self.listing {
            listing.revision = folder.revision();
            listing.is_doubted |= is_young(listing.revision);
        }
    }
}

/// A revision without a date counts changes, and misses none.
fn is_young(revision: Option<Stamp>) -> bool {
    revision.is_none_or(|revision| {
        revision.written.is_some_and(|written| {
            let written = written.duration_since(UNIX_EPOCH).unwrap_or_default();
            since_1970() < written + TICK
        })
    })
}
