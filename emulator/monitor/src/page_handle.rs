//! A look at a page that is not mapped, for a debugger.

use lisp10_isa::{PAGE_WORDS, PAGES, Word};

use crate::job::Job;
use crate::pager::ForkPage;

impl Job {
    /// The page that PMAP would take from `JFN,,page` or `fork,,page`, without any effect on the job.
    pub fn page_of(&mut self, handle: Word) -> Option<[Word; PAGE_WORDS]> {
        let page = handle.right() as usize;
        if let Ok(fork) = self.fork_number(handle.left()) {
            return (page < PAGES).then(|| Some(self.frame(ForkPage { fork, page })?.words()))?;
        }
        let (_, file) = self.jfns.get(handle.left()).ok()?.open_file().ok()?;
        Some(file.borrow().page(page)?.words())
    }
}
