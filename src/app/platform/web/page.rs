//! Bindings to the scripts in `web/site`, which make the calls to the browser's own APIs.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    #[wasm_bindgen(js_name = isWorker)]
    pub fn is_worker() -> bool;
    pub fn canvas() -> web_sys::HtmlCanvasElement;
    /// Returns the page's URL, including its fragment.
    pub fn address() -> String;
    /// Tells the page that the first frame has been drawn.
    pub fn ready();
    /// Covers the page with an error message. In a worker, it sends the message to the page.
    pub fn fail(message: &str);
    /// Calls the function `action` once, after a delay.
    pub fn later(milliseconds: u32, action: &JsValue);

    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_wanted: bool);
    #[wasm_bindgen(js_name = isFullScreen)]
    pub fn is_full_screen() -> bool;
    #[wasm_bindgen(js_name = canFillScreen)]
    pub fn can_fill_screen() -> bool;
    /// Prevents the browser's default action for each keyboard event that the function `is_ours`
    /// accepts.
    #[wasm_bindgen(js_name = claimKeys)]
    pub fn claim_keys(is_ours: &JsValue);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str);
    #[wasm_bindgen(js_name = copyImage, catch)]
    pub async fn copy_image(width: usize, height: usize, rgba: Vec<u8>) -> Result<(), JsValue>;

    /// Opens the file picker. Returns the chosen file, or null if the user cancels.
    #[wasm_bindgen(js_name = pickFile, catch)]
    pub async fn pick_file() -> Result<JsValue, JsValue>;
    /// Reads at most `max_bytes` bytes from the start of a file.
    #[wasm_bindgen(js_name = readFile, catch)]
    pub async fn read_file(file: &web_sys::File, max_bytes: usize) -> Result<JsValue, JsValue>;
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

#[wasm_bindgen(raw_module = "./runs.js")]
extern "C" {
    #[wasm_bindgen(js_name = beginRun)]
    pub fn begin_run(run: &str);
    #[wasm_bindgen(js_name = isRunning)]
    pub fn is_running(run: &str) -> bool;
}

#[wasm_bindgen(raw_module = "./outline.js")]
extern "C" {
    /// Offers the list of controls to screen readers. `wake` is called when the list is first
    /// wanted, and `act` is called with a control's key and the name of an action.
    #[wasm_bindgen(js_name = offerOutline)]
    pub fn offer_outline(wake: &JsValue, act: &JsValue);
    #[wasm_bindgen(js_name = showOutline)]
    pub fn show_outline(json: &str);
}

#[wasm_bindgen(raw_module = "./workers.js")]
extern "C" {
    pub type Worker;
    /// Starts a web worker. `told` is called with each progress report. `done` is called with the
    /// bytes of an answer, or with a string that says why the worker failed.
    #[wasm_bindgen(js_name = startWorker, catch)]
    pub fn start_worker(told: &JsValue, done: &JsValue) -> Result<Worker, JsValue>;
    /// Sends a serialised task to the worker.
    #[wasm_bindgen(method)]
    pub fn ask(worker: &Worker, bytes: &[u8]);
    #[wasm_bindgen(method)]
    pub fn stop(worker: &Worker);

    /// Makes this worker serve tasks with the function `answer`, which maps bytes to bytes.
    pub fn serve(answer: &JsValue);
    /// Reports progress from a worker to the page: what is being counted, and the count so far.
    pub fn tell(counted: &str, count: usize);
}

/// Returns the message of a JavaScript exception.
pub fn describe(thrown: &JsValue) -> String {
    match thrown.dyn_ref::<js_sys::Error>() {
        Some(error) => error.message().into(),
        None => thrown.as_string().unwrap_or_else(|| format!("{thrown:?}")),
    }
}
