//! Finding the files that a specification means.

use std::collections::VecDeque;

use super::name::{Family, FileName, MAX_GENERATION};
use super::specification::{Field, Generation, Specification};
use super::{Disk, FileId};
use crate::error::Code;

/// The system's directory: where an image and the files that belong with it are.
pub(crate) const SYSTEM_DIRECTORY: &str = "LISP";
/// The logical names for it. Besides these, every directory's name is a logical name for itself.
const SYSTEM_NAMES: [&str; 2] = ["SYS", "INTERLISP"];
/// TOPS-20 gives a temporary file 100,000 plus the job's number.
const TEMPORARY_GENERATION: u32 = 100_001;

pub(crate) struct Request<'a> {
    pub specification: &'a Specification,
    pub connected: usize,
    /// The file must exist, or must not.
    pub old: bool,
    pub new: bool,
}

pub(crate) struct Found {
    pub first: FileId,
    /// The rest of a wild group.
    pub others: VecDeque<FileId>,
    pub temporary: bool,
    pub exists: bool,
}

impl Disk {
    /// The directory that a device stands for.
    pub fn device_directory(&mut self, device: &str, connected: usize) -> Result<usize, Code> {
        match device {
            "PS" | "DSK" => Some(connected),
            _ => self.find_directory(device).or_else(|| {
                SYSTEM_NAMES
                    .contains(&device)
                    .then(|| self.find_directory(SYSTEM_DIRECTORY))?
            }),
        }
        .ok_or(Code::GJFX16)
    }

    /// `<.SUB>` lies inside the directory that would be meant without it.
    pub fn directories(
        &mut self,
        specification: &Specification,
        connected: usize,
    ) -> Result<Vec<usize>, Code> {
        let base = specification
            .device
            .as_ref()
            .map_or(Ok(connected), |device| {
                self.device_directory(&device.text(), connected)
            })?;
        let found: Vec<usize> = match &specification.directory {
            None => vec![base],
            Some(field) if field.is_wild() || field.partial => (0..self.directory_count())
                .filter(|&directory| field.matches(self.directory_name(directory)))
                .collect(),
            Some(field) => {
                let parent = if field.text().starts_with('.') {
                    self.directory_name(base)
                } else {
                    ""
                };
                self.find_directory(&format!("{parent}{}", field.text()))
                    .into_iter()
                    .collect()
            }
        };
        if found.is_empty() {
            Err(Code::GJFX17)
        } else {
            Ok(found)
        }
    }

    pub fn look_up(&mut self, request: &Request) -> Result<Found, Code> {
        let specification = request.specification;
        let directories = self.directories(specification, request.connected)?;
        let name = specification.name.as_ref().ok_or(Code::GJFX33)?;
        // Recognition goes on from the name into a type that was not given.
        let mut kind = specification.kind.clone().unwrap_or_default();
        kind.partial |= name.partial && specification.kind.is_none();
        let generation = specification.generation.unwrap_or(Generation::Newest);
        let (prefix, is_plain) = literal_beginning(name);
        let mut families = Vec::new();
        for &directory in &directories {
            let found = if is_plain && !kind.is_wild() && !kind.partial {
                let family = Family {
                    name: name.text(),
                    kind: kind.text(),
                };
                let newest = self.generations(directory, &family, Generation::Newest);
                newest.into_iter().map(|id| id.name.family).collect()
            } else {
                self.families(directory, &prefix, &|family| {
                    name.matches(&family.name) && kind.matches(&family.kind)
                })
            };
            families.extend(found.into_iter().map(|family| (directory, family)));
        }
        let is_wild = name.is_wild()
            || kind.is_wild()
            || generation == Generation::All
            || specification.directory.as_ref().is_some_and(Field::is_wild);
        if is_wild {
            let mut others: VecDeque<FileId> = families
                .iter()
                .flat_map(|(directory, family)| self.generations(*directory, family, generation))
                .collect();
            let first = others.pop_front().ok_or(Code::GJFX32)?;
            return Ok(Found {
                temporary: self.is_temporary(&first),
                exists: true,
                first,
                others,
            });
        }
        let (directory, family) = match &families[..] {
            [] => (
                directories[0],
                Family {
                    name: name.text(),
                    kind: kind.text(),
                },
            ),
            [only] => only.clone(),
            _ => {
                return Err(if name.partial {
                    Code::GJFX18
                } else {
                    Code::GJFX19
                });
            }
        };
        if let [first] = &self.generations(directory, &family, generation)[..] {
            let found = Found {
                temporary: self.is_temporary(first),
                exists: true,
                first: first.clone(),
                others: VecDeque::new(),
            };
            return if request.new {
                Err(Code::GJFX27)
            } else {
                Ok(found)
            };
        }
        let newest = (self.generations(directory, &family, Generation::Newest)).pop();
        if request.old {
            let is_namesake = |other: &Family| other.name == family.name;
            return Err(match generation {
                _ if (self.families(directory, &family.name, &is_namesake)).is_empty() => {
                    Code::GJFX18
                }
                _ if newest.is_none() => Code::GJFX19,
                Generation::Next => Code::GJFX24,
                _ => Code::GJFX20,
            });
        }
        let least = if specification.temporary {
            TEMPORARY_GENERATION
        } else {
            1
        };
        let generation = match generation {
            Generation::Number(number) => number,
            _ => newest.map_or(least, |newest| least.max(newest.name.generation + 1)),
        };
        if generation > MAX_GENERATION {
            return Err(Code::GJFX20);
        }
        family.to_host(None).ok_or(Code::GJFX4)?;
        let first = FileId {
            directory,
            name: FileName { family, generation },
        };
        Ok(Found {
            first,
            others: VecDeque::new(),
            temporary: specification.temporary,
            exists: false,
        })
    }
}

/// What every name that matches `field` begins with, and whether that is the only such name.
fn literal_beginning(field: &Field) -> (String, bool) {
    let mut text = field.text();
    if field.is_wild() {
        text.truncate(text.find(['*', '%']).unwrap_or(0));
    }
    (text, !field.is_wild() && !field.partial)
}
