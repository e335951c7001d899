local host = require "spec.support.host"

local TO_FILE = "--model GU112x16G-7806AC --port file:out "

describe("vfdlua --watch", function()
  it("reloads on each save, whatever the script is doing, and survives errors", function()
    local desk <close> = host.desk()
    local function version(name, rest)
      return ("assert(not seen) seen = true io.stderr:write '<%s>' %s"):format(name, rest)
    end
    local app = host.OPEN .. "vfd.app(d):run(function() end)"
    local child <close> = desk:start(TO_FILE .. "--watch s.lua", version("app", app))
    desk:await_log "<app>"
    desk:write("s.lua", "x = = 1")
    desk:await_log "s%.lua:1: unexpected symbol.*waiting for a change"
    -- As editors save: a new file takes the old one's name.
    desk:write("new", version("busy", "while true do end"))
    assert(os.rename(desk:path "new", desk:path "s.lua"))
    desk:await_log "<busy>"
    desk:write("s.lua", "require 'part'")
    desk:await_log "module 'part' not found"
    desk:write("part.lua", "error 'broken part'")
    desk:await_log "broken part"
    desk:write("part.lua", version("part", ""))
    desk:await_log "<part>.*waiting for a change"
    child:signal "INT"
    assert.equal("signal", (child:wait(20)))
  end)

  it("ends when its app quits, at --for, and when there is no file", function()
    local desk <close> = host.desk()
    local quits = host.OPEN .. "local app = vfd.app(d) app:after(0, function() app:quit() end) "
    assert.equal(0, desk:run(TO_FILE .. "--watch s.lua", quits .. "app:run(function() end)").status)
    assert.equal(0, desk:run(TO_FILE .. "--watch --for 0.05 s.lua", "x = = 1").status)
    assert.equal(1, desk:run("--watch nothing.lua").status)
    assert.matches("built in", desk:run("--watch menu.lua").stderr)
  end)
end)

describe("vfdlua -i", function()
  it("prints values, joins lines, flushes, and goes on after errors", function()
    local desk <close> = host.desk()
    local input = "d.width, 1 + 1\nerror 'oops'\nx = = 1\nfor x = 0, 4 do\nc:pixel(x, 0)\nend"
    local result = desk:run("-i --snapshot x.pbm", nil, { input = input })
    assert.equal(0, result.status)
    assert.matches("^256\t2\n", result.stdout)
    assert.matches("stdin:1: oops.*unexpected symbol", result.stderr)
    assert.equal(5, desk:lit_dots "x.pbm")
  end)

  it("blames the line that was typed, and leaves the checker out of the traceback", function()
    local desk <close> = host.desk()
    local result = desk:run("-i", nil, { input = "ui.label { txet = 1 } -- A slip.\n" })
    assert.matches("^vfdlua: stdin:1: .*'txet'", result.stderr)
    assert.not_matches("check%.lua", result.stderr)
  end)

  it("takes over the display of a script", function()
    local desk <close> = host.desk()
    desk:output(
      "-i --snapshot x.pbm s.lua",
      host.OPEN .. "c:pixel(0, 0)",
      { input = "c:pixel(1, 1)" }
    )
    assert.equal(2, desk:lit_dots "x.pbm")
  end)

  it("fails when the display cannot be opened", function()
    local desk <close> = host.desk()
    local result = desk:run "-i --model GU112x16G-7806AC --port ./nothing"
    assert.equal(1, result.status)
    assert.matches("./nothing", result.stderr, 1, true)
  end)
end)
