#![allow(missing_docs)]
use crate::scene::*;
pub struct Launch {
    pub scene: Option<Scene>,
    pub lecture: Option<(Lecture, usize)>,
    pub path: Option<std::path::PathBuf>,
    pub present: bool,
    pub theme: Option<crate::Theme>,
    pub size: Option<[f32; 2]>,
    pub screenshot: Option<std::path::PathBuf>,
}
pub fn run(_: Launch) -> crate::Result<()> {
    Err(crate::Error::failure("the window is not built yet", "use srr region, check or export"))
}
pub fn suggested_point(_: &Setup) -> Vec<crate::Rational> {
    vec![]
}
