"""All the words that the reader knows.

The missing marks and the units change what is read. The other lists help to tell a header or a
summary from the data.
"""

import re


def any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


MISSING = any_of(
    r"n/?a|n\.a\.?|<na>|na_(real|integer)_|[+-]?nan(\(ind\))?|-?1\.#(qnan|ind)0*|nat",
    r"null|\(null\)|<null>|\\N|none|nil|missing(\[\])?|undefined|k\. ?a\.",
    r"\.[a-z_.]?|[-\u2013\u2014]{1,3}|[?*:]|\"\"",  # Stata, SAS, Minitab and statistical offices
    r"#(n/?[avdb]|n\.a\.|\u043d/\u0434|i/t|saknas)|#[^\W\d][\w/]{1,12}[!?]|#[¡¿][\w/]+[!?]",
    r"err:5[0-9]{2}",  # with the line above, the error values of spreadsheets in any language
)
# A group may well be called "none" or "-", so fewer marks stand for a missing label.
NO_LABEL = re.compile(r'|""|NA|[Nn]/[Aa]|<NA>|NaN|nan|NULL|null|\\N|[.?]|#N/A|#[A-Z/0]+[!?]')
OVERFLOW = re.compile(r"\*{3,}|#{3,}")  # Fortran and Excel print these for a value that is too wide
UNCALCULATED = "#UNCALCULATED!"  # stands for a workbook's formula that has no saved result
RECALCULATE = "formulas were saved without results: recalculate the workbook in a spreadsheet"

MONEY = "$¢£¥€₹₩₽₺₪฿₫₴₦₱\uffe5"
SIGNS = f"{MONEY}%‰°℃℉′″\"'\uff05"
CURRENCY = (
    rf"[A-Z]{{0,2}}[{MONEY}%]|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|MXN"
    r"|ZAR|[kK]r\.?|Rs\.?|Fr\.|Rp"
)
SIMPLE_UNIT = (
    r"(?:[pnuµμmcdhkMG]?(?:m|g|s|l|L|N|Pa|J|W|Wh|V|A|Hz|mol|M|B|eV|bar|cal|Ω|S|T|U|IU)"
    r"|[°º] ?[CF]?|deg ?[CF]?|K|h|hrs?|min|sec|d|yrs?|t|ha|in|ft|yd|mi|lbs?|oz|psi|mph|rpm|bpm|ppm"
    r"|ppb|dB|mmHg|px|pts?|zł|Kč|(?i:(?:year|month|week|day|hour|minute|second|degree|point|unit"
    rf"|count|gram|metre|meter|dollar|euro)s?|percent|inch(?:es)?)|[{SIGNS}]|{CURRENCY})"
    r"(?:\^?-?[1-3²³])?"
)
UNIT = re.compile(rf"{SIMPLE_UNIT}(?:[/·* ]{SIMPLE_UNIT}){{0,3}}|1?/{SIMPLE_UNIT}")

# What stands in place of a value and never names a column.
NOTE = any_of(
    r"[<>]? ?(bdl|bql|bld|blq|[lu]?lo[dq]|mdl|tntc|tbd|dnf)|[<>] ?\w+|(?-i:ND)|n[./]d\.?",
    r"(not|below|above|under) (det|meas|rec|avail|appl|done|test|quant|lim|lo[dq]|range).*",
    r"no (data|value|sample|reading|result|answer|response)",
)

# Names of a column that labels the rows, and of one that may well be empty.
LABELS = any_of(
    r"(.*[ _.])?(id|no|nr|num|number|name|label|code|key)\.?|(?-i:.*[a-z]I[Dd])|[#intk]|idx|index",
    r"row|obs|case|item|sample|subject|patient|participant|site|plot|run|trial|step|unit|group",
    r"iter|iteration|epoch|frame|cycle|rep|replicate|person|student|animal|specimen|record",
    r"date|time|timestamp|year|month|week|day|country|city|state|species|gene|nom|datum|probe",
)
REMARKS = any_of(r"notes?|comments?|remarks?|flags?|empty|blank")

# Labels that hardly mean anything but a summary, and those that may mean one.
TOTAL = any_of(r"(.* )?((sub-?)?totals?|sum|mean|median):?")
PERHAPS_TOTAL = any_of(
    r"(.* )?((sub-?)?totals?|mean|average)|median:?|(25|50|75) ?%|.*quartile.*",
    r"(all|overall|avg|sd|std|stdev|var|variance|sem?|min|minimum|maximum|count|tot\w*|sum+[ae]?"
    r"|som+[ae]?|gesamt\w*|mittel\w*|durchschnitt|moyenne|m[eé]di[ao]\w*|promedio|gemiddelde?|medel\w*"
    r"|mean|average|średnia|razem|průměr|ortalama|toplam|итого|всего|сумма|среднее)\b.*",
    r"[合总總][计計]|平均.?|합계|평균|[Σ∑Øø⌀]",
)
