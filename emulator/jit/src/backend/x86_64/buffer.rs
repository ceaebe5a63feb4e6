//! Machine code on its way to a known address, and the jumps that need to know that address.

/// Condition codes. The opposite of each differs in the low bit.
pub const BELOW: u8 = 0x2;
pub const CARRY: u8 = BELOW;
pub const EQUAL: u8 = 0x4;
pub const ABOVE: u8 = 0x7;
pub const SIGN: u8 = 0x8;
pub const LESS: u8 = 0xc;
pub const LESS_OR_EQUAL: u8 = 0xe;

#[derive(Default)]
pub struct Buffer {
    origin: usize,
    bytes: Vec<u8>,
}

impl Buffer {
    pub fn restart(&mut self, origin: usize) {
        self.origin = origin;
        self.bytes.clear();
    }

    pub fn origin(&self) -> usize {
        self.origin
    }

    /// Where the next byte will be.
    pub fn address(&self) -> usize {
        self.origin + self.bytes.len()
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn displacement(&mut self, target: usize) {
        self.push_i32(target.wrapping_sub(self.address() + 4) as i32);
    }

    pub fn jump(&mut self, target: usize) {
        self.push(0xe9);
        self.displacement(target);
    }

    pub fn call(&mut self, target: usize) {
        self.push(0xe8);
        self.displacement(target);
    }

    pub fn jump_if(&mut self, condition: u8, target: usize) {
        self.extend(&[0x0f, 0x80 | condition]);
        self.displacement(target);
    }

    /// Skips the few instructions of `body` if `condition` holds.
    pub fn unless(&mut self, condition: u8, body: impl FnOnce(&mut Buffer)) {
        self.extend(&[0x70 | condition, 0]);
        let start = self.bytes.len();
        body(self);
        self.bytes[start - 1] = (self.bytes.len() - start) as u8;
    }

    pub fn move_if(&mut self, condition: u8, to: u8, from: u8) {
        x86!(*self; cmovo Rq(to), Rq(from));
        let opcode = self.bytes.len() - 2;
        self.bytes[opcode] |= condition;
    }
}

/// What `dynasm!` expands to.
impl Buffer {
    #[inline(always)]
    pub fn extend<const N: usize>(&mut self, bytes: &[u8; N]) {
        self.bytes.extend_from_slice(bytes);
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        self.bytes.push(byte);
    }

    #[inline(always)]
    pub fn push_i8(&mut self, number: i8) {
        self.push(number as u8);
    }

    #[inline(always)]
    pub fn push_i32(&mut self, number: i32) {
        self.extend(&number.to_le_bytes());
    }

    #[inline(always)]
    pub fn push_i64(&mut self, number: i64) {
        self.extend(&number.to_le_bytes());
    }
}
