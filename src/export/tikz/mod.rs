//! Sheets as TikZ that a person can edit, with named colours, styles and coordinates.
//!
//! There are no blank lines, which would break the picture inside a macro argument. Shapes were
//! clipped when the figure was made, so no coordinate can overflow TeX's dimensions.

mod characters;

use super::sheet::decimal;
use super::{Sheet, latex};
use crate::figure::{Align, Color, Label, Paint, Pos, Shape};
use crate::notation::join;
use std::slice::from_ref;

/// babel makes shorthands of `!":;<=>?` and of the decimal point, which TikZ and our numbers need
/// as they are. The characters are named by number, since this line is read while the shorthands
/// are still on.
const PLAIN_CHARACTERS: &str = concat!(
    r"\begingroup\catcode33 12 \catcode34 12 \catcode58 12 \catcode59 12 \catcode60 12 \catcode61 12 ",
    r"\catcode62 12 \catcode63 12 \mathcode46 314 % Turns babel's shorthands off.",
);

/// Defines the option `srr room`, which narrows a label that is wider than the given length. The
/// document's fonts may be wider than those that the figure was laid out for. Letters keep their
/// height, which publishers have a limit on.
const ROOM: &str = r"\tikzset{srr room/.style={execute at begin node=\setbox0\hbox\bgroup,
  execute at end node=\egroup\ifdim\wd0>#1\resizebox{#1}{\height}{\box0}\else\box0 \fi}}%";
/// The amount by which a label may be wider than it was laid out, in ems.
const ROOM_SLACK: f64 = 0.2;
/// Labels are set at this size in points and then scaled, since not every font comes in every size.
const FONT_SIZE: f64 = 10.0;
/// The longest picture that one Beamer frame gets. Beamer holds several copies of a frame's text, and
/// at 660,000 bytes they exceed pdflatex's main memory.
const MAX_FRAME_BYTES: usize = 300_000;

/// Writes a TikZ picture that compiles alone, and can also be included in a document.
pub fn picture(sheet: &Sheet) -> String {
    let [width, height] = [sheet.size.x, sheet.size.y].map(decimal);
    let preamble = format!(
        r"\documentclass{{article}}\usepackage[papersize={{{width}bp,{height}bp}},margin=0pt]{{geometry}}\usepackage{{tikz}}%
    \pagestyle{{empty}}\setlength{{\topskip}}{{0pt}}\setlength{{\parindent}}{{0pt}}\begin{{document}}"
    );
    document(
        r"a document with \usepackage{tikz}",
        &preamble,
        r"\end{document}",
        &environment(from_ref(sheet)),
    )
}

/// Writes a Beamer frame with one overlay for each sheet, or a frame for each if that is too long.
pub fn overlays(sheets: &[Sheet]) -> String {
    let preamble = r"\documentclass[aspectratio=169]{beamer}\usepackage{tikz}\usefonttheme{professionalfonts}%
    \setbeamertemplate{navigation symbols}{}\begin{document}";

    // The picture is scaled to fill the slide, whatever its aspect ratio.
    let [width, height] = sheets
        .first()
        .map_or([1.0; 2], |sheet| sheet.size.into())
        .map(decimal);
    let scale = format!(
        r"\pgfmathsetmacro\srrscale{{min(0.995*\linewidth/{width}bp, 0.9*\textheight/{height}bp)}}"
    );
    let frame = |modes: &str, picture: String| {
        format!(
            "\\begin{{frame}}{modes}\n{scale}%\n\\centering\\scalebox{{\\srrscale}}{{%\n{picture}}}\n\\end{{frame}}%\n"
        )
    };

    let picture = environment(sheets);
    let mut frames = String::new();
    match sheets.split_last() {
        Some((last, earlier)) if picture.len() > MAX_FRAME_BYTES => {
            // The frames share one number, and a handout has only the last, as with overlays.
            for sheet in earlier {
                frames += &frame("<handout:0|trans:0>", environment(from_ref(sheet)));
                frames += "\\mode<beamer>{\\addtocounter{framenumber}{-1}}%\n";
            }
            frames += &frame("", environment(from_ref(last)));
        }
        _ => frames = frame("", picture),
    }

    document(
        r"a beamer document with \usepackage{tikz}, between frames",
        preamble,
        r"\end{document}",
        &frames,
    )
}

