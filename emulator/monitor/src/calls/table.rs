//! Every monitor call that there is, and how it returns.

use lisp10_isa::jsys::*;

use super::{
    Outcome, bytes, descriptors, files, forks, interrupts, job, lines, names, numbers, pages,
    saves, terminal, time,
};
use crate::job::Job;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Returns {
    /// To the next instruction, unless the call itself skips. An error is an illegal instruction.
    Next,
    /// Past the next instruction. An error returns to it, with its code in this accumulator.
    Skip(usize),
}

pub(super) type Handler = fn(&mut Job) -> Outcome;

pub(super) fn look_up(number: u32) -> Option<(Handler, Returns)> {
    use Returns::{Next, Skip};
    Some(match number {
        GTJFN => (names::gtjfn, Skip(1)),
        GNJFN => (names::gnjfn, Skip(1)),
        JFNS => (names::jfns, Next),

        OPENF => (files::openf, Skip(1)),
        CLOSF => (files::closf, Skip(1)),
        CLZFF => (files::clzff, Next),
        RLJFN => (files::rljfn, Skip(1)),
        GTSTS => (files::gtsts, Next),
        DELF => (files::delf, Skip(1)),
        DELNF => (files::delnf, Skip(1)),
        RNAMF => (files::rnamf, Skip(1)),

        SIZEF => (descriptors::sizef, Skip(1)),
        GTFDB => (descriptors::gtfdb, Next),
        CHFDB => (descriptors::chfdb, Next),
        RFTAD => (descriptors::rftad, Next),
        GFUST => (descriptors::gfust, Next),
        FFUFP => (descriptors::ffufp, Skip(1)),
        FFFFP => (descriptors::ffffp, Next),
        DVCHR => (descriptors::dvchr, Next),
        DEVST => (descriptors::devst, Skip(1)),
        STDEV => (descriptors::stdev, Skip(2)),

        BIN => (bytes::bin, Next),
        BOUT => (bytes::bout, Next),
        PBIN => (bytes::pbin, Next),
        PBOUT => (bytes::pbout, Next),
        PSOUT => (bytes::psout, Next),
        ESOUT => (bytes::esout, Next),
        SIN | SINR => (bytes::sin, Next),
        SOUT | SOUTR => (bytes::sout, Next),
        RIN => (bytes::rin, Next),
        ROUT => (bytes::rout, Next),
        BKJFN => (bytes::bkjfn, Skip(1)),
        RFPTR => (bytes::rfptr, Skip(1)),
        SFPTR => (bytes::sfptr, Skip(1)),
        RFBSZ => (bytes::rfbsz, Skip(1)),
        SFBSZ => (bytes::sfbsz, Skip(1)),

        RDTTY => (lines::rdtty, Skip(1)),
        TEXTI => (lines::texti, Skip(1)),

        RFMOD => (terminal::rfmod, Next),
        SFMOD => (terminal::sfmod, Next),
        STPAR => (terminal::stpar, Next),
        MTOPR => (terminal::mtopr, Next),
        RFCOC => (terminal::rfcoc, Next),
        SFCOC => (terminal::sfcoc, Next),
        RFPOS => (terminal::rfpos, Next),
        SFPOS => (terminal::sfpos, Next),
        GTTYP => (terminal::gttyp, Next),
        STTYP => (terminal::sttyp, Next),
        CFIBF => (terminal::cfibf, Next),
        SIBE => (terminal::sibe, Next),
        SOBE => (terminal::sobe, Next),
        SOBF => (terminal::sobf, Next),
        CFOBF | DOBE => (terminal::no_output_waits, Next),
        STI => (terminal::sti, Next),

        NIN => (numbers::nin, Skip(3)),
        NOUT => (numbers::nout, Skip(3)),
        FLIN => (numbers::flin, Skip(3)),
        FLOUT => (numbers::flout, Skip(3)),
        DFIN => (numbers::dfin, Skip(4)),
        DFOUT => (numbers::dfout, Skip(4)),

        GTAD => (time::gtad, Next),
        ODTIM => (time::odtim, Next),
        ODTNC => (time::odtnc, Next),
        ODCNV => (time::odcnv, Next),
        IDTIM => (time::idtim, Skip(2)),
        IDTNC => (time::idtnc, Skip(2)),
        IDCNV => (time::idcnv, Skip(1)),
        TIME => (time::time, Next),
        RUNTM => (time::runtm, Next),
        HPTIM => (time::hptim, Skip(1)),
        DISMS => (time::disms, Next),
        WAIT => (time::wait, Next),

        PMAP => (pages::pmap, Next),
        RPACS => (pages::rpacs, Next),
        SPACS => (pages::spacs, Next),
        RMAP => (pages::rmap, Next),
        GTRPW => (pages::gtrpw, Next),
        GTRPI => (pages::gtrpi, Next),

        GET => (saves::get, Next),
        SAVE => (saves::save, Next),
        SSAVE => (saves::ssave, Next),
        SEVEC => (saves::sevec, Next),
        GEVEC => (saves::gevec, Next),

        CFORK => (forks::cfork, Skip(1)),
        KFORK => (forks::kfork, Next),
        SFORK => (forks::sfork, Next),
        SFRKV => (forks::sfrkv, Next),
        SFACS => (forks::sfacs, Next),
        RFACS => (forks::rfacs, Next),
        WFORK => (forks::wfork, Next),
        HFORK => (forks::hfork, Next),
        FFORK => (forks::ffork, Next),
        RFORK => (forks::rfork, Next),
        RFSTS => (forks::rfsts, Next),
        HALTF => (forks::haltf, Next),
        LGOUT => (forks::lgout, Skip(1)),
        RESET => (forks::reset, Next),
        RPCAP => (forks::rpcap, Next),
        EPCAP => (forks::epcap, Next),
        GPJFN => (forks::gpjfn, Next),
        SPJFN => (forks::spjfn, Next),

        SIR => (interrupts::sir, Next),
        RIR => (interrupts::rir, Next),
        EIR => (interrupts::eir, Next),
        DIR => (interrupts::dir, Next),
        SKPIR => (interrupts::skpir, Next),
        AIC => (interrupts::aic, Next),
        DIC => (interrupts::dic, Next),
        IIC => (interrupts::iic, Next),
        RCM => (interrupts::rcm, Next),
        RWM => (interrupts::rwm, Next),
        DEBRK => (interrupts::debrk, Next),
        CIS => (interrupts::cis, Next),
        ATI => (interrupts::ati, Next),
        DTI => (interrupts::dti, Next),
        RTIW => (interrupts::rtiw, Next),
        STIW => (interrupts::stiw, Next),

        GJINF => (job::gjinf, Next),
        GETJI => (job::getji, Skip(1)),
        DIRST => (job::dirst, Skip(1)),
        RCDIR => (job::rcdir, Next),
        RCUSR => (job::rcusr, Next),
        ACCES => (job::acces, Next),
        LNMST => (job::lnmst, Skip(1)),
        SYSGT => (job::sysgt, Next),
        GETAB => (job::getab, Skip(1)),
        SETNM => (job::setnm, Next),
        SETSN => (job::setnm, Skip(1)),
        GETNM => (job::getnm, Next),
        RSCAN => (job::rscan, Skip(1)),
        PRARG => (job::prarg, Next),
        GETER => (job::geter, Next),
        SETER => (job::seter, Next),
        ERSTR => (job::erstr, Next),

        _ => return None,
    })
}
