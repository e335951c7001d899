local process = require "spec.support.process"
local pty = require "pty"
local remote = require "spec.support.remote"
local vfd = require "vfd"
local wire = require "spec.support.wire"

local MODEL = "GU256x32D-K610A8"

local function open(port, pins)
  return vfd.open { model = MODEL, port = port, pins = pins }
end

describe("a port that cannot be used", function()
  local kinds = {
    { "", "a serial port" },
    { "spi:", "an SPI device" },
    { "i2c:", "an I2C bus" },
    { "gpio:", "a GPIO chip", "e=8 data=0,1,2,3,4,5,6,7" },
  }
  for _, kind in ipairs(kinds) do
    local prefix, name, pins = table.unpack(kind)
    it("is named if it is not " .. name .. ", and leaves nothing open", function()
      local folder <close> = process.folder()
      local _ <close>, file = assert(io.open(folder.path .. "/file", "w")), folder.path .. "/file"
      local before = pty.descriptors()
      local function refused(code, path, text)
        wire.assert_failure(code, path .. text, open(prefix .. path, pins))
      end
      refused("not_found", folder.path .. "/missing", ": No such file")
      refused("unsupported", folder.path, " is a directory, not " .. name)
      refused("unsupported", file, " is a regular file, not " .. name)
      refused("unsupported", "/dev/null", " is not " .. name)
      assert.equal(before, pty.descriptors())
    end)
  end

  it("is in use until the first display is closed", function()
    local _ <close>, path = pty.open()
    local first = assert(open(path))
    wire.assert_failure("in_use", path .. " is in use", open(path))
    first:close()
    local second <close> = assert(open(path))
    assert.is_true(second:flush())
  end)

  it("says that a pseudo-terminal has no modem lines", function()
    local _ <close>, path = pty.open()
    local options = { model = MODEL, port = path, busy = "cts" }
    wire.assert_failure("unsupported", "has no line 'cts'", vfd.open(options))
  end)

  it("is let go again if a line beside it is missing", function()
    local _ <close>, path = pty.open()
    local before = pty.descriptors()
    local options = { model = MODEL, port = path, reset = "gpio:/missing/chip:1" }
    wire.assert_failure("not_found", "cannot open /missing/chip", vfd.open(options))
    assert.equal(before, pty.descriptors())
  end)

  describe("for want of permission", function()
    local NOBODY = 65534

    local function open_as_nobody(group, mode)
      local _ <close>, path = pty.open()
      assert.equal(0, process.run({ "chgrp", group, path }).status)
      assert.equal(0, process.run({ "chmod", mode, path }).status)
      local other <close> = remote.spawn()
      other:run("require('pty').set_user(...)", NOBODY)
      return other:run("return vfd.open(...)", { model = MODEL, port = path })
    end

    -- Only root can give a device away, and become another user.
    local as_root = process.run({ "id", "-u" }).stdout == "0\n" and it or pending

    as_root("names the group to join", function()
      local advice = "join the group dialout (sudo usermod -aG dialout $USER)"
      wire.assert_failure("permission", advice, open_as_nobody("dialout", "660"))
    end)

    as_root("does not advise a group that would not help", function()
      wire.assert_failure("permission", "no group to join", open_as_nobody("root", "660"))
      wire.assert_failure("permission", "no group to join", open_as_nobody("dialout", "600"))
    end)
  end)
end)
