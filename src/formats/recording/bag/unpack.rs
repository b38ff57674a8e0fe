//! Unpacks bz2, lz4 and zstd as it is read, and no more of it than a file's size can account for.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::formats::Fault;

const ALWAYS_ALLOWED: u64 = 1 << 30;
const TIGHTEST_PACKING: u64 = 1000;

pub struct Budget {
    most: u64,
    used: AtomicU64,
}

impl Budget {
    pub fn for_file(length: u64) -> Self {
        Self {
            most: length.saturating_mul(TIGHTEST_PACKING).max(ALWAYS_ALLOWED),
            used: AtomicU64::new(0),
        }
    }

    pub fn check(&self) -> Result<(), Fault> {
        match self.used.load(Relaxed) <= self.most {
            true => Ok(()),
            false => Err(Fault::new(format!(
                "it unpacks to more than the limit of {TIGHTEST_PACKING} times its size"
            ))),
        }
    }
}

pub fn unpacking<'a>(
    packing: &str,
    packed: impl Read + 'a,
    budget: &'a Budget,
) -> Result<Box<dyn Read + 'a>, Fault> {
    let packed = BufReader::with_capacity(1 << 16, packed);
    Ok(match packing {
        "bz2" => Box::new(Charged(bzip2::bufread::BzDecoder::new(packed), budget)),
        "lz4" => Box::new(Charged(lz4_flex::frame::FrameDecoder::new(packed), budget)),
        "zstd" => Box::new(Charged(
            Zstd { packed, decoder: FrameDecoder::new(), has_failed: false },
            budget,
        )),
        _ => {
            return Err(Fault::new(format!(
                "it is packed with {packing:?}, and only bz2, lz4 and zstd are read"
            )));
        }
    })
}

struct Charged<'a, R>(R, &'a Budget);

impl<R: Read> Read for Charged<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.check().map_err(|fault| io::Error::other(fault.to_string()))?;
        self.0.read(buffer).inspect(|&count| _ = self.1.used.fetch_add(count as u64, Relaxed))
    }
}

/// Any number of frames. Of one that is cut short, it gives the whole blocks before it fails.
struct Zstd<R> {
    packed: R,
    decoder: FrameDecoder,
    has_failed: bool,
}

impl<R: BufRead> Read for Zstd<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // The decoder holds its window back until a frame ends, which this empty last block does.
        const END: &[u8] = &[1, 0, 0, 0, 0, 0, 0];
        let decoder = &mut self.decoder;
        while decoder.can_collect() == 0 {
            let sum = decoder.get_checksum_from_data();
            if self.has_failed || sum.is_some_and(|_| sum != decoder.get_calculated_checksum()) {
                return Err(io::ErrorKind::InvalidData.into());
            } else if !decoder.is_finished() {
                self.has_failed = decoder
                    .decode_blocks(&mut self.packed, BlockDecodingStrategy::UptoBlocks(1))
                    .is_err();
                if self.has_failed {
                    decoder
                        .decode_blocks(END, BlockDecodingStrategy::All)
                        .map_err(io::Error::other)?;
                }
            } else if self.packed.fill_buf()?.is_empty() {
                return Ok(0);
            } else {
                decoder.reset(&mut self.packed).map_err(io::Error::other)?;
            }
        }
        decoder.read(buffer)
    }
}
