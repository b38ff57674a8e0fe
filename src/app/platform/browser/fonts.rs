//! Our own fonts come cut down, by `web/tools/fonts.ts`. A letter that they lack is drawn by the
//! browser, in whatever font it has for it.

use egui::epaint::text::{GlyphBitmap, GlyphRasterizer, GlyphRasterizerRequest, RasterizedGlyph};
use egui::{ColorImage, FontData, vec2};

use super::host;

/// One of our own, by the name that the theme has for it.
pub fn typeface(name: &str) -> FontData {
    FontData::from_owned(host::typeface(name))
}

pub fn use_system_fonts(context: &egui::Context) {
    context.add_glyph_rasterizer(GlyphRasterizer::new("browser", rasterize));
}

fn rasterize(request: &GlyphRasterizerRequest<'_>) -> Option<RasterizedGlyph> {
    let glyph = host::draw_glyph(request.cluster, request.font_size_px)?;
    let (picture, offset_px) = (glyph.image(), vec2(glyph.left(), glyph.top()));
    let (size, bytes) = ([picture.width() as usize, picture.height() as usize], picture.data());
    // It was drawn in white, which only an emoji does not come out in.
    let is_color = bytes.as_chunks().0.iter().any(|&[r, g, b, a]| a > 128 && r.min(g).min(b) < 200);
    let image = ColorImage::from_rgba_unmultiplied(size, &bytes);
    Some(RasterizedGlyph {
        bitmap: GlyphBitmap { image, offset_px, is_color },
        advance_px: glyph.advance(),
    })
}
