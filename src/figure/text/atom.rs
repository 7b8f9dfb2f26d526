//! The parsed form of text: a list of atoms, as in TeX.

/// A character or a larger piece of a formula, with its scripts.
#[derive(Clone, Debug, PartialEq)]
pub struct Atom {
    pub nucleus: Nucleus,
    pub class: Class,
    pub level: Level,
    pub subscript: Vec<Atom>,
    pub superscript: Vec<Atom>,
    /// Whether the scripts stand below and above the nucleus, as on a displayed sum.
    pub has_limits: bool,
    /// The atom's colour, or `None` for the label's. All atoms inside a coloured atom have a colour
    /// too.
    pub color: Option<[u8; 3]>,
}

/// The part of an atom to which its scripts are attached.
#[derive(Clone, Debug, PartialEq)]
pub enum Nucleus {
    /// A character of ordinary text, which may be a space.
    Letter {
        character: char,
        bold: bool,
    },
    /// A character of mathematics: an ASCII letter or digit, or one that `symbols` lists.
    Symbol(char, Alphabet),
    /// The upright name of an operator, such as min.
    Name(String),
    /// A space of this many ems.
    Space(f64),
    Group(Vec<Atom>),
    /// A fraction, or without its bar the inside of a binomial coefficient.
    Fraction {
        numerator: Vec<Atom>,
        denominator: Vec<Atom>,
        has_bar: bool,
    },
    /// A formula between delimiters that grow to its height.
    Fenced {
        open: Option<char>,
        body: Vec<Atom>,
        close: Option<char>,
    },
    /// A delimiter of a fixed size, from 0 for `\big` to 3 for `\Bigg`.
    Big(char, u8),
    Accented(Accent, Vec<Atom>),
}

/// TeX's class of an atom, which decides the space between the atom and its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A letter outside any formula.
    Prose,
    Ordinary,
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
    Inner,
}

/// The style of a symbol's letterform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Alphabet {
    /// Latin and small Greek letters are italic, and all other symbols are upright.
    #[default]
    Normal,
    Upright,
    /// Symbols are upright and bold, as `\mathbf` sets them.
    Bold,
    /// Symbols are as in `Normal` but bold, as `\boldsymbol` sets them.
    BoldSymbol,
    Calligraphic,
    Blackboard,
}

/// TeX's four styles, which set the size of an atom and the shape of a fraction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Display,
    #[default]
    Text,
    Script,
    ScriptScript,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accent {
    Bar,
    Hat,
    Tilde,
}

impl Level {
    /// Returns the level of the subscripts and superscripts of an atom at this level.
    pub fn of_scripts(self) -> Self {
        match self {
            Self::Display | Self::Text => Self::Script,
            Self::Script | Self::ScriptScript => Self::ScriptScript,
        }
    }

    /// Returns the level of the numerator and denominator of a fraction at this level.
    pub fn of_fraction_parts(self) -> Self {
        match self {
            Self::Display => Self::Text,
            _ => self.of_scripts(),
        }
    }

    pub fn is_script(self) -> bool {
        self >= Self::Script
    }
}

impl Atom {
    /// Makes an atom at the text level, with no scripts and no colour of its own.
    pub fn new(nucleus: Nucleus, class: Class) -> Self {
        Self {
            nucleus,
            class,
            level: Level::Text,
            subscript: Vec::new(),
            superscript: Vec::new(),
            has_limits: false,
            color: None,
        }
    }

    /// Makes an atom for a character of ordinary text, in the regular weight.
    pub fn letter(character: char, class: Class) -> Self {
        let bold = false;
        Self::new(Nucleus::Letter { character, bold }, class)
    }

