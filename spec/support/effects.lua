-- Specs of what bytes do in the emulator. Bytes are written as in the datasheets: hex, with text in
-- single quotes. On a 7806, 0F marks an instruction, on the parallel bus too.
local assert = require "luassert"
local busted = require "busted"
local vfd = require "vfd"
local core = require "vfd.core"

local effects = {}

function effects.bytes(notation)
  return (
    notation:gsub("([^']*)'?([^']*)'?", function(hex, text)
      return hex:gsub("%s*(%x%x)%s*", function(pair)
        return string.char(tonumber(pair, 16))
      end) .. text
    end)
  )
end

function effects.packet_3900b(address, data)
  local packet, parity = string.pack("BBs1B", 0x02, address, data, 0x03), 0
  for i = 1, #packet do
    parity = parity ~ packet:byte(i)
  end
  return packet .. string.char(parity)
end

local Module = {}
Module.__index = Module

-- Bytes that prepare for the command, or that bring its effect to light.
function Module:send(notation)
  local bytes = effects.bytes(notation)
  if not self.has_rs then
    return self.emulator:feed(bytes)
  end
  local at = 1
  while at <= #bytes do
    local instruction = bytes:byte(at) == 0x0F
    at = at + (instruction and 2 or 1)
    self.emulator:feed(bytes:sub(at - 1, at - 1), { instruction = instruction })
  end
end

-- The command under test.
function Module:run(notation)
  for _, line in ipairs(core.describe(self.emulator.model, effects.bytes(notation), self.setup)) do
    self.rows[line:match "^[%w_]+"] = true
  end
  if not self.leaves_out then
    self:send(notation)
  end
end

function Module:after(seconds)
  vfd.sleep(seconds)
  return self
end

-- The glass holds this picture, whose rows are parted by "|", and nothing else.
function Module:shows(x, y, picture)
  local wanted = vfd.canvas(self.emulator.width, self.emulator.height)
  for row in picture:gmatch "[^|]+" do
    for column in row:gmatch "()#" do
      wanted:pixel(x + column - 1, y)
    end
    y = y + 1
  end
  assert.equal(wanted:to_text(), self.emulator:picture():to_text())
end

-- Just this box is lit.
function Module:lit(x, y, width, height)
  self:shows(x, y, (("#"):rep(width) .. "|"):rep(height))
end

function Module:dark()
  self:shows(0, 0, "")
end

function Module:count()
  return self.emulator:picture():count()
end

-- All ink lies in this box, and there is some. For glyphs, whose own dots are stand-ins.
function Module:inked(x, y, width, height)
  assert.is_true(self:count() > 0, "nothing was drawn")
  assert.equal(self:count(), self.emulator:picture():copy(x, y, width, height):count())
end

function Module:part(x, y, width, height)
  return self.emulator:picture():copy(x, y, width, height):to_text()
end

local function pick(wanted, all)
  if type(wanted) ~= "table" or type(all) ~= "table" then
    return all
  end
  local picked = {}
  for key, value in pairs(wanted) do
    picked[key] = pick(value, all[key])
  end
  return picked
end

function Module:has(state)
  assert.same(state, pick(state, self.emulator:state()))
end

function Module:counts(stats)
  assert.same(stats, pick(stats, self.emulator:stats()))
end

function Module:cursor(x, y)
  self:has { cursor = { x = x, y = y } }
end

function Module:brightness(percent)
  assert.equal(percent, self.emulator:brightness())
end

function Module:replies(notation)
  assert.equal(effects.bytes(notation), self.emulator:read())
end

-- A case fails on any warning that it has not claimed with this.
function Module:warns(text)
  for _, warning in ipairs(self.emulator:warnings()) do
    if warning:find(text, 1, true) then
      self.claimed[warning] = true
      return
    end
  end
  assert.same({ text }, self.emulator:warnings())
end

-- For the cursors: what the glass shows in the two halves of a second, the darker first.
function Module:phases()
  local one, other = self:count(), self:after(0.5):count()
  return { math.min(one, other), math.max(one, other) }
end

local function play(model, options, case, leaves_out)
  local setup = { model = model }
  for key, value in pairs(options) do
    setup[key] = value
  end
  local module = setmetatable({
    emulator = vfd.emulator(setup),
    setup = { dma = setup.dma },
    has_rs = setup.interface == "parallel" and vfd.model(setup.model).family == "7806",
    leaves_out = leaves_out,
    rows = {},
    claimed = {},
  }, Module)
  case(module, module.emulator)
  for _, warning in ipairs(module.emulator:warnings()) do
    assert.is_true(module.claimed[warning] or false, "unexpected warning: " .. warning)
  end
  return module
end

-- Call inside `describe`. Gives three functions:
--   row(name, behaviour, [options,] case)   the effect of a row of the command tables
--   case(behaviour, [options,] case)        any other behaviour
--   every_row()                             a spec that fails if a row of the model has no case
function effects.of(model)
  busted.before_each(function()
    core.virtual_time(true)
  end)
  busted.after_each(function()
    core.virtual_time(false)
  end)
  local covered = {}

  local function row(name, behaviour, options, body)
    covered[name] = true
    options, body = body and options or {}, body or options
    busted.it(name .. " " .. behaviour, function()
      assert.is_true(play(model, options, body).rows[name], "the case does not run " .. name)
      assert.is_false((pcall(play, model, options, body, true)), "it passes without the command")
    end)
  end

  local function case(behaviour, options, body)
    busted.it(behaviour, function()
      play(model, body and options or {}, body or options)
    end)
  end

  local function every_row()
    busted.it("has a case for every row of the command table", function()
      local missing = {}
      for _, name in ipairs(core.command_names(model)) do
        missing[#missing + 1] = not covered[name] and name or nil
      end
      assert.same({}, missing)
    end)
  end

  return row, case, every_row
end

return effects