/// Wraps `body` so that the file both compiles alone and can be included in `host`. It tells the
/// two apart by `\@nodocument`, which LaTeX sets to `\relax` once a document has begun.
fn document(host: &str, opening: &str, closing: &str, body: &str) -> String {
    let characters = characters::definitions(body);
    format!(
        r"% Made with SRR Explorer. Compile this file with pdflatex, or \input it into {host}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\srrbegin{{}}\def\srrend{{}}%
\else
  \def\srrbegin{{{opening}}}%
  \def\srrend{{{closing}}}%
\fi
\srrbegin
{PLAIN_CHARACTERS}
{ROOM}
{characters}{body}\endgroup\srrend
"
    )
}

fn environment(sheets: &[Sheet]) -> String {
    let Some(first) = sheets.first() else {
        return String::new();
    };

    let mut names = Names::default();
    let mut body = Vec::new();
    let corner = format!(
        "(0,0) rectangle ({},{})",
        decimal(first.size.x),
        decimal(first.size.y)
    );

    body.push(format!(r"\clip {corner};"));
    body.extend(
        first
            .background
            .map(|background| format!(r"\fill[{}] {corner};", names.color("ground", background))),
    );

    for (index, sheet) in sheets.iter().enumerate() {
        let commands = commands(sheet, &mut names);
        if sheets.len() == 1 {
            body.extend(commands);
            break;
        }

        // A handout has one page for the frame, which shows how the animation ends.
        let on_paper = usize::from(index + 1 == sheets.len());
        body.push(format!(
            r"\only<{}|handout:{on_paper}|trans:{on_paper}>{{",
            index + 1
        ));
        body.extend(commands);
        body.push("}".into());
    }

    let colors = names
        .colors
        .iter()
        .map(|(name, rgb)| format!(r"\definecolor{{{name}}}{{RGB}}{{{}}}", join(rgb, ",")));
    let styles = names
        .styles
        .iter()
        .map(|(name, options)| format!("  {name}/.style={{{options}}},\n"));

    format!(
        "\\begin{{tikzpicture}}[x=1bp, y=1bp, line join=round,\n  every node/.style={{inner sep=0pt, font=\\rmfamily\\fontsize{{10}}{{12}}\\selectfont}},\n{}]\n{}\n\\end{{tikzpicture}}%\n",
        join(styles, ""),
        join(colors.chain(body), "\n"),
    )
}

fn commands(sheet: &Sheet, names: &mut Names) -> Vec<String> {
    let plain = |at: &Pos| format!("({},{})", decimal(at.x), decimal(sheet.size.y - at.y));
    let named_coordinates = &sheet.figure.named_coordinates;
    let point = |at: &Pos| {
        named_coordinates
            .iter()
            .find(|mark| (mark.at - at).norm() < 1e-4)
            .map_or_else(|| plain(at), |mark| format!("({})", mark.name))
    };

    let coordinates = named_coordinates.iter().map(|mark| {
        format!(
            r"\coordinate ({}) at {}; % {}",
            mark.name,
            plain(&mark.at),
            mark.meaning
        )
    });

    let shapes = sheet.figure.shapes.iter().map(|shape| match shape {
        Shape::Polygon(points, paint) => {
            format!(
                r"\path[{}] {} -- cycle;",
                names.paint(paint),
                join(points.iter().map(point), " -- ")
            )
        }
        Shape::Line(points, paint) => {
            format!(
                r"\path[{}] {};",
                names.paint(paint),
                join(points.iter().map(point), " -- ")
            )
        }
        Shape::Circle(centre, radius, paint) => {
            format!(
                r"\path[{}] {} circle[radius={}];",
                names.paint(paint),
                point(centre),
                decimal(*radius)
            )
        }
        Shape::Text(label) => {
            let text = latex::text_in_unicode(label.content.atoms(), &mut |rgb| {
                names.color("term", Color { rgb, ..label.color })
            });
            let anchor = match label.align {
                Align::Left => "base west",
                Align::Centre => "base",
                Align::Right => "base east",
            };

            format!(
                r"\node[{}, anchor={anchor}{}] at {} {{{text}}};",
                names.label(label),
                room_option(label),
                plain(&Pos::new(label.at.x, label.origin().y))
            )
        }
    });
    coordinates.chain(shapes).collect()
}

