local host = require "spec.support.host"
local pty = require "pty"

local SIGNALS = { HUP = 1, INT = 2, TERM = 15 }
local DRAW = host.OPEN .. "c:fill(0, 0, 3, 3) d:flush() "
local READY = "io.stderr:write 'ready' "

-- Stops the script with the signals, and returns the dots left lit and what it wrote.
local function stop(on_close, script, ...)
  local desk <close> = host.desk()
  local input <close> = pty.open()
  local words = ("--set on_close=%s --snapshot x.pbm s.lua"):format(on_close)
  local child <close> = desk:start(words, DRAW .. script, input)
  desk:await_log "ready"
  for _, name in ipairs { ... } do
    child:signal(name)
    child:wait(0.05)
  end
  assert.same({ "signal", SIGNALS[select(-1, ...)] }, { child:wait(20) })
  return desk:lit_dots "x.pbm", desk:read "log"
end

describe("stopping vfdlua", function()
  it("leaves the picture as the script chose, quietly, and ends by the same signal", function()
    for name in pairs(SIGNALS) do
      assert.same({ 9, "ready" }, { stop("keep", READY .. "while true do end", name) })
    end
    assert.equal(0, (stop("clear", READY .. "while true do end", "TERM")))
    assert.equal(0, (stop("off", READY .. "while true do end", "INT")))
  end)

  it("does the same after an error", function()
    local desk <close> = host.desk()
    local result = desk:run("--set on_close=clear --snapshot x.pbm s.lua", DRAW .. "error 'x'")
    assert.equal(1, result.status)
    assert.equal(0, desk:lit_dots "x.pbm")
  end)

  it("lets the script's own clean-up draw", function()
    local goodbye = "local _ <close> = setmetatable({}, { __close = function() "
      .. "c:fill(0, 0, 4, 4) assert(d:flush()) end }) "
    assert.equal(16, (stop("keep", goodbye .. READY .. "vfd.sleep(math.huge)", "TERM")))
  end)

  it("reaches a blocked read, an app and a busy coroutine", function()
    local busy = "function() " .. READY .. "while true do end end"
    for _, script in ipairs {
      READY .. "while true do io.read() end",
      "local app = vfd.app(d) app:after(0, " .. busy .. ") app:run(function() end)",
      "coroutine.wrap(" .. busy .. ")()",
      "coroutine.wrap(function() coroutine.resume(coroutine.create("
        .. busy
        .. ")) while true do end end)()",
    } do
      assert.same({ 0, "ready" }, { stop("clear", script, "TERM") })
    end
  end)

  it("outlasts a pcall that swallows the error, by itself or at a second signal", function()
    local script = "local _ <close> = d "
      .. READY
      .. "while true do pcall(function() while true do end end) end"
    assert.equal(0, (stop("clear", script, "TERM")))
    assert.equal(
      0,
      (stop("clear", "coroutine.wrap(function() " .. script .. " end)()", "INT", "INT"))
    )
  end)

  it("cuts off a script that is stuck in a finaliser at the third signal", function()
    local desk <close> = host.desk()
    local script = "setmetatable({}, { __gc = function() "
      .. READY
      .. "while true do end end }) collectgarbage()"
    local child <close> = desk:start("s.lua", script)
    desk:await_log "ready"
    local how = host.await(function()
      child:signal "INT"
      return child:wait(0.02)
    end)
    assert.equal("signal", how)
    assert.matches("cut off", desk:read "log")
  end)
end)
