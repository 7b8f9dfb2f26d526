#!/usr/bin/env python3
"""Cuts down two fonts with fontTools: subset.py latinmodern-math.otf DejaVuSans.ttf

The results are written beside this script. README.md says what is left out, and why.
"""
import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

HERE = Path(__file__).parent
# Fraktur; bold fraktur, sans-serif and typewriter; sans-serif Greek; sans-serif and typewriter digits.
RARE_ALPHABETS = [(0x1D504, 0x1D537), (0x1D56C, 0x1D6A3), (0x1D756, 0x1D7CD), (0x1D7E2, 0x1D7FF)]
CALLIGRAPHIC_CAPITALS = "ℬℰℱℋℐℒℳℛ"


def cut(path, is_dropped, **options):
    font = TTFont(path, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(notdef_outline=True, name_IDs=["*"], **options))
    cutter.populate(unicodes=[code for code in font.getBestCmap() if not is_dropped(code)])
    cutter.subset(font)
    return font


def rename(font, family):
    postscript = family.replace(" ", "") + "-Regular"
    names = {1: family, 3: postscript, 4: postscript, 6: postscript, 16: family}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    cff = font["CFF "].cff
    cff.topDictIndex[0].FamilyName = family
    cff.topDictIndex[0].FullName = postscript
    cff.fontNames = [postscript]


maths_path, dejavu_path = sys.argv[1:]
maths = cut(
    maths_path,
    lambda code: any(first <= code <= last for first, last in RARE_ALPHABETS),
    drop_tables=["MATH", "GSUB", "GPOS", "FFTM"],
)
rename(maths, "Latin Modern Math SRR")
maths.save(HERE / "latinmodern-math-srr.otf")

dejavu = cut(
    dejavu_path,
    lambda code: chr(code) in CALLIGRAPHIC_CAPITALS,
    hinting=False,
    layout_features=["*"],
    legacy_kern=True,
)
dejavu.save(HERE / "DejaVuSans.ttf")