/// Returns the option that limits a label's width. A label with a character that our fonts lack gets
/// none, since its true width is unknown.
fn room_option(label: &Label) -> String {
    if !label.content.missing_characters(label.typeface).is_empty() {
        return String::new();
    }
    let ems = label.extent().x / label.size + ROOM_SLACK;
    format!(", srr room={}pt", decimal(FONT_SIZE * ems))
}

/// The colours and styles defined so far, each named after the first thing that it was used for.
#[derive(Default)]
struct Names {
    colors: Vec<(String, [u8; 3])>,
    styles: Vec<(String, String)>,
}

/// Returns the name of `value` in `known`, and adds it under a numbered `stem` if it is new. With
/// `any_stem`, an equal value that has another stem is reused too.
fn name_for<T: PartialEq>(
    known: &mut Vec<(String, T)>,
    stem: String,
    value: T,
    any_stem: bool,
) -> String {
    let has_stem =
        |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ') == stem;
    if let Some((name, _)) = known
        .iter()
        .find(|(name, other)| *other == value && (any_stem || has_stem(name)))
    {
        return name.clone();
    }

    let name = match known.iter().filter(|(name, _)| has_stem(name)).count() {
        0 => stem.clone(),
        earlier => format!("{stem}{}{}", if any_stem { "" } else { " " }, earlier + 1),
    };
    known.push((name.clone(), value));
    name
}

impl Names {
    fn color(&mut self, role: &str, color: Color) -> String {
        name_for(
            &mut self.colors,
            format!("srr-{}", role.replace(' ', "-")),
            color.rgb,
            true,
        )
    }

    fn ink(&mut self, key: &str, role: &str, color: Color) -> String {
        let opacity = if color.opacity < 1.0 {
            format!(", {key} opacity={:.3}", color.opacity)
        } else {
            String::new()
        };
        format!("{key}={}{opacity}", self.color(role, color))
    }

    fn paint(&mut self, paint: &Paint) -> String {
        let mut options: Vec<String> = paint
            .fill
            .map(|fill| self.ink("fill", paint.role, fill))
            .into_iter()
            .collect();
        if let Some(stroke) = paint.stroke {
            options.extend([
                self.ink("draw", paint.role, stroke.color),
                format!("line width={}bp", decimal(stroke.width)),
            ]);

            options.extend(
                stroke
                    .dash
                    .has_round_ends()
                    .then(|| "line cap=round".into()),
            );
            let marks = stroke.dash.pattern().into_iter();
            let marks =
                marks.map(|[on, off]| format!("on {}bp off {}bp", decimal(on), decimal(off)));
            let pattern = Vec::from_iter(marks).join(" ");
            options.extend((!pattern.is_empty()).then(|| format!("dash pattern={pattern}")));
        }

        name_for(
            &mut self.styles,
            format!("srr {}", paint.role),
            options.join(", "),
            false,
        )
    }

    fn label(&mut self, label: &Label) -> String {
        // The bold font applies to words alone: TeX has no bold mathematics unless asked.
        let bold = if label.bold {
            r", font=\rmfamily\bfseries\fontsize{10}{12}\selectfont"
        } else {
            ""
        };

        let options = format!(
            "{}, scale={:.3}{bold}",
            self.ink("text", "label", label.color),
            label.size / FONT_SIZE
        );
        name_for(&mut self.styles, "srr label".into(), options, false)
    }
}
