//! Formulas and dollar signs in a title that is edited in the window.

use super::User;
use eframe::egui::{Key, MissingGlyphPolicy, Modifiers};

#[test]
fn an_old_title_keeps_its_dollars_when_a_formula_is_typed_after_it() {
    let mut user = User::open("version = 1\ntitle = '$5 or $6'\nsystem = { n = 4, k = 2 }");
    user.chord(Modifiers::COMMAND, Key::E);
    let source = user.scene().title.source();
    user.fill("Figure title", &format!(r"{source} for $\lambda_1$"));
    assert!(!user.sees("In the title") && !user.sees("The fonts lack"));
    user.click("Copy as image");
    assert!(user.title().contains("$5 or $6 for λ₁"));
    user.chord(Modifiers::COMMAND, Key::E);

    // The harness panics at a missing glyph, where the real window draws a box.
    user.0
        .ctx
        .set_missing_glyph_policy(MissingGlyphPolicy::Tofu);
    user.fill("Figure title", r"$\lamda$ 中");
    assert!(user.sees(r"\lamda is not supported") && user.sees("The fonts lack"));
}
