//! The signs and letters of mathematics: their classes, their LaTeX, and their forms in Unicode.

use super::atom::{Alphabet, Class};

/// The supported symbols by class, each with LaTeX that needs no package.
#[rustfmt::skip]
pub const SYMBOLS: [(Class, &[(char, &str)]); 8] = [
    (Class::Ordinary, &[
        ('/', "/"), ('.', "."), ('|', "|"), ('′', "{{}'}"), ('✗', r"{\times}"), ('α', r"\alpha"),
        ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ϵ', r"\epsilon"),
        ('ε', r"\varepsilon"), ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"),
        ('ϑ', r"\vartheta"), ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"),
        ('ν', r"\nu"), ('ξ', r"\xi"), ('π', r"\pi"), ('ϖ', r"\varpi"), ('ρ', r"\rho"),
        ('ϱ', r"\varrho"), ('σ', r"\sigma"), ('ς', r"\varsigma"), ('τ', r"\tau"),
        ('υ', r"\upsilon"), ('ϕ', r"\phi"), ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"),
        ('ω', r"\omega"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"),
        ('Ξ', r"\Xi"), ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"),
        ('Ψ', r"\Psi"), ('Ω', r"\Omega"), ('ℓ', r"\ell"), ('∞', r"\infty"), ('∅', r"\emptyset"),
        ('∂', r"\partial"), ('∇', r"\nabla"), ('∀', r"\forall"), ('∃', r"\exists"), ('¬', r"\neg"),
        ('⊤', r"\top"), ('⊥', r"\bot"), ('∥', r"\|"), ('⋮', r"\vdots"), ('✓', r"\surd"),
    ]),
    (Class::Operator, &[
        ('∑', r"\sum"), ('∏', r"\prod"), ('⋃', r"\bigcup"), ('⋂', r"\bigcap"), ('⨁', r"\bigoplus"),
        ('∫', r"\int"),
    ]),
    (Class::Binary, &[
        ('+', "+"), ('−', "-"), ('∗', "*"), ('·', r"\cdot"), ('×', r"\times"), ('÷', r"\div"),
        ('±', r"\pm"), ('∓', r"\mp"), ('∪', r"\cup"), ('∩', r"\cap"), ('∖', r"\setminus"),
        ('⊕', r"\oplus"), ('⊗', r"\otimes"), ('∘', r"\circ"), ('∧', r"\wedge"), ('∨', r"\vee"),
        ('⋆', r"\star"),
    ]),
    (Class::Relation, &[
        ('=', "="), ('<', "<"), ('>', ">"), (':', ":"), ('⊄', r"\not\subset"),
        ('⊈', r"\not\subseteq"), ('≰', r"\not\le"), ('≱', r"\not\ge"),
        ('⊊', r"\ifdefined\subsetneq\subsetneq\else\mathrel{\mathop{\subset}\limits_{\ne}}\fi"),
        ('≤', r"\le"), ('≥', r"\ge"), ('≠', r"\ne"), ('≈', r"\approx"), ('≡', r"\equiv"),
        ('∼', r"\sim"), ('≃', r"\simeq"), ('≅', r"\cong"), ('∝', r"\propto"), ('≪', r"\ll"),
        ('≫', r"\gg"), ('≺', r"\prec"), ('≻', r"\succ"), ('⪯', r"\preceq"), ('⪰', r"\succeq"),
        ('∈', r"\in"), ('∉', r"\notin"), ('∋', r"\ni"), ('⊂', r"\subset"), ('⊃', r"\supset"),
        ('⊆', r"\subseteq"), ('⊇', r"\supseteq"), ('∣', r"\mid"), ('⟂', r"\perp"),
        ('←', r"\leftarrow"), ('→', r"\rightarrow"), ('↔', r"\leftrightarrow"), ('↦', r"\mapsto"),
        ('⇐', r"\Leftarrow"), ('⇒', r"\Rightarrow"), ('⇔', r"\Leftrightarrow"),
        ('⟹', r"\Longrightarrow"), ('⟺', r"\Longleftrightarrow"), ('↑', r"\uparrow"),
        ('↓', r"\downarrow"),
    ]),
    (Class::Open, &[
        ('(', "("), ('[', "["), ('{', r"\{"), ('⌊', r"\lfloor"), ('⌈', r"\lceil"),
        ('⟨', r"\langle"),
    ]),
    (Class::Close, &[
        (')', ")"), (']', "]"), ('!', "!"), ('?', "?"), ('}', r"\}"), ('⌋', r"\rfloor"),
        ('⌉', r"\rceil"), ('⟩', r"\rangle"),
    ]),
    (Class::Punctuation, &[
        (',', ","), (';', ";"),
    ]),
    (Class::Inner, &[
        ('…', r"\ldots"), ('⋯', r"\cdots"),
    ]),
];

/// Unicode's subscripts and superscripts, and the characters that they stand for.
const SUBSCRIPTS: [&str; 2] = [
    "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
    "0123456789+−=()aehijklmnoprstuvx",
];
const SUPERSCRIPTS: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏᵐⁿᵀ", "0123456789+−=()ijkmn⊤"];

/// These three strings hold the capitals from A to Z, each in its own alphabet.
const CALLIGRAPHIC: &str = "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵";
const BLACKBOARD: &str = "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ";
const CAPITALS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Returns the class and the LaTeX of a symbol other than an ASCII letter or digit.
pub fn find(symbol: char) -> Option<(Class, &'static str)> {
    SYMBOLS.iter().find_map(|(class, symbols)| {
        let (_, latex) = symbols.iter().find(|(other, _)| *other == symbol)?;
        Some((*class, *latex))
    })
}

/// Returns the class of a character, if it is a symbol of mathematics.
pub fn class(character: char) -> Option<Class> {
    if character.is_ascii_alphanumeric() {
        return Some(Class::Ordinary);
    }
    find(character).map(|(class, _)| class)
}

/// Returns the form that [`SYMBOLS`] lists for a character that has several forms in Unicode.
pub fn canonical(character: char) -> char {
    match character {
        '-' => '−',
        '*' => '∗',
        '⋅' => '·',
        'µ' => 'μ',
        '‖' => '∥',
        '⩽' => '≤',
        '⩾' => '≥',
        '⌀' => '∅',
        _ => character,
    }
}

/// Returns the symbol that `\not` makes of a relation.
pub fn negated(relation: char) -> Option<char> {
    translate(relation, "=∈⊂⊆≤≥", "≠∉⊄⊈≰≱")
}

fn translate(character: char, from: &str, to: &str) -> Option<char> {
    let mut pairs = from.chars().zip(to.chars());
    pairs.find_map(|(old, new)| (old == character).then_some(new))
}

/// Whether a script is a subscript or a superscript.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    Sub,
    Super,
}

