//! What the scripts in `web/site` offer. The browser's own interfaces are used there.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    #[wasm_bindgen(js_name = isWorker)]
    pub fn is_worker() -> bool;
    pub fn canvas() -> web_sys::HtmlCanvasElement;
    /// With the fragment.
    pub fn address() -> String;
    /// The first picture is there.
    pub fn ready();
    /// Covers the page with what happened. In a worker, it tells the page.
    pub fn fail(message: &str);
    pub fn later(milliseconds: u32, action: &JsValue);

    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_wanted: bool);
    #[wasm_bindgen(js_name = isFullScreen)]
    pub fn is_full_screen() -> bool;
    #[wasm_bindgen(js_name = canFillScreen)]
    pub fn can_fill_screen() -> bool;
    /// `is_ours` takes a keyboard event.
    #[wasm_bindgen(js_name = claimKeys)]
    pub fn claim_keys(is_ours: &JsValue);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str);
    #[wasm_bindgen(js_name = copyImage, catch)]
    pub async fn copy_image(width: usize, height: usize, rgba: Vec<u8>) -> Result<(), JsValue>;

    /// Null if the user cancels.
    #[wasm_bindgen(js_name = pickFile, catch)]
    pub async fn pick_file() -> Result<JsValue, JsValue>;
    /// No more than `most` bytes of it.
    #[wasm_bindgen(js_name = readFile, catch)]
    pub async fn read_file(file: &web_sys::File, most: usize) -> Result<JsValue, JsValue>;
    pub fn download(name: &str, bytes: &[u8]);
}

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    #[wasm_bindgen(js_name = isReload)]
    pub fn is_reload() -> bool;
    #[wasm_bindgen(js_name = storedNames)]
    pub fn stored_names() -> Vec<String>;
    pub fn stored(name: &str) -> Option<String>;
    #[wasm_bindgen(catch)]
    pub fn store(name: &str, text: Option<&str>) -> Result<(), JsValue>;
}

#[wasm_bindgen(raw_module = "./outline.js")]
extern "C" {
    /// `wake` is called when the outline is first wanted, and `act` with a control's key and a verb.
    #[wasm_bindgen(js_name = offerOutline)]
    pub fn offer_outline(wake: &JsValue, act: &JsValue);
    #[wasm_bindgen(js_name = showOutline)]
    pub fn show_outline(json: &str);
}

#[wasm_bindgen(raw_module = "./workers.js")]
extern "C" {
    pub type Worker;
    /// `told` takes a report of progress. `done` takes the answer's bytes, or else why there are none.
    #[wasm_bindgen(js_name = startWorker, catch)]
    pub fn start_worker(told: &JsValue, done: &JsValue) -> Result<Worker, JsValue>;
    #[wasm_bindgen(method)]
    pub fn ask(worker: &Worker, bytes: &[u8]);
    #[wasm_bindgen(method)]
    pub fn stop(worker: &Worker);

    /// In a worker: `answer` takes bytes and gives bytes.
    pub fn serve(answer: &JsValue);
    pub fn tell(counted: &str, count: usize);
}

/// What was thrown, in words.
pub fn describe(thrown: &JsValue) -> String {
    match thrown.dyn_ref::<js_sys::Error>() {
        Some(error) => error.message().into(),
        None => thrown.as_string().unwrap_or_else(|| format!("{thrown:?}")),
    }
}
