-- A spectrum analyser, fed by cava or by lines of numbers.
--
--   vfdlua spectrum.lua [cava | demo]
--   PROGRAM | vfdlua spectrum.lua - [FULL_SCALE]
--
-- With no argument it runs cava if that is installed, or else a demonstration. With "-", each line
-- holds one number a band, from 0 to FULL_SCALE (1000, as in cava's raw ASCII output).
-- Enter changes between segmented and solid bars.
local ui = require "vfd.ui"
local vfd = require "vfd"

local d <close> = assert(vfd.open())
local app = vfd.app(d, { fps = 25 })
local bands = d.width // 8
local segment = d.height >= 64 and 2 or 1
local full_scale = tonumber(arg[2] or 1000) or 0
local bars = ui.spectrum { max = full_scale, gap = 2, segment = segment }
local notice = ui.label { "Waiting for sound", font = "small", align = "center" }

local function read_bands(line)
  local values = {}
  for word in line:gmatch("[^%s;,]+") do
    values[#values + 1] = tonumber(word) or 0
  end
  bars.values, notice.visible = values, false
end

local sources = {}

sources["-"] = function()
  return app:read_lines("-", read_bands)
end

-- cava takes its settings only from a file, which goes when the script ends.
local config <close> = setmetatable({}, {
  __close = function(self)
    return self.path and os.remove(self.path)
  end,
})

function sources.cava()
  config.path = os.tmpname()
  local file = assert(io.open(config.path, "w"))
  file:write("[general]\nframerate = 25\nbars = ", bands, "\n[output]\nmethod = raw\n")
  file:write("data_format = ascii\nascii_max_range = 1000\nchannels = mono\n"):close()
  return app:spawn({ "cava", "-p", config.path }, read_bands, { restart = 5 })
end

function sources.demo()
  local values, start = {}, app:now()
  notice.text, notice.font, notice.align, notice.valign = "DEMO", "mini", "right", "top"
  bars.refresh = 1 / 25
  bars.values = function()
    local time = app:now() - start
    for band = 1, bands do
      local place = band / bands
      local drum = (1 - time * 2 % 1) * math.max(1 - place * 4, 0)
      local tune = math.sin(time * 2.1 + place * 9) * math.sin(time * 3.7 + band * 1.3)
      values[band] = full_scale * (0.62 - 0.4 * place + 0.3 * drum + 0.24 * tune)
    end
    return values
  end
  return true
end

if not arg[1] then
  assert(sources.cava() or sources.demo())
elseif sources[arg[1]] and full_scale > 0 then
  assert(sources[arg[1]]())
else
  io.stderr:write "usage: spectrum.lua [cava | demo | - [FULL_SCALE]]\n"
  os.exit(2, true)
end

app:run(ui.stack {
  bars,
  notice,
  on_key = function(event)
    if event.key == "enter" then
      bars.segment = not bars.segment and segment or nil
      return true
    end
  end,
})