impl Script {
    fn table(self) -> [&'static str; 2] {
        match self {
            Self::Sub => SUBSCRIPTS,
            Self::Super => SUPERSCRIPTS,
        }
    }

    /// Splits a character such as ₂ into its side and its plain form.
    pub fn of(character: char) -> Option<(Self, char)> {
        if character.is_ascii() {
            return None;
        }
        [Self::Sub, Self::Super].into_iter().find_map(|side| {
            let [small, plain] = side.table();
            Some((side, translate(character, small, plain)?))
        })
    }

    /// Returns a character's subscript or superscript form, if the table has one.
    pub fn form_of(self, character: char) -> Option<char> {
        let [small, plain] = self.table();
        translate(character, plain, small)
    }
}

/// Splits a capital such as 𝒜 into its plain form and its alphabet.
pub fn plain_capital(character: char) -> Option<(char, Alphabet)> {
    if character.is_ascii() {
        return None;
    }
    let within = |capitals, alphabet| Some((translate(character, capitals, CAPITALS)?, alphabet));
    within(CALLIGRAPHIC, Alphabet::Calligraphic).or(within(BLACKBOARD, Alphabet::Blackboard))
}

/// Returns the calligraphic or blackboard form of a capital, and any other symbol as it is.
pub fn styled_capital(character: char, alphabet: Alphabet) -> char {
    let capitals = match alphabet {
        Alphabet::Calligraphic => CALLIGRAPHIC,
        Alphabet::Blackboard => BLACKBOARD,
        _ => return character,
    };
    translate(character, CAPITALS, capitals).unwrap_or(character)
}

pub fn is_small_greek(character: char) -> bool {
    matches!(character, 'α'..='ω' | 'ϵ' | 'ϑ' | 'ϕ' | 'ϱ' | 'ϖ')
}
