//! What the window knows and remembers, and what can be asked of it. Nothing here draws.

pub mod commands;
pub mod context;
pub mod document;
pub mod draft;
pub mod figure_editing;
pub mod file_tasks;
pub mod glide;
pub mod history;
mod interim_rounds;
pub mod keyboard;
pub mod lecture_edits;
pub mod ledger;
pub mod live_queues;
pub mod morph;
pub mod playback;
pub mod player;
pub mod restore;
pub mod session;
pub mod settings;
pub mod store;
pub mod text_pages;
pub mod thumbnails;
pub mod worker;
