local vfd = require "vfd"
local core = require "vfd.core"
local dice = require "spec.bench.dice"
local edits = require "spec.planner.edits"

local function assert_follows(d, what, expected)
  assert(d:flush())
  if not d.emulator:picture():equals(expected or d.canvas) then
    assert.equal((expected or d.canvas):to_text(), d.emulator:picture():to_text(), what)
  end
end

local function assert_clean(d)
  assert.same({}, d.emulator:warnings())
  assert.equal(0, d.emulator:stats().overruns)
end

local function run_edits(options, count, seed)
  local d <close> = assert(vfd.open(options))
  local edit = edits.new(d.canvas, seed)
  for i = 1, count do
    edit()
    assert_follows(d, "edit " .. i)
  end
  assert_clean(d)
end

local VARIANTS = {
  ["a 7806 that reads 0F raw"] = { model = "GU280x16G-7806A", data_0f = "raw" },
  ["a 7806 that reads 0F doubled"] = { model = "GU280x16G-7806A", data_0f = "doubled" },
  ["a tall 7806 that reads 0F raw"] = { model = "GU128x32F-7806AC", data_0f = "raw" },
  ["a tall 7806 that reads 0F doubled"] = { model = "GU128x32F-7806AC", data_0f = "doubled" },
  ["a 7806 on the parallel bus"] = { model = "GU280x16G-7806A", interface = "parallel" },
  ["a 7806 on SPI"] = { model = "GU112x16G-7806AC", interface = "spi" },
  ["a K610 on I2C"] = { model = "GU128x64D-K610A8", interface = "i2c" },
  ["a K610 with its buffer"] = { model = "GU256x32D-K610A8", buffer = true, baud = 76800 },
  ["a K610 in packet mode"] = { model = "GU256x32D-K610A8", packet = true },
  ["a 3900B in packet mode"] = { model = "GU256x64C-3900B", packet = true, address = 7 },
  ["a 3900B that answers packets"] = { model = "GU256x128E-3900B", packet = true, ack = true },
  ["a 3900B on the parallel bus"] = { model = "GU256x16M-3900B", interface = "parallel" },
  ["a 3900B in DMA mode"] = { model = "GU256x128E-3900B", interface = "parallel", dma = true },
  ["a low 3900B in DMA mode"] = { model = "GU256x16M-3900B", interface = "parallel", dma = true },
}

describe("the glass equals the canvas after each flush", function()
  setup(function()
    core.virtual_time(true)
  end)
  teardown(function()
    core.virtual_time(false)
  end)

  for seed, model in ipairs(vfd.models()) do
    it("through 1,000 random edits on a " .. model.name, function()
      run_edits({ model = model.name, port = "emu" }, 1000, seed)
    end)
  end

  for name, setup in pairs(VARIANTS) do
    it("through random edits on " .. name, function()
      run_edits({ port = vfd.emulator(setup) }, setup.data_0f and 1000 or 300, #name)
    end)
  end

  it("when a file's bytes are replayed, which are those of a serial line", function()
    local path, sent = os.tmpname(), {}
    finally(function()
      os.remove(path)
    end)
    local serial = {
      write = function(_, bytes)
        sent[#sent + 1] = bytes
      end,
    }
    local last
    for _, port in ipairs { "file:" .. path, serial } do
      local d <close> = assert(vfd.open { model = "GU256x64C-3900B", port = port })
      local edit = edits.new(d.canvas, 9)
      for _ = 1, 100 do
        edit()
        assert(d:flush())
      end
      last = d.canvas:copy()
    end
    local file <close> = assert(io.open(path, "rb"))
    local bytes, emulator = file:read "a", vfd.emulator { model = "GU256x64C-3900B" }
    assert.is_true(bytes == table.concat(sent))
    emulator:feed(bytes)
    assert.is_true(emulator:picture():equals(last))
  end)

  it("through random edits without the module's memory", function()
    run_edits({ model = "GU256x128E-3900B", port = "emu", module_memory = false }, 300, 1)
  end)

  for _, options in ipairs {
    { model = "GU280x16G-7806A" },
    { model = "GU280x16G-7806A", data_0f = "raw" },
    { model = "GU280x16G-7806A", data_0f = "doubled" },
    { model = "GU256x32D-K610A8" },
    { model = "GU256x32D-K610A8", packet = true },
    { model = "GU256x16M-3900B" },
  } do
    local name = options.model .. " " .. (options.data_0f or options.packet and "packets" or "")
    it("with every byte value at the awkward columns of a " .. name, function()
      local d <close> = assert(vfd.open { port = vfd.emulator(options) })
      for turn = 0, 255 do
        for _, first in ipairs { 13, 94, 252, d.width - 11 } do
          for x = first, first + 4 do
            edits.column(d.canvas, x, turn % 2 * 8, (turn + x * 37) % 256)
            edits.column(d.canvas, x, 8 - turn % 2 * 8, (turn + x) % 256)
          end
        end
        assert_follows(d, "turn " .. turn)
      end
      assert_clean(d)
    end)
  end

  for _, model in ipairs { "GU280x16G-7806A", "GU126x64D-K610A4", "GU256x128E-3900B" } do
    it("turned by 180 degrees on a " .. model, function()
      local d <close> = assert(vfd.open { model = model, port = "emu", rotate = 180 })
      local edit = edits.new(d.canvas, 180)
      for i = 1, 100 do
        edit()
        assert(d:flush())
        local turned = d.emulator:picture():to_text():gsub("\n", ""):reverse()
        assert(turned == d.canvas:to_text():gsub("\n", ""), "edit " .. i)
      end
      assert_clean(d)
    end)

    it("but for a reserved rectangle on a " .. model, function()
      local d <close> = assert(vfd.open { model = model, port = "emu" })
      local edit, roll = edits.new(d.canvas, 5), dice(5)
      for round = 1, 10 do
        local x, y, w, h = roll(20, 90), roll(0, 5), roll(1, 30), roll(1, 8)
        local kept = d.canvas:copy(x, y, w, h)
        d:reserve(x, y, w, h)
        for _ = 1, 10 do
          edit()
          local expected = d.canvas:copy()
          expected:image(x, y, kept, { opaque = true })
          assert_follows(d, "round " .. round, expected)
        end
        d:release()
        assert_follows(d, "release " .. round)
      end
      assert_clean(d)
    end)
  end
end)
