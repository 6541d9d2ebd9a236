//! Little-endian numbers, and lists of them with their length first.

use std::io::{self, Write};

pub trait Number: Copy {
    const SIZE: usize = size_of::<Self>();

    fn put(self, bytes: &mut Vec<u8>);
    fn take(bytes: &[u8]) -> Option<Self>;
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Number for $type {
            fn put(self, bytes: &mut Vec<u8>) {
                bytes.extend(self.to_le_bytes());
            }

            fn take(bytes: &[u8]) -> Option<Self> {
                bytes.try_into().ok().map(Self::from_le_bytes)
            }
        }
    )*};
}

numbers!(u8, u32, u64, u128, f64);

/// Writes in large blocks, and keeps the first error for `finish`.
pub struct Encoder<W> {
    out: W,
    block: Vec<u8>,
    outcome: io::Result<()>,
}

impl<W: Write> Encoder<W> {
    pub fn new(out: W) -> Self {
        Self { out, block: Vec::new(), outcome: Ok(()) }
    }

    pub fn number(&mut self, number: impl Number) {
        number.put(&mut self.block);
        if self.block.len() >= 1 << 18 {
            self.flush();
        }
    }

    pub fn numbers<N: Number>(&mut self, numbers: impl IntoIterator<Item = N>) {
        numbers.into_iter().for_each(|number| self.number(number));
    }

    pub fn count(&mut self, count: usize) {
        self.number(count as u64);
    }

    pub fn list<N: Number>(&mut self, numbers: impl IntoIterator<Item = N, IntoIter: ExactSizeIterator>) {
        let numbers = numbers.into_iter();
        self.count(numbers.len());
        self.numbers(numbers);
    }

    fn flush(&mut self) {
        if self.outcome.is_ok() {
            self.outcome = self.out.write_all(&self.block);
        }
        self.block.clear();
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.flush();
        self.outcome.map(|()| self.out)
    }
}

/// Gives `None` where the bytes run out.
pub struct Decoder<'a>(pub &'a [u8]);

impl Decoder<'_> {
    pub fn number<N: Number>(&mut self) -> Option<N> {
        N::take(self.0.split_off(..N::SIZE)?)
    }

    pub fn count(&mut self) -> Option<usize> {
        self.number::<u64>()?.try_into().ok()
    }

    pub fn list<N: Number>(&mut self) -> Option<Vec<N>> {
        let size = self.count()?.checked_mul(N::SIZE)?;
        self.0.split_off(..size)?.chunks_exact(N::SIZE).map(N::take).collect()
    }

    /// A count, and that many records.
    pub fn records<T>(&mut self, mut record: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.count()?).map(|_| record(self)).collect()
    }
}

/// Passes bytes on, and hashes them.
pub struct Hashing<W>(pub W, pub sha2::Sha256);

impl<W: Write> Write for Hashing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&count| sha2::Digest::update(&mut self.1, &bytes[..count]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
