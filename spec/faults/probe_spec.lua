local rig = require "spec.support.rig"
local vfd = require "vfd"
local core = require "vfd.core"

-- Runs the script on one emulator, with a letter for each answer. Returns what it printed, the
-- emulator, and the glass at each question.
local function probe(module, answers, argument)
  module = type(module) == "string" and { model = module } or module
  local emulator, printed, pictures = vfd.emulator(module), {}, {}
  local function read()
    pictures[#pictures + 1] = emulator:picture()
    return answers:sub(#pictures, #pictures):match "."
  end
  local function say(text)
    printed[#printed + 1] = text
    return io.stdout
  end
  local world = { arg = { argument }, print = say, io = { write = say, read = read } }
  core.defaults = { model = module.model, port = emulator }
  local ok, problem =
    pcall(loadfile("scripts/probe.lua", "t", setmetatable(world, { __index = _G })))
  core.defaults = nil
  assert(ok, problem)
  return table.concat(printed, "\n"), emulator, pictures
end

describe("probe.lua", function()
  rig.use_virtual_time(setup, teardown)

  it("reads back what each family can report", function()
    assert.matches("cursor address: 0", (probe("GU112x16G-7806AC", "")))
    assert.matches("(94 is right): 94", (probe("GU256x32D-K610A8", "")), 1, true)
    assert.matches("width: 256", (probe("GU256x64C-3900B", "")))
  end)

  it("turns the answers into the vfd.open line", function()
    local lcd = "GU112x16G-7806AC"
    assert.matches('baud = 9600, data_0f = "raw" }', (probe(lcd, "yyyy")))
    assert.matches("baud = 9600 }", (probe(lcd, "yyny")))
    assert.matches('baud = 9600, data_0f = "doubled", repair = false }', (probe(lcd, "ynyyn")))
    assert.matches("baud = 9600 }", (probe(lcd, "ynny")))
    assert.matches("baud = 38400, module_memory = false }", (probe("GU256x64C-3900B", "yn")))
  end)

  it("puts the A at the left of a 7806 that takes 0F as data, however wide it is", function()
    for _, model in ipairs { "GU112x16G-7806AC", "GU280x16G-7806A" } do
      local picture = select(3, probe({ model = model, data_0f = "raw" }, "yy"))[2]
      assert.is_true(picture:copy(0, 8, 6, 8):count() > 0)
      assert.equal(picture:count(), picture:copy(0, 8, 6, 8):count())
    end
  end)

  it("tries the baud rates in turn, on request", function()
    assert.matches("baud = 19200 }", (probe("GU112x16G-7806AC", "nyy", "bauds")))
  end)

  it("writes nothing persistent", function()
    for _, model in ipairs(rig.families) do
      local _, emulator = probe(model, "yyyy")
      assert.is_true(emulator:picture():count() > 0)
      assert.equal(0, emulator:stats().store_writes)
    end
  end)
end)
