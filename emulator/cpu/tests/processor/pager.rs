//! Frames that are shared, remapped and protected.

use crate::{at, deposit, machine, op, seeded};
use lisp10_cpu::{Cpu, Flags, Frame, PageFault, Stop};
use lisp10_isa::{Address, BytePointer, Word};
use proptest::prelude::*;

fn fault(address: u32, write: bool) -> Stop {
    Stop::PageFault(PageFault {
        address: at(address),
        write,
    })
}

#[test]
fn a_store_in_a_protected_page_changes_nothing_until_it_is_resumed() {
    let mut cpu = machine(&[op("AOS", 1, 0o4000)]);
    assert_eq!(cpu.run(1), fault(0o4000, false));
    let frame = Frame::from_words(&[Word::ONES]);
    cpu.memory.map(4, frame.clone(), false);
    assert_eq!(cpu.run(1), fault(0o4000, true));
    assert_eq!(
        (cpu.pc(), cpu.flags(), cpu.instructions()),
        (at(0o1000), Flags::USER, 0)
    );
    cpu.memory.map(4, frame.duplicate(), true);
    assert_eq!(cpu.run(1), Stop::Budget);
    assert_eq!(
        (cpu.memory.read(at(0o4000)), frame.read(0)),
        (Ok(Word::ZERO), Word::ONES)
    );
}

#[test]
fn a_resumed_idpb_advances_its_pointer_once() {
    let mut cpu = machine(&[op("IDPB", 1, 2)]);
    let pointer = BytePointer::before(7, at(0o4000));
    deposit(&mut cpu, 1, &[Word::ONES, pointer.0]);
    assert_eq!(cpu.run(1), fault(0o4000, false));
    assert!(cpu.flags().intersects(Flags::FIRST_PART_DONE));
    cpu.memory.map(4, Frame::new(), true);
    cpu.run(1);
    assert_eq!(
        (cpu.ac(2), cpu.flags()),
        (pointer.incremented().0, Flags::USER)
    );
    assert_eq!(cpu.memory.read(at(0o4000)), Ok(Word::new(0o774000_000000)));
}

#[test]
fn blt_resumes_where_it_faulted() {
    let mut cpu = machine(&[op("BLT", 1, 0o4001)]);
    deposit(&mut cpu, 0o2000, &[1, 2, 3, 4].map(Word::new));
    cpu.set_ac(1, Word::from_halves(0o2000, 0o3776));
    assert_eq!(cpu.run(1), fault(0o4000, true));
    assert_eq!(cpu.ac(1), Word::from_halves(0o2002, 0o4000));
    cpu.memory.map(4, Frame::new(), true);
    cpu.run(1);
    assert_eq!(cpu.memory.read(at(0o4001)), Ok(Word::new(4)));
}

#[test]
fn the_first_touch_of_a_page_does_not_restart_an_instruction() {
    let indexed_by_1 = 1 << 18;
    let mut cpu = machine(&[op("BLT", 1, indexed_by_1 | 3)]);
    deposit(&mut cpu, 0o2000, &[Word::ONES; 8]);
    cpu.set_ac(1, Word::from_halves(0o2000, 0o2776));
    cpu.run(1);
    assert_eq!(cpu.ac(1), Word::from_halves(0o2004, 0o3002));

    let mut cpu = machine(&[op("ILDB", 2, indexed_by_1 | 0o776001)]);
    cpu.memory
        .map(2, Frame::from_words(&[Word::ZERO, Word::ONES]), false);
    cpu.set_ac(1, BytePointer::new(0, 36, at(0o2000)).0);
    cpu.run(1);
    assert_eq!(cpu.ac(2), Word::ONES);
}

#[test]
fn the_accumulators_hide_the_first_words_of_page_zero() {
    let frame = Frame::from_words(&[Word::ONES; 0o21]);
    let mut cpu = Cpu::new();
    cpu.memory.map(0, frame.clone(), true);
    deposit(&mut cpu, 0o17, &[Word::new(5), Word::new(6)]);
    drop(cpu);
    assert_eq!(
        [frame.read(0o17), frame.read(0o20)],
        [Word::ONES, Word::new(6)]
    );
}

#[test]
fn the_journal_holds_the_old_word_of_each_store() {
    let mut cpu = machine(&[op("AOS", 1, 0o2000), op("AOS", 1, 0o2000)]);
    deposit(&mut cpu, 0o2000, &[Word::new(7)]);
    cpu.memory.set_journal(true);
    cpu.run(2);
    let mut stores = Vec::new();
    cpu.memory
        .drain_journal(|address, old| stores.push((address.bits(), old.bits())));
    assert_eq!(stores, [(0o2000, 7), (0o2000, 8)]);
}

proptest! {
    #![proptest_config(seeded(50))]

    /// Two spaces and the host use three frames in any order. The model has one word for each frame.
    #[test]
    fn every_reader_sees_the_last_store(
        actions in prop::collection::vec((0..6u8, 0..2usize, 1..4usize, 0..3usize, any::<bool>()), 300),
    ) {
        let frames = [Frame::new(), Frame::new(), Frame::new()];
        let mut cpus = [Cpu::new(), Cpu::new()];
        let mut contents = [Word::ZERO; 3];
        let mut maps = [[None; 4]; 2];
        for (serial, (action, space, page, frame, is_writable)) in (0..).zip(actions) {
            let (memory, map) = (&mut cpus[space].memory, &mut maps[space][page]);
            let (address, word) = (Address::of_page(page), Word::new(serial));
            match action {
                0 => {
                    memory.map(page, frames[frame].clone(), is_writable);
                    *map = Some((frame, is_writable));
                }
                1 if is_writable => {
                    memory.unmap(page);
                    *map = None;
                }
                2 => {
                    let allowed = map.filter(|&(_, is_writable)| is_writable);
                    prop_assert_eq!(memory.write(address, word).is_ok(), allowed.is_some());
                    allowed.inspect(|&(frame, _)| contents[frame] = word);
                }
                3 if is_writable => {
                    frames[frame].write(0, word);
                    contents[frame] = word;
                }
                3 => prop_assert_eq!(frames[frame].read(0), contents[frame]),
                _ => prop_assert_eq!(memory.read(address).ok(), map.map(|(frame, _)| contents[frame])),
            }
        }
    }
}
