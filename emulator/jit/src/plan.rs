//! Chooses a region: the instructions that are likely to follow an entry, through jumps and calls.

use crate::profile::{Form, Profile, Site, UUO_HANDLER};
use crate::{Map, Set};
use lisp10_cpu::Cpu;
use lisp10_isa::{Address, Instruction, Operation, Word};
use std::collections::BinaryHeap;

/// The weight of the entry. A path's weight falls with the odds of each branch on it.
const CERTAIN: u64 = 1 << 20;
const UNLIKELY: u64 = CERTAIN / 64;
/// A call may return this many words on, to skip.
const RETURNS: std::ops::RangeInclusive<i32> = 1..=3;

/// One instruction of a region.
pub struct Node {
    pub address: Address,
    pub forms: Vec<Form>,
    /// The next PCs that were seen, the likeliest first.
    pub successors: Vec<Address>,
    pub is_awkward: bool,
}

/// What a translation takes for granted. It may run only while all of this holds.
#[derive(Clone, Default)]
pub struct Assumptions {
    /// Words that keep their values: the instructions, and some pointers that they use.
    pub words: Map<Address, Word>,
    /// Those of the words that are not instructions.
    pub data: Vec<Address>,
    /// Pages that stay resident.
    pub pages: Set<usize>,
}

pub struct Plan {
    /// In reverse postorder from the entry, so that only loops lead backward.
    pub nodes: Vec<Node>,
    pub assumptions: Assumptions,
}

pub struct Planner<'a> {
    pub cpu: &'a Cpu,
    pub profile: &'a mut Profile,
    /// The share of a path's weight, in percent, that survives a jump to an address. It is less
    /// where other regions have the code already.
    pub welcome: &'a dyn Fn(Address) -> u64,
    pub most_nodes: usize,
    /// Include instructions that were never seen to run.
    pub looks_ahead: bool,
}

impl Planner<'_> {
    /// `None` if the entry itself cannot be translated.
    pub fn plan(mut self, entry: Address) -> Option<Plan> {
        let mut chosen: Map<Address, (Site, u64)> = Map::default();
        let mut queue = BinaryHeap::from([(CERTAIN, entry)]);
        while let Some((weight, address)) = queue.pop() {
            if weight < UNLIKELY || chosen.len() >= self.most_nodes {
                break;
            }
            let is_far = address.page().abs_diff(entry.page()) > 1;
            if chosen.contains_key(&address) || is_far && self.profile.is_restless(address.page()) {
                continue;
            }
            let Some(site) = self.site(address) else {
                continue;
            };
            let total: u64 = site
                .successors
                .iter()
                .map(|&(_, count)| u64::from(count))
                .sum();
            for &(next, count) in &site.successors {
                let is_jump = !RETURNS.contains(&(next.bits() as i32 - address.bits() as i32));
                let welcome = if is_jump { (self.welcome)(next) } else { 100 };
                // A routine's other callers say little about where it returns on this path.
                if !is_return(&site) || u64::from(count) * 3 > total {
                    queue.push((weight * u64::from(count) / total * welcome / 100, next));
                }
            }
            let joins_call = is_call(&site) || is_return(&site);
            chosen.insert(address, (site, weight));
            if joins_call {
                queue.extend(return_points(&chosen));
            }
        }
        let mut nodes = Vec::new();
        self.order(entry, &mut chosen, &mut nodes);
        nodes.reverse();
        let assumptions = self.assume(&nodes);
        (!nodes.is_empty()).then_some(Plan { nodes, assumptions })
    }

    /// What is known of the instruction that is now at `address`.
    fn site(&mut self, address: Address) -> Option<Site> {
        let word = self.cpu.memory.read(address).ok()?;
        let is_volatile = self.profile.volatile.contains(&address);
        let site = match self.profile.sites.get_mut(&address) {
            Some(site) if is_volatile || site.forms[0].word == word => site,
            _ if self.looks_ahead => self.profile.observe(self.cpu, address)?,
            _ => return None,
        };
        site.has_news = false;
        let mut site = site.clone();
        if self.looks_ahead {
            for next in evident_successors(address, word) {
                site.count(next);
            }
        }
        site.successors
            .sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        Some(site)
    }

    /// Postorder, with the likeliest successor last, so that it ends up right after its predecessor.
    fn order(
        &self,
        address: Address,
        chosen: &mut Map<Address, (Site, u64)>,
        nodes: &mut Vec<Node>,
    ) {
        let Some((site, _)) = chosen.remove(&address) else {
            return;
        };
        let successors: Vec<_> = site.successors.iter().map(|&(next, _)| next).collect();
        for &next in successors.iter().rev() {
            self.order(next, chosen, nodes);
        }
        let is_awkward = self.profile.awkward.contains(&address);
        nodes.push(Node {
            address,
            forms: site.forms,
            successors,
            is_awkward,
        });
    }

    fn assume(&self, nodes: &[Node]) -> Assumptions {
        let mut assumptions = Assumptions::default();
        for node in nodes {
            assumptions.pages.insert(node.address.page());
            if !self.profile.volatile.contains(&node.address) {
                assumptions.words.insert(node.address, node.forms[0].word);
                self.assume_operand(&node.forms[0], &mut assumptions);
            }
        }
        assumptions
    }

    /// Byte pointers that do not move, words that XCT executes and the cells that calls go through
    /// are taken as constants, until the program first stores into them.
    fn assume_operand(&self, form: &Form, assumptions: &mut Assumptions) {
        let instruction = Instruction(form.word);
        let (operation, is_indirect) = (instruction.operation(), instruction.is_indirect());
        let address = match operation {
            Operation::LocalUuo => UUO_HANDLER,
            _ if instruction.index() == 0 && (is_indirect || reads_memory(instruction)) => {
                instruction.y()
            }
            _ => return,
        };
        let Some(word) = self
            .cpu
            .resident_word(address)
            .filter(|_| !address.is_accumulator())
        else {
            return;
        };
        if self.profile.is_restless(address.page()) && !assumptions.pages.contains(&address.page())
        {
            return;
        }
        assumptions.pages.insert(address.page());
        let is_steady =
            |guess: &crate::profile::Guess| guess.first == word && guess.differs.is_zero();
        let is_only_form =
            matches!(&form.executes[..], [only] if only.word == word && !only.is_y_variable);
        let is_constant = match operation {
            Operation::LocalUuo => is_only_form,
            Operation::Pushj | Operation::Jsp => form.links.first().is_some_and(is_steady),
            Operation::Xct => !is_indirect && is_only_form,
            Operation::Byte => !is_indirect && form.operands.first().is_some_and(is_steady),
            _ => false,
        };
        if is_constant && !self.profile.changed.contains(&address) {
            assumptions.words.insert(address, word);
            assumptions.data.push(address);
            form.executes
                .iter()
                .for_each(|inner| self.assume_operand(inner, assumptions));
        }
    }
}

