//! The parts of the window around the picture.

pub mod choices;
pub mod codes;
mod comparison;
pub mod demand;
pub mod drawer;
pub mod facts;
pub mod figure;
mod inequalities;
pub mod lecture_bar;
pub mod lecture_editor;
pub mod menus;
mod methods;
pub mod present;
pub mod stage;
pub mod stop_strip;
mod stop_words;
pub mod system;
pub mod toolbar;
pub mod view_options;
pub mod view_tabs;
