-- Writes small font files.
local files = {}

-- Four rows high, three above the baseline. A glyph is { code, advance, box, rows in hexadecimal }.
function files.bdf(glyphs, registry)
  local lines = {
    "STARTFONT 2.1\nFONT test\nSIZE 4 75 75\nFONTBOUNDINGBOX 4 4 0 -1",
    "STARTPROPERTIES 5\nPIXEL_SIZE 4\nFONT_ASCENT 3\nFONT_DESCENT 1",
    ('CHARSET_REGISTRY "%s"\nCHARSET_ENCODING "1"\nENDPROPERTIES'):format(registry or "ISO10646"),
    "CHARS " .. #glyphs,
  }
  for _, glyph in ipairs(glyphs) do
    local code, advance, box, rows = table.unpack(glyph)
    lines[#lines + 1] = ("STARTCHAR c%d\nENCODING %d\nSWIDTH 1000 0"):format(code, code)
    lines[#lines + 1] = ("DWIDTH %d 0\nBBX %s\nBITMAP"):format(advance, box)
    lines[#lines + 1] = rows:gsub(" ", "\n") .. "\nENDCHAR"
  end
  return table.concat(lines, "\n") .. "\nENDFONT\n"
end

local function words(...)
  return string.pack(">" .. ("i2"):rep(select("#", ...)), ...)
end

-- A TrueType font whose one glyph, for A, is a square of half an em that advances by 3/4 of one.
-- Lines reach 3/4 of an em above the baseline and 1/4 below.
function files.ttf()
  local square = words(1, 0, 0, 512, 512, 3, 0)
    .. "\1\1\1\1"
    .. words(0, 0, 512, 0, 0, 512, 0, -512)
  local tables = {
    { "cmap", words(0, 1, 3, 1, 0, 12, 6, 12, 0, 65, 1, 1) },
    { "glyf", square },
    { "head", ("c54"):pack(words(1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1024)) },
    { "hhea", ("c34"):pack(words(1, 0, 768, -256, 0, 768)) .. words(2) },
    { "hmtx", words(768, 0, 768, 0) },
    { "loca", words(0, 0, #square // 2) },
    { "maxp", ("c32"):pack(words(1, 0, 2, 4, 1, 0, 0, 1)) },
  }
  local directory, body = words(1, 0, #tables, 0, 0, 0), ""
  for _, entry in ipairs(tables) do
    directory = directory .. (">c4I4I4I4"):pack(entry[1], 0, 12 + 16 * #tables + #body, #entry[2])
    body = body .. entry[2] .. ("\0"):rep(-#entry[2] % 4)
  end
  return directory .. body
end

return files