/// The places after the chosen calls to which a chosen return was seen to go, with the call's weight.
fn return_points(chosen: &Map<Address, (Site, u64)>) -> Vec<(u64, Address)> {
    let returns = chosen.values().filter(|(site, _)| is_return(site));
    let targets = returns
        .flat_map(|(site, _)| &site.successors)
        .map(|&(target, _)| target);
    targets
        .filter(|target| !chosen.contains_key(target))
        .filter_map(|target| {
            let mut before = RETURNS.filter_map(|distance| chosen.get(&target.offset(-distance)));
            before
                .find(|(site, _)| is_call(site))
                .map(|&(_, weight)| (weight, target))
        })
        .collect()
}

fn is_call(site: &Site) -> bool {
    fn calls(form: &Form) -> bool {
        use Operation::{Jsa, Jsp, Jsr, Jsys, Pushj};
        matches!(
            Instruction(form.word).operation(),
            Pushj | Jsp | Jsr | Jsa | Jsys
        ) || form.executes.iter().any(calls)
    }
    site.forms.iter().any(calls)
}

/// POPJ, or a jump such as `JRST (T)` or `JRST @SAVED`, as opposed to one through a table.
fn is_return(site: &Site) -> bool {
    let instruction = Instruction(site.forms[0].word);
    match instruction.operation() {
        Operation::Popj | Operation::Jra => true,
        Operation::Jrst if instruction.index() == 0 => instruction.is_indirect(),
        Operation::Jrst => instruction.y().is_accumulator(),
        _ => false,
    }
}

/// A guess, which only decides whether a page is worth assuming resident.
fn reads_memory(instruction: Instruction) -> bool {
    use Operation::*;
    match instruction.operation() {
        Cam | Skip | Push | Xct | Byte | Float | Fix | Fltr | DoubleMove => true,
        Move | Half | Boolean | Add | Sub | Imul | Idiv => instruction.opcode() & 3 == 0,
        Test => instruction.opcode() & 0o10 != 0,
        _ => false,
    }
}

/// Where an instruction may go, judged from its word alone.
fn evident_successors(address: Address, word: Word) -> impl Iterator<Item = Address> {
    use Operation::*;
    let instruction = Instruction(word);
    let (next, skip) = (Some(address.next()), Some(address.offset(2)));
    let target = (word.field(13, 17) == 0).then_some(instruction.y());
    let successors = match instruction.operation() {
        MonitorUuo | Privileged | Jsys | Popj => [None, None],
        Jrst => [target, None],
        Jsr | Jsa => [target.map(Address::next), None],
        Jump | Aoj | Soj | Aobj | Jfcl | Jffo | Pushj | Jsp => [next, target],
        Cai | Cam | Skip | Aos | Sos | Test | Xct => [next, skip],
        _ => [next, None],
    };
    successors.into_iter().flatten()
}