    /// Replaces the colour of this atom, and of each atom inside it, by `change` of that colour.
    pub(super) fn recolor(&mut self, change: &dyn Fn([u8; 3]) -> [u8; 3]) {
        self.color = self.color.map(change);
        let mut lists = vec![&mut self.subscript, &mut self.superscript];
        match &mut self.nucleus {
            Nucleus::Group(body) | Nucleus::Fenced { body, .. } | Nucleus::Accented(_, body) => {
                lists.push(body)
            }
            Nucleus::Fraction {
                numerator,
                denominator,
                ..
            } => lists.extend([numerator, denominator]),
            _ => {}
        }
        for atom in lists.into_iter().flatten() {
            atom.recolor(change);
        }
    }

    pub fn has_scripts(&self) -> bool {
        !self.subscript.is_empty() || !self.superscript.is_empty()
    }

    /// Returns the character, if the atom is a letter of text without scripts.
    pub fn as_letter(&self) -> Option<char> {
        match self.nucleus {
            Nucleus::Letter { character, .. } if !self.has_scripts() => Some(character),
            _ => None,
        }
    }

    /// Whether the nucleus holds other atoms.
    pub fn is_compound(&self) -> bool {
        match &self.nucleus {
            Nucleus::Group(atoms) => !atoms.is_empty(),
            Nucleus::Fraction { .. } | Nucleus::Fenced { .. } | Nucleus::Accented(..) => true,
            _ => false,
        }
    }

    /// Whether the atom is an explicit space such as `\quad`. A space between words is a letter.
    pub fn is_space(&self) -> bool {
        matches!(self.nucleus, Nucleus::Space(_)) && !self.has_scripts()
    }
}

/// Returns the space that TeX puts before each atom, in eighteenths of an em.
pub fn spaces_before(atoms: &[Atom]) -> impl Iterator<Item = u8> + '_ {
    use Class::*;
    const THIN: u8 = 3;
    const MEDIUM: u8 = 4;
    const THICK: u8 = 5;

    let mut previous = Prose;
    atoms.iter().map(move |atom| {
        if atom.is_space() {
            return 0;
        }
        match (std::mem::replace(&mut previous, atom.class), atom.class) {
            (Prose, _) | (_, Prose) | (Open, _) => 0,
            (Operator, Ordinary | Operator) | (Ordinary | Close | Inner, Operator) => THIN,
            _ if atom.level.is_script() => 0,
            (Punctuation, _) => THIN,
            (Binary, _) | (_, Binary) => MEDIUM,
            (Relation, Relation | Close | Punctuation) => 0,
            (Relation, _) | (_, Relation) => THICK,
            (Inner, Close) => 0,
            (Inner, _) | (_, Inner) => THIN,
            _ => 0,
        }
    })
}

/// Reclassifies as ordinary each binary operator that lacks an operand, such as the sign of −1.
/// Nested lists are included.
pub fn resolve_unary_signs(atoms: &mut [Atom]) {
    use Class::*;
    let places: Vec<usize> = (0..atoms.len())
        .filter(|&place| !atoms[place].is_space())
        .collect();

    let mut previous = Prose;
    for (index, &place) in places.iter().enumerate() {
        let next = places
            .get(index + 1)
            .map_or(Prose, |&next| atoms[next].class);
        let has_operands = matches!(previous, Ordinary | Close | Inner)
            && !matches!(next, Prose | Relation | Close | Punctuation);
        if atoms[place].class == Binary && !has_operands {
            atoms[place].class = Ordinary;
        }
        previous = atoms[place].class;

        let atom = &mut atoms[place];
        resolve_unary_signs(&mut atom.subscript);
        resolve_unary_signs(&mut atom.superscript);
        match &mut atom.nucleus {
            Nucleus::Group(body) | Nucleus::Fenced { body, .. } | Nucleus::Accented(_, body) => {
                resolve_unary_signs(body);
            }
            Nucleus::Fraction {
                numerator,
                denominator,
                ..
            } => {
                resolve_unary_signs(numerator);
                resolve_unary_signs(denominator);
            }
            _ => {}
        }
    }
}
