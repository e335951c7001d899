local host = require "spec.support.host"
local process = require "spec.support.process"

local DRAW = host.OPEN .. "c:text(3, 3, 'Over the wire') c:box(0, 0, 99, 16) assert(d:flush()) "
local MODELS = { "GU112x16G-7806AC", "GU256x32D-K610A8", "GU256x64C-3900B" }

describe("vfdlua --replay", function()
  it("gives the picture of a capture", function()
    local desk <close> = host.desk()
    for _, name in ipairs(MODELS) do
      local model = "--model " .. name
      desk:output(model .. " --snapshot direct.pbm s.lua", DRAW)
      desk:output(model .. " --port file:capture s.lua")
      desk:output(model .. " --snapshot replayed.pbm --replay capture")
      assert.equal(desk:read "direct.pbm", desk:read "replayed.pbm")
    end
  end)

  it("lists the commands, from standard input too", function()
    local desk <close> = host.desk()
    -- K610: set the area from 1,2 to 3,4.
    local output = desk:output("--snapshot x.pbm --replay -", nil, { input = "\x11\1\2\3\4" })
    assert.matches("^[%l_]*area[%l_]*%D+1%D+2%D+3%D+4%D*\n$", output)
    assert.equal(9, desk:lit_dots "x.pbm")
  end)

  it("lets the module go on after the last byte until --for", function()
    local desk <close> = host.desk()
    -- K610: scroll a text once to the left, through a window of 128x24 that it has yet to enter.
    desk:write("capture", "\x1B\x82\0\0\127\23\x1B\x90\2\1Scrolling\0")
    desk:output "--snapshot x.pbm --replay capture"
    assert.equal(0, desk:lit_dots "x.pbm")
    desk:output "--for 1 --snapshot x.pbm --replay capture"
    assert.is_true(desk:lit_dots "x.pbm" > 50)
  end)

  it("warns of a doubtful stream, with the place", function()
    local desk <close> = host.desk()
    -- K610: a window whose bottom, row 32, is one past the glass.
    local result = desk:run("--replay -", nil, { input = "\x1B\x82\0\0\10\32" })
    assert.equal(0, result.status)
    assert.matches("^vfdlua: warning at byte 5: .*past the glass", result.stderr)
  end)

  it("fails by name on a file that it cannot read", function()
    local desk <close> = host.desk()
    for name, message in pairs { nothing = "cannot open nothing", ["."] = "cannot read %." } do
      local result = desk:run("--replay " .. name)
      assert.equal(1, result.status)
      assert.matches(message, result.stderr)
    end
  end)
end)

describe("vfdlua --emulate", function()
  it("serves one program after another, answers them, and removes its link", function()
    local desk <close> = host.desk()
    local module = "--model GU256x32D-K610A8 --set packet=true "
    desk:output(module .. "--snapshot direct.pbm s.lua", DRAW)
    process.run { "ln", "-s", "/dev/pts/999999", desk:path "port" }
    local server <close> = desk:start(module .. "--snapshot served.pbm --emulate ./port")
    desk:await_log "is at %./port"
    desk:output(
      module .. "--port ./port s.lua",
      host.OPEN .. "c:fill(0, 20, 9, 9) assert(d:flush())"
    )
    desk:output(module .. "--port ./port s.lua", DRAW)
    server:signal "TERM"
    assert.equal("signal", (server:wait(20)))
    assert.equal(desk:read "direct.pbm", desk:read "served.pbm")
    assert.equal(1, process.run({ "test", "-L", desk:path "port" }).status)
  end)

  it("leaves a file that is in the way alone", function()
    local desk <close> = host.desk()
    desk:write("port", "mine")
    local result = desk:run "--emulate port"
    assert.equal(1, result.status)
    assert.matches("port: File exists", result.stderr)
    assert.equal("mine", desk:read "port")
  end)

  it("ends with status 0 at --for", function()
    local desk <close> = host.desk()
    assert.equal(0, desk:run("--for 0.05 --emulate port").status)
  end)
end)
