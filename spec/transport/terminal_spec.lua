local process = require "spec.support.process"
local pty = require "pty"
local remote = require "spec.support.remote"
local vfd = require "vfd"
local wire = require "spec.support.wire"

local GU3900B = "GU256x16M-3900B"

describe("a pseudo-terminal", function()
  before_each(function()
    require("vfd.core").virtual_time(true)
  end)

  after_each(function()
    require("vfd.core").virtual_time(false)
  end)

  for _, model in ipairs(wire.MODELS) do
    it("carries a picture to a " .. model, function()
      local far <close>, path = pty.open()
      local d <close> = assert(vfd.open { model = model, port = path })
      local picture = wire.draw(d)
      assert(d:flush())
      assert.equal(picture, wire.shown(far, model, picture))
    end)
  end

  it("passes all 256 byte values out, and echoes none that come in", function()
    local far <close>, path = pty.open()
    local d <close> = assert(vfd.open { model = GU3900B, port = path })
    far:write(wire.all_bytes())
    while far:read(0.05) ~= "" do
      assert(d:flush())
    end
    assert(d:raw(wire.all_bytes()))
    local bytes = process.read_until(far, function(bytes)
      return #bytes >= 256
    end)
    assert.equal(wire.all_bytes(), bytes)
  end)

  it("passes in the bytes that a terminal would act on", function()
    local far <close>, path = pty.open()
    local host <close> = remote.spawn()
    host:run("d = assert(vfd.open(...))", { model = "GU256x32D-K610A8", port = path })
    for byte in ("\0\3\4\n\r\17\19\26\127\255"):gmatch "." do
      host:start "return d.cmd:read_port()"
      assert.is_true(wire.await(far, "\x1B\x52"))
      far:write(byte)
      assert.equal(byte:byte(), host:finish())
    end
  end)

  it("is missed when it goes, and found again behind the same link", function()
    local folder <close> = process.folder()
    local link = folder.path .. "/écran 1"
    local first <close>, first_path = pty.open()
    local second <close>, second_path = pty.open()
    process.run { "ln", "-s", first_path, link }
    local d <close> = assert(vfd.open { model = GU3900B, port = link })

    os.remove(link) -- Any other process may get that number next.
    first:close()
    local picture = wire.draw(d)
    wire.assert_failure("not_found", "cannot open " .. link, d:flush())
    process.run { "ln", "-s", second_path, link }
    assert(d:flush())
    assert.equal(picture, wire.shown(second, GU3900B, picture))
  end)
end)
