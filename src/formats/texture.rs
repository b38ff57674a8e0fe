//! A model's PNG and JPEG images.

use std::io::Cursor;

use super::{Fault, limits};
use crate::scene::{Filter, Texture, Wrap};

/// No PNG or JPEG is packed tighter than this many pixels to a byte.
const TIGHTEST_PACKING: usize = 10_000;

/// `pixels` counts those of all the file's images.
pub(super) fn decode(bytes: &[u8], pixels: &mut usize) -> Result<Texture, Fault> {
    let reader =
        || image::ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(Fault::new);
    let (width, height) = reader()?.into_dimensions().map_err(Fault::new)?;
    limits::IMAGE_SIDE.check(width.max(height) as usize)?;
    let count = width as usize * height as usize;
    if count / TIGHTEST_PACKING > bytes.len() {
        return Err(Fault::new(format!("it has too few bytes for {width}×{height} pixels")));
    }
    limits::PIXELS.add(pixels, count)?;
    let mut reader = reader()?;
    reader.no_limits();
    let pixels = reader.decode().map_err(Fault::new)?.into_rgba8().into_raw();
    Ok(Texture { size: [width, height], pixels, wrap: [Wrap::Repeat; 2], filter: Filter::Linear })
}
