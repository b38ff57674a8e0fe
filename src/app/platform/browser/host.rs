//! What `web/src/worker/host.ts` does for the program. Each function is described there.

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{ImageData, OffscreenCanvas};

#[wasm_bindgen(raw_module = "./worker/host.js")]
extern "C" {
    #[wasm_bindgen(js_name = siteAddress)]
    pub fn site_address() -> String;
    #[wasm_bindgen(js_name = nextEvents)]
    pub async fn next_events(patience: f64) -> JsValue;
    pub fn wake();
    #[wasm_bindgen(js_name = tell)]
    fn tell_json(news: &str);

    #[wasm_bindgen(js_name = beginWork)]
    pub fn begin_work(doing: &str, can_cancel: bool);
    #[wasm_bindgen(js_name = goesOn)]
    pub fn goes_on(fraction: f32) -> bool;
    #[wasm_bindgen(js_name = endWork)]
    pub fn end_work();

    #[wasm_bindgen(js_name = newCanvas)]
    pub async fn new_canvas() -> JsValue;
    #[wasm_bindgen(js_name = offersApi)]
    pub async fn offers_api(api: &str) -> JsValue;
    #[wasm_bindgen(js_name = isLost)]
    pub fn is_lost(canvas: &OffscreenCanvas) -> bool;
    #[wasm_bindgen(catch, js_name = readCanvas)]
    pub fn read_canvas(canvas: &OffscreenCanvas) -> Result<ImageData, JsValue>;

    pub fn typeface(name: &str) -> Vec<u8>;
    pub type Glyph;
    #[wasm_bindgen(js_name = drawGlyph)]
    pub fn draw_glyph(cluster: &str, size: f32) -> Option<Glyph>;
    #[wasm_bindgen(method, getter)]
    pub fn image(this: &Glyph) -> ImageData;
    #[wasm_bindgen(method, getter)]
    pub fn left(this: &Glyph) -> f32;
    #[wasm_bindgen(method, getter)]
    pub fn top(this: &Glyph) -> f32;
    #[wasm_bindgen(method, getter)]
    pub fn advance(this: &Glyph) -> f32;

    #[wasm_bindgen(js_namespace = shelf)]
    pub fn find(path: &str) -> Option<String>;
    #[wasm_bindgen(js_namespace = shelf)]
    pub fn size(path: &str) -> Option<f64>;
    #[wasm_bindgen(js_namespace = shelf)]
    pub fn modified(path: &str) -> Option<f64>;
    #[wasm_bindgen(js_namespace = shelf)]
    pub fn names(folder: &str) -> Vec<String>;
    #[wasm_bindgen(catch, js_namespace = shelf)]
    pub fn read(path: &str, start: f64, buffer: &mut [u8]) -> Result<usize, JsValue>;
    #[wasm_bindgen(js_namespace = shelf)]
    pub fn write(path: &str, bytes: &[u8]);
    #[wasm_bindgen(js_namespace = shelf)]
    pub fn remove(path: &str);

    #[wasm_bindgen(js_namespace = slots)]
    pub fn fresh() -> String;
    #[wasm_bindgen(js_namespace = slots)]
    pub fn claim(name: &str) -> bool;
    #[wasm_bindgen(js_namespace = slots)]
    pub fn release(name: &str);
    #[wasm_bindgen(js_namespace = slots, js_name = wasOwn)]
    pub fn was_own(name: &str) -> bool;
}

/// `web/src/messages.ts` lists what can be told, as `News`.
pub fn tell(news: &impl Serialize) {
    serde_json::to_string(news).iter().for_each(|json| tell_json(json));
}
