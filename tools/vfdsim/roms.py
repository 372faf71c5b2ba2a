# SPDX-License-Identifier: GPL-2.0
"""What each ROM code looks like, as Unicode. Model-labelled from the datasheets' font figures."""

UNKNOWN = "\ufffd"  # a code whose figure is blank, unreadable or has no Unicode likeness


def _decode(first: int, last: int, codec: str) -> str:
    return bytes(range(first, last + 1)).decode(codec, "replace")


def _rom(runs: dict[int, str]) -> str:
    """ASCII, with runs of other characters from the given codes on."""
    table = [chr(code) if 0x20 <= code < 0x7f else UNKNOWN for code in range(256)]
    for start, run in runs.items():
        table[start:start + len(run)] = run
    return "".join(table)


KATAKANA = {0xa1: _decode(0xa1, 0xdf, "shift_jis")}
CYRILLIC = "БГДЖЗИЙЛПУФЦЧШЩЪЫЭЮЯ"

M202 = _rom({
    0x7f: "█" + _decode(0x80, 0xaf, "cp437") + "αβγΔεηθλμπρστφΩΣ§", 0xc3: "∫", 0xc6: "²³ˣ√±↑↓",
    0xd0: "ÀÈÙËÏÂÊÎÔÛ" + CYRILLIC, 0xef: "°≤≥≠⊥∞∽≡⊕⊖←→⇤⇥‖"})

CU40026 = (
    _rom({0x7f: "¥Ё", 0x82: "ƒŀĿαγδεηθλπτφωΣΩ≡×÷", 0x98: "≤≥≠√∂∫", 0x9f: "▒",
          0xa1: _decode(0xa1, 0xff, "latin-1"), 0xad: " ", 0xbe: "█"}),
    _rom({0x7f: "¥" + CYRILLIC + "◶◷◴◵▼▶▲◀‖", 0x9e: "千万", **KATAKANA,
          0xe0: "日月火水木金土年分円℃〜●○◆◇▎▍▋▊▕▐", 0xf8: "█〒↓→↑←▒♪"}))

KH402 = _rom({
    0x10: "▎▍▋▊█", 0x17: "▐▕♪℃℉▼▶◀▲", 0x5c: "¥", 0x7e: "→←Ä", 0x82: "Åáå",
    0x86: "ÖöØøÜü\\≠~§Ææ£₧●○◆◇¦ÇΔ≤≥↵↑↓", **KATAKANA, 0xe0: "αäβεμσρ", 0xe8: "√", 0xeb: "ˣ¢",
    0xee: "ñö", 0xf2: "θ∞ΩüΣπ", 0xfa: "千万円÷", 0xff: "█"})

GP1212 = _rom({0x5c: "¥", **KATAKANA})

GP1184_PAGES = {1: _rom(KATAKANA)} | {
    number: _rom({0x80: _decode(0x80, 0xff, f"cp{page}")})
    for number, page in {0: 437, 2: 850, 3: 860, 4: 863, 5: 865, 16: 1252, 17: 866, 18: 852,
                         19: 858}.items()}

# The sheet's figure is unreadable, so these are the national sets usual for ESC R.
GP1184_SETS = [dict(zip(b"#$@[\\]^`{|}~", national)) for national in (
    "#$@[\\]^`{|}~", "#$à°ç§^`éùè¨", "#$§ÄÖÜ^`äöüß", "£$@[\\]^`{|}~", "#$@ÆØÅ^`æøå~",
    "#¤ÉÄÖÅÜéäöåü", "#$@°\\é^ùàòèì", "₧$@¡Ñ¿^`¨ñ}~", "#$@[¥]^`{|}~", "#¤ÉÆØÅÜéæøåü",
    "#$ÉÆØÅÜéæøåü", "#$á¡Ñ¿é`íñóú", "#$á¡Ñ¿éüíñóú", "#$@[₩]^`{|}~")]


NEC_ROW = 0x87  # the GP1212A02A has it: its table 24


def shift_jis(code: int) -> str:
    """A two-byte code of JIS X 0208 or of NEC's row, by the Unicode name that Windows gives it."""
    pair = code.to_bytes(2, "big")
    try:
        if pair[0] != NEC_ROW:
            pair.decode("shift_jis")
        return pair.decode("cp932")
    except UnicodeDecodeError:
        return UNKNOWN
